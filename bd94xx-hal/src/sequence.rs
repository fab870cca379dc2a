//! Start-up and shutdown as lists of steps.
//!
//! A step sets pins and names the wait that must follow. The blocking and async drivers only
//! supply the waiting. The phase moves on in the step after a wait, so a wait that was cut short
//! never counts as done.

use embedded_hal::digital::{Error as _, OutputPin, PinState};

use crate::board::Time;
use crate::chip::Chip;
use crate::{Brightness, Driver, Error, PwmOutputs};

/// What the driver knows about the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    /// STB is low, and the output has had its time to discharge.
    Standby,
    /// STB may be high, and soft start may not be over.
    Unsettled,
    /// STB is high, and soft start is over.
    Running,
    /// STB is low, and PWM must keep running.
    Discharging,
}

impl Phase {
    pub fn may_be_powered(self) -> bool {
        matches!(self, Self::Unsettled | Self::Running)
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Request {
    PowerUp,
    PowerDown,
    ClearFault,
}

#[derive(Clone, Copy)]
pub(crate) enum Step {
    StartPwm,
    RaiseStb,
    SoftStart,
    Run,
    LowerStb,
    Discharge,
    StopPwm,
}

const START_PWM_FIRST: &[Step] = &[Step::StartPwm, Step::RaiseStb, Step::SoftStart, Step::Run];
const START_STB_FIRST: &[Step] = &[Step::RaiseStb, Step::StartPwm, Step::SoftStart, Step::Run];
const STAY_RUNNING: &[Step] = &[Step::Run];
const STOP: &[Step] = &[Step::LowerStb, Step::Discharge, Step::StopPwm];
const STAY_STOPPED: &[Step] = &[Step::LowerStb, Step::StopPwm];

impl<C: Chip, M, S: OutputPin, P: PwmOutputs<C>, T, F, A, D> Driver<C, M, S, P, T, F, A, D> {
    /// The steps that carry out `request` from the present phase. No pin is touched yet.
    pub(crate) fn plan(
        &mut self,
        request: Request,
    ) -> Result<impl Iterator<Item = Step> + use<C, M, S, P, T, F, A, D>, Error> {
        let wanted_on = match request {
            Request::PowerUp => true,
            Request::PowerDown => false,
            Request::ClearFault => self.state.wanted_on,
        };
        let stop = match (request, self.state.phase) {
            // A discharge that has begun is finished, so that the restart is from a reset chip.
            (_, Phase::Discharging) => STOP,
            (Request::PowerUp, _) => &[],
            (_, Phase::Standby) => STAY_STOPPED,
            (_, Phase::Unsettled | Phase::Running) => STOP,
        };
        let stays_running = stop.is_empty() && self.state.phase == Phase::Running;
        let start = match (wanted_on, stays_running) {
            (false, _) => &[],
            (true, true) => STAY_RUNNING,
            (true, false) => self.start_steps()?,
        };
        self.state.wanted_on = wanted_on;
        Ok(stop.iter().chain(start).copied())
    }

    fn start_steps(&mut self) -> Result<&'static [Step], Error> {
        if self.state.dimmer.wants_dark(&mut self.hardware.pwm) {
            Err(Error::BrightnessNotSet)
        } else if self.state.adim_unset {
            Err(Error::CurrentNotSet)
        } else if C::PWM_BEFORE_STB {
            Ok(START_PWM_FIRST)
        } else {
            Ok(START_STB_FIRST)
        }
    }

    /// Carries out `step`, and returns the time to wait before the next one.
    pub(crate) fn perform(&mut self, step: Step) -> Result<Option<Time>, Error> {
        let board = &self.state.board;
        match step {
            Step::StartPwm => {
                self.state.phase = Phase::Unsettled;
                self.state.dimmer.show_wanted(&mut self.hardware.pwm)?;
                // Most timers take up a new duty only when their period ends.
                return Ok(Some(board.pwm_period));
            }
            Step::RaiseStb => {
                self.state.phase = Phase::Unsettled;
                self.set_stb(PinState::High)?;
            }
            Step::SoftStart => return Ok(Some(board.soft_start)),
            Step::Run => {
                self.state.phase = Phase::Running;
                // Writes nothing, unless an earlier `set_brightness` failed.
                self.state.dimmer.show_wanted(&mut self.hardware.pwm)?;
            }
            Step::LowerStb => {
                if self.state.phase == Phase::Running {
                    self.state.phase = Phase::Unsettled;
                }
                self.set_stb(PinState::Low)?;
            }
            Step::Discharge => {
                self.state.phase = Phase::Discharging;
                if self.state.dimmer.may_be_dark(&mut self.hardware.pwm) {
                    self.state.dimmer.show(&mut self.hardware.pwm, board.discharge_brightness)?;
                }
                return Ok(Some(board.discharge));
            }
            Step::StopPwm => {
                self.state.phase = Phase::Standby;
                self.state.dimmer.show(&mut self.hardware.pwm, Brightness::OFF)?;
            }
        }
        Ok(None)
    }

    fn set_stb(&mut self, level: PinState) -> Result<(), Error> {
        let written = self.hardware.stb.set_state(level);
        written.map_err(|error| Error::StbPin(error.kind()))
    }
}
