//! QEMU's `microbit` has no SPI peripheral, so the frames go to memory.

use core::cell::RefCell;

use embedded_hal::spi::{ErrorKind, ErrorType, Operation, SpiDevice};

const READ_FLAG: u8 = 0x80;

#[derive(Default)]
struct State {
    frames: [[u8; 2]; 32],
    count: usize,
    registers: [u8; 18],
    fail_next: bool,
}

/// Records frames, and answers a read with what was last written there.
#[derive(Default)]
pub struct Recorder(RefCell<State>);

impl Recorder {
    /// Checks the frames since the last call.
    #[track_caller]
    pub fn expect(&self, expected: &[[u8; 2]]) {
        let state = &mut *self.0.borrow_mut();
        assert_eq!(&state.frames[..state.count], expected, "the frames differ");
        state.count = 0;
    }

    pub fn fail_next_frame(&self) {
        self.0.borrow_mut().fail_next = true;
    }

    pub fn brown_out(&self) {
        self.0.borrow_mut().registers.fill(0);
    }
}

impl ErrorType for &Recorder {
    type Error = ErrorKind;
}

impl SpiDevice for &Recorder {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        let state = &mut *self.0.borrow_mut();
        if core::mem::take(&mut state.fail_next) {
            return Err(ErrorKind::Other);
        }
        state.frames[state.count] = match operations {
            &mut [Operation::Write(&[address, data])] => {
                state.registers[usize::from(address)] = data;
                [address, data]
            }
            [Operation::TransferInPlace([header, data])] => {
                *data = state.registers[usize::from(*header ^ READ_FLAG)];
                [*header, *data]
            }
            _ => panic!("not a two-byte frame"),
        };
        state.count += 1;
        Ok(())
    }
}

impl embedded_hal_async::spi::SpiDevice for &Recorder {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), ErrorKind> {
        embassy_futures::yield_now().await;
        SpiDevice::transaction(self, operations)
    }
}
