//! Start-up and shutdown as a state machine.
//!
//! A step sets pins, and names the next step and the wait before it. Nothing here waits: the
//! polled, blocking and async calls and the `Backlight` traits all supply the time. The phase moves
//! on in the step after a wait, so a wait that was cut short never counts as done.

use embedded_hal::digital::{Error as _, OutputPin, PinState};

use crate::board::Time;
use crate::chip::Chip;
use crate::countdown::Countdown;
use crate::{Brightness, Driver, Error, Progress, PwmOutputs};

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    StartPwm,
    RaiseStb,
    SoftStart,
    Run,
    LowerStb,
    Discharge,
    StopPwm,
}

impl Step {
    pub fn first_to_start<C: Chip>() -> Self {
        if C::PWM_BEFORE_STB { Self::StartPwm } else { Self::RaiseStb }
    }
}

#[derive(Debug)]
pub(crate) struct Sequence {
    pub phase: Phase,
    /// A step that fails stays here, so that the next call repeats it.
    pub next: Option<Step>,
    /// The wait before `next`.
    pub wait: Countdown,
    /// Whether a shutdown is followed by a start.
    pub wanted_on: bool,
    /// The shutdown under way is the first half of clearing a latch.
    pub recovering: bool,
}

impl Sequence {
    pub const STANDBY: Self = Self {
        phase: Phase::Standby,
        next: None,
        wait: Countdown::OVER,
        wanted_on: false,
        recovering: false,
    };

    /// Makes `step` the next, with no wait before it.
    pub fn go_to(&mut self, step: Step) {
        self.next = Some(step);
        self.wait = Countdown::OVER;
    }

    pub fn is_stopping(&self) -> bool {
        matches!(self.next, Some(Step::LowerStb | Step::Discharge | Step::StopPwm))
    }

    /// Whether STB is high and PWM has been started. Soft start may still be under way.
    pub fn has_started(&self) -> bool {
        self.phase == Phase::Running || matches!(self.next, Some(Step::SoftStart | Step::Run))
    }
}

impl<C: Chip, M, S: OutputPin, P: PwmOutputs<C>, T, F, A, D> Driver<C, M, S, P, T, F, A, D> {
    /// Performs every step that is due.
    #[inline(never)] // It has many callers, and one copy saves flash.
    pub(crate) fn advance(&mut self) -> Result<Progress, Error> {
        while let Some(step) = self.state.sequence.next {
            if let Some(left) = self.state.sequence.wait.left() {
                return Ok(Progress::Wait(left));
            }
            // The brightness can change during any wait, so both opening steps check it again.
            // If the chip cannot start now, it starts from the beginning later.
            if matches!(step, Step::StartPwm | Step::RaiseStb) {
                self.state.sequence.next = Some(Step::first_to_start::<C>());
                if self.state.dimmer.is_held_dark() {
                    break;
                }
                self.check_start()?;
                if C::PWM_BEFORE_STB && step == Step::RaiseStb && self.state.dimmer.may_be_dark() {
                    continue;
                }
                self.state.sequence.next = Some(step);
            }
            let (next, wait) = self.perform(step)?;
            self.state.sequence.next = next;
            self.state.sequence.wait = wait.map_or(Countdown::OVER, Countdown::new);
        }
        Ok(Progress::Done)
    }

    /// Fails if a start would not give the light that was asked for. No pin is touched.
    pub(crate) fn check_start(&mut self) -> Result<(), Error> {
        if !self.state.dimmer.has_picture() {
            return Err(Error::BrightnessNotSet);
        }
        if self.state.adim_unset {
            return Err(Error::CurrentNotSet);
        }
        self.state.dimmer.check_picture(&mut self.hardware.pwm)
    }

    /// Carries out `step`, and returns the next one and the wait before it.
    fn perform(&mut self, step: Step) -> Result<(Option<Step>, Option<Time>), Error> {
        let (board, sequence) = (&self.state.board, &mut self.state.sequence);
        let (dimmer, pwm) = (&mut self.state.dimmer, &mut self.hardware.pwm);
        let (next, wait) = match step {
            Step::StartPwm => {
                sequence.phase = Phase::Unsettled;
                dimmer.show_wanted(pwm)?;
                let next = if C::PWM_BEFORE_STB { Step::RaiseStb } else { Step::SoftStart };
                // Most timers take up a new duty only when their period ends.
                (next, Some(board.pwm_period))
            }
            Step::RaiseStb => {
                sequence.phase = Phase::Unsettled;
                dimmer.forget_proof();
                set_stb(&mut self.hardware.stb, PinState::High)?;
                (if C::PWM_BEFORE_STB { Step::SoftStart } else { Step::StartPwm }, None)
            }
            Step::SoftStart => (Step::Run, Some(board.soft_start)),
            Step::Run => {
                sequence.phase = Phase::Running;
                // Writes nothing, unless an earlier write failed or the backlight was switched off.
                dimmer.show_wanted(pwm)?;
                return Ok((None, None));
            }
            Step::LowerStb => {
                if sequence.phase == Phase::Running {
                    sequence.phase = Phase::Unsettled;
                }
                self.state.fault_found = false;
                set_stb(&mut self.hardware.stb, PinState::Low)?;
                let discharged = sequence.phase == Phase::Standby;
                (if discharged { Step::StopPwm } else { Step::Discharge }, None)
            }
            Step::Discharge => {
                sequence.phase = Phase::Discharging;
                if dimmer.may_be_dark() {
                    dimmer.show(pwm, board.discharge_brightness)?;
                }
                (Step::StopPwm, Some(board.discharge))
            }
            Step::StopPwm => {
                sequence.phase = Phase::Standby;
                dimmer.show(pwm, Brightness::OFF)?;
                sequence.recovering = false;
                return Ok((sequence.wanted_on.then_some(Step::first_to_start::<C>()), None));
            }
        };
        Ok((Some(next), wait))
    }
}

pub(crate) fn set_stb(stb: &mut impl OutputPin, level: PinState) -> Result<(), Error> {
    stb.set_state(level).map_err(|error| Error::StbPin(error.kind()))
}
