//! The supervisor's decisions, free of I/O. The blocking and async supervisors carry them out.

use super::{Policy, Report};
use crate::{Brightness, Health, board::Time};

/// What to do after a health check, in the order of the fields.
pub(crate) struct Decision {
    pub switch_off: bool,
    pub set_level: Option<Brightness>,
    pub recover: bool,
    pub report: Report,
}

#[derive(Clone, Copy, Debug)]
enum Phase {
    Watching,
    BackingOff { left_us: u32 },
    GaveUp(Health),
}

#[derive(Debug)]
pub(crate) struct Rules {
    pub policy: Policy,
    phase: Phase,
    /// Failures since the last completed probation.
    failures: u8,
    /// Whether one of those was a latched fault.
    has_latched: bool,
    /// Whether one of those was a lost picture.
    has_lost_picture: bool,
    /// Time that has counted towards probation since the last failure.
    working_us: u32,
    since_refresh_us: u32,
    /// The brightness that was last set through the supervisor.
    wanted: Option<Brightness>,
    limit: Brightness,
    /// The limit has changed, and the backlight has not been told.
    level_is_stale: bool,
}

impl Rules {
    pub const fn new(policy: Policy) -> Self {
        Self {
            policy,
            phase: Phase::Watching,
            failures: 0,
            has_latched: false,
            has_lost_picture: false,
            working_us: 0,
            since_refresh_us: 0,
            wanted: None,
            limit: Brightness::FULL,
            level_is_stale: false,
        }
    }

    pub const fn reset(&mut self) {
        let level_is_stale = self.level_is_stale || self.limit.raw() != Brightness::FULL.raw();
        *self = Self { wanted: self.wanted, level_is_stale, ..Self::new(self.policy) };
    }

    pub const fn limit(&self) -> Brightness {
        self.limit
    }

    pub const fn wanted(&self) -> Option<Brightness> {
        self.wanted
    }

    /// Notes the brightness that the user wants, and returns the one to show.
    pub fn want(&mut self, level: Brightness, min_level: Brightness) -> Brightness {
        self.wanted = Some(level.lit_at_least(min_level));
        self.level_is_stale = false;
        level.min(self.limit)
    }

    pub const fn may_switch_on(&self) -> bool {
        !(self.policy.switch_off && matches!(self.phase, Phase::GaveUp(_)))
    }

    pub fn decide(&mut self, health: Health, elapsed: Time, min_level: Brightness) -> Decision {
        let elapsed_us = elapsed.as_micros();
        self.phase = match self.phase {
            Phase::GaveUp(cause) => return Decision::only(Report::GaveUp(cause)),
            Phase::BackingOff { left_us } => {
                Phase::BackingOff { left_us: left_us.saturating_sub(elapsed_us) }
            }
            Phase::Watching if health.needs_recovery() => self.count_failure(health, min_level),
            Phase::Watching => Phase::Watching,
        };
        match self.phase {
            Phase::GaveUp(cause) => Decision {
                switch_off: self.policy.switch_off,
                ..Decision::only(Report::GaveUp(cause))
            },
            Phase::BackingOff { left_us: 1.. } => Decision::only(Report::Waiting(health)),
            Phase::BackingOff { left_us: 0 } => self.attempt(health),
            Phase::Watching => self.watch(health, elapsed_us),
        }
    }

    /// A failure counts when it is seen, not when it is mended, because a chip that restarts
    /// itself may look well at the moment when the wait ends.
    fn count_failure(&mut self, health: Health, min_level: Brightness) -> Phase {
        if self.failures >= self.policy.attempts {
            return Phase::GaveUp(health);
        }
        if health == Health::Fault {
            self.has_latched = true;
        } else if core::mem::replace(&mut self.has_lost_picture, true) {
            self.halve_limit(min_level);
        }
        let left_us = match self.failures.checked_sub(1) {
            None => 0,
            Some(doublings) => {
                let factor = 1_u32.checked_shl(doublings.into()).unwrap_or(u32::MAX);
                self.policy.backoff.as_micros().saturating_mul(factor)
            }
        };
        self.failures += 1;
        self.working_us = 0;
        Phase::BackingOff { left_us }
    }

    /// A picture that is lost again points to heat or a weak supply. Less light helps with both.
    fn halve_limit(&mut self, min_level: Brightness) {
        let Some(wanted) = self.wanted else { return };
        let shown = wanted.min(self.limit);
        let half = Brightness::saturating_from_raw(shown.raw() / 2);
        let limit = half.max(self.policy.lowest_limit).max(min_level);
        if limit < shown {
            self.limit = limit;
            self.level_is_stale = true;
        }
    }

    fn attempt(&mut self, health: Health) -> Decision {
        self.phase = Phase::Watching;
        let report = match health {
            Health::Fault => Report::Restarted,
            Health::PictureLost if self.limit < Brightness::FULL => Report::Dimmed(self.limit),
            Health::PictureLost => Report::Restored,
            _ => Report::Watching(health),
        };
        self.act(health.needs_recovery(), report)
    }

    fn watch(&mut self, health: Health, elapsed_us: u32) -> Decision {
        let is_working = match health {
            Health::Good | Health::Unmonitored => true,
            // A latch may still be on its way. A lost picture would have shown at once.
            Health::Unproven => !self.has_latched,
            _ => false,
        };
        if is_working {
            self.working_us = self.working_us.saturating_add(elapsed_us);
            if self.working_us >= self.policy.probation.as_micros() {
                (self.failures, self.has_latched, self.has_lost_picture) = (0, false, false);
            }
        }
        let refresh = self.refresh_is_due(health, elapsed_us);
        self.act(refresh, Report::Watching(health))
    }

    fn refresh_is_due(&mut self, health: Health, elapsed_us: u32) -> bool {
        let may_miss_a_loss = matches!(health, Health::Unmonitored | Health::Unproven);
        let waited_us = self.since_refresh_us.saturating_add(elapsed_us);
        let is_due = self.policy.refresh.is_some_and(|every| waited_us >= every.as_micros());
        self.since_refresh_us = if may_miss_a_loss && !is_due { waited_us } else { 0 };
        may_miss_a_loss && is_due
    }

    fn act(&mut self, recover: bool, report: Report) -> Decision {
        let is_stale = core::mem::take(&mut self.level_is_stale);
        let set_level = self.wanted.filter(|_| is_stale).map(|wanted| wanted.min(self.limit));
        Decision { switch_off: false, set_level, recover, report }
    }
}

impl Decision {
    const fn only(report: Report) -> Self {
        Self { switch_off: false, set_level: None, recover: false, report }
    }
}
