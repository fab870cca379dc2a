use std::{convert::Infallible, future::poll_fn, task::Poll};

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use embedded_hal_async::digital::Wait;

use crate::Simulator;

/// The output that drives a chip's CPUCS. It starts at the level that does not select the chip.
#[derive(Clone, Debug)]
pub struct ChipSelectPin(pub(crate) Simulator);

impl ChipSelectPin {
    fn drive(&self, high: bool) -> Result<(), Infallible> {
        let mut board = self.0.board.lock();
        let selected = high == board.chips[self.0.index].selecting_level();
        board.set_selected(self.0.index, selected);
        Ok(())
    }
}

impl ErrorType for ChipSelectPin {
    type Error = Infallible;
}

impl OutputPin for ChipSelectPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.drive(false)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.drive(true)
    }
}

/// The output that drives a chip's EN. It starts high.
#[derive(Clone, Debug)]
pub struct EnablePin(pub(crate) Simulator);

impl ErrorType for EnablePin {
    type Error = Infallible;
}

impl OutputPin for EnablePin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.change(|chip, now| chip.set_enable(false, now));
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.change(|chip, now| chip.set_enable(true, now));
        Ok(())
    }
}

/// The input that reads FAIL1 or FAIL2, with its pull-up.
///
/// It can also be awaited. Waiting passes no simulated time, so something else must.
#[derive(Clone, Debug)]
pub struct FailPin {
    pub(crate) chip: Simulator,
    /// 0 for FAIL1, and 1 for FAIL2.
    pub(crate) pin: usize,
}

impl FailPin {
    /// How often the pin has changed level. It starts high, so it is low while this is odd.
    fn edges(&self) -> u64 {
        self.chip.board.lock().chips[self.chip.index].fail_edges()[self.pin]
    }

    /// Waits until the count of edges has reached what `target` makes of the present count.
    async fn wait(&self, target: fn(u64) -> u64) -> Result<(), Infallible> {
        let target = target(self.edges());
        poll_fn(|context| {
            let mut board = self.chip.board.lock();
            if board.chips[self.chip.index].fail_edges()[self.pin] >= target {
                return Poll::Ready(Ok(()));
            }
            board.wake_on_change(context.waker());
            Poll::Pending
        })
        .await
    }
}

impl ErrorType for FailPin {
    type Error = Infallible;
}

impl InputPin for FailPin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        self.is_low().map(|low| !low)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(self.edges() % 2 == 1)
    }
}

impl Wait for FailPin {
    async fn wait_for_high(&mut self) -> Result<(), Infallible> {
        self.wait(|edges| edges.next_multiple_of(2)).await
    }

    async fn wait_for_low(&mut self) -> Result<(), Infallible> {
        self.wait(|edges| edges | 1).await
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), Infallible> {
        self.wait(|edges| (edges + 1).next_multiple_of(2)).await
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), Infallible> {
        self.wait(|edges| (edges + 1) | 1).await
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), Infallible> {
        self.wait(|edges| edges + 1).await
    }
}
