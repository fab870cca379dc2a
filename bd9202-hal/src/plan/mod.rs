//! Every decision about the registers, with no I/O.
//!
//! A [`Plan`] holds the registers that the user wants and those that the chip is known to have.
//! An operation changes what is wanted. Then the driver, blocking or async, asks the plan for one
//! [`Step`] after another, sends its writes and reports that it has.
//!
//! After an error or a dropped future, a step has begun and never finished. Its registers are then
//! in doubt, and the next update writes them again.

mod duties;
mod health;
mod read_back;
mod register;
mod switches;
mod update;
mod wanted;

use core::marker::PhantomData;

use bd9202_pac::Index;

use self::{
    duties::{DutyChange, KnownDuties},
    health::Watch,
    switches::{KnownSwitches, Setting},
    update::{Changed, Reset},
    wanted::{Light, Wanted},
};
pub use self::{
    register::{Register, Write},
    update::Step,
};
use crate::{Brightness, Channel, Wiring};

/// An output, as the PAC numbers them.
type Led = Index<1, 8>;

// The layout is fixed for a Cortex-M0's sake. It reaches only the first 32 bytes of a struct with
// a single byte load, and clears an aligned array of duties without linking `memset`.
#[derive(Debug)]
#[repr(C, align(4))]
pub struct Plan<W> {
    reset: Reset,
    /// Bit n is set if the output at offset n has a string.
    strings: u8,
    wanted: Wanted,
    switches: KnownSwitches,
    changed: Changed,
    watch: Watch,
    duties: KnownDuties,
    wiring: PhantomData<W>,
}

/// An output that has no string was given a brightness.
pub struct NoString(pub Channel);

/// The board, and what is known of the chip.
impl<W> Plan<W> {
    pub const fn new() -> Self {
        Self {
            reset: Reset::ToAssert,
            changed: Changed::Any,
            strings: u8::MAX,
            watch: Watch::new(),
            wanted: Wanted::new(),
            switches: KnownSwitches::new(),
            duties: KnownDuties([0; 8]),
            wiring: PhantomData,
        }
    }

    /// Declares which outputs have strings, and turns the others off.
    pub const fn set_strings(&mut self, strings: u8) {
        self.strings = strings;
        self.wanted.keep_only(strings);
        self.changed = Changed::Any;
    }

    /// Resets the chip, then writes the picture again.
    pub const fn rebuild(&mut self) {
        self.reset = Reset::ToAssert;
        self.changed = Changed::Any;
        self.switches.expect_reset();
        self.duties = KnownDuties([0; 8]);
    }

    /// The chip may hold anything. The next update resets it, and a health check leaves it alone.
    pub const fn forget_chip(&mut self) {
        self.rebuild();
        self.switches = KnownSwitches::new();
    }

    /// An update has been asked for, so a health check may finish it.
    pub fn start(&mut self) {
        self.switches.start();
    }

    /// Whether an update has been asked for since the chip was last [forgotten](Self::forget_chip).
    pub fn is_started(&self) -> bool {
        self.switches.is_started()
    }

    /// Writes every register again, without a reset.
    pub fn restore(&mut self) {
        // A reset that is still to come leaves nothing in doubt.
        if self.reset != Reset::ToAssert {
            self.switches.doubt_all();
            self.duties.doubt_all();
            self.changed = Changed::Any;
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
        if !self.has_string(led) && level != Brightness::OFF {
            return Err(NoString(output.into()));
        }
        self.wanted.set_brightness::<W>(led, level);
        let is_alone = self.changed == Changed::Nothing;
        self.changed = if is_alone { Changed::Only(output.into()) } else { Changed::Any };
        Ok(())
    }

    /// Sets the outputs in order, and skips those without a string.
    pub fn set_all(&mut self, picture: impl IntoIterator<Item = Brightness>) {
        self.wanted.set_all::<W>(picture, self.strings);
        self.changed = Changed::Any;
    }

    /// Starts or stops PWM, unless the backlight is switched off.
    pub fn set_pwm(&mut self, enabled: bool) {
        if self.wanted.light != Light::Nothing {
            self.wanted.light = if enabled { Light::Everything } else { Light::FullOnly };
            self.changed = Changed::Any;
        }
    }

    pub fn switch(&mut self, on: bool) {
        self.wanted.light = if on { Light::Everything } else { Light::Nothing };
        self.changed = Changed::Any;
    }

    /// Resets the chip and forgets the picture.
    pub fn reset(&mut self) {
        self.wanted.clear_picture();
        self.set_pwm(false);
        self.rebuild();
    }

    fn has_string(&self, led: Led) -> bool {
        self.strings >> led.offset() & 1 != 0
    }
}
