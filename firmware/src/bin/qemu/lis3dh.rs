//! Checks that the LIS3DH's size jobs do the same by hand as on generated code.

use core::{convert::Infallible, fmt::Debug};

use embedded_hal::{i2c, spi};
use firmware::jobs::lis3dh::by_hand::{self, OnI2c, OnSpi};
use firmware::jobs::lis3dh::{I2c, Spi, sample, session};

pub fn jobs_agree() {
    // With the first step the session finds the chip calm, and with the second it does not.
    for step in [0x29, 0x05] {
        alike(step, |bus| by_hand::sample(OnI2c(bus)), |bus| sample(I2c::new(bus)));
        alike(step, |bus| by_hand::sample(OnSpi(bus)), |bus| sample(Spi::new(bus)));
        alike(step, |bus| by_hand::session(OnI2c(bus)), |bus| session(I2c::new(bus)));
        alike(step, |bus| by_hand::session(OnSpi(bus)), |bus| session(Spi::new(bus)));
    }
}

fn alike<T: Debug + PartialEq>(step: u8, by_hand: fn(&mut Tape) -> T, ours: fn(&mut Tape) -> T) {
    // The first reply is WHO_AM_I.
    let mut tapes = [Tape { sent: [0; 192], length: 0, reply: 0x33, step }; 2];
    assert_eq!(by_hand(&mut tapes[0]), ours(&mut tapes[1]));
    assert_eq!(tapes[0], tapes[1], "the transfers differ");
}

/// Writes down each operation's length and the bytes that it sends. Each byte of a reply is `step`
/// more than the last.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Tape {
    sent: [u8; 192],
    length: usize,
    reply: u8,
    step: u8,
}

impl Tape {
    fn record(&mut self, bytes: &[u8]) {
        for byte in [bytes.len() as u8].iter().chain(bytes) {
            self.sent[self.length] = *byte;
            self.length += 1;
        }
    }

    fn answer(&mut self, bytes: &mut [u8]) {
        for byte in bytes {
            (*byte, self.reply) = (self.reply, self.reply.wrapping_add(self.step));
        }
    }
}

impl spi::ErrorType for Tape {
    type Error = Infallible;
}

impl spi::SpiDevice for Tape {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        match operations {
            [spi::Operation::Write(bytes)] => self.record(bytes),
            [spi::Operation::TransferInPlace(bytes)] => {
                self.record(bytes);
                self.answer(&mut bytes[1..]);
            }
            _ => panic!("not one buffer"),
        }
        Ok(())
    }
}

impl i2c::ErrorType for Tape {
    type Error = Infallible;
}

impl i2c::I2c for Tape {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Infallible> {
        self.record(&[address]);
        for operation in operations {
            match operation {
                i2c::Operation::Write(bytes) => self.record(bytes),
                i2c::Operation::Read(bytes) => self.answer(bytes),
            }
        }
        Ok(())
    }
}
