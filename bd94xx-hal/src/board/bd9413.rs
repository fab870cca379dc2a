//! The BD9413F's equations.

use backlight_core::const_try;
use backlight_core::equation::{Limits, ratio, timer};

pub use super::common::{current_limit, uvlo_thresholds};
pub use super::single_channel::{adim_voltage, led_current, ovp_thresholds};
use super::{
    Capacitance, Duty, Frequency, Parameter, RangeError, Resistance, Time, Timer, common,
    single_channel,
};
use crate::{Brightness, chip};

/// The DUTYP resistor times the PWM frequency, for each percent of duty: 1172 kΩ × Hz.
const MILLIOHM_HERTZ_PER_PERCENT: u64 = 1172 * 1_000_000;

/// A board with a BD9413F.
pub type Board = super::Board<chip::Bd9413>;

/// The values on a BD9413F board that its driver depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Parts {
    /// The frequency your timer runs PWM at, 90 Hz to 2 kHz.
    pub pwm: Frequency,
    /// The resistor on RT, 15 kΩ to 300 kΩ.
    pub rt: Resistance,
    /// The capacitor on SS, at least 1 nF.
    pub ss: Capacitance,
    /// The resistor on ISENSE, which carries the LED current.
    pub isense: Resistance,
    /// How long to keep PWM running after STB falls. The datasheet has no equation for it: take
    /// the `longest` of [`assumed_discharge_time`].
    pub discharge: Time,
}

impl Board {
    /// Checks the parts and derives the driver's times and limits.
    pub const fn new(parts: Parts) -> Result<Self, RangeError> {
        Ok(Self {
            restart: const_try!(restart_time(parts.rt)).longest,
            isense: const_try!(single_channel::isense_resistor(parts.isense)),
            ..Self::with_timers(
                const_try!(single_channel::pwm_frequency(parts.pwm)),
                parts.rt,
                const_try!(soft_start_time(parts.ss)),
                const_try!(common::wait(parts.discharge, Parameter::DischargeTime)),
                const_try!(latch_time(parts.rt)),
            )
        })
    }
}

/// The boost converter's frequency, 15000 kHz × kΩ / `rt`, for 15 kΩ to 300 kΩ.
pub const fn switching_frequency(rt: Resistance) -> Result<Frequency, RangeError> {
    common::switching_frequency(rt, 15_000, 300_000)
}

/// Soft start: 3 µA charges `ss`, 1 nF to 1000 µF, to 3.7 V.
pub const fn soft_start_time(ss: Capacitance) -> Result<Timer, RangeError> {
    single_channel::soft_start_time(ss, Capacitance::from_microfarads(1000))
}

/// How long the LEDs can drain the output after STB falls: 22 kΩ takes `reg90`, 1 µF to 10 µF,
/// from 9 V down to 6 V.
///
/// **This is an assumption.** The datasheet gives no time, and it prints the unit of that
/// resistance as volts. We read it as kilohms.
pub const fn assumed_discharge_time(reg90: Capacitance) -> Result<Timer, RangeError> {
    // 22 kΩ × ln(9 V / 6 V), and 30.8 kΩ × ln(9.09 V / 5.22 V).
    const TYPICAL_OHMS: u64 = 8920;
    const SLOWEST_OHMS: u64 = 17_085;
    let (min, max) = (Capacitance::from_microfarads(1), Capacitance::from_microfarads(10));
    let reg90 = const_try!(Limits::new(Parameter::Reg90Capacitor, min, max).check(reg90));
    let picofarads = reg90.as_picofarads() as u64;
    Ok(timer(
        Time::from_micros(ratio(picofarads * TYPICAL_OHMS, 1_000_000)),
        Time::from_micros(ratio(picofarads * SLOWEST_OHMS, 1_000_000)),
    ))
}

/// How long over-boost, the slowest protection, takes to latch: 2^14 clocks.
pub const fn latch_time(rt: Resistance) -> Result<Timer, RangeError> {
    const_try!(switching_frequency(rt));
    Ok(common::clocks(1 << 14, rt))
}

/// How long after a latch the chip restarts by itself: 2^17 clocks.
pub const fn restart_time(rt: Resistance) -> Result<Timer, RangeError> {
    const_try!(switching_frequency(rt));
    Ok(common::clocks(1 << 17, rt))
}

/// The resistor on DUTYP that limits PWM to `limit`: 1172 kΩ × percent / Hz.
///
/// It must come to 15 kΩ to 600 kΩ.
pub const fn dutyp_resistor(limit: Duty, pwm: Frequency) -> Result<Resistance, RangeError> {
    let (min, max) = (Duty::from_percent(1), Duty::from_percent(100));
    let percent =
        const_try!(Limits::new(Parameter::OverDutyLimit, min, max).check(limit)).as_percent();
    let hertz = const_try!(single_channel::pwm_frequency(pwm)).as_hertz();
    let milliohms = ratio(MILLIOHM_HERTZ_PER_PERCENT * percent as u64, hertz as u64);
    dutyp_in_range(Resistance::from_milliohms(milliohms))
}

/// The brightness at which over-duty protection cuts each pulse, rounded down.
///
/// [`Brightness::FULL`] means that the cut would come after the end of the period.
pub const fn over_duty_limit(dutyp: Resistance, pwm: Frequency) -> Result<Brightness, RangeError> {
    let milliohms = const_try!(dutyp_in_range(dutyp)).as_milliohms() as u64;
    let hertz = const_try!(single_channel::pwm_frequency(pwm)).as_hertz() as u64;
    // `dutyp_resistor` may have rounded down by half a milliohm, which must not cost a whole step.
    let half_milliohms = 2 * milliohms + 1;
    let raw = half_milliohms * hertz * Brightness::FULL.raw() as u64
        / (2 * MILLIOHM_HERTZ_PER_PERCENT * 100);
    Ok(Brightness::saturating_from_raw(raw as u16))
}

const fn dutyp_in_range(dutyp: Resistance) -> Result<Resistance, RangeError> {
    let (min, max) = (Resistance::from_kilohms(15), Resistance::from_kilohms(600));
    Limits::new(Parameter::DutypResistor, min, max).check(dutyp)
}
