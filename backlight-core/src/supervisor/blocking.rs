//! The blocking supervisor: I/O around `Rules`.

use super::{Policy, Report, methods_without_io, rules::Rules};
use crate::{Backlight, Brightness, Health, board::Time};

/// Keeps a backlight lit through faults, within limits. Call [`supervise`](Self::supervise) a few
/// times a second.
///
/// | When | it |
/// |---|---|
/// | the picture is lost | writes it again |
/// | a fault has latched | restarts the chip |
/// | a failure comes back | waits first, twice as long each time |
/// | the picture is lost again | also halves the brightness, as heat or a weak supply may be the cause |
/// | the attempts are used up | switches the backlight off, and ignores `switch_on` until [`reset`](Self::reset) |
///
/// [`Policy`] has the figures.
///
/// The supervisor is a [`Backlight`] itself. Set the brightness through it, so that a fade cannot
/// undo its [`limit`](Self::limit). It lowers only a brightness that was set that way, and does so
/// with `set_level`. To keep a picture's shape, supervise a [`Master`](crate::Master).
///
/// ```
/// use backlight_core::{Backlight, Brightness, Report, Supervisor, board::Time};
///
/// fn run<B: Backlight>(driver: B, mut wait: impl FnMut() -> Time) -> Result<(), B::Error> {
///     let mut backlight = Supervisor::new(driver);
///     backlight.set_level(Brightness::percent::<80>())?;
///     backlight.switch_on()?;
///     while !matches!(backlight.supervise(wait())?, Report::GaveUp(_)) {}
///     Ok(())
/// }
/// ```
#[derive(Debug)]
pub struct Supervisor<B> {
    backlight: B,
    rules: Rules,
}

impl<B> Supervisor<B> {
    methods_without_io!();
}

impl<B: Backlight> Supervisor<B> {
    /// Checks the backlight's health, mends it if that is due, and says what it did.
    ///
    /// `elapsed` is the time since the previous call. This takes the place of your own calls of
    /// `check_health` and `recover`, and waits no longer than they do.
    ///
    /// # Errors
    ///
    /// The backlight's own. Keep calling: the next call finishes what was left undone. An error is
    /// not counted as a failure.
    pub fn supervise(&mut self, elapsed: Time) -> Result<Report, B::Error> {
        let health = self.backlight.check_health(elapsed)?;
        let decision = self.rules.decide(health, elapsed, self.backlight.min_level());
        if decision.switch_off {
            self.backlight.switch_off()?;
        }
        // On a panel, one chip's error must not keep another chip from being mended.
        let mut outcome = Ok(decision.report);
        if let Some(level) = decision.set_level {
            outcome = self.backlight.set_level(level).and(outcome);
        }
        if decision.recover {
            self.backlight.recover()?;
        }
        outcome
    }
}

impl<B: Backlight> Backlight for Supervisor<B> {
    type Error = B::Error;

    fn set_level(&mut self, level: Brightness) -> Result<(), B::Error> {
        let level = self.rules.want(level, self.backlight.min_level());
        self.backlight.set_level(level)
    }

    fn level(&self) -> Brightness {
        self.rules.wanted().unwrap_or_else(|| self.backlight.level())
    }

    fn min_level(&self) -> Brightness {
        self.backlight.min_level()
    }

    fn switch_on(&mut self) -> Result<(), B::Error> {
        if self.rules.may_switch_on() { self.backlight.switch_on() } else { Ok(()) }
    }

    fn switch_off(&mut self) -> Result<(), B::Error> {
        self.backlight.switch_off()
    }

    fn check_health(&mut self, elapsed: Time) -> Result<Health, B::Error> {
        self.backlight.check_health(elapsed)
    }

    fn recover(&mut self) -> Result<(), B::Error> {
        self.backlight.recover()
    }
}
