//! The chip's registers, as they were read.

use bd9202_pac::{
    fields::pwmcnt::Paradrv,
    registers::{DutyHigh, DutyLow, Leden, Pwmcnt},
};

use crate::{Brightness, Channel, plan::Register};

/// A copy of all 18 registers, from [`read_registers`](crate::Bd9202::read_registers).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Snapshot {
    /// PWMCNT.
    pub pwmcnt: Pwmcnt,
    /// LEDEN.
    pub leden: Leden,
    /// The duties of LED1 to LED8, each `0..=1023`.
    pub duties: [u16; 8],
}

impl Snapshot {
    pub(crate) const EMPTY: Self =
        Self { pwmcnt: Pwmcnt::RESET, leden: Leden::RESET, duties: [0; 8] };

    /// The light that these registers ask of `channel`. A latched fault may keep it dark.
    pub fn light(&self, channel: Channel) -> Brightness {
        let is_paired = self.pwmcnt.paradrv() == Paradrv::Paired;
        let setting = self.setting(if is_paired { channel.pair().into() } else { channel });
        let is_shown = self.pwmcnt.pwmen() || setting == Brightness::FULL;
        if is_shown && !self.pwmcnt.pwmrst() { setting } else { Brightness::OFF }
    }

    /// The brightness in the channel's own registers, whether or not PWM runs.
    pub(crate) fn setting(&self, channel: Channel) -> Brightness {
        if self.leden.force_on(channel.index()) {
            return Brightness::FULL;
        }
        let duty = self.duties.get(channel as usize);
        Brightness::saturating_from_raw(duty.copied().unwrap_or_default())
    }

    /// Adds a register that has not been stored yet.
    pub(crate) fn store(&mut self, register: Register, byte: u8) {
        let (led, bytes) = match register {
            Register::Control => return self.pwmcnt = Pwmcnt::from_bits(byte),
            Register::ForceOn => return self.leden = Leden::from_bits(byte),
            Register::DutyLow(led) => (led, [DutyLow::from_bits(byte).value(), 0]),
            Register::DutyHigh(led) => (led, [0, DutyHigh::from_bits(byte).value().value()]),
        };
        if let Some(duty) = self.duties.get_mut(led.offset()) {
            *duty |= u16::from_le_bytes(bytes);
        }
    }
}
