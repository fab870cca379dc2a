//! Timers, and the capacitor ramps behind most of them.

use super::ratio;
use crate::board::{Capacitance, Time, Timer};

/// A constant current that moves a capacitor through a voltage.
pub struct Ramp {
    millivolts: u16,
    nanoamps: u16,
}

impl Ramp {
    /// A swing of `millivolts`, driven by `nanoamps`.
    pub const fn mv_at_na(millivolts: u16, nanoamps: u16) -> Self {
        Self { millivolts, nanoamps }
    }

    const fn time(self, capacitor: Capacitance) -> Time {
        let femtocoulombs = capacitor.as_picofarads() as u64 * self.millivolts as u64;
        Time::from_micros(ratio(femtocoulombs, self.nanoamps as u64))
    }
}

/// A timer with these two times.
pub const fn timer(typical: Time, longest: Time) -> Timer {
    Timer { typical, longest }
}

/// A timer that charges or drains `capacitor`.
pub const fn ramp_timer(capacitor: Capacitance, typical: Ramp, slowest: Ramp) -> Timer {
    timer(typical.time(capacitor), slowest.time(capacitor))
}
