//! The result of a timing equation.

use super::Time;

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
