//! Integer arithmetic for the two HALs' board equations. Not part of the public API: nothing here
//! is a method of a public type, and the HALs do not re-export it.

mod divider;
mod timer;

pub use self::divider::{milliohms, rail_at, thresholds};
pub use self::timer::{Ramp, ramp_timer, timer};
pub use crate::board::range::{Limits, message};
use crate::board::{Capacitance, Current, Parameter, RangeError, Resistance, Time, Voltage};

// The upper limits where a datasheet sets none. They exclude saturated values.
pub const LARGEST_RESISTANCE: Resistance = Resistance::from_kilohms(4000);
pub const LARGEST_TIME: Time = Time::from_millis(4_000_000);
const LARGEST_VOLTAGE: Voltage = Voltage::from_volts(4000);

/// The `?` operator, which a `const fn` cannot use.
#[doc(hidden)]
#[macro_export]
macro_rules! const_try {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}

/// The nearest whole number to the fraction. Saturates, also on division by zero.
pub const fn ratio(numerator: u64, denominator: u64) -> u32 {
    let rounded = numerator.saturating_add(denominator / 2);
    match rounded.checked_div(denominator) {
        Some(quotient) if quotient <= u32::MAX as u64 => quotient as u32,
        _ => u32::MAX,
    }
}

/// The current that drops `microvolts` across `resistor`.
pub const fn current_through(resistor: Resistance, microvolts: u32) -> Current {
    let nanovolts = microvolts as u64 * 1000;
    Current::from_microamps(ratio(nanovolts, resistor.as_milliohms() as u64))
}

/// The inductor current at which the CS pin reaches `millivolts`.
pub const fn current_limit(cs: Resistance, millivolts: u16) -> Result<Current, RangeError> {
    let min = Resistance::from_milliohms(1);
    const_try!(Limits::new(Parameter::CsResistor, min, LARGEST_RESISTANCE).check(cs));
    Ok(current_through(cs, millivolts as u32 * 1000))
}

/// `capacitor`, if it can time a CP pin. No datasheet gives a range, so this one only keeps
/// every result within a [`Time`].
pub const fn cp_capacitor(capacitor: Capacitance) -> Result<Capacitance, RangeError> {
    Limits::new(
        Parameter::CpCapacitor,
        Capacitance::from_picofarads(1),
        Capacitance::from_microfarads(900),
    )
    .check(capacitor)
}
