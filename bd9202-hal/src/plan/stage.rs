//! The order of an update.

use super::Led;
use crate::Channel;

/// A step of an update. The steps run in the order of the constants below.
///
/// PWM stops before the duties change, and starts once they are complete. LEDEN is last, so that
/// a channel leaves fully-on for its new duty, and nothing lights before PARADRV is right.
///
/// The plan remembers its stage. An update therefore starts at the first thing that has changed,
/// and looks at each register once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stage(u8);

impl Stage {
    pub const ASSERT_RESET: Self = Self(0);
    pub const RELEASE_RESET: Self = Self::ASSERT_RESET.next();
    pub const STOP_PWM: Self = Self::RELEASE_RESET.next();
    /// Each output has a stage for its duty.
    pub const FIRST_DUTY: Self = Self::STOP_PWM.next();
    pub const CONTROL: Self = Self(Self::FIRST_DUTY.0 + Channel::ALL.len() as u8);
    pub const FORCE_ON: Self = Self::CONTROL.next();
    pub const DONE: Self = Self::FORCE_ON.next();

    pub const fn duty(led: Led) -> Self {
        Self(Self::FIRST_DUTY.0 + led.offset() as u8)
    }

    /// The output whose duty this stage writes, if it writes one.
    #[inline(always)]
    pub fn led(self) -> Option<Led> {
        let offset = u32::from(self.0).wrapping_sub(Self::FIRST_DUTY.0.into());
        Led::new(offset.wrapping_add(Led::N1.number()))
    }

    pub const fn next(self) -> Self {
        Self(self.0 + 1)
    }

    /// Goes back to `stage`, unless that is still to come.
    pub const fn rewind(&mut self, stage: Self) {
        if stage.0 < self.0 {
            *self = stage;
        }
    }

    pub fn and_later(self) -> impl Iterator<Item = Self> {
        (self.0..Self::DONE.0).map(Self)
    }
}
