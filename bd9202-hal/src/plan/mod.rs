//! Every decision the driver makes, with no I/O.
//!
//! A [`Plan`] holds the registers that the user wants and those the chip is known to have. An
//! operation changes what is wanted; then a driver, blocking or async, does the same loop:
//!
//! ```text
//! while let Some(step) = plan.begin_step() { perform(step)?; plan.finish_step(step) }
//! ```
//!
//! A step that is begun and never finished, after an error or in a dropped future, is in doubt
//! and is made good by the next loop.

mod image;
mod known;
mod register;

use bd9202_pac::registers::Pwmcnt;

use self::{image::Image, known::Known};
pub use self::{known::Write, register::Register};
use crate::{Brightness, Wiring};

#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// Drive EN to this level and wait for the chip to follow.
    Switch(bool),
    Write(Write),
}

/// What is left to do before registers can be written, from most to least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Phase {
    PowerDown,
    Off,
    Discharge,
    PowerUp,
    AssertReset,
    ReleaseReset,
    Running,
}

#[derive(Clone, Debug)]
pub struct Plan {
    wanted: Image,
    known: Known,
    phase: Phase,
}

/// What is wanted.
impl Plan {
    pub fn new<W: Wiring>() -> Self {
        let mut wanted = Image::CLEARED;
        wanted.set_control(Pwmcnt::from_bits(0).with_paradrv(W::PARADRV));
        Self { wanted, known: Known::AFTER_RESET, phase: Phase::AssertReset }
    }

    pub fn brightness<W: Wiring>(&self, output: W::Output) -> Brightness {
        self.wanted.brightness(output.into())
    }

    pub fn set_brightness<W: Wiring>(&mut self, output: W::Output, brightness: Brightness) {
        self.wanted.set_brightness(output.into(), brightness);
    }

    pub fn set_all<W: Wiring>(&mut self, picture: &[Brightness]) {
        for (&output, &brightness) in W::OUTPUTS.iter().zip(picture) {
            self.set_brightness::<W>(output, brightness);
        }
    }

    pub fn set_pwm(&mut self, enabled: bool) {
        self.wanted.set_control(self.wanted.control().with_pwmen(enabled));
    }

    /// Resets the chip and forgets the picture.
    pub fn reset<W: Wiring>(&mut self) {
        self.wanted = Self::new::<W>().wanted;
        self.rebuild();
    }

    /// Resets the chip, then writes the picture again.
    pub fn rebuild(&mut self) {
        self.phase = self.phase.min(Phase::AssertReset);
    }

    /// Writes every register again, without a reset.
    pub fn restore(&mut self) {
        self.known.doubt_all();
    }

    /// EN has come under the driver's control, at an unknown level.
    pub fn take_over_enable(&mut self) {
        self.phase = Phase::PowerUp;
    }

    pub fn power_up(&mut self) {
        self.phase = match self.phase {
            // Half-discharged, the chip would come back with its latches and its old picture.
            Phase::PowerDown => Phase::Discharge,
            Phase::Off => Phase::PowerUp,
            phase => phase,
        };
    }

    pub fn power_down(&mut self) {
        if self.phase != Phase::Off {
            self.phase = Phase::PowerDown;
        }
    }

    pub fn cycle_power(&mut self) {
        self.phase = self.phase.min(Phase::Discharge);
    }
}

/// How to get there.
impl Plan {
    pub fn begin_step(&mut self) -> Option<Step> {
        if self.known.may_hold_stale_pulse() && self.wanted.control().pwmen() {
            self.rebuild();
        }
        let step = self.next_step()?;
        if let Step::Write(write) = step {
            self.known.attempt(write, &self.wanted);
        }
        Some(step)
    }

    pub fn finish_step(&mut self, step: Step) {
        if let Step::Write(write) = step {
            self.known.confirm(write);
        }
        self.phase = match self.phase {
            Phase::PowerDown | Phase::Off => Phase::Off,
            Phase::Discharge => Phase::PowerUp,
            Phase::PowerUp => Phase::AssertReset,
            Phase::AssertReset => {
                self.known = Known::AFTER_RESET;
                Phase::ReleaseReset
            }
            Phase::ReleaseReset | Phase::Running => Phase::Running,
        };
    }

    /// `None` while EN has yet to be driven or waited for.
    pub fn is_powered(&self) -> Option<bool> {
        match self.phase {
            Phase::Off => Some(false),
            Phase::PowerDown | Phase::Discharge | Phase::PowerUp => None,
            Phase::AssertReset | Phase::ReleaseReset | Phase::Running => Some(true),
        }
    }

    fn next_step(&self) -> Option<Step> {
        // PWMRST travels alone: the datasheet leaves open whether its neighbours are held too.
        let reset = |asserted| Write {
            register: Register::CONTROL,
            value: Pwmcnt::from_bits(0).with_pwmrst(asserted).into_bits(),
        };
        match self.phase {
            Phase::Off => None,
            Phase::PowerDown | Phase::Discharge => Some(Step::Switch(false)),
            Phase::PowerUp => Some(Step::Switch(true)),
            Phase::AssertReset => Some(Step::Write(reset(true))),
            Phase::ReleaseReset => Some(Step::Write(reset(false))),
            Phase::Running => self.known.next_write(&self.wanted).map(Step::Write),
        }
    }
}

/// Finding a silent reset.
impl Plan {
    pub fn is_pending(&self) -> bool {
        self.next_step().is_some()
    }

    /// The registers to read, and the values they hold unless the chip has been reset.
    ///
    /// Any register that is not zero would show a reset, unless it was written afterwards. So
    /// all of them are read once, and from then on PWMCNT, which stays put while duties change.
    pub fn witnesses(&self) -> impl Iterator<Item = (Register, u8)> + use<> {
        let running = self.phase == Phase::Running;
        let expected = if running { self.wanted } else { Image::CLEARED };
        let control_suffices = self.known.control_shows_resets();
        Register::all()
            .filter(move |&register| !control_suffices || register == Register::CONTROL)
            .map(move |register| (register, expected.get(register)))
            .filter(|&(_, value)| value != 0)
    }

    pub fn witnesses_agreed(&mut self) {
        self.known.read_back();
    }
}
