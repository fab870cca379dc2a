//! The three chips as types, and how their pins differ.
//!
//! Their electrical figures are in [`board`](crate::board).

use embedded_hal::digital::PinState;

use crate::dimmer::Level;

/// The BD9470A: six strings, each with a PWM pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Bd9470 {}

impl sealed::Chip for Bd9470 {
    type Levels = [Level; 6];
    const PWM_BEFORE_STB: bool = true;
}

impl sealed::FailPin for Bd9470 {
    const FAULT_LEVEL: PinState = PinState::High;
}

/// The BD9413F: one string, with analog dimming, over-duty protection and self-restart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Bd9413 {}

impl sealed::Chip for Bd9413 {
    type Levels = [Level; 1];
    const PWM_BEFORE_STB: bool = false;
    // DUTYON has a pull-down, so the protection is on unless something raises the pin.
    const LIMITS_DUTY: bool = true;
}

impl sealed::FailPin for Bd9413 {
    const FAULT_LEVEL: PinState = PinState::Low;
}

impl SingleChannel for Bd9413 {}

/// The BD9489F: one string, with analog dimming and no fault pin of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Bd9489 {}

impl sealed::Chip for Bd9489 {
    type Levels = [Level; 1];
    const PWM_BEFORE_STB: bool = false;
}

impl SingleChannel for Bd9489 {}

/// Any chip of the family. Sealed.
pub trait Chip: sealed::Chip {}

impl<C: sealed::Chip> Chip for C {}

/// A chip with one PWM pin and an ADIM pin. Sealed.
pub trait SingleChannel: Chip {}

pub(crate) mod sealed {
    use core::fmt::Debug;

    use super::{Level, PinState};

    pub trait Chip: Copy + Debug {
        /// One level for each PWM pin.
        type Levels: AsRef<[Level]> + AsMut<[Level]> + Debug + Default;
        const PWM_BEFORE_STB: bool;
        /// Whether over-duty protection must be taken to be on at first.
        const LIMITS_DUTY: bool = false;
    }

    pub trait FailPin: Chip {
        const FAULT_LEVEL: PinState;
    }
}
