//! An SPI device, an I2C bus and a delay that write down what they are asked to do.
//!
//! The log shows the wire and not the calls, so it does not depend on how a transfer is cut into
//! operations:
//!
//! | Line | Means |
//! |---|---|
//! | `80 00 00` | these bytes on MOSI, under one chip select |
//! | `48: W[01] R2` | one I2C transaction with 48h: a byte written, a repeated start, two read |
//! | `wait 10000 us` | a delay between transfers; inside an SPI transfer it is in brackets |

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::task::Poll;

use embedded_hal::{delay, i2c, spi};

/// Clones share one log, so a test keeps one and hands out the others.
#[derive(Clone, Debug, Default)]
pub struct Recorder(Rc<RefCell<State>>);

#[derive(Debug, Default)]
struct State {
    log: Vec<String>,
    replies: VecDeque<Option<Vec<u8>>>,
    hangs: bool,
}

/// The error of a transfer that [`Recorder::fail`] was asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Failed;

impl Recorder {
    /// Sets what the chip sends in the next transfer that has no reply yet: on SPI all of MISO, and
    /// on I2C the bytes that are read. Whatever is not given is 0.
    pub fn reply(&self, bytes: &[u8]) -> &Self {
        self.0.borrow_mut().replies.push_back(Some(bytes.to_vec()));
        self
    }

    /// Like [`reply`](Self::reply), but the transfer fails after it has been logged.
    pub fn fail(&self) -> &Self {
        self.0.borrow_mut().replies.push_back(None);
        self
    }

    /// The next async transfer is logged, and then never ends.
    pub fn hang(&self) {
        self.0.borrow_mut().hangs = true;
    }

    /// The log since the last call.
    pub fn take(&self) -> Vec<String> {
        std::mem::take(&mut self.0.borrow_mut().log)
    }

    fn record(
        &self,
        describe: impl FnOnce(&mut dyn Iterator<Item = u8>) -> String,
    ) -> Result<(), Failed> {
        let mut state = self.0.borrow_mut();
        let reply = state.replies.pop_front().unwrap_or(Some(Vec::new()));
        let line = describe(&mut reply.iter().flatten().copied().chain(std::iter::repeat(0)));
        state.log.push(line);
        reply.map(drop).ok_or(Failed)
    }

    async fn hang_if_asked(&self) {
        let hangs = std::mem::take(&mut self.0.borrow_mut().hangs);
        std::future::poll_fn(|_| if hangs { Poll::Pending } else { Poll::Ready(()) }).await;
    }
}

fn hex(bytes: &[u8]) -> impl Iterator<Item = String> {
    bytes.iter().map(|byte| format!("{byte:02X}"))
}

impl spi::Error for Failed {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl spi::ErrorType for Recorder {
    type Error = Failed;
}

impl spi::SpiDevice for Recorder {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Failed> {
        self.record(|miso| {
            let mut words = Vec::new();
            for operation in operations {
                let (mut mosi, received): (Vec<u8>, &mut [u8]) = match operation {
                    spi::Operation::Write(sent) => (sent.to_vec(), &mut [][..]),
                    spi::Operation::Read(received) => (Vec::new(), &mut **received),
                    spi::Operation::Transfer(received, sent) => (sent.to_vec(), &mut **received),
                    spi::Operation::TransferInPlace(bytes) => (bytes.to_vec(), &mut **bytes),
                    spi::Operation::DelayNs(nanos) => {
                        words.push(format!("(wait {} us)", *nanos / 1000));
                        continue;
                    }
                };
                mosi.resize(mosi.len().max(received.len()), 0);
                let clocked = Vec::from_iter((&mut *miso).take(mosi.len()));
                received.copy_from_slice(&clocked[..received.len()]);
                words.extend(hex(&mosi));
            }
            words.join(" ")
        })
    }
}

impl embedded_hal_async::spi::SpiDevice for Recorder {
    async fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), Failed> {
        let outcome = spi::SpiDevice::transaction(self, operations);
        self.hang_if_asked().await;
        outcome
    }
}

impl i2c::Error for Failed {
    fn kind(&self) -> i2c::ErrorKind {
        i2c::ErrorKind::Other
    }
}

impl i2c::ErrorType for Recorder {
    type Error = Failed;
}

impl i2c::I2c for Recorder {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Failed> {
        let is_read = |operation: &i2c::Operation<'_>| matches!(operation, i2c::Operation::Read(_));
        self.record(|reply| {
            let mut line = format!("{address:02X}:");
            // Neighbouring operations of one kind are one run of bytes on the wire.
            for run in operations.chunk_by_mut(|a, b| is_read(a) == is_read(b)) {
                let (reads, mut written, mut read) = (is_read(&run[0]), Vec::new(), 0);
                for operation in run {
                    match operation {
                        i2c::Operation::Write(bytes) => written.extend(hex(bytes)),
                        i2c::Operation::Read(bytes) => {
                            bytes.fill_with(|| reply.next().unwrap_or(0));
                            read += bytes.len();
                        }
                    }
                }
                line +=
                    &if reads { format!(" R{read}") } else { format!(" W[{}]", written.join(" ")) };
            }
            line
        })
    }
}

impl embedded_hal_async::i2c::I2c for Recorder {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Failed> {
        let outcome = i2c::I2c::transaction(self, address, operations);
        self.hang_if_asked().await;
        outcome
    }
}

impl delay::DelayNs for Recorder {
    fn delay_ns(&mut self, nanos: u32) {
        self.0.borrow_mut().log.push(format!("wait {} us", nanos / 1000));
    }
}

impl embedded_hal_async::delay::DelayNs for Recorder {
    async fn delay_ns(&mut self, nanos: u32) {
        delay::DelayNs::delay_ns(self, nanos);
    }
}
