//! The datasheets' electrical characteristics, turned into times for one board.

use crate::{
    Config, Corner, Nanos,
    config::Part::{Bd9413, Bd9470, Bd9489},
};

/// The converter does not switch until the SS pin has reached this voltage.
const SS_START_VOLTS: f64 = 0.4;

#[derive(Debug)]
pub(crate) struct Timing {
    clock_seconds: f64,
    /// From the start of soft start to the first switching pulse.
    pub boost_start: Nanos,
    pub soft_start: Nanos,
    /// From STB falling until the regulator's under-voltage lockout turns the chip off.
    pub shutdown: Nanos,
    /// From over-boost being detected to the latch, on the single-channel chips.
    pub over_boost: Nanos,
    /// The longest pulse that over-duty protection lets through.
    pub over_duty: Nanos,
}

impl Timing {
    pub fn new(config: &Config) -> Self {
        let pick = |fast: f64, typical, slow| match config.corner {
            Corner::Fast => fast,
            Corner::Typical => typical,
            Corner::Slow => slow,
        };
        let farads = |nanofarads| f64::from(nanofarads) * 1e-9;

        let clock_seconds = f64::from(config.rt_ohms) / 1.5e10 / pick(1.05, 1.0, 0.95);

        let ss_amps = match config.part {
            Bd9470 => pick(2.6e-6, 2e-6, 1.4e-6),
            Bd9413 | Bd9489 => pick(3.75e-6, 3e-6, 2.25e-6),
        };
        let ss_seconds_per_volt = farads(config.ss_nanofarads) / ss_amps;

        // REG58 is emptied by a constant current, and REG90 through a resistor. The datasheet
        // misprints that resistor's unit, and we assume kilohms.
        let reg58 = |lockout: f64| (pick(5.742, 5.8, 5.858) - lockout) / pick(7e-6, 5e-6, 3e-6);
        let shutdown_seconds_per_farad = match config.part {
            Bd9470 => reg58(pick(2.7, 2.4, 2.1)),
            Bd9489 => reg58(pick(2.6, 2.3, 2.0)),
            Bd9413 => pick(13.2e3, 22e3, 30.8e3) * pick(8.91 / 6.78, 9.0 / 6.0, 9.09 / 5.22).ln(),
        };

        let over_boost_seconds = match config.part {
            Bd9489 => {
                farads(config.cp_nanofarads) * pick(2.85, 3.0, 3.15) / pick(3.3e-6, 3e-6, 2.7e-6)
            }
            Bd9413 | Bd9470 => clock_seconds * f64::from(1 << 14),
        };

        Self {
            clock_seconds,
            boost_start: to_nanos(ss_seconds_per_volt * SS_START_VOLTS),
            soft_start: to_nanos(ss_seconds_per_volt * pick(3.52, 3.7, 3.88)),
            shutdown: to_nanos(shutdown_seconds_per_farad * farads(config.reg_nanofarads)),
            over_boost: to_nanos(over_boost_seconds),
            // R[kΩ] = 1172 × duty[%] / f[Hz], and the on-time is duty / f.
            over_duty: to_nanos(f64::from(config.dutyp_ohms) / 1e3 / 1172.0 / 100.0),
        }
    }

    /// The time that `count` switching clocks take.
    pub fn clocks(&self, count: u32) -> Nanos {
        to_nanos(self.clock_seconds * f64::from(count))
    }
}

fn to_nanos(seconds: f64) -> Nanos {
    (seconds * 1e9).round() as Nanos
}
