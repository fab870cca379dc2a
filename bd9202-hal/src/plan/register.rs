//! The 18 registers. Their addresses and layouts come from the PAC.

use bd9202_pac::{
    Address, Bd9202,
    arbitrary_int::u2,
    registers::{DutyHigh, DutyLow},
};

use super::Led;

#[derive(Clone, Copy, Debug)]
pub struct Write {
    pub address: Address,
    pub value: u8,
}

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

    /// Writes this register's part of `value`, which is a whole duty or the byte of PWMCNT or LEDEN.
    #[inline(always)]
    pub(super) fn write(self, value: u16) -> Write {
        let [low, high] = value.to_le_bytes();
        let value = match self {
            Self::DutyLow(_) => DutyLow::RESET.with_value(low).into_bits(),
            Self::DutyHigh(_) => DutyHigh::RESET.with_value(u2::extract_u8(high, 0)).into_bits(),
            Self::Control | Self::ForceOn => low,
        };
        Write { address: self.address(), value }
    }
}
