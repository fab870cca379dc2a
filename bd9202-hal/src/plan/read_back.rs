//! What the plan learns by reading: a silent reset, or a picture that is already on show.

use super::{KnownDuties, KnownSwitches, Light, Plan, Register, Reset};
use crate::{Brightness, Snapshot, Wiring};

/// Finding a silent reset.
impl<W: Wiring> Plan<W> {
    /// What `register` reads unless the chip has been reset, or `None` if it need not be read.
    ///
    /// Any register that is not zero would show a reset, unless it was written afterwards. So
    /// all of them are read once, and from then on PWMCNT, which stays the same while duties change.
    pub fn witness(&self, register: Register) -> Option<u8> {
        let value = match register {
            Register::Control => self.wanted.control::<W>().into_bits().into(),
            _ if self.switches.control_shows_resets() => return None,
            Register::ForceOn => self.wanted.force_on().into_bits().into(),
            Register::DutyLow(led) | Register::DutyHigh(led) => self.wanted.duty(led),
        };
        Some(register.write(value).value).filter(|&byte| byte != 0)
    }

    pub fn witnesses_agreed(&mut self) {
        self.switches.read_back();
    }

    /// The chip has reset itself, which stopped PWM. The next update writes everything again.
    pub fn picture_was_lost(&mut self) {
        self.switches.pwm_may_stop();
        self.restore();
    }
}

/// Taking over a lit chip.
impl<W: Wiring> Plan<W> {
    /// Makes the chip's registers the picture, if they light something and suit the wiring.
    pub fn adopt(&mut self, chip: &Snapshot) -> bool {
        let is_lit = W::OUTPUTS.iter().any(|&output| chip.light(output.into()) != Brightness::OFF);
        if !is_lit || chip.pwmcnt.paradrv() != W::PARADRV {
            return false;
        }
        self.wanted.light = if chip.pwmcnt.pwmen() { Light::Everything } else { Light::FullOnly };
        self.wanted.set_duties(chip.duties);
        self.set_all(W::OUTPUTS.iter().map(|&output| chip.setting(output.into())));
        self.wanted.keep_only(self.strings);
        self.duties = KnownDuties(chip.duties);
        self.switches = KnownSwitches::holding(chip.pwmcnt, chip.leden);
        self.reset = Reset::Done;
        true
    }

    /// Takes the user's word that the chip shows `picture`, and writes it again to be sure.
    pub fn assume(&mut self, picture: &[Brightness]) {
        self.wanted.clear_picture();
        self.wanted.light = Light::Everything;
        self.set_all(picture.iter().copied());
        self.duties = KnownDuties(self.wanted.duties());
        self.switches = KnownSwitches::holding(self.wanted.control::<W>(), self.wanted.force_on());
        self.reset = Reset::Done;
        self.restore();
    }
}
