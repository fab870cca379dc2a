//! The result of a timing equation.

use super::{Capacitance, Time};
use crate::equation::Ramp;

/// How long one of the chip's timers runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Timer {
    /// The result of the datasheet's equation.
    pub typical: Time,
    /// The same equation at the chip's slowest limits: the time to wait.
    ///
    /// The tolerance of the board's own parts is not included.
    pub longest: Time,
}

impl Timer {
    #[doc(hidden)]
    pub const fn new(typical: Time, longest: Time) -> Self {
        Self { typical, longest }
    }

    /// A timer that charges or drains `capacitor`.
    #[doc(hidden)]
    pub const fn ramp(capacitor: Capacitance, typical: Ramp, slowest: Ramp) -> Self {
        Self::new(typical.time(capacitor), slowest.time(capacitor))
    }
}
