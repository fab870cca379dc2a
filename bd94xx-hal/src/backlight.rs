//! The `Backlight` and `Zones` traits.
//!
//! Each method records what is wanted and then calls `catch_up`, which moves the pins towards it.
//! The blocking and async forms differ only in how they wait.

use embedded_hal::digital::OutputPin;

use crate::asynch::{self, Async};
use crate::board::Time;
use crate::chip::Chip;
use crate::countdown::{Caller, Countdown};
use crate::driver::State;
use crate::sequence::{Phase, Step};
use crate::{
    Backlight, Blocking, Brightness, Channel, Driver, Error, FailInput, Health, Progress,
    PwmOutputs, Zones,
};

impl<C: Chip> State<C> {
    fn level(&self) -> Brightness {
        match (self.dimmer.tied_high, self.dimmer.tied_high_is_lit) {
            (true, true) => Brightness::FULL,
            (true, false) => Brightness::OFF,
            (false, _) => self.dimmer.brightest_wanted(),
        }
    }

    fn min_level(&self) -> Brightness {
        if self.dimmer.tied_high { Brightness::FULL } else { self.board.min_brightness }
    }

    /// Raises a brightness that is too dim for the chip to the dimmest that it allows.
    pub fn allowed(&self, level: Brightness) -> Brightness {
        if level == Brightness::OFF { level } else { level.max(self.min_level()) }
    }

    fn want(&mut self, levels: impl Iterator<Item = Brightness>) {
        for (channel, level) in Channel::ALL.into_iter().zip(levels) {
            self.dimmer.want(channel, self.allowed(level));
        }
        self.dimmer.tied_high_is_lit = self.dimmer.brightest_wanted() != Brightness::OFF;
    }

    fn want_zones(&mut self, picture: &[Brightness]) -> Result<(), Error> {
        let (zones, given) = (self.dimmer.channel_count(), picture.len());
        if given != zones {
            return Err(Error::PictureLength { zones, given });
        }
        self.want(picture.iter().copied());
        Ok(())
    }

    fn want_on(&mut self) {
        let sequence = &mut self.sequence;
        self.dimmer.switched_off = false;
        sequence.wanted_on = true;
        match sequence.phase {
            _ if sequence.recovering => {}
            Phase::Running => {}
            Phase::Discharging => self.waits_for_discharge = true,
            _ if sequence.next.is_none() || sequence.is_stopping() => {
                sequence.go_to(Step::first_to_start::<C>());
            }
            Phase::Standby | Phase::Unsettled => {}
        }
    }

    fn want_off(&mut self) {
        self.dimmer.switched_off = true;
        self.waits_for_discharge = false;
    }

    fn want_recovery(&mut self) {
        if self.fault_found && self.sequence.phase == Phase::Running {
            self.sequence.recovering = true;
            self.sequence.go_to(Step::LowerStb);
        }
    }

    fn wants_light(&self) -> bool {
        self.sequence.wanted_on && !self.dimmer.is_held_dark() && self.dimmer.has_picture()
    }

    /// With PWM tied high, only STB can darken the LEDs. There is no PWM to stop after the
    /// discharge either, so the chip may start again in the middle of it.
    fn switch_by_stb(&mut self) {
        let stopping = self.sequence.is_stopping();
        if stopping && self.wants_light() && !self.sequence.recovering {
            self.sequence.go_to(Step::first_to_start::<C>());
        } else if !stopping && self.dimmer.is_held_dark() && self.sequence.phase.may_be_powered() {
            self.sequence.go_to(Step::LowerStb);
        }
    }

    fn health(&self, has_fail_pin: bool) -> Health {
        if self.fault_found {
            Health::Fault
        } else if self.sequence.recovering {
            Health::Recovering
        } else if !self.wants_light() {
            Health::Dark
        } else if self.sequence.phase != Phase::Running {
            Health::Unproven
        } else if !has_fail_pin {
            Health::Unmonitored
        } else if self.dimmer.is_examined_for(self.board.proving_time()) {
            Health::Good
        } else {
            Health::Unproven
        }
    }
}

