//! Board equations: from resistor and capacitor values to currents, thresholds and times.
//!
//! All are `const fn` in integer arithmetic, and return a [`RangeError`] for a value that the
//! chip does not allow. [`checked!`] turns that into a compile error.
//!
//! ```
//! use bd9202_hal::board::{self, Current, Resistance, checked};
//!
//! const STRING: Current = checked!(board::led_current(board::VREF, Resistance::from_kilohms(68)));
//! assert_eq!(STRING.as_milliamps(), 137);
//! ```

pub use backlight_core::board::*;
use backlight_core::const_try;
use backlight_core::equation::{self, Limits, Ramp, ramp_timer, ratio};

/// The chip's reference output, for a board that ties it to VSET.
pub const VREF: Voltage = Voltage::from_millivolts(1600);

/// Each oscillator's frequency times its resistor: 30400 kHz × kΩ.
const HERTZ_MILLIOHMS: u64 = 30_400 * 1_000 * 1_000_000;

/// The current of each string: `vset` / (`iset` in kΩ + 20) × 7980 − 8 mA.
///
/// `vset` may be 0.9 V to 2.4 V, and counts as 2 V above that. The result must be above zero and
/// at most 150 mA. The datasheet's table gives 75 mA where this, its formula, gives 79.8 mA.
pub const fn led_current(vset: Voltage, iset: Resistance) -> Result<Current, RangeError> {
    const CLAMP: Voltage = Voltage::from_volts(2);
    const INNER: Resistance = Resistance::from_kilohms(20);
    const GAIN: u64 = 7980;
    const OFFSET: Current = Current::from_milliamps(8);

    let (min, max) = (Voltage::from_millivolts(900), Voltage::from_millivolts(2400));
    let microvolts =
        const_try!(Limits::new(Parameter::VsetVoltage, min, max).check(vset)).as_microvolts();
    let microvolts =
        if microvolts < CLAMP.as_microvolts() { microvolts } else { CLAMP.as_microvolts() };
    let milliohms = iset.as_milliohms() as u64 + INNER.as_milliohms() as u64;
    let microamps = ratio(microvolts as u64 * 1000 * GAIN, milliohms);
    let current = Current::from_microamps(microamps.saturating_sub(OFFSET.as_microamps()));
    let (min, max) = (Current::from_microamps(1), Current::from_milliamps(150));
    Limits::new(Parameter::LedCurrent, min, max).check(current)
}

/// The boost converter's frequency, 30400 kHz × kΩ / `rt`. It must come to 300 kHz to 800 kHz.
pub const fn switching_frequency(rt: Resistance) -> Result<Frequency, RangeError> {
    let (min, max) = (Resistance::from_kilohms(38), Resistance::from_ohms(101_333));
    oscillator(rt, Limits::new(Parameter::RtResistor, min, max))
}

/// The BCT oscillator's frequency, 30400 kHz × kΩ / `brt`, for 30.4 kΩ to 300 kΩ.
pub const fn pwm_clock(brt: Resistance) -> Result<Frequency, RangeError> {
    let (min, max) = (Resistance::from_ohms(30_400), Resistance::from_kilohms(300));
    oscillator(brt, Limits::new(Parameter::BrtResistor, min, max))
}

/// The dimming frequency, assuming that a PWM period is 1024 cycles of the [`pwm_clock`].
pub const fn pwm_frequency(brt: Resistance) -> Result<Frequency, RangeError> {
    let clock = const_try!(pwm_clock(brt)).as_hertz();
    Ok(Frequency::from_hertz(ratio(clock as u64, 1024)))
}

/// The output voltages at which the divider on OVP stops (2.0 V) and restarts (1.5 V) the boost.
///
/// It must stop by 60 V, the rating of the LED pins.
pub const fn ovp_thresholds(divider: Divider) -> Result<Thresholds, RangeError> {
    let thresholds = const_try!(equation::thresholds(divider, 2000, 1500));
    let (min, max) = (Voltage::from_volts(2), Voltage::from_volts(60));
    const_try!(Limits::new(Parameter::Threshold, min, max).check(thresholds.detect));
    Ok(thresholds)
}

/// The supply voltages at which the divider on UVLO resets (1.9 V) and releases (2.0 V) the chip.
///
/// It must release by 36 V, the rating of VCC.
pub const fn uvlo_thresholds(divider: Divider) -> Result<Thresholds, RangeError> {
    let thresholds = const_try!(equation::thresholds(divider, 1900, 2000));
    let (min, max) = (Voltage::from_volts(2), Voltage::from_volts(36));
    const_try!(Limits::new(Parameter::Threshold, min, max).check(thresholds.release));
    Ok(thresholds)
}

/// The peak inductor current at which the resistor on CS cuts a switching cycle short (0.2 V).
///
/// That current does not pass through the chip, so check it against the ratings of your parts.
pub const fn current_limit(cs: Resistance) -> Result<Current, RangeError> {
    equation::current_limit(cs, 200)
}

/// The fault filter: how long a fault must last to latch FAIL1 (with CP1) or FAIL2 (with CP2).
/// 1 µA charges `cp` to 2 V.
pub const fn latch_time(cp: Capacitance) -> Result<Timer, RangeError> {
    let cp = const_try!(equation::cp_capacitor(cp));
    Ok(ramp_timer(cp, Ramp::mv_at_na(2000, 1000), Ramp::mv_at_na(2200, 500)))
}

const fn oscillator(
    resistor: Resistance,
    limits: Limits<Resistance>,
) -> Result<Frequency, RangeError> {
    let milliohms = const_try!(limits.check(resistor)).as_milliohms();
    let hertz = ratio(HERTZ_MILLIOHMS, milliohms as u64);
    Ok(Frequency::from_hertz(hertz))
}
