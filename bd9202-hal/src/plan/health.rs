//! Turns what the pins and the read-back show into a [`Health`].

use super::Plan;
use crate::{
    Brightness, Health, Wiring,
    board::{Frequency, Time},
    fault::Signals,
};

/// Tracks whether a bad string would have latched by now.
///
/// The chip examines a string only while it is lit, and latches only after the fault filter's
/// time. So high FAIL pins prove nothing about short pulses, or about a string that was just lit.
#[derive(Debug)]
#[repr(C)]
pub struct Watch {
    /// The outputs whose pulses were long enough at every look since `waited_ms` was zero.
    examined: u8,
    reads_back: bool,
    waited_ms: u16,
    /// The fault filter's longest time in PWM clocks. `u16::MAX` stands for any longer one.
    filter_clocks: u16,
}

impl Watch {
    /// The datasheet's own board: up to 119 µs with 27 pF, and 596 kHz with 51 kΩ.
    pub const fn new() -> Self {
        let filter_clocks =
            const { filter_clocks(Time::from_micros(119), Frequency::from_kilohertz(596)) };
        Self { examined: 0, reads_back: false, waited_ms: 0, filter_clocks }
    }

    /// Nothing that the strings did so far counts.
    pub fn restart(&mut self) {
        self.examined = 0;
    }

    /// Whether the strings have been lit for the filter time and two PWM periods: one until a duty
    /// is latched, and one to show it.
    fn has_waited(&self) -> bool {
        const SLOWEST_CLOCKS_PER_MS: u32 = 100;
        let clocks = u32::from(self.filter_clocks) + 2 * u32::from(Brightness::FULL.raw());
        self.filter_clocks != u16::MAX
            && u32::from(self.waited_ms) * SLOWEST_CLOCKS_PER_MS >= clocks
    }
}

const fn filter_clocks(filter: Time, pwm_clock: Frequency) -> u16 {
    // An oscillator that is set to 600 kHz may run at 700 kHz.
    let millionths = filter.as_micros() as u64 * pwm_clock.as_hertz() as u64;
    let clocks = millionths.saturating_mul(7).div_ceil(6 * 1_000_000);
    if clocks < u16::MAX as u64 { clocks as u16 } else { u16::MAX }
}

/// What the board can see.
impl<W> Plan<W> {
    pub const fn allow_read_back(&mut self) {
        self.watch.reads_back = true;
    }

    pub const fn set_fault_filter(&mut self, filter: Time, pwm_clock: Frequency) {
        self.watch.filter_clocks = filter_clocks(filter, pwm_clock);
    }

    /// The dimmest brightness at which a bad string is sure to latch.
    pub const fn min_proving_brightness(&self) -> Brightness {
        Brightness::saturating_from_raw(self.watch.filter_clocks.saturating_add(1))
    }
}

impl<W: Wiring> Plan<W> {
    /// Whether a health check that found `signals` goes on to read registers.
    pub fn checks_registers(&self, signals: Signals) -> bool {
        self.watch.reads_back && self.is_started() && !signals.is_latched()
    }

    /// Like [`set_all`](Self::set_all), and an output that goes dark must be examined anew, even
    /// if it is lit again before the next health check.
    pub fn set_zones(&mut self, picture: impl IntoIterator<Item = Brightness>) {
        self.set_all(picture);
        self.watch.examined &= self.outputs_at_least(self.min_proving_brightness());
    }

    /// The health of a powered chip. `is_lost` says that a register read back wrong.
    pub fn judge(&mut self, signals: Signals, is_lost: bool, elapsed: Time) -> Health {
        let lit = self.outputs_at_least(Brightness::saturating_from_raw(1));
        if signals.is_latched() {
            self.watch.restart();
            return Health::Fault;
        }
        if is_lost || (lit != 0 && self.is_pending()) {
            self.watch.restart();
            return Health::PictureLost;
        }

        let examined = self.outputs_at_least(self.min_proving_brightness());
        let is_new = examined & !self.watch.examined != 0;
        let waited = u32::from(self.watch.waited_ms).saturating_add(elapsed.as_millis());
        self.watch.waited_ms = if is_new { 0 } else { waited.try_into().unwrap_or(u16::MAX) };
        self.watch.examined = examined;

        if lit == 0 {
            Health::Dark
        } else if signals.has_any_pin() && (examined != lit || !self.watch.has_waited()) {
            Health::Unproven
        } else if signals.has_both_pins() && self.watch.reads_back {
            Health::Good
        } else {
            Health::Unmonitored
        }
    }

    /// A bit for each output that should show at least `level`.
    fn outputs_at_least(&self, level: Brightness) -> u8 {
        let bright = W::governors().filter(|&led| self.wanted.shown(led) >= level);
        bright.fold(0, |outputs, led| outputs | 1 << led.offset())
    }
}
