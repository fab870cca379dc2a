//! Resistor dividers, and the thresholds they set.

use super::{Resistance, Voltage};

/// Two resistors in series from a rail to ground, with a pin of the chip between them.
///
/// The equations accept 1 Ω to 4 MΩ for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Divider {
    /// From the rail to the pin: the datasheets' R1.
    pub top: Resistance,
    /// From the pin to ground: the datasheets' R2.
    pub bottom: Resistance,
}

/// The rail voltages at which a protection acts and lets go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Thresholds {
    /// The protection acts here.
    pub detect: Voltage,
    /// The protection lets go here, unless it has latched.
    pub release: Voltage,
}
