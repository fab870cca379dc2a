use embedded_hal::spi::{ErrorType, Operation};

use crate::{BusError, Simulator, suspend};

/// One chip as a blocking and async `SpiDevice` that drives CPUCS itself.
///
/// An async transaction suspends once before its frame and once after it. A future dropped at
/// the first point has sent nothing; at the second, everything.
#[derive(Clone, Debug)]
pub struct Device(pub(crate) Simulator);

impl Device {
    fn run(&self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        let mut board = self.0.board.lock();
        board.set_selected(self.0.index, true);
        let result = operations.iter_mut().try_for_each(|operation| match operation {
            Operation::Read(read) => board.transfer(read, &[]),
            Operation::Write(write) => board.transfer(&mut [], write),
            Operation::Transfer(read, write) => board.transfer(read, write),
            Operation::TransferInPlace(words) => board.transfer_in_place(words),
            Operation::DelayNs(ns) => {
                board.run_for((*ns).into());
                Ok(())
            }
        });
        board.set_selected(self.0.index, false);
        result
    }
}

impl ErrorType for Device {
    type Error = BusError;
}

impl embedded_hal::spi::SpiDevice for Device {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        self.run(operations)
    }
}

impl embedded_hal_async::spi::SpiDevice for Device {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), BusError> {
        suspend::around(|| self.run(operations)).await
    }
}
