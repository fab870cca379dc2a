//! Adds up the light that each string gives.

use crate::{MAX_LEDS, Nanos};

/// Each value is a share of a string's full light, from 0 to 1.
#[derive(Debug, Default)]
pub(crate) struct Meter {
    /// Light × nanoseconds so far in the running period.
    exposure: [f64; MAX_LEDS],
    pub last_period: [f64; MAX_LEDS],
    pub peaks: [f64; MAX_LEDS],
}

impl Meter {
    pub fn add(&mut self, lit: [bool; MAX_LEDS], level: f64, duration: Nanos) {
        for (exposure, lit) in self.exposure.iter_mut().zip(lit) {
            if lit {
                *exposure += level * duration as f64;
            }
        }
    }

    pub fn end_period(&mut self, period: Nanos) {
        self.last_period = std::mem::take(&mut self.exposure).map(|sum| sum / period as f64);
        for (peak, light) in self.peaks.iter_mut().zip(self.last_period) {
            *peak = peak.max(light);
        }
    }
}
