//! The BD9489F's equations.

use backlight_core::const_try;
use backlight_core::equation::{Limits, Ramp, cp_capacitor, ramp_timer};

pub use super::common::{current_limit, uvlo_thresholds};
pub use super::single_channel::{adim_voltage, led_current, ovp_thresholds};
use super::{
    Capacitance, Frequency, Parameter, RangeError, Resistance, Timer, common, single_channel,
};
use crate::chip;

const MAX_RT_OHMS: u32 = 300_000;

/// A board with a BD9489F.
pub type Board = super::Board<chip::Bd9489>;

/// The values on a BD9489F board that its driver depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Parts {
    /// The frequency your timer runs PWM at, 90 Hz to 2 kHz.
    pub pwm: Frequency,
    /// The capacitor on SS, 1 nF to 2.2 µF.
    pub ss: Capacitance,
    /// The capacitor on REG58, 1 µF to 10 µF.
    pub reg58: Capacitance,
    /// The capacitor on CP.
    pub cp: Capacitance,
    /// The resistor on ISENSE, which carries the LED current.
    pub isense: Resistance,
}

impl Board {
    /// Checks the parts and derives the driver's times and limits.
    pub const fn new(parts: Parts) -> Result<Self, RangeError> {
        Ok(Self {
            isense: const_try!(single_channel::isense_resistor(parts.isense)),
            ..Self::with_timers(
                const_try!(single_channel::pwm_frequency(parts.pwm)),
                Resistance::from_ohms(MAX_RT_OHMS),
                const_try!(soft_start_time(parts.ss)),
                const_try!(discharge_time(parts.reg58)).longest,
                const_try!(latch_time(parts.cp)),
            )
        })
    }

    /// Names the resistor on RT, 18.75 kΩ to 300 kΩ, which sets
    /// [`min_proving_brightness`](Self::min_proving_brightness). Without it, the largest is assumed.
    pub const fn with_rt(self, rt: Resistance) -> Result<Self, RangeError> {
        const_try!(switching_frequency(rt));
        Ok(Self { rt, ..self })
    }
}

/// The boost converter's frequency, 15000 kHz × kΩ / `rt`, for 18.75 kΩ to 300 kΩ.
pub const fn switching_frequency(rt: Resistance) -> Result<Frequency, RangeError> {
    common::switching_frequency(rt, 18_750, MAX_RT_OHMS)
}

/// Soft start: 3 µA charges `ss`, 1 nF to 2.2 µF, to 3.7 V.
pub const fn soft_start_time(ss: Capacitance) -> Result<Timer, RangeError> {
    single_channel::soft_start_time(ss, Capacitance::from_nanofarads(2200))
}

/// How long the LEDs can drain the output after STB falls: 5 µA takes `reg58`, 1 µF to 10 µF,
/// down by 3.5 V.
pub const fn discharge_time(reg58: Capacitance) -> Result<Timer, RangeError> {
    let min = Capacitance::from_microfarads(1);
    let max = Capacitance::from_microfarads(10);
    const_try!(Limits::new(Parameter::Reg58Capacitor, min, max).check(reg58));
    Ok(ramp_timer(reg58, Ramp::mv_at_na(5800 - 2300, 5000), Ramp::mv_at_na(5858 - 2000, 3000)))
}

/// How long over-boost, the slowest protection, takes to latch: 3 µA charges `cp` to 3 V.
pub const fn latch_time(cp: Capacitance) -> Result<Timer, RangeError> {
    let cp = const_try!(cp_capacitor(cp));
    Ok(ramp_timer(cp, Ramp::mv_at_na(3000, 3000), Ramp::mv_at_na(3150, 2700)))
}
