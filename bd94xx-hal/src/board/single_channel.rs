//! The equations that the BD9413F and the BD9489F share.

use backlight_core::const_try;
use backlight_core::equation::{
    self, LARGEST_RESISTANCE, Limits, Ramp, current_through, ramp_timer, ratio,
};

use super::{
    Capacitance, Current, Divider, Frequency, Parameter, RangeError, Resistance, Thresholds, Timer,
    Voltage,
};

const ADIM_MIN: Voltage = Voltage::from_millivolts(200);
const ADIM_MAX: Voltage = Voltage::from_volts(3);
const ADIM_PER_ISENSE: u32 = 3;

/// The LED current: ADIM / 3 / `isense`, or 1.015 V / `isense` when ADIM is above 3 V.
///
/// `adim` may be 0.2 V to 20 V, the pin's absolute maximum.
pub const fn led_current(adim: Voltage, isense: Resistance) -> Result<Current, RangeError> {
    const CLAMP_MICROVOLTS: u32 = 1_015_000;
    const_try!(isense_resistor(isense));
    const_try!(Limits::new(Parameter::AdimVoltage, ADIM_MIN, Voltage::from_volts(20)).check(adim));
    let microvolts = if adim.as_microvolts() > ADIM_MAX.as_microvolts() {
        CLAMP_MICROVOLTS
    } else {
        ratio(adim.as_microvolts() as u64, ADIM_PER_ISENSE as u64)
    };
    let (min, max) = (Current::from_microamps(1), Current::from_milliamps(4_000_000));
    Limits::new(Parameter::LedCurrent, min, max).check(current_through(isense, microvolts))
}

/// The ADIM voltage that gives `current`. It must come to 0.2 V to 3.0 V.
///
/// It accepts every current that [`led_current`] returns for a voltage in that range.
pub const fn adim_voltage(current: Current, isense: Resistance) -> Result<Voltage, RangeError> {
    const_try!(isense_resistor(isense));
    let nanovolts = current.as_microamps() as u64 * isense.as_milliohms() as u64;
    let microvolts = ratio(nanovolts.saturating_mul(ADIM_PER_ISENSE as u64), 1000);
    // `led_current` rounds to a microamp, which can carry an end of the range just outside it.
    let nearest_end = if microvolts < ADIM_MIN.as_microvolts() { ADIM_MIN } else { ADIM_MAX };
    let limits = Limits::new(Parameter::AdimVoltage, ADIM_MIN, ADIM_MAX);
    match (limits.check(Voltage::from_microvolts(microvolts)), led_current(nearest_end, isense)) {
        (Err(_), Ok(end)) if end.as_microamps() == current.as_microamps() => Ok(nearest_end),
        (checked, _) => checked,
    }
}

/// The output voltages at which the divider on OVP stops (3.0 V) and restarts (2.8 V) the boost.
pub const fn ovp_thresholds(divider: Divider) -> Result<Thresholds, RangeError> {
    equation::thresholds(divider, 3000, 2800)
}

pub(super) const fn soft_start_time(
    ss: Capacitance,
    max: Capacitance,
) -> Result<Timer, RangeError> {
    const_try!(Limits::new(Parameter::SsCapacitor, Capacitance::from_nanofarads(1), max).check(ss));
    Ok(ramp_timer(ss, Ramp::mv_at_na(3700, 3000), Ramp::mv_at_na(3880, 2250)))
}

pub(super) const fn pwm_frequency(pwm: Frequency) -> Result<Frequency, RangeError> {
    let (min, max) = (Frequency::from_hertz(90), Frequency::from_hertz(2000));
    Limits::new(Parameter::PwmFrequency, min, max).check(pwm)
}

pub(super) const fn isense_resistor(isense: Resistance) -> Result<Resistance, RangeError> {
    let min = Resistance::from_milliohms(1);
    Limits::new(Parameter::IsenseResistor, min, LARGEST_RESISTANCE).check(isense)
}
