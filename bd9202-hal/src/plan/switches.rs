//! What the driver knows of PWMCNT and LEDEN, and of the chip's recent past.

use bd9202_pac::registers::{Leden, Pwmcnt};

use super::{Register, Write};

/// Stands for a PWMCNT whose write may not have arrived. The driver never writes this value.
const CONTROL_IN_DOUBT: Pwmcnt = Pwmcnt::from_bits(u8::MAX);

/// A value for one of the two registers.
#[derive(Clone, Copy, Debug)]
pub enum Setting {
    Control(Pwmcnt),
    ForceOn(Leden),
}

impl Setting {
    #[inline(always)]
    pub fn write(self) -> Write {
        match self {
            Self::Control(value) => Register::Control.write(value.into_bits().into()),
            Self::ForceOn(value) => Register::ForceOn.write(value.into_bits().into()),
        }
    }
}

/// Whether starting PWM could show a duty that has been replaced.
///
/// Mere doubt about PWMCNT does not end `Running`. Either PWM still runs, or the chip has reset
/// itself and its counter holds no old duty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pwm {
    MayBeStopped,
    /// A duty fell while PWM may have been stopped. The counter may still hold the old one, and
    /// only a reset clears that.
    Stale,
    Running,
}

/// How far the driver's knowledge has been put to the test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Contact {
    /// No update has been asked for yet.
    None,
    Written,
    /// Reading has shown, since PWMCNT was last written, that nothing was lost.
    ReadBack,
}

#[derive(Debug)]
#[repr(C)]
pub struct KnownSwitches {
    control: Pwmcnt,
    /// `None` while it is in doubt.
    force_on: Option<Leden>,
    pwm: Pwm,
    contact: Contact,
}

impl KnownSwitches {
    /// A chip that has yet to be reset.
    pub const fn new() -> Self {
        Self {
            control: CONTROL_IN_DOUBT,
            force_on: Some(Leden::RESET),
            pwm: Pwm::MayBeStopped,
            contact: Contact::None,
        }
    }

    pub fn holding(control: Pwmcnt, force_on: Leden) -> Self {
        let pwm = if control.pwmen() { Pwm::Running } else { Pwm::MayBeStopped };
        Self { control, force_on: Some(force_on), pwm, contact: Contact::Written }
    }

    pub const fn expect_reset(&mut self) {
        *self = Self { contact: self.contact, ..Self::new() };
    }

    #[inline(always)]
    pub fn has(&self, setting: Setting) -> bool {
        match setting {
            Setting::Control(value) => self.control == value,
            Setting::ForceOn(value) => self.force_on == Some(value),
        }
    }

    /// From here until it is [confirmed](Self::confirm), the write may or may not have happened.
    #[inline(always)]
    pub fn attempt(&mut self, setting: Setting) {
        match setting {
            Setting::Control(_) => {
                (self.control, self.contact) = (CONTROL_IN_DOUBT, Contact::Written)
            }
            Setting::ForceOn(_) => self.force_on = None,
        }
    }

    #[inline(always)]
    pub fn confirm(&mut self, setting: Setting) {
        match setting {
            Setting::Control(value) => {
                self.control = value;
                if value.pwmen() {
                    self.pwm = Pwm::Running;
                }
            }
            Setting::ForceOn(value) => self.force_on = Some(value),
        }
    }

    pub fn doubt_all(&mut self) {
        (self.control, self.force_on) = (CONTROL_IN_DOUBT, None);
    }

    pub fn pwm_may_stop(&mut self) {
        if self.pwm == Pwm::Running {
            self.pwm = Pwm::MayBeStopped;
        }
    }

    pub fn duty_may_fall(&mut self) {
        if self.pwm == Pwm::MayBeStopped {
            self.pwm = Pwm::Stale;
        }
    }

    pub fn may_hold_stale_pulse(&self) -> bool {
        self.pwm == Pwm::Stale
    }

    pub fn start(&mut self) {
        if self.contact == Contact::None {
            self.contact = Contact::Written;
        }
    }

    pub fn is_started(&self) -> bool {
        self.contact != Contact::None
    }

    /// Reading has shown that nothing was lost.
    pub fn read_back(&mut self) {
        self.contact = Contact::ReadBack;
    }

    /// Whether a reset since the last read-back is sure to show in PWMCNT.
    pub fn control_shows_resets(&self) -> bool {
        self.contact == Contact::ReadBack && self.control != Pwmcnt::RESET
    }
}
