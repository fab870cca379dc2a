use bd9202_pac::{Address, Bd9202, Index};

use crate::Channel;

/// A register, by its place in the usual write order. That is not its address.
///
/// The duties come first, each low byte before its high byte. Then PWMCNT starts PWM on duties
/// that are complete. LEDEN is last, so that a channel leaves fully-on for its new duty, and
/// nothing lights before PARADRV is right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register(u8);

impl Register {
    const DUTY_BYTES: u8 = 2 * Channel::ALL.len() as u8;
    pub const CONTROL: Self = Self(Self::DUTY_BYTES);
    pub const FORCE_ON: Self = Self(Self::DUTY_BYTES + 1);
    pub const COUNT: usize = Self::DUTY_BYTES as usize + 2;

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT).map(|place| Self(place as u8))
    }

    pub fn duty_low(channel: Channel) -> Self {
        Self(2 * channel as u8)
    }

    pub fn duty_high(channel: Channel) -> Self {
        Self(2 * channel as u8 + 1)
    }

    /// If this is a byte of a duty, the high byte of that duty.
    pub fn high_byte(self) -> Option<Self> {
        (self.0 < Self::DUTY_BYTES).then_some(Self(self.0 | 1))
    }

    pub fn place(self) -> usize {
        self.0.into()
    }

    pub fn address<I>(self, chip: &mut Bd9202<I>) -> Address {
        match Index::all().nth(self.place() / 2) {
            Some(led) if self.high_byte() == Some(self) => chip.duty_high(led).address(),
            Some(led) => chip.duty_low(led).address(),
            None if self == Self::CONTROL => chip.pwmcnt().address(),
            None => chip.leden().address(),
        }
    }
}
