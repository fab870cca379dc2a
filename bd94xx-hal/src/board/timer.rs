//! The chips' two kinds of timer: a capacitor on a current source, and a clock counter.

use backlight_core::equation::{ramp_time, ratio};

use super::common::HERTZ_MILLIOHMS;
use super::{Capacitance, Resistance, Time};

/// How long one of the chip's timers runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Timer {
    /// The result of the datasheet's equation.
    pub typical: Time,
    /// The same equation at the chip's slowest limits. The drivers wait this long.
    ///
    /// The tolerance of the board's own parts is not included.
    pub longest: Time,
}

/// A constant current that moves a capacitor through a voltage.
pub(super) struct Ramp {
    millivolts: u16,
    nanoamps: u16,
}

impl Ramp {
    pub(super) const fn mv_at_na(millivolts: u16, nanoamps: u16) -> Self {
        Self {
            millivolts,
            nanoamps,
        }
    }
}

impl Timer {
    pub(super) const fn ramp(capacitor: Capacitance, typical: Ramp, slowest: Ramp) -> Self {
        Self {
            typical: ramp_time(capacitor, typical.millivolts, typical.nanoamps),
            longest: ramp_time(capacitor, slowest.millivolts, slowest.nanoamps),
        }
    }

    /// So many cycles of the oscillator that `rt` sets, which may run 5 % slow.
    pub(super) const fn clocks(count: u32, rt: Resistance) -> Self {
        const MILLIOHMS_PER_MICROSECOND: u64 = HERTZ_MILLIOHMS / 1_000_000;
        let total = count as u64 * rt.as_milliohms() as u64;
        Self {
            typical: Time::from_micros(ratio(total, MILLIOHMS_PER_MICROSECOND)),
            longest: Time::from_micros(ratio(total, MILLIOHMS_PER_MICROSECOND * 95 / 100)),
        }
    }
}
