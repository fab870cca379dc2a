//! Reading the fault pin, once or over the time that a protection needs.

use core::ops::ControlFlow;

use embedded_hal::digital::{Error as _, InputPin, PinState};

use crate::board::{Board, Time};
use crate::chip::{Bd9413, Chip};
use crate::sequence::Phase;
use crate::{Driver, Error};

/// What the fault pin says. None of the chips tells which protection has acted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FaultStatus {
    /// The chip is running and reports no fault.
    Normal,
    /// The chip reports a fault. On a BD9470A, the other strings may still be lit.
    Fault,
    /// The chip is powered down, where a BD9470A or BD9489F would only seem to be faulty.
    Standby,
    /// A power sequence was interrupted, so the pin means nothing until one is completed.
    Unknown,
}

impl FaultStatus {
    /// Whether this is [`Fault`](Self::Fault).
    pub const fn is_fault(self) -> bool {
        matches!(self, Self::Fault)
    }
}

/// The time left to watch the fault pin, in microseconds.
pub(crate) struct Watch {
    /// While a fault is still the old latch, not a new one.
    excused: u32,
    /// Until a pin that stays normal proves that there is no fault.
    unproven: u32,
}

/// Well under the shortest time that a BD9413F stays latched, 131 ms.
const POLL_INTERVAL: Time = Time::from_millis(10);

impl Watch {
    pub fn for_fault<C>(board: &Board<C>) -> Self {
        Self {
            excused: 0,
            // Some protections only start counting during a pulse.
            unproven: (board.latch.as_micros()).saturating_add(board.pwm_period.as_micros()),
        }
    }

    pub fn for_restart(board: &Board<Bd9413>) -> Self {
        let start = (board.soft_start.as_micros()).saturating_add(board.pwm_period.as_micros());
        Self {
            excused: board.restart.as_micros(),
            unproven: start.saturating_add(Self::for_fault(board).unproven),
        }
    }
}

impl<C: Chip, M, S, P, T, F: InputPin, A, D> Driver<C, M, S, P, T, F, A, D> {
    /// Reads the fault pin with the chip's polarity, if the chip is running.
    pub fn fault_status(&mut self) -> Result<FaultStatus, Error> {
        match self.state.phase {
            Phase::Standby | Phase::Discharging => Ok(FaultStatus::Standby),
            Phase::Unsettled => Ok(FaultStatus::Unknown),
            Phase::Running => match self.hardware.fail.is_high().map(PinState::from) {
                Ok(level) if level == self.state.fault_level => Ok(FaultStatus::Fault),
                Ok(_) => Ok(FaultStatus::Normal),
                Err(error) => Err(Error::FailPin(error.kind())),
            },
        }
    }

    /// Takes one look, and returns the verdict or the time to wait before the next look.
    pub(crate) fn poll(
        &mut self,
        watch: &mut Watch,
    ) -> Result<ControlFlow<FaultStatus, Time>, Error> {
        let status = self.fault_status()?;
        let left = match status {
            FaultStatus::Fault => &mut watch.excused,
            FaultStatus::Normal => {
                watch.excused = 0;
                &mut watch.unproven
            }
            FaultStatus::Standby | FaultStatus::Unknown => &mut 0,
        };
        if *left == 0 {
            return Ok(ControlFlow::Break(status));
        }
        let pause = POLL_INTERVAL.as_micros().min(*left);
        *left -= pause;
        Ok(ControlFlow::Continue(Time::from_micros(pause)))
    }
}
