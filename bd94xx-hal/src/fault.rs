//! Reading the fault pin, once or over the time that a protection needs.

use core::ops::ControlFlow;

use embedded_hal::digital::{Error as _, InputPin, PinState};

use crate::board::{Board, Time};
use crate::chip::{Bd9413, Chip};
use crate::sequence::Phase;
use crate::{Driver, Error, NoPin};

/// What the fault pin says. None of the chips tells which protection has acted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FaultStatus {
    /// The chip is running, examines every lit string, and its pin shows no fault. One read says
    /// no more than that: a protection timer may be running.
    Normal,
    /// The chip reports a fault. On a BD9470A, the other strings may still be lit.
    Fault,
    /// The chip is powered down, where a BD9470A or BD9489F would only seem to be faulty.
    Standby,
    /// A power sequence is under way or was interrupted, so the pin means nothing yet.
    Unknown,
    /// The pin shows no fault, but the chip would not see an open string. Nothing is lit, or a lit
    /// string is dimmer than the board's
    /// [`min_proving_brightness`](crate::board::Board::min_proving_brightness).
    Unproven,
}

impl FaultStatus {
    /// Whether this is [`Fault`](Self::Fault).
    pub const fn is_fault(self) -> bool {
        matches!(self, Self::Fault)
    }
}

/// A driver's fault input: any `InputPin`, or [`NoPin`] on a board that has none. Sealed.
pub trait FailInput: sealed::Sense {}

impl<F: sealed::Sense> FailInput for F {}

impl<F: InputPin> sealed::Sense for F {
    const IS_WIRED: bool = true;

    fn is_at(&mut self, level: PinState) -> Result<bool, Error> {
        let high = self.is_high().map_err(|error| Error::FailPin(error.kind()))?;
        Ok(PinState::from(high) == level)
    }
}

impl sealed::Sense for NoPin {
    const IS_WIRED: bool = false;

    fn is_at(&mut self, _: PinState) -> Result<bool, Error> {
        Ok(false)
    }
}

mod sealed {
    use super::{Error, PinState};

    pub trait Sense {
        const IS_WIRED: bool;

        fn is_at(&mut self, level: PinState) -> Result<bool, Error>;
    }
}

/// The time left to watch the fault pin, in microseconds.
pub(crate) struct Watch {
    /// How much longer a latch from before the watch may last. Zero once the pin has been normal.
    old_latch: u32,
    /// How much longer the pin must stay normal to prove that there is no fault.
    unproven: u32,
}

/// Well under the shortest time that a BD9413F stays latched, 131 ms.
const POLL_INTERVAL: Time = Time::from_millis(10);

impl Watch {
    pub fn for_fault<C>(board: &Board<C>) -> Self {
        Self { old_latch: 0, unproven: board.proving_time().as_micros() }
    }

    pub fn for_restart(board: &Board<Bd9413>) -> Self {
        Self { old_latch: board.restart.as_micros(), ..Self::for_fault(board) }
    }
}

impl<C: Chip, M, S, P, T, F: InputPin, A, D> Driver<C, M, S, P, T, F, A, D> {
    /// Reads the fault pin with the chip's polarity, if the chip is running.
    pub fn fault_status(&mut self) -> Result<FaultStatus, Error> {
        let signals_fault = match self.state.sequence.phase {
            Phase::Standby | Phase::Discharging => return Ok(FaultStatus::Standby),
            Phase::Unsettled => return Ok(FaultStatus::Unknown),
            Phase::Running => {
                sealed::Sense::is_at(&mut self.hardware.fail, self.state.fault_level)?
            }
        };
        Ok(match (signals_fault, self.state.dimmer.is_examined()) {
            (true, _) => FaultStatus::Fault,
            (false, true) => FaultStatus::Normal,
            (false, false) => FaultStatus::Unproven,
        })
    }

    /// Takes one look, and returns the verdict or the time to wait before the next look.
    pub(crate) fn look(
        &mut self,
        watch: &mut Watch,
    ) -> Result<ControlFlow<FaultStatus, Time>, Error> {
        let status = self.fault_status()?;
        let left = match status {
            FaultStatus::Fault => &mut watch.old_latch,
            FaultStatus::Normal | FaultStatus::Unproven => {
                watch.old_latch = 0;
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
