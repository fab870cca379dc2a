//! What the driver knows of the chip, and the next safe write that follows from it.

use super::{Register, image::Image};

#[derive(Clone, Copy, Debug)]
pub struct Write {
    pub register: Register,
    pub value: u8,
}

#[derive(Clone, Debug)]
pub struct Known {
    /// Each register's value or, while it is in doubt, the largest value that it may hold.
    bound: Image,
    /// One bit for each register.
    in_doubt: u32,
    stale_pulse: bool,
    read_back_since_control: bool,
}

impl Known {
    pub const AFTER_RESET: Self = Self {
        bound: Image::CLEARED,
        in_doubt: 0,
        stale_pulse: false,
        read_back_since_control: false,
    };

    /// From here until it is [confirmed](Self::confirm), the write may or may not have happened.
    pub fn attempt(&mut self, Write { register, value }: Write, wanted: &Image) {
        if register == Register::CONTROL {
            self.read_back_since_control = false;
        }
        if value >= self.bound.get(register) {
            self.bound.set(register, value);
        } else if let Some(high) = register.high_byte()
            && !self.pwm_runs()
        {
            // If the high byte is about to rise, so is the duty.
            self.stale_pulse |= wanted.get(high) <= self.bound.get(high);
        }
        self.in_doubt |= 1 << register.place();
    }

    pub fn confirm(&mut self, Write { register, value }: Write) {
        self.bound.set(register, value);
        self.in_doubt &= !(1 << register.place());
    }

    /// The chip may have reset itself. That can only have lowered values, so the bounds hold.
    pub fn doubt_all(&mut self) {
        self.in_doubt = u32::MAX;
    }

    /// Reading has shown that nothing was lost.
    pub fn read_back(&mut self) {
        self.read_back_since_control = true;
    }

    /// Whether a reset since the last read-back is sure to show in PWMCNT.
    pub fn control_shows_resets(&self) -> bool {
        self.read_back_since_control && self.bound.get(Register::CONTROL) != 0
    }

    /// Whether a duty fell while PWM was stopped. The counter may not have latched it yet, and
    /// starting PWM would then show the old duty for up to a period.
    pub fn may_hold_stale_pulse(&self) -> bool {
        self.stale_pulse
    }

    /// The next write towards `wanted`. Wherever the sequence is cut, no LED is brighter than
    /// it was or than it is wanted. That takes the order of [`Register`], and two exceptions.
    pub fn next_write(&self, wanted: &Image) -> Option<Write> {
        let lacks = |&register: &Register| {
            self.doubts(register) || self.bound.get(register) != wanted.get(register)
        };
        // PWM stops before the duties change.
        let mut register = Register::CONTROL;
        if wanted.control().pwmen() || !lacks(&register) {
            register = Register::all().find(lacks)?;
        }
        let mut value = wanted.get(register);

        // The counter may latch a duty between its two bytes. With the high byte last, the mix is
        // at most the new duty, unless that byte falls. Then it goes first, and the mix is below
        // the old duty.
        if let Some(high) = register.high_byte()
            && wanted.get(high) < self.bound.get(high)
        {
            register = high;
            // In doubt, even the wanted value might be a rise. Zero never is.
            value = if self.doubts(high) { 0 } else { wanted.get(high) };
        }
        Some(Write { register, value })
    }

    fn pwm_runs(&self) -> bool {
        !self.doubts(Register::CONTROL) && self.bound.control().pwmen()
    }

    fn doubts(&self, register: Register) -> bool {
        self.in_doubt & (1 << register.place()) != 0
    }
}