impl<C: Chip, M, S: OutputPin, P: PwmOutputs<C>, T, F: FailInput, A, D>
    Driver<C, M, S, P, T, F, A, D>
{
    /// Does what is due. If it returns a time, the caller waits that long and calls it again.
    #[inline(never)] // It has many callers, and one copy saves flash.
    fn catch_up(&mut self) -> Result<Option<Time>, Error> {
        if self.state.dimmer.tied_high {
            self.state.switch_by_stb();
        }
        let progress = allow_dark(self.advance());
        // Even if STB has failed, PWM can still darken the LEDs.
        let shown = self.show_if_powered();
        let progress = progress?;
        shown?;

        let next = self.state.sequence.next;
        self.state.waits_for_discharge &= self.state.sequence.is_stopping();
        // The other waits do not hold back the light, so `check_health` counts them off.
        let holds_back_light = next == Some(Step::RaiseStb) || self.state.waits_for_discharge;
        Ok(match progress {
            Progress::Wait(time) if holds_back_light => Some(time),
            _ => None,
        })
    }

    /// The part of a health check that uses `elapsed`. It never waits, so a dropped future or an
    /// error cannot hide a gap between two reads of the fault pin.
    fn count_and_look(&mut self, elapsed: Time) -> Result<(), Error> {
        self.state.waits_for_discharge = false;
        let progress = allow_dark(self.count_and_advance(Caller::CheckHealth, elapsed));

        // A BD9413F can latch and restart between two checks that are far apart.
        if self.state.board.could_hide_a_latch(elapsed) {
            self.state.dimmer.forget_proof();
        }
        let signal = match self.state.sequence.has_started() {
            true => self.hardware.fail.is_at(self.state.fault_level),
            false => Ok(false),
        };
        if signal == Ok(false) && self.state.sequence.has_started() {
            self.state.dimmer.count_proof(elapsed);
        } else {
            self.state.dimmer.forget_proof();
        }
        // Early in a start, the pin may still show standby.
        self.state.fault_found = signal == Ok(true) && self.state.sequence.phase == Phase::Running;
        progress.and(signal).map(drop)
    }
}

/// A chip that is waiting for a brightness to start with is no error in these traits.
fn allow_dark(progress: Result<Progress, Error>) -> Result<Progress, Error> {
    match progress {
        Err(Error::BrightnessNotSet) => Ok(Progress::Done),
        other => other,
    }
}

/// Implements both traits for one mode. The async form passes `async` and `await`.
macro_rules! implement {
    ($mode:ty, $delay:path, $backlight:path, $zones:path $(, $async:tt $await:tt)?) => {
        impl<C: Chip, S: OutputPin, P: PwmOutputs<C>, T: $delay, F: FailInput, A, D>
            Driver<C, $mode, S, P, T, F, A, D>
        {
            $($async)? fn settle(&mut self) -> Result<(), Error> {
                while let Some(time) = self.catch_up()? {
                    self.hardware.delay.delay_us(time.as_micros())$(.$await)?;
                    self.state.sequence.wait = Countdown::OVER;
                }
                Ok(())
            }
        }

        impl<C: Chip, S: OutputPin, P: PwmOutputs<C>, T: $delay, F: FailInput, A, D>
            $backlight for Driver<C, $mode, S, P, T, F, A, D>
        {
            type Error = Error;

            $($async)? fn set_level(&mut self, level: Brightness) -> Result<(), Error> {
                self.state.want(core::iter::repeat(level));
                self.settle()$(.$await)?
            }

            fn level(&self) -> Brightness {
                self.state.level()
            }

            fn min_level(&self) -> Brightness {
                self.state.min_level()
            }

            $($async)? fn switch_on(&mut self) -> Result<(), Error> {
                self.state.want_on();
                self.settle()$(.$await)?
            }

            $($async)? fn switch_off(&mut self) -> Result<(), Error> {
                self.state.want_off();
                self.settle()$(.$await)?
            }

            $($async)? fn check_health(&mut self, elapsed: Time) -> Result<Health, Error> {
                self.count_and_look(elapsed)?;
                self.settle()$(.$await)??;
                Ok(self.state.health(F::IS_WIRED))
            }

            $($async)? fn recover(&mut self) -> Result<(), Error> {
                self.state.want_recovery();
                self.settle()$(.$await)?
            }
        }

        impl<C: Chip, S: OutputPin, P: PwmOutputs<C>, T: $delay, F: FailInput, A, D>
            $zones for Driver<C, $mode, S, P, T, F, A, D>
        {
            fn zone_count(&self) -> usize {
                self.state.dimmer.channel_count()
            }

            $($async)? fn set_zones(&mut self, picture: &[Brightness]) -> Result<(), Error> {
                self.state.want_zones(picture)?;
                self.settle()$(.$await)?
            }
        }
    };
}

implement!(Blocking, embedded_hal::delay::DelayNs, Backlight, Zones);
implement!(Async, embedded_hal_async::delay::DelayNs, asynch::Backlight, asynch::Zones, async await);
