//! Every decision about the registers, with no I/O.
//!
//! A [`Plan`] holds the registers that the user wants and those that the chip is known to have.
//! An operation changes what is wanted. Then the driver, blocking or async, runs this loop:
//!
//! ```text
//! while let Some(write) = plan.begin_write() { send(write)?; plan.finish_write(write) }
//! ```
//!
//! After an error or a dropped future, a write has begun and never finished. Its register is then
//! in doubt, and the next loop writes it again.

mod health;
mod known;
mod read_back;
mod stage;
mod wanted;

use core::marker::PhantomData;

use bd9202_pac::{Index, registers::Pwmcnt};

use self::{
    health::Watch,
    known::{Known, Slot},
    stage::Stage,
    wanted::{Light, Wanted},
};
pub use self::{known::Write, read_back::Register};
use crate::{Brightness, Channel, Wiring};

/// An output, as the PAC numbers them.
type Led = Index<1, 8>;

// The order is fixed because a Cortex-M0 reaches only a struct's first 32 bytes with a single
// byte load.
#[derive(Debug)]
#[repr(C)]
pub struct Plan<W> {
    /// No stage before this one has anything to write.
    stage: Stage,
    /// Bit n is set if the output at offset n has a string.
    strings: u8,
    watch: Watch,
    wanted: Wanted,
    known: Known,
    wiring: PhantomData<W>,
}

/// An output that has no string was given a brightness.
pub struct NoString(pub Channel);

/// The board, and what is known of the chip.
impl<W> Plan<W> {
    pub const fn new() -> Self {
        Self {
            stage: Stage::ASSERT_RESET,
            strings: u8::MAX,
            watch: Watch::NEW,
            wanted: Wanted::DARK,
            known: Known::NEW,
            wiring: PhantomData,
        }
    }

    /// Declares which outputs have strings, and turns the others off.
    pub const fn set_strings(&mut self, strings: u8) {
        self.strings = strings;
        self.wanted.keep_only(strings);
        self.stage.rewind(Stage::STOP_PWM);
    }

    /// Resets the chip, then writes the picture again.
    pub const fn rebuild(&mut self) {
        self.stage = Stage::ASSERT_RESET;
        self.known.expect_reset();
    }

    /// The chip may hold anything. The next update resets it, and a health check leaves it alone.
    pub const fn forget_chip(&mut self) {
        self.stage = Stage::ASSERT_RESET;
        self.known = Known::NEW;
    }

    /// An update has been asked for, so a health check may finish it.
    pub fn start(&mut self) {
        self.known.start();
    }

    /// Whether an update has been asked for since the chip was last [forgotten](Self::forget_chip).
    pub fn is_started(&self) -> bool {
        self.known.is_started()
    }

    /// Writes every register again, without a reset.
    pub fn restore(&mut self) {
        // A reset that is still to come leaves nothing in doubt.
        if self.stage != Stage::ASSERT_RESET {
            self.known.doubt_all();
            self.stage.rewind(Stage::STOP_PWM);
        }
    }
}

/// What is wanted.
impl<W: Wiring> Plan<W> {
    pub fn brightness(&self, output: W::Output) -> Brightness {
        self.wanted.brightness(output.into().index())
    }

    pub fn brightest(&self) -> Brightness {
        W::OUTPUTS.iter().map(|&output| self.brightness(output)).fold(Brightness::OFF, Ord::max)
    }

    pub fn set_brightness(&mut self, output: W::Output, level: Brightness) -> Result<(), NoString> {
        let led = output.into().index();
        if self.has_string(led) {
            self.wanted.set_brightness::<W>(led, level);
            self.stage.rewind(Stage::duty(led));
        } else if level != Brightness::OFF {
            return Err(NoString(output.into()));
        }
        Ok(())
    }

    /// Sets the outputs in order, and skips those without a string.
    pub fn set_all(&mut self, picture: impl IntoIterator<Item = Brightness>) {
        for (led, level) in W::governors().zip(picture) {
            if self.has_string(led) {
                self.wanted.set_brightness::<W>(led, level);
            }
        }
        self.stage.rewind(Stage::FIRST_DUTY);
    }

    /// Starts or stops PWM, unless the backlight is switched off.
    pub fn set_pwm(&mut self, enabled: bool) {
        if self.wanted.light != Light::Nothing {
            self.set_light(if enabled { Light::Everything } else { Light::FullOnly });
        }
    }

    pub fn switch(&mut self, on: bool) {
        self.set_light(if on { Light::Everything } else { Light::Nothing });
    }

    /// Resets the chip and forgets the picture.
    pub fn reset(&mut self) {
        self.wanted.clear_picture();
        self.set_pwm(false);
        self.rebuild();
    }

    fn set_light(&mut self, light: Light) {
        self.wanted.light = light;
        self.stage.rewind(Stage::STOP_PWM);
    }

    fn has_string(&self, led: Led) -> bool {
        self.strings >> led.offset() & 1 != 0
    }
}

/// How to get there.
impl<W: Wiring> Plan<W> {
    /// The next write. Its register is in doubt until [`finish_write`](Self::finish_write).
    #[inline(always)]
    pub fn begin_write(&mut self) -> Option<Write> {
        loop {
            let (slot, wanted) = self.goal(self.stage)?;
            if self.known.has(slot, wanted) {
                self.finish_stage();
            } else if self.stage == Stage::CONTROL && self.known.may_hold_stale_pulse() {
                self.rebuild();
            } else {
                if self.stage < Stage::FIRST_DUTY {
                    self.known.pwm_may_stop();
                    self.watch.restart();
                }
                return Some(self.known.attempt(slot, wanted));
            }
        }
    }

    #[inline(always)]
    pub fn finish_write(&mut self, write: Write) {
        self.known.confirm(write);
    }

    /// Whether an update would send anything.
    pub fn is_pending(&self) -> bool {
        let mut goals = self.stage.and_later().filter_map(|stage| self.goal(stage));
        goals.any(|(slot, wanted)| !self.known.has(slot, wanted))
    }

    /// What the chip must hold before `stage` is over, or `None` after the last stage.
    #[inline(always)]
    fn goal(&self, stage: Stage) -> Option<(Slot, u16)> {
        if let Some(led) = stage.led() {
            return Some((Slot::duty(led), self.wanted.duty(led)));
        }
        let control = match stage {
            Stage::DONE => return None,
            Stage::FORCE_ON => {
                return Some((Slot::FORCE_ON, self.wanted.force_on().into_bits().into()));
            }
            // PWMRST is sent alone: the datasheet does not say whether it holds the other bits.
            Stage::ASSERT_RESET => Pwmcnt::RESET.with_pwmrst(true),
            Stage::RELEASE_RESET => Pwmcnt::RESET,
            // With PWM wanted there is nothing to stop, so ask for what is known already.
            Stage::STOP_PWM if self.wanted.pwm() => {
                return Some((Slot::CONTROL, self.known.entry(Slot::CONTROL)));
            }
            _ => self.wanted.control::<W>(),
        };
        Some((Slot::CONTROL, control.into_bits().into()))
    }

    #[inline(always)]
    fn finish_stage(&mut self) {
        if self.stage == Stage::CONTROL && self.wanted.pwm() {
            self.known.pwm_runs();
        }
        self.stage = self.stage.next();
    }
}
