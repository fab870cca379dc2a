//! Integer arithmetic for the two HALs' board equations. Not part of the public API.

use crate::board::{Capacitance, Current, Parameter, RangeError, Resistance, Time};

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

/// A constant current that moves a capacitor through a voltage.
pub struct Ramp {
    millivolts: u16,
    nanoamps: u16,
}

impl Ramp {
    /// A swing of `millivolts`, driven by `nanoamps`.
    pub const fn mv_at_na(millivolts: u16, nanoamps: u16) -> Self {
        Self {
            millivolts,
            nanoamps,
        }
    }

    pub(crate) const fn time(self, capacitor: Capacitance) -> Time {
        let femtocoulombs = capacitor.as_picofarads() as u64 * self.millivolts as u64;
        Time::from_micros(ratio(femtocoulombs, self.nanoamps as u64))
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
    const_try!(cs.within(Parameter::CsResistor, min, Resistance::LARGEST));
    Ok(current_through(cs, millivolts as u32 * 1000))
}

/// `capacitor`, if it can time a CP pin. No datasheet gives a range, so this one only keeps
/// every result within a [`Time`].
pub const fn cp_capacitor(capacitor: Capacitance) -> Result<Capacitance, RangeError> {
    capacitor.within(
        Parameter::CpCapacitor,
        Capacitance::from_picofarads(1),
        Capacitance::from_microfarads(900),
    )
}
