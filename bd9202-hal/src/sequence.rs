//! The order in which EN is driven, for one chip or for a panel that shares the pin.

use crate::plan::Plan;

/// What is left to do with EN.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sequence {
    /// EN is not under the driver's control.
    NoPin,
    /// Lower EN, wait, and stay off.
    PowerDown,
    Off,
    /// Lower EN, wait, then power up.
    Discharge,
    /// Raise EN, wait, then reset the chip.
    PowerUp,
    /// Drive EN high for a chip that is lit already, and do not reset it.
    KeepUp,
    On,
}

impl Sequence {
    /// How a new driver starts. EN may have been low for only a moment, as during a restart of the
    /// microcontroller, and raising it would then light the chip's old picture.
    pub const fn new(has_pin: bool) -> Self {
        if has_pin { Self::Discharge } else { Self::NoPin }
    }

    pub fn power_up(&mut self) {
        *self = match *self {
            // Half-discharged, the chip would come back with its latches and its old picture.
            Self::PowerDown => Self::Discharge,
            Self::Off => Self::PowerUp,
            other => other,
        };
    }

    pub fn power_down(&mut self) {
        if !matches!(self, Self::NoPin | Self::Off) {
            *self = Self::PowerDown;
        }
    }

    /// Lowers EN and raises it again, unless the chip is meant to be off.
    pub fn cycle(&mut self) {
        if matches!(self, Self::PowerUp | Self::KeepUp | Self::On) {
            *self = Self::Discharge;
        }
    }

    /// Skips the power cycle that a new driver starts with.
    pub fn keep_up(&mut self) {
        if *self == Self::Discharge {
            *self = Self::KeepUp;
        }
    }

    /// Tells a chip's plan that an update is about to follow this sequence.
    pub fn prepare<W>(self, plan: &mut Plan<W>) {
        plan.start();
        if !matches!(self, Self::NoPin | Self::KeepUp | Self::On) {
            plan.rebuild();
        }
    }

    /// The level to drive and wait for next. [`advance`](Self::advance) follows the wait.
    pub fn next_level(self) -> Option<bool> {
        match self {
            Self::NoPin | Self::Off | Self::On => None,
            Self::PowerDown | Self::Discharge => Some(false),
            Self::PowerUp | Self::KeepUp => Some(true),
        }
    }

    pub fn advance(&mut self) {
        *self = match *self {
            Self::PowerDown => Self::Off,
            Self::Discharge => Self::PowerUp,
            Self::PowerUp | Self::KeepUp => Self::On,
            settled => settled,
        };
    }

    /// Whether EN is high, as far as the driver has a say. `None` while it has yet to be driven
    /// or waited for.
    pub fn is_enabled(self) -> Option<bool> {
        self.next_level().is_none().then_some(self != Self::Off)
    }

    /// Whether the user has asked for the chip to be off.
    pub fn is_down(self) -> bool {
        matches!(self, Self::PowerDown | Self::Off)
    }
}
