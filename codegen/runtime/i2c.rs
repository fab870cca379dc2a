use arbitrary_int::u7;
use embedded_hal::i2c::{I2c as Bus, Operation::Write};
use embedded_hal_async::i2c::I2c as AsyncBus;

use super::config::{ADDRESS_BITS, I2C_ADDRESS, WIDEST_REGISTER};
use super::interface::{Address, AsyncInterface, Interface};
use super::packet::{Packet, big_endian};

const ADDRESS_BYTES: usize = ADDRESS_BITS.div_ceil(8) as usize;

/// The chip on a blocking or async I2C bus.
///
/// Each access starts with the register's address, most significant byte first. A write goes on
/// with the data, and a read with a repeated start.
#[derive(Debug)]
pub struct I2c<B> {
    bus: B,
    device: u7,
}

impl<B> I2c<B> {
    /// Uses the description's device address. Sends nothing.
    pub const fn new(bus: B) -> Self {
        Self::with_address(bus, I2C_ADDRESS)
    }

    /// For a chip that is strapped to another address. Sends nothing.
    pub const fn with_address(bus: B, device: u7) -> Self {
        Self { bus, device }
    }

    /// [`with_address`](Self::with_address) for a constant: `I2c::at::<0x41>(bus)`. An address of
    /// more than seven bits does not build.
    pub const fn at<const DEVICE: u8>(bus: B) -> Self {
        const { assert!(DEVICE <= 0x7F, "an I2C address has 7 bits, without the read/write bit") };
        Self::with_address(bus, const { u7::new(DEVICE & 0x7F) })
    }

    /// Gives the bus back.
    pub fn release(self) -> B {
        self.bus
    }
}

#[inline(always)]
fn packet(address: Address) -> Packet<ADDRESS_BYTES, { ADDRESS_BYTES + WIDEST_REGISTER }> {
    Packet::new(&big_endian::<ADDRESS_BYTES>(address.0))
}

impl<B: Bus> Interface for I2c<B> {
    type Error = B::Error;

    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
        let header = big_endian::<ADDRESS_BYTES>(address.0);
        self.bus.write_read(self.device.value(), &header, data)
    }

    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), B::Error> {
        let device = self.device.value();
        match packet(address).encode(data) {
            Ok(bytes) => self.bus.write(device, bytes),
            Err(header) => self.bus.transaction(device, &mut [Write(header), Write(data)]),
        }
    }
}

impl<B: AsyncBus> AsyncInterface for I2c<B> {
    type Error = B::Error;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), B::Error> {
        let header = big_endian::<ADDRESS_BYTES>(address.0);
        self.bus.write_read(self.device.value(), &header, data).await
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), B::Error> {
        let device = self.device.value();
        match packet(address).encode(data) {
            Ok(bytes) => self.bus.write(device, bytes).await,
            Err(header) => self.bus.transaction(device, &mut [Write(header), Write(data)]).await,
        }
    }
}
