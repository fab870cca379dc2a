//! The protection circuits: what each chip does about a fault, and over-duty protection.

use crate::{Fault, Led, Nanos, config::Part, timing::Timing};

/// What must happen before a fault's timer starts. Once started, it runs whatever PWM does.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Trigger {
    /// The chip is on.
    Always,
    /// Current flows in the string, however briefly.
    Current(Led),
    /// Soft start is over, and the string's PWM has been high for more than four clocks.
    LongPulse(Led),
}

/// How a chip reacts to one fault.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rule {
    pub trigger: Trigger,
    /// When this string alone is latched off, counted from the trigger.
    pub latch_string: Option<(Led, Nanos)>,
    /// When the whole chip is latched off, counted from the trigger.
    pub latch_chip: Option<Nanos>,
}

impl Rule {
    /// The row of the chip's protection table, or `None` if the fault sets no latch.
    pub fn of(part: Part, fault: Fault, timing: &Timing) -> Option<Self> {
        use {Fault::*, Trigger::*};

        let chip = |trigger, after| Self { trigger, latch_string: None, latch_chip: Some(after) };
        let string = |led, latch_chip| Self {
            trigger: LongPulse(led),
            latch_string: Some((led, timing.clocks(1 << 16))),
            latch_chip,
        };
        Some(match (part, fault) {
            (_, UnderVoltage | SupplyLoss) | (Part::Bd9470, OverCurrent) => return None,
            (Part::Bd9470, OpenString(led) | ShortedString(led)) => string(led, None),
            (Part::Bd9470, GroundedString(led)) => {
                string(led, Some(timing.clocks((1 << 16) + (1 << 7))))
            }
            (Part::Bd9470, OverVoltage) => chip(Always, timing.clocks(1 << 18)),
            (Part::Bd9470, ShortedOutput) => chip(Always, timing.clocks(1 << 16)),
            (_, OpenString(_) | GroundedString(_) | ShortedOutput) => {
                chip(LongPulse(Led::Led1), timing.over_boost)
            }
            (_, ShortedString(led)) => chip(Current(led), timing.clocks(4)),
            (_, OverVoltage | OverCurrent) => chip(Always, timing.clocks(4)),
        })
    }
}

/// The BD9413F's over-duty protection. It cuts a long pulse, and only a low time on PWM re-arms it.
#[derive(Debug, Default)]
pub(crate) struct OverDuty {
    pulse_start: Option<Nanos>,
    low_since: Option<Nanos>,
}

impl OverDuty {
    pub fn follow(&mut self, pwm_high: bool, now: Nanos, shortest_gap: Nanos) {
        if !pwm_high {
            self.low_since.get_or_insert(now);
            return;
        }
        let rearmed = self.low_since.take().is_some_and(|since| now - since >= shortest_gap);
        if rearmed || self.pulse_start.is_none() {
            self.pulse_start = Some(now);
        }
    }

    /// When the running pulse is, or was, cut.
    pub fn cut_at(&self, limit: Nanos) -> Option<Nanos> {
        self.pulse_start.filter(|_| self.low_since.is_none()).map(|start| start + limit)
    }
}
