//! Resistor dividers, and the thresholds they set.

use super::{Parameter, RangeError, Resistance, Voltage};
use crate::const_try;
use crate::equation::ratio;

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

impl Divider {
    /// The top and the bottom resistor in milliohms, if both are in range.
    #[doc(hidden)]
    pub const fn milliohms(self) -> Result<(u64, u64), RangeError> {
        let (min, max) = (Resistance::from_ohms(1), Resistance::LARGEST);
        let top = const_try!(self.top.within(Parameter::DividerTop, min, max));
        let bottom = const_try!(self.bottom.within(Parameter::DividerBottom, min, max));
        Ok((top.as_milliohms() as u64, bottom.as_milliohms() as u64))
    }

    /// The rail voltage that puts `pin_millivolts` on the pin.
    #[doc(hidden)]
    pub const fn rail_at(self, pin_millivolts: u16) -> Result<Voltage, RangeError> {
        let (top, bottom) = const_try!(self.milliohms());
        let pin = Voltage::from_millivolts(pin_millivolts as u32);
        let rail = ratio(pin.as_microvolts() as u64 * (top + bottom), bottom);
        Voltage::from_microvolts(rail).within(Parameter::Threshold, pin, Voltage::LARGEST)
    }

    /// The rail voltages for a comparator with these levels at its pin.
    #[doc(hidden)]
    pub const fn thresholds(
        self,
        detect_millivolts: u16,
        release_millivolts: u16,
    ) -> Result<Thresholds, RangeError> {
        Ok(Thresholds {
            detect: const_try!(self.rail_at(detect_millivolts)),
            release: const_try!(self.rail_at(release_millivolts)),
        })
    }
}
