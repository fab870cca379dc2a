//! A copy of the chip's registers.

use bd9202_pac::{
    Address, Bd9202, Index,
    arbitrary_int::u2,
    registers::{DutyHigh, DutyLow, Leden, Pwmcnt},
};

use crate::Brightness;

pub type LedIndex = Index<1, 8>;

const LEDS: usize = LedIndex::ALL.len();
const REGISTERS: usize = 2 * LEDS + 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Register {
    DutyLow(LedIndex),
    DutyHigh(LedIndex),
    Control,
    ForceOn,
}

impl Register {
    pub fn all() -> impl Iterator<Item = Self> {
        let duty = |led| [Self::DutyLow(led), Self::DutyHigh(led)];
        let duties = LedIndex::ALL.into_iter().flat_map(duty);
        [Self::Control, Self::ForceOn].into_iter().chain(duties)
    }

    pub fn address<I>(self, chip: &mut Bd9202<I>) -> Address {
        match self {
            Self::DutyLow(led) => chip.duty_low(led).address(),
            Self::DutyHigh(led) => chip.duty_high(led).address(),
            Self::Control => chip.pwmcnt().address(),
            Self::ForceOn => chip.leden().address(),
        }
    }

    /// The register's place in an [`Image`], which is not its address.
    pub fn slot(self) -> usize {
        match self {
            Self::DutyLow(led) => led.offset(),
            Self::DutyHigh(led) => LEDS + led.offset(),
            Self::Control => 2 * LEDS,
            Self::ForceOn => 2 * LEDS + 1,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Image([u8; REGISTERS]);

impl Image {
    /// What a reset leaves.
    pub const CLEARED: Self = Self([0; REGISTERS]);

    pub fn get(&self, register: Register) -> u8 {
        self.0.get(register.slot()).copied().unwrap_or_default()
    }

    pub fn set(&mut self, register: Register, value: u8) {
        if let Some(slot) = self.0.get_mut(register.slot()) {
            *slot = value;
        }
    }

    pub fn control(&self) -> Pwmcnt {
        Pwmcnt::from_bits(self.get(Register::Control))
    }

    pub fn set_control(&mut self, control: Pwmcnt) {
        self.set(Register::Control, control.into_bits());
    }

    pub fn brightness(&self, led: LedIndex) -> Brightness {
        if self.force_on().force_on(led) {
            return Brightness::FULL;
        }
        let low = DutyLow::from_bits(self.get(Register::DutyLow(led))).value();
        let high = DutyHigh::from_bits(self.get(Register::DutyHigh(led))).value();
        Brightness::saturating_from_raw(u16::from_le_bytes([low, high.value()]))
    }

    /// No duty is fully on, so that takes LEDnEN, which overrides the duty and leaves it as it is.
    pub fn set_brightness(&mut self, led: LedIndex, brightness: Brightness) {
        let full = brightness == Brightness::FULL;
        let force_on = self.force_on().with_force_on(led, full);
        self.set(Register::ForceOn, force_on.into_bits());
        if !full {
            let [low, high] = brightness.raw().to_le_bytes();
            let low = DutyLow::from_bits(0).with_value(low);
            let high = DutyHigh::from_bits(0).with_value(u2::extract_u8(high, 0));
            self.set(Register::DutyLow(led), low.into_bits());
            self.set(Register::DutyHigh(led), high.into_bits());
        }
    }

    fn force_on(&self) -> Leden {
        Leden::from_bits(self.get(Register::ForceOn))
    }
}
