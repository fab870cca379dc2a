//! The steps that bring the chip from what it has to what is wanted.

use bd9202_pac::registers::Pwmcnt;

use super::{DutyChange, Led, Plan, Setting};
use crate::{Channel, Wiring};

/// How far a reset has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reset {
    Done,
    ToRelease,
    ToAssert,
}

/// What may need writing. It saves looking at every register for one change, or for none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Changed {
    Nothing,
    /// PWMCNT and LEDEN.
    Switches,
    /// Those two, and this output's duty.
    Only(Channel),
    /// Those two, and any duty.
    Any,
}

pub enum Step {
    /// Write this, then call [`finish_setting`](Plan::finish_setting).
    Set(Setting),
    /// Take the [changed outputs](Plan::changed_leds) through [`begin_duty`](Plan::begin_duty),
    /// then call [`finish_duties`](Plan::finish_duties). They are a loop of their own because most
    /// updates spend nearly all their time there.
    Duties,
}

impl<W: Wiring> Plan<W> {
    /// The next step, or `None` when the chip has all that is wanted.
    ///
    /// PWM stops before the duties change, and starts once they are complete. LEDEN is last, so
    /// that a channel leaves fully-on for its new duty, and nothing lights before PARADRV is right.
    #[inline(always)]
    pub fn begin_step(&mut self) -> Option<Step> {
        loop {
            let control = match self.reset {
                // PWMRST is sent alone: the datasheet does not say whether it holds the other bits.
                Reset::ToAssert => Pwmcnt::RESET.with_pwmrst(true),
                Reset::ToRelease => Pwmcnt::RESET,
                Reset::Done => self.wanted.control::<W>(),
            };
            let lacks_control = !self.switches.has(Setting::Control(control));
            if lacks_control && !control.pwmen() {
                // A reset or a stop, which goes before everything else.
                self.switches.pwm_may_stop();
                self.watch.restart();
            } else if self.changed != Changed::Switches {
                return Some(Step::Duties);
            } else if !lacks_control {
                let force_on = Setting::ForceOn(self.wanted.force_on());
                return (!self.switches.has(force_on)).then(|| self.begin_setting(force_on));
            } else if self.switches.may_hold_stale_pulse() {
                // All that is left is to start PWM, and that would show an old duty.
                self.rebuild();
                continue;
            }
            return Some(self.begin_setting(Setting::Control(control)));
        }
    }

    #[inline(always)]
    fn begin_setting(&mut self, setting: Setting) -> Step {
        self.switches.attempt(setting);
        Step::Set(setting)
    }

    #[inline(always)]
    pub fn finish_setting(&mut self, setting: Setting) {
        self.switches.confirm(setting);
        self.reset = if self.reset == Reset::ToAssert { Reset::ToRelease } else { Reset::Done };
    }

    #[inline(always)]
    pub fn changed_leds(&self) -> impl Iterator<Item = Led> + use<W> {
        let offsets = match self.changed {
            Changed::Only(channel) => channel as usize..channel as usize + 1,
            _ => 0..Channel::ALL.len(),
        };
        offsets.map_while(|offset| Led::all().nth(offset))
    }

    /// The change that `led`'s duty needs, if any.
    #[inline(always)]
    pub fn begin_duty(&mut self, led: Led) -> Option<DutyChange> {
        self.duties.attempt(led, self.wanted.duty(led), || self.switches.duty_may_fall())
    }

    #[inline(always)]
    pub fn finish_duty(&mut self, change: DutyChange) {
        self.duties.confirm(change);
    }

    pub fn finish_duties(&mut self) {
        self.changed = Changed::Switches;
    }

    /// Whether nothing has been asked for since an update last ran out of steps.
    pub fn is_settled(&self) -> bool {
        self.changed == Changed::Nothing
    }

    /// There are no steps left.
    pub fn settle(&mut self) {
        self.changed = Changed::Nothing;
    }

    /// Whether an update would send anything.
    pub fn is_pending(&self) -> bool {
        self.reset != Reset::Done
            || self.duties.0 != self.wanted.duties()
            || !self.switches.has(Setting::Control(self.wanted.control::<W>()))
            || !self.switches.has(Setting::ForceOn(self.wanted.force_on()))
    }
}
