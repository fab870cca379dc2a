//! Counts off a wait from the elapsed times that callers report.

use crate::board::Time;

/// The two methods that are told how much time has passed.
#[derive(Clone, Copy)]
pub(crate) enum Caller {
    PollPower,
    CheckHealth,
}

/// A wait that is over when either caller has counted it off.
///
/// Each caller reports the time since its own previous call. A program may use both, so adding
/// their times together would end the wait early.
#[derive(Debug)]
pub(crate) struct Countdown {
    by_poll: Count,
    by_check: Count,
}

#[derive(Clone, Copy, Debug)]
struct Count {
    micros_left: u32,
    /// The wait began after the caller's previous call, so its next report includes earlier time.
    skips_next_report: bool,
}

impl Countdown {
    pub const OVER: Self = Self::new(Time::from_micros(0));

    pub const fn new(time: Time) -> Self {
        let count = Count { micros_left: time.as_micros(), skips_next_report: true };
        Self { by_poll: count, by_check: count }
    }

    /// The time still to wait, or `None` if the wait is over.
    pub fn left(&self) -> Option<Time> {
        let micros = self.by_poll.micros_left.min(self.by_check.micros_left);
        (micros > 0).then_some(Time::from_micros(micros))
    }

    pub fn count(&mut self, caller: Caller, elapsed: Time) {
        let count = self.of(caller);
        if !count.skips_next_report {
            count.micros_left = count.micros_left.saturating_sub(elapsed.as_micros());
        }
    }

    /// Notes that `caller` is returning, so all of its next report will lie within this wait.
    pub fn end_call(&mut self, caller: Caller) {
        self.of(caller).skips_next_report = false;
    }

    fn of(&mut self, caller: Caller) -> &mut Count {
        match caller {
            Caller::PollPower => &mut self.by_poll,
            Caller::CheckHealth => &mut self.by_check,
        }
    }
}
