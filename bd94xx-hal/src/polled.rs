//! Power sequences that never wait. The blocking and async calls are loops around these.

use embedded_hal::digital::{OutputPin, PinState};

use crate::board::Time;
use crate::chip::Chip;
use crate::countdown::Caller;
use crate::sequence::{Phase, Step, set_stb};
use crate::{Driver, Error, PwmOutputs};

/// How far a polled power sequence has come. See [`Driver::poll_power`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use = "the sequence only goes on when `poll_power` is called"]
pub enum Progress {
    /// The next step is due after this time. Polling earlier or later does no harm.
    Wait(Time),
    /// No sequence is under way.
    Done,
}

impl<C: Chip, M, S: OutputPin, P: PwmOutputs<C>, T, F, A, D> Driver<C, M, S, P, T, F, A, D> {
    /// Begins what `power_up` does, and leaves the waiting to [`poll_power`](Self::poll_power).
    pub fn begin_power_up(&mut self) -> Result<Progress, Error> {
        let phase = self.state.sequence.phase;
        if phase != Phase::Running {
            self.check_start()?;
        }
        self.state.dimmer.release_hold();
        self.state.sequence.wanted_on = true;
        self.state.sequence.recovering = false;
        self.begin(match phase {
            Phase::Running => Step::Run,
            // A discharge that has begun is finished, so that the restart is from a reset chip.
            Phase::Discharging => Step::LowerStb,
            Phase::Standby | Phase::Unsettled => Step::first_to_start::<C>(),
        })
    }

    /// Begins what `power_down` does, and leaves the waiting to [`poll_power`](Self::poll_power).
    pub fn begin_power_down(&mut self) -> Result<Progress, Error> {
        self.state.sequence.wanted_on = false;
        self.state.sequence.recovering = false;
        self.begin(Step::LowerStb)
    }

    /// Begins what `clear_fault` does, and leaves the waiting to [`poll_power`](Self::poll_power).
    pub fn begin_clear_fault(&mut self) -> Result<Progress, Error> {
        if self.state.sequence.wanted_on {
            self.check_start()?;
            self.state.sequence.recovering = true;
        }
        self.begin(Step::LowerStb)
    }

    /// Carries on with a power sequence, and never waits. `elapsed` is the time since the previous
    /// call of this method or of a `begin_` method.
    ///
    /// Between polls you may set the brightness, or begin another sequence in this one's place. A
    /// discharge that is under way is always finished first, and keeps the time it has had.
    ///
    /// ```
    /// # use bd94xx_hal::{Bd9489, Error, Progress, board::Time};
    /// # use embedded_hal::{digital::OutputPin, pwm::SetDutyCycle};
    /// fn stop(
    ///     backlight: &mut Bd9489<impl OutputPin, impl SetDutyCycle, ()>,
    ///     mut feed_watchdog_and_sleep_10_ms: impl FnMut(),
    /// ) -> Result<(), Error> {
    ///     let mut progress = backlight.begin_power_down()?;
    ///     while progress != Progress::Done {
    ///         feed_watchdog_and_sleep_10_ms();
    ///         progress = backlight.poll_power(Time::from_millis(10))?;
    ///     }
    ///     Ok(())
    /// }
    /// ```
    ///
    /// # Errors
    ///
    /// Those of the sequence that was begun. The next poll tries the same step again.
    pub fn poll_power(&mut self, elapsed: Time) -> Result<Progress, Error> {
        self.count_and_advance(Caller::PollPower, elapsed)
    }

    pub(crate) fn count_and_advance(
        &mut self,
        caller: Caller,
        elapsed: Time,
    ) -> Result<Progress, Error> {
        self.state.sequence.wait.count(caller, elapsed);
        let progress = self.advance();
        self.state.sequence.wait.end_call(caller);
        progress
    }

    fn begin(&mut self, step: Step) -> Result<Progress, Error> {
        self.state.waits_for_discharge = false;
        let sequence = &mut self.state.sequence;
        if sequence.phase == Phase::Discharging && sequence.next == Some(Step::StopPwm) {
            // Every sequence opens with this discharge, so it keeps the time that it has had.
            set_stb(&mut self.hardware.stb, PinState::Low)?;
        } else {
            sequence.go_to(step);
        }
        self.poll_power(Time::from_micros(0))
    }
}
