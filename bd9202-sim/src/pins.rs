use std::convert::Infallible;

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use crate::{Simulator, Status};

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
#[derive(Clone, Debug)]
pub struct FailPin {
    pub(crate) chip: Simulator,
    pub(crate) pulled_low: fn(Status) -> bool,
}

impl ErrorType for FailPin {
    type Error = Infallible;
}

impl InputPin for FailPin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        self.is_low().map(|low| !low)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok((self.pulled_low)(self.chip.status()))
    }
}
