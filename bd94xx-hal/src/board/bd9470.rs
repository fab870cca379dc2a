//! The BD9470A's equations.

use backlight_core::const_try;
use backlight_core::equation::{self, Limits, Ramp, ramp_timer, ratio};

pub use super::common::{current_limit, uvlo_thresholds};
use super::log::{self, exp2, log2};
use super::{
    Capacitance, Current, Divider, Frequency, Parameter, RangeError, Resistance, Thresholds, Time,
    Timer, Voltage, common,
};
use crate::{Brightness, chip};

const MIN_ON_MICROS: u32 = 30;
const REG58_MICROVOLTS: u64 = 5_800_000;
const MAX_CURRENT: Current = Current::from_milliamps(250);

// Up to the knee, R[kΩ] = 3000 / I[mA]. Above it, R[kΩ] = 2653 × I[mA]^-0.9753.
const KNEE_CURRENT: Current = Current::from_milliamps(150);
const KNEE_ISET: Resistance = Resistance::from_kilohms(20);
const MICROAMP_MILLIOHMS: u64 = 3000 * 1_000 * 1_000_000;
const LOG_ISET_AT_1_MA: u64 = log2(Resistance::from_kilohms(2653).as_milliohms());
const LOG_1_MA: u64 = log2(Current::from_milliamps(1).as_microamps());
const EXPONENT_PER_10000: u64 = 9753;

/// A board with a BD9470A.
pub type Board = super::Board<chip::Bd9470>;

/// The values on a BD9470A board that its driver depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Parts {
    /// The frequency your timer runs PWM1 to PWM6 at. A period must hold the 30 µs on-time.
    pub pwm: Frequency,
    /// The resistor on RT, 30 kΩ to 150 kΩ.
    pub rt: Resistance,
    /// The capacitor on SS, 1 nF to 1 µF.
    pub ss: Capacitance,
    /// The capacitor on REG58, 1 µF to 470 µF.
    pub reg58: Capacitance,
}

impl Board {
    /// Checks the parts and derives the driver's times and limits.
    pub const fn new(parts: Parts) -> Result<Self, RangeError> {
        let min = Frequency::from_hertz(1);
        let max = Frequency::from_hertz(1_000_000 / MIN_ON_MICROS);
        let pwm = const_try!(Limits::new(Parameter::PwmFrequency, min, max).check(parts.pwm));
        let min_raw =
            (MIN_ON_MICROS * pwm.as_hertz() * Brightness::FULL.raw() as u32).div_ceil(1_000_000);
        let board = Self::with_timers(
            pwm,
            parts.rt,
            const_try!(soft_start_time(parts.ss)),
            const_try!(discharge_time(parts.reg58)).longest,
            const_try!(ovp_latch_time(parts.rt)),
        );
        Ok(board.with_min_brightness(Brightness::saturating_from_raw(min_raw as u16)))
    }
}

/// The current of each string, for 12.16 kΩ to 75 kΩ on ISET. The inverse of [`iset_resistor`].
pub const fn led_current(iset: Resistance) -> Result<Current, RangeError> {
    let (min, max) = (Resistance::from_ohms(12_160), Resistance::from_kilohms(75));
    let milliohms =
        const_try!(Limits::new(Parameter::IsetResistor, min, max).check(iset)).as_milliohms();
    let microamps = if milliohms >= KNEE_ISET.as_milliohms() {
        ratio(MICROAMP_MILLIOHMS, milliohms as u64)
    } else {
        let log_fall = LOG_ISET_AT_1_MA.saturating_sub(log2(milliohms));
        exp2(LOG_1_MA + log_fall * 10_000 / EXPONENT_PER_10000)
    };
    // The datasheet rounds the resistor for 250 mA down to 12.16 kΩ, which computes to 250.05 mA.
    Ok(if microamps > MAX_CURRENT.as_microamps() {
        MAX_CURRENT
    } else {
        Current::from_microamps(microamps)
    })
}

/// The resistor on ISET for 40 mA to 250 mA in each string.
///
/// In kΩ and mA, it is 3000 / I up to 150 mA and 2653 × I^-0.9753 above.
pub const fn iset_resistor(current: Current) -> Result<Resistance, RangeError> {
    let (min, max) = (Current::from_milliamps(40), MAX_CURRENT);
    let microamps =
        const_try!(Limits::new(Parameter::LedCurrent, min, max).check(current)).as_microamps();
    let milliohms = if microamps <= KNEE_CURRENT.as_microamps() {
        ratio(MICROAMP_MILLIOHMS, microamps as u64)
    } else {
        let log_milliamps = log2(microamps).saturating_sub(LOG_1_MA);
        exp2(LOG_ISET_AT_1_MA.saturating_sub(log_milliamps * EXPONENT_PER_10000 / 10_000))
    };
    Ok(Resistance::from_milliohms(milliohms))
}

/// The boost converter's frequency, 15000 kHz × kΩ / `rt`, for 30 kΩ to 150 kΩ.
pub const fn switching_frequency(rt: Resistance) -> Result<Frequency, RangeError> {
    common::switching_frequency(rt, 30_000, 150_000)
}

/// Soft start: 2 µA charges `ss`, 1 nF to 1 µF, to 3.7 V.
pub const fn soft_start_time(ss: Capacitance) -> Result<Timer, RangeError> {
    let ss = const_try!(ss_capacitor(ss));
    Ok(ramp_timer(ss, Ramp::mv_at_na(3700, 2000), Ramp::mv_at_na(3880, 1400)))
}

