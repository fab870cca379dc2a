//! What a resistor divider makes of a level at its pin.

use super::{LARGEST_RESISTANCE, LARGEST_VOLTAGE, Limits, ratio};
use crate::board::{Divider, Parameter, RangeError, Resistance, Thresholds, Voltage};
use crate::const_try;

/// The top and the bottom resistor in milliohms, if both are in range.
pub const fn milliohms(divider: Divider) -> Result<(u64, u64), RangeError> {
    let (min, max) = (Resistance::from_ohms(1), LARGEST_RESISTANCE);
    let top = const_try!(Limits::new(Parameter::DividerTop, min, max).check(divider.top));
    let bottom = const_try!(Limits::new(Parameter::DividerBottom, min, max).check(divider.bottom));
    Ok((top.as_milliohms() as u64, bottom.as_milliohms() as u64))
}

/// The rail voltage that puts `pin_millivolts` on the pin.
pub const fn rail_at(divider: Divider, pin_millivolts: u16) -> Result<Voltage, RangeError> {
    let (top, bottom) = const_try!(milliohms(divider));
    let pin = Voltage::from_millivolts(pin_millivolts as u32);
    let rail = ratio(pin.as_microvolts() as u64 * (top + bottom), bottom);
    Limits::new(Parameter::Threshold, pin, LARGEST_VOLTAGE).check(Voltage::from_microvolts(rail))
}

/// The rail voltages for a comparator with these levels at its pin.
pub const fn thresholds(
    divider: Divider,
    detect_millivolts: u16,
    release_millivolts: u16,
) -> Result<Thresholds, RangeError> {
    Ok(Thresholds {
        detect: const_try!(rail_at(divider, detect_millivolts)),
        release: const_try!(rail_at(divider, release_millivolts)),
    })
}
