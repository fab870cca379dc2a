//! Board equations: from resistor and capacitor values to currents, thresholds and times.
//!
//! Each chip has a module with the equations of its datasheet, and a `Board` that collects what
//! its driver needs. All are `const fn` in integer arithmetic, and return a [`RangeError`] for a
//! value that the chip does not allow. [`checked!`] turns that into a compile error.
//!
//! ```
//! use bd94xx_hal::board::{Current, Resistance, bd9470, checked};
//!
//! const STRING: Current = checked!(bd9470::led_current(Resistance::from_kilohms(30)));
//! assert_eq!(STRING, Current::from_milliamps(100));
//! ```

pub mod bd9413;
pub mod bd9470;
pub mod bd9489;
mod common;
mod log;
pub(crate) mod single_channel;

use core::marker::PhantomData;

pub use backlight_core::board::*;
use backlight_core::const_try;

use crate::Brightness;

/// What a driver needs to know about the board around chip `C`.
///
/// Make one with [`bd9470::Board::new`], [`bd9413::Board::new`] or [`bd9489::Board::new`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Board<C> {
    chip: PhantomData<C>,
    pub(crate) pwm: Frequency,
    pub(crate) pwm_period: Time,
    rt: Resistance,
    pub(crate) soft_start: Time,
    pub(crate) discharge: Time,
    /// How long the slowest protection takes to latch.
    pub(crate) latch: Time,
    pub(crate) min_brightness: Brightness,
    pub(crate) discharge_brightness: Brightness,
    /// Zero for a chip that does not restart itself.
    pub(crate) restart: Time,
    /// Zero for a chip without analog dimming.
    pub(crate) isense: Resistance,
}

impl<C> Board<C> {
    const fn with_timers(
        pwm: Frequency,
        rt: Resistance,
        soft_start: Timer,
        discharge: Time,
        latch: Timer,
    ) -> Self {
        Self {
            chip: PhantomData,
            pwm,
            rt,
            pwm_period: common::period(pwm),
            soft_start: soft_start.longest,
            discharge,
            latch: latch.longest,
            min_brightness: Brightness::saturating_from_raw(1),
            discharge_brightness: Brightness::percent::<1>(),
            restart: Time::from_micros(0),
            isense: Resistance::from_ohms(0),
        }
    }

    const fn with_min_brightness(mut self, min: Brightness) -> Self {
        self.min_brightness = min;
        let default = self.discharge_brightness;
        self.with_discharge_brightness(default)
    }

    /// The dimmest setting above [`Brightness::OFF`] that the chip allows at this PWM frequency.
    pub const fn min_brightness(&self) -> Brightness {
        self.min_brightness
    }

    /// The dimmest setting at which the chip can see an open string.
    ///
    /// The chips ignore a pulse of up to four switching clocks. Below this setting, a quiet fault
    /// pin is [`FaultStatus::Unproven`](crate::FaultStatus::Unproven).
    pub const fn min_proving_brightness(&self) -> Brightness {
        let raw = common::longest_masked_brightness(self.rt, self.pwm).raw().saturating_add(1);
        if raw < self.min_brightness.raw() {
            self.min_brightness
        } else {
            Brightness::saturating_from_raw(raw)
        }
    }

    /// How long a fault pin must stay quiet to prove that a lit string has no fault.
    ///
    /// The chip may just have restarted by itself. Soft start then waits for a pulse, and so does
    /// the protection timer after it.
    pub(crate) const fn proving_time(&self) -> Time {
        let waits_for_pulses = self.pwm_period.as_micros().saturating_mul(2);
        let timers = self.soft_start.as_micros().saturating_add(self.latch.as_micros());
        Time::from_micros(timers.saturating_add(waits_for_pulses))
    }

    /// Whether a chip that restarts itself could latch and restart within `gap`.
    pub(crate) const fn could_hide_a_latch(&self, gap: Time) -> bool {
        // `restart` is for an oscillator that is 5 % slow, and this is for one that is 5 % fast.
        let shortest_restart = self.restart.as_micros() / 105 * 95;
        shortest_restart > 0 && gap.as_micros() >= shortest_restart
    }

    /// Sets the PWM that drains the output when the chip is powered down while dark.
    ///
    /// The output only discharges through the LEDs, so they glow briefly. The default is 1 %. A
    /// value below [`min_brightness`](Self::min_brightness) is raised to it, except that
    /// [`Brightness::OFF`] keeps the LEDs dark and leaves the output charged.
    pub const fn with_discharge_brightness(mut self, brightness: Brightness) -> Self {
        let too_dim = brightness.raw() != 0 && brightness.raw() < self.min_brightness.raw();
        self.discharge_brightness = if too_dim { self.min_brightness } else { brightness };
        self
    }

    /// Replaces the soft-start time, for a board with more than a capacitor on SS.
    pub const fn with_soft_start_time(mut self, time: Time) -> Result<Self, RangeError> {
        self.soft_start = const_try!(common::wait(time, Parameter::SoftStartTime));
        Ok(self)
    }
}
