//! The async supervisor: I/O around `Rules`.

use super::{Policy, Report, methods_without_io, rules::Rules};
use crate::{Brightness, Health, asynch::Backlight, board::Time};

/// The async form of [`crate::Supervisor`].
#[derive(Debug)]
pub struct Supervisor<B> {
    backlight: B,
    rules: Rules,
}

impl<B> Supervisor<B> {
    methods_without_io!();
}

impl<B: Backlight> Supervisor<B> {
    /// Checks the backlight's health, mends it if that is due, and says what it did. See
    /// [`crate::Supervisor::supervise`].
    pub async fn supervise(&mut self, elapsed: Time) -> Result<Report, B::Error> {
        let health = self.backlight.check_health(elapsed).await?;
        let decision = self.rules.decide(health, elapsed, self.backlight.min_level());
        if decision.switch_off {
            self.backlight.switch_off().await?;
        }
        // On a panel, one chip's error must not keep another chip from being mended.
        let mut outcome = Ok(decision.report);
        if let Some(level) = decision.set_level {
            outcome = self.backlight.set_level(level).await.and(outcome);
        }
        if decision.recover {
            self.backlight.recover().await?;
        }
        outcome
    }
}

impl<B: Backlight> Backlight for Supervisor<B> {
    type Error = B::Error;

    async fn set_level(&mut self, level: Brightness) -> Result<(), B::Error> {
        let level = self.rules.want(level, self.backlight.min_level());
        self.backlight.set_level(level).await
    }

    fn level(&self) -> Brightness {
        self.rules.wanted().unwrap_or_else(|| self.backlight.level())
    }

    fn min_level(&self) -> Brightness {
        self.backlight.min_level()
    }

    async fn switch_on(&mut self) -> Result<(), B::Error> {
        if self.rules.may_switch_on() { self.backlight.switch_on().await } else { Ok(()) }
    }

    async fn switch_off(&mut self) -> Result<(), B::Error> {
        self.backlight.switch_off().await
    }

    async fn check_health(&mut self, elapsed: Time) -> Result<Health, B::Error> {
        self.backlight.check_health(elapsed).await
    }

    async fn recover(&mut self) -> Result<(), B::Error> {
        self.backlight.recover().await
    }
}
