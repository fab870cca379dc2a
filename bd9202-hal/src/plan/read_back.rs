//! What the plan learns by reading: a silent reset, or a picture that is already on show.

use bd9202_pac::{
    Address, Bd9202,
    arbitrary_int::u2,
    registers::{DutyHigh, DutyLow},
};

use super::{Known, Led, Light, Plan, Stage};
use crate::{Brightness, Snapshot, Wiring};

/// One of the 18 registers. Their addresses and layouts come from the PAC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    DutyLow(Led),
    DutyHigh(Led),
    Control,
    ForceOn,
}

impl Register {
    pub fn all() -> impl Iterator<Item = Self> {
        let duties = Led::all().flat_map(|led| [Self::DutyLow(led), Self::DutyHigh(led)]);
        duties.chain([Self::Control, Self::ForceOn])
    }

    #[inline(always)]
    pub fn address(self) -> Address {
        let mut map = Bd9202::new(());
        match self {
            Self::DutyLow(led) => map.duty_low(led).address(),
            Self::DutyHigh(led) => map.duty_high(led).address(),
            Self::Control => map.pwmcnt().address(),
            Self::ForceOn => map.leden().address(),
        }
    }

    /// This register's byte of `value`, which is a whole duty or the contents of PWMCNT or LEDEN.
    #[inline(always)]
    pub(super) fn encode(self, value: u16) -> u8 {
        let [low, high] = value.to_le_bytes();
        match self {
            Self::DutyLow(_) => DutyLow::RESET.with_value(low).into_bits(),
            Self::DutyHigh(_) => DutyHigh::RESET.with_value(u2::extract_u8(high, 0)).into_bits(),
            Self::Control | Self::ForceOn => low,
        }
    }
}

/// Finding a silent reset.
impl<W: Wiring> Plan<W> {
    /// What `register` reads unless the chip has been reset, or `None` if it need not be read.
    ///
    /// Any register that is not zero would show a reset, unless it was written afterwards. So
    /// all of them are read once, and from then on PWMCNT, which stays the same while duties change.
    pub fn witness(&self, register: Register) -> Option<u8> {
        let value = match register {
            Register::Control => self.wanted.control::<W>().into_bits().into(),
            _ if self.known.control_shows_resets() => return None,
            Register::ForceOn => self.wanted.force_on().into_bits().into(),
            Register::DutyLow(led) | Register::DutyHigh(led) => self.wanted.duty(led),
        };
        Some(register.encode(value)).filter(|&byte| byte != 0)
    }

    pub fn witnesses_agreed(&mut self) {
        self.known.read_back();
    }

    /// The chip has reset itself, which stopped PWM. The next update writes everything again.
    pub fn picture_was_lost(&mut self) {
        self.known.pwm_may_stop();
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
        let pwm_runs = chip.pwmcnt.pwmen();
        self.wanted.light = if pwm_runs { Light::Everything } else { Light::FullOnly };
        self.wanted.set_duties(chip.duties);
        self.set_all(W::OUTPUTS.iter().map(|&output| chip.setting(output.into())));
        self.wanted.keep_only(self.strings);
        let (control, force_on) = (chip.pwmcnt.into_bits(), chip.leden.into_bits());
        self.known = Known::holding(chip.duties, control, force_on, pwm_runs);
        self.stage = Stage::STOP_PWM;
        true
    }

    /// Takes the user's word that the chip shows `picture`, and writes it again to be sure.
    pub fn assume(&mut self, picture: &[Brightness]) {
        self.wanted.clear_picture();
        self.wanted.light = Light::Everything;
        self.set_all(picture.iter().copied());
        let duties = Led::ALL.map(|led| self.wanted.duty(led));
        let (control, force_on) = (self.wanted.control::<W>(), self.wanted.force_on());
        self.known = Known::holding(duties, control.into_bits(), force_on.into_bits(), true);
        self.stage = Stage::STOP_PWM;
        self.restore();
    }
}
