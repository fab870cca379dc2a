//! What the driver knows of the chip's registers, and the write order that follows from it.

use super::image::{Image, LedIndex, Register};

#[derive(Clone, Copy, Debug)]
pub struct Write {
    pub register: Register,
    pub value: u8,
}

#[derive(Clone, Debug)]
pub struct Known {
    /// Each register's value or, while it is in doubt, the largest value that it may hold.
    bound: Image,
    /// One bit for each slot of the image.
    in_doubt: u32,
}

impl Known {
    pub const AFTER_RESET: Self = Self {
        bound: Image::CLEARED,
        in_doubt: 0,
    };

    /// From here until it is [confirmed](Self::confirm), the write may or may not have happened.
    pub fn attempt(&mut self, Write { register, value }: Write) {
        self.bound
            .set(register, value.max(self.bound.get(register)));
        self.in_doubt |= 1 << register.slot();
    }

    pub fn confirm(&mut self, Write { register, value }: Write) {
        self.bound.set(register, value);
        self.in_doubt &= !(1 << register.slot());
    }

    /// The chip may have reset itself. That can only have lowered values, so the bounds hold.
    pub fn doubt_all(&mut self) {
        self.in_doubt = u32::MAX;
    }

    /// Whether `write` may lower a duty that is not on show.
    pub fn lowers_hidden_duty(&self, Write { register, value }: Write) -> bool {
        let is_duty = matches!(register, Register::DutyLow(_) | Register::DutyHigh(_));
        let pwm_runs = !self.doubts(Register::Control) && self.bound.control().pwmen();
        is_duty && !pwm_runs && value < self.bound.get(register)
    }

    /// The next write towards `wanted`. Wherever the sequence is cut, no LED is brighter than
    /// it was or than it is wanted.
    ///
    /// PWM stops before the duties change and starts after they have. LEDEN comes last, so a
    /// channel leaves fully-on for its new duty, and nothing lights before PARADRV is right.
    pub fn next_write(&self, wanted: &Image) -> Option<Write> {
        let control = self.update(Register::Control, wanted);
        if control.is_some() && !wanted.control().pwmen() {
            return control;
        }
        let mut leds = LedIndex::ALL.iter();
        leds.find_map(|&led| self.next_duty_write(led, wanted))
            .or(control)
            .or_else(|| self.update(Register::ForceOn, wanted))
    }

    /// The counter may latch a duty between its two bytes. If the high byte falls it goes first,
    /// and the mix is below the old duty. If not it goes last, and the mix is at most the new one.
    fn next_duty_write(&self, led: LedIndex, wanted: &Image) -> Option<Write> {
        let high = Register::DutyHigh(led);
        if wanted.get(high) < self.bound.get(high) {
            // In doubt, even the wanted value might be a rise. Zero never is.
            let value = if self.doubts(high) {
                0
            } else {
                wanted.get(high)
            };
            return Some(Write {
                register: high,
                value,
            });
        }
        self.update(Register::DutyLow(led), wanted)
            .or_else(|| self.update(high, wanted))
    }

    fn update(&self, register: Register, wanted: &Image) -> Option<Write> {
        let value = wanted.get(register);
        let needed = self.doubts(register) || self.bound.get(register) != value;
        needed.then_some(Write { register, value })
    }

    fn doubts(&self, register: Register) -> bool {
        self.in_doubt & (1 << register.slot()) != 0
    }
}
