//! A copy of the chip's registers.

use bd9202_pac::{
    arbitrary_int::u2,
    registers::{DutyHigh, DutyLow, Leden, Pwmcnt},
};

use super::Register;
use crate::{Brightness, Channel};

#[derive(Clone, Copy, Debug)]
pub struct Image([u8; Register::COUNT]);

impl Image {
    /// What a reset leaves.
    pub const CLEARED: Self = Self([0; Register::COUNT]);

    pub fn get(&self, register: Register) -> u8 {
        self.0.get(register.place()).copied().unwrap_or_default()
    }

    pub fn set(&mut self, register: Register, value: u8) {
        if let Some(slot) = self.0.get_mut(register.place()) {
            *slot = value;
        }
    }

    pub fn control(&self) -> Pwmcnt {
        Pwmcnt::from_bits(self.get(Register::CONTROL))
    }

    pub fn set_control(&mut self, control: Pwmcnt) {
        self.set(Register::CONTROL, control.into_bits());
    }

    pub fn brightness(&self, led: Channel) -> Brightness {
        if self.force_on().force_on(led.index()) {
            return Brightness::FULL;
        }
        let low = DutyLow::from_bits(self.get(Register::duty_low(led))).value();
        let high = DutyHigh::from_bits(self.get(Register::duty_high(led))).value();
        Brightness::saturating_from_raw(u16::from_le_bytes([low, high.value()]))
    }

    /// No duty is fully on, so that takes LEDnEN, which overrides the duty and leaves it as it is.
    pub fn set_brightness(&mut self, led: Channel, brightness: Brightness) {
        let full = brightness == Brightness::FULL;
        let force_on = self.force_on().with_force_on(led.index(), full);
        self.set(Register::FORCE_ON, force_on.into_bits());
        if !full {
            let [low, high] = brightness.raw().to_le_bytes();
            let low = DutyLow::from_bits(0).with_value(low);
            let high = DutyHigh::from_bits(0).with_value(u2::extract_u8(high, 0));
            self.set(Register::duty_low(led), low.into_bits());
            self.set(Register::duty_high(led), high.into_bits());
        }
    }

    fn force_on(&self) -> Leden {
        Leden::from_bits(self.get(Register::FORCE_ON))
    }
}
