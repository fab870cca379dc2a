//! The equations that all three chips share.

use backlight_core::const_try;
use backlight_core::equation::{self, LARGEST_TIME, Limits, ratio, timer};

use super::{
    Current, Divider, Frequency, Parameter, RangeError, Resistance, Thresholds, Time, Timer,
};
use crate::Brightness;

/// The switching frequency times the RT resistor: 15000 kHz × kΩ.
const HERTZ_MILLIOHMS: u64 = 15_000 * 1_000 * 1_000_000;
/// The same for an oscillator that runs 5 % slow.
const SLOWEST_HERTZ_MILLIOHMS: u64 = HERTZ_MILLIOHMS / 100 * 95;

/// The input voltages at which the divider on UVLO stops (2.7 V) and restarts (3.0 V) the chip.
///
/// UVLO watches the power stage, which has no rating of its own. If VCC is fed from the same input,
/// keep both thresholds below VCC's 36 V.
pub const fn uvlo_thresholds(divider: Divider) -> Result<Thresholds, RangeError> {
    equation::thresholds(divider, 2700, 3000)
}

/// The peak inductor current at which the resistor on CS cuts a switching cycle short (0.4 V).
pub const fn current_limit(cs: Resistance) -> Result<Current, RangeError> {
    equation::current_limit(cs, 400)
}

/// The frequency that `rt` sets, if `rt` lies within the chip's limits.
pub(super) const fn switching_frequency(
    rt: Resistance,
    min_ohms: u32,
    max_ohms: u32,
) -> Result<Frequency, RangeError> {
    let min = Resistance::from_ohms(min_ohms);
    let max = Resistance::from_ohms(max_ohms);
    const_try!(Limits::new(Parameter::RtResistor, min, max).check(rt));
    let hertz = ratio(HERTZ_MILLIOHMS, rt.as_milliohms() as u64);
    Ok(Frequency::from_hertz(hertz))
}

/// So many cycles of the oscillator that `rt` sets, which may run 5 % slow.
pub(super) const fn clocks(count: u32, rt: Resistance) -> Timer {
    const MILLIOHMS_PER_MICROSECOND: u64 = HERTZ_MILLIOHMS / 1_000_000;
    let total = count as u64 * rt.as_milliohms() as u64;
    timer(
        Time::from_micros(ratio(total, MILLIOHMS_PER_MICROSECOND)),
        Time::from_micros(ratio(total, SLOWEST_HERTZ_MILLIOHMS / 1_000_000)),
    )
}

/// The highest brightness whose pulse can fit within the four clocks that the chips ignore.
pub(super) const fn longest_masked_brightness(rt: Resistance, pwm: Frequency) -> Brightness {
    const MASK_CLOCKS: u64 = 4;
    const STEPS: u64 = Brightness::FULL.raw() as u64;
    let milliohm_hertz = rt.as_milliohms() as u64 * pwm.as_hertz() as u64;
    let raw = milliohm_hertz.saturating_mul(MASK_CLOCKS * STEPS) / SLOWEST_HERTZ_MILLIOHMS;
    Brightness::saturating_from_raw(raw as u16)
}

pub(super) const fn period(frequency: Frequency) -> Time {
    Time::from_micros(ratio(1_000_000, frequency.as_hertz() as u64))
}

/// A time that the user supplies in place of an equation.
pub(super) const fn wait(time: Time, parameter: Parameter) -> Result<Time, RangeError> {
    Limits::new(parameter, Time::from_micros(1), LARGEST_TIME).check(time)
}