/// The typical soft start in sink/source mode, where a divider from REG58 also feeds SS.
///
/// The divider must bring SS to rest at 3.9 V to 4.4 V. Give the result, with your margin, to
/// [`Board::with_soft_start_time`].
pub const fn divided_soft_start_time(
    ss: Capacitance,
    divider: Divider,
) -> Result<Time, RangeError> {
    const END_MICROVOLTS: u32 = 3_700_000;
    const LN_2_PPM: u64 = 693_147;
    let ss = const_try!(ss_capacitor(ss));
    let (top, bottom) = const_try!(reg58_divider(divider));

    // Seen from SS, the divider and the 2 µA source are one voltage behind one resistance.
    let milliohms = ratio(top * bottom, top + bottom) as u64;
    let settled = ratio(REG58_MICROVOLTS * bottom, top + bottom) as u64 + 2 * milliohms / 1000;
    let min = Voltage::from_millivolts(3900);
    let max = Voltage::from_millivolts(4400);
    let settled = Voltage::from_microvolts(settled as u32);
    let settled =
        const_try!(Limits::new(Parameter::SsVoltage, min, max).check(settled)).as_microvolts();

    let halvings = log2(settled).saturating_sub(log2(settled - END_MICROVOLTS));
    let time_constants_ppm = halvings * LN_2_PPM / log::ONE;
    let time_constant_nanos = milliohms * ss.as_picofarads() as u64 / 1_000_000;
    let micros = ratio(time_constant_nanos * time_constants_ppm, 1_000_000_000);
    Ok(Time::from_micros(micros))
}

/// How long the LEDs can drain the output after STB falls: 5 µA takes `reg58`, 1 µF to 470 µF,
/// down by 3.4 V.
pub const fn discharge_time(reg58: Capacitance) -> Result<Timer, RangeError> {
    let min = Capacitance::from_microfarads(1);
    let max = Capacitance::from_microfarads(470);
    const_try!(Limits::new(Parameter::Reg58Capacitor, min, max).check(reg58));
    Ok(ramp_timer(reg58, Ramp::mv_at_na(5800 - 2400, 5000), Ramp::mv_at_na(5858 - 2100, 3000)))
}

/// How long an open string, a shorted string or a shorted output takes to latch: 2^16 clocks.
pub const fn latch_time(rt: Resistance) -> Result<Timer, RangeError> {
    const_try!(switching_frequency(rt));
    Ok(common::clocks(1 << 16, rt))
}

/// How long an over-voltage takes to latch: 2^18 clocks.
pub const fn ovp_latch_time(rt: Resistance) -> Result<Timer, RangeError> {
    const_try!(switching_frequency(rt));
    Ok(common::clocks(1 << 18, rt))
}

/// The output voltages at which the divider on OVP stops the boost (3.0 V) and cancels the
/// latch timer (2.9 V).
pub const fn ovp_thresholds(divider: Divider) -> Result<Thresholds, RangeError> {
    equation::thresholds(divider, 3000, 2900)
}

/// The output voltage below which the divider on OVP reports a shorted output (0.1 V).
pub const fn output_short_threshold(divider: Divider) -> Result<Voltage, RangeError> {
    equation::rail_at(divider, 100)
}

/// The LED pin voltage that counts as a shorted string, with a divider from REG58 on LSP.
///
/// It is ten times the LSP voltage, which must come to 0.3 V to 2.5 V. The chip's own divider
/// on that pin is included; alone, it gives 9 V.
pub const fn led_short_threshold(divider: Divider) -> Result<Voltage, RangeError> {
    const fn picosiemens(milliohms: u64) -> u64 {
        match 1_000_000_000_000_000_u64.checked_div(milliohms) {
            Some(conductance) => conductance,
            None => 0,
        }
    }
    const INNER_MICROVOLTS: u64 = 4_000_000;
    const INNER_TOP: u64 = picosiemens(3_100_000_000);
    const INNER_BOTTOM: u64 = picosiemens(900_000_000);

    let (top, bottom) = const_try!(reg58_divider(divider));
    let (top, bottom) = (picosiemens(top), picosiemens(bottom));
    let lsp = Voltage::from_microvolts(ratio(
        REG58_MICROVOLTS * top + INNER_MICROVOLTS * INNER_TOP,
        top + bottom + INNER_TOP + INNER_BOTTOM,
    ));
    let (min, max) = (Voltage::from_millivolts(300), Voltage::from_millivolts(2500));
    const_try!(Limits::new(Parameter::LspVoltage, min, max).check(lsp));
    Ok(Voltage::from_microvolts(lsp.as_microvolts() * 10))
}

/// The top and the bottom resistor in milliohms, if REG58 can feed them with its 15 mA.
const fn reg58_divider(divider: Divider) -> Result<(u64, u64), RangeError> {
    let (top, bottom) = const_try!(equation::milliohms(divider));
    let load = Current::from_microamps(ratio(REG58_MICROVOLTS * 1000, top + bottom));
    let (min, max) = (Current::from_microamps(0), Current::from_milliamps(15));
    const_try!(Limits::new(Parameter::Reg58Load, min, max).check(load));
    Ok((top, bottom))
}

const fn ss_capacitor(ss: Capacitance) -> Result<Capacitance, RangeError> {
    Limits::new(
        Parameter::SsCapacitor,
        Capacitance::from_nanofarads(1),
        Capacitance::from_microfarads(1),
    )
    .check(ss)
}
