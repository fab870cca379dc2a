//! The blocking traits, and with them the contract that the async traits share.

use core::fmt::Debug;

use crate::{Brightness, Health, board::Time};

/// A backlight, whichever chip drives it.
///
/// # Two settings
///
/// The brightness and the switch are separate. The LEDs are lit when the backlight is switched on
/// and the brightness is above [`Brightness::OFF`]. The two can be set in either order, and
/// setting one never changes the other. A new driver need not show anything before its first
/// [`switch_on`](Self::switch_on).
///
/// # Waiting
///
/// A method may wait for the bus, for a PWM period, or for the two times of a BD9202's EN pin. It
/// does not wait for a soft start, a discharge or a protection timer, which can take seconds.
/// [`check_health`](Self::check_health) counts those off instead. A program that never calls
/// [`recover`](Self::recover) does not have to call `check_health` to get light.
///
/// # Errors
///
/// After a bus or pin error, the backlight remembers what was asked for. The next call that takes
/// `&mut self` finishes the job, and `check_health` is such a call.
pub trait Backlight {
    /// Why the hardware could not be driven.
    type Error: Debug;

    /// Sets the overall brightness. A driver gives it to every output that has a string.
    ///
    /// No value is refused: one between [`Brightness::OFF`] and [`min_level`](Self::min_level) is
    /// raised to `min_level`. While the backlight is switched off or
    /// [recovering](Health::Recovering), the value is kept for later.
    ///
    /// If the backlight is switched on and its chip has been waiting for a brightness to start
    /// with, this starts the chip.
    fn set_level(&mut self, level: Brightness) -> Result<(), Self::Error>;

    /// The overall brightness that was last set, after any raising to
    /// [`min_level`](Self::min_level). If a driver's outputs differ, it is that of the brightest.
    ///
    /// It is the same whether the backlight is switched on or off. The hardware is not read.
    fn level(&self) -> Brightness;

    /// The dimmest brightness that is lit. It is above [`Brightness::OFF`] and does not change.
    ///
    /// It is [`Brightness::FULL`] on a board that cannot dim.
    fn min_level(&self) -> Brightness;

    /// Shows the brightness or picture that was last set, and does whatever the chip needs for
    /// that, such as raising EN or STB and starting PWM. A backlight that is on does not blink.
    ///
    /// This succeeds when every output is off. A chip that cannot start without PWM pulses then
    /// starts as soon as an output is given a brightness.
    ///
    /// During a [recovery](Health::Recovering), the light comes back when that ends. If the chip is
    /// in the middle of any other shutdown, this waits for the rest of it, which is the one
    /// exception to the rule on [waiting](Self#waiting).
    fn switch_on(&mut self) -> Result<(), Self::Error>;

    /// Darkens every output, including those at [`Brightness::FULL`], and keeps the brightness or
    /// picture for [`switch_on`](Self::switch_on).
    ///
    /// The chip stays powered if it can be dark that way, so that the light goes within a PWM
    /// period and comes back as quickly. For standby, use the driver's own `power_down`.
    fn switch_off(&mut self) -> Result<(), Self::Error>;

    /// Looks for faults, and carries on with a start or a recovery. Call it a few times a second.
    ///
    /// `elapsed` is the time since the previous call of this method. If a wait began between the
    /// two calls, the driver cannot tell how much of `elapsed` came after that, so it counts none
    /// of it. Waits can therefore run long, but never short.
    ///
    /// A driver uses only the pins and the read-back that it has been told the board has. It never
    /// resets or darkens a chip here, and it leaves what it finds to [`recover`](Self::recover).
    ///
    /// A backlight of several chips checks them all and reports the [worst](Health::worst). It
    /// returns one chip's error only if no other chip [needs recovery](Health::needs_recovery).
    fn check_health(&mut self, elapsed: Time) -> Result<Health, Self::Error>;

    /// Makes one attempt to mend what the last [`check_health`](Self::check_health) found.
    ///
    /// - After [`Health::Fault`], it restarts each chip that has the fault, by the best means that
    ///   the board has. If that takes long, this only begins it, and `check_health` reports
    ///   [`Health::Recovering`] until it has done the rest.
    /// - Otherwise it writes the registers again, if the chip has any. That mends
    ///   [`Health::PictureLost`], also on a board that cannot detect it. A healthy chip shows no
    ///   change, and a recovery that is under way is not disturbed.
    ///
    /// The brightness and the switch keep their settings, so a dark backlight stays dark, and that
    /// is no error. `Ok` does not mean that the fault is gone: only `check_health` can tell.
    fn recover(&mut self) -> Result<(), Self::Error>;
}

/// A backlight whose zones can each have a brightness of their own. A single string is one zone.
pub trait Zones: Backlight {
    /// The number of zones. It does not change.
    ///
    /// Zones are in the order of the driver's outputs. An output without a string counts as a
    /// zone, and stays dark whatever it is given.
    fn zone_count(&self) -> usize;

    /// Sets every zone, each by the rules of [`set_level`](Backlight::set_level).
    ///
    /// # Errors
    ///
    /// A picture whose length is not [`zone_count`](Self::zone_count) is refused, and nothing
    /// changes.
    fn set_zones(&mut self, picture: &[Brightness]) -> Result<(), Self::Error>;
}

impl<T: Backlight + ?Sized> Backlight for &mut T {
    type Error = T::Error;

    fn set_level(&mut self, level: Brightness) -> Result<(), Self::Error> {
        T::set_level(self, level)
    }

    fn level(&self) -> Brightness {
        T::level(self)
    }

    fn min_level(&self) -> Brightness {
        T::min_level(self)
    }

    fn switch_on(&mut self) -> Result<(), Self::Error> {
        T::switch_on(self)
    }

    fn switch_off(&mut self) -> Result<(), Self::Error> {
        T::switch_off(self)
    }

    fn check_health(&mut self, elapsed: Time) -> Result<Health, Self::Error> {
        T::check_health(self, elapsed)
    }

    fn recover(&mut self) -> Result<(), Self::Error> {
        T::recover(self)
    }
}

impl<T: Zones + ?Sized> Zones for &mut T {
    fn zone_count(&self) -> usize {
        T::zone_count(self)
    }

    fn set_zones(&mut self, picture: &[Brightness]) -> Result<(), Self::Error> {
        T::set_zones(self, picture)
    }
}
