use embedded_hal::spi::Operation::{Read, Write};
use embedded_hal::spi::SpiDevice;
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;

use super::config::{DUMMY_BYTES, HEADER_BYTES, WIDEST_REGISTER};
use super::frame::{Frame, Framing};
use super::interface::{Address, AsyncInterface, Interface};
use super::packet::Packet;

const WRITE_BYTES: usize = HEADER_BYTES + WIDEST_REGISTER;
const READ_HEADER: usize = HEADER_BYTES + DUMMY_BYTES;

/// The chip on a blocking or async `SpiDevice`. Each access is one transaction.
#[derive(Debug)]
pub struct Spi<D, F = Frame> {
    pub(super) device: D,
    pub(super) frame: F,
}

impl<D> Spi<D> {
    /// Sends nothing.
    pub const fn new(device: D, frame: Frame) -> Self {
        Self { device, frame }
    }
}

impl<D, F: Framing> Spi<D, F> {
    /// Gives the device back.
    pub fn release(self) -> D {
        self.device
    }

    #[inline(always)]
    fn reading(&self, address: Address) -> Packet<READ_HEADER, { READ_HEADER + WIDEST_REGISTER }> {
        let frame = self.frame.frame();
        Packet::new(&frame.header(address.0, frame.read_flag))
    }

    #[inline(always)]
    fn writing(&self, address: Address) -> Packet<HEADER_BYTES, WRITE_BYTES> {
        let frame = self.frame.frame();
        Packet::new(&frame.header(address.0, frame.write_flag))
    }
}

impl<D: SpiDevice, F: Framing> Interface for Spi<D, F> {
    type Error = D::Error;

    #[inline]
    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), D::Error> {
        let mut packet = self.reading(address);
        match packet.encode(data) {
            Ok(bytes) => self.device.transfer_in_place(bytes).map(|()| packet.decode(data)),
            Err(header) => self.device.transaction(&mut [Write(header), Read(data)]),
        }
    }

    #[inline]
    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), D::Error> {
        match self.writing(address).encode(data) {
            Ok(bytes) => self.device.write(bytes),
            Err(header) => self.device.transaction(&mut [Write(header), Write(data)]),
        }
    }
}

impl<D: AsyncSpiDevice, F: Framing> AsyncInterface for Spi<D, F> {
    type Error = D::Error;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), D::Error> {
        let mut packet = self.reading(address);
        match packet.encode(data) {
            Ok(bytes) => self.device.transfer_in_place(bytes).await.map(|()| packet.decode(data)),
            Err(header) => self.device.transaction(&mut [Write(header), Read(data)]).await,
        }
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), D::Error> {
        match self.writing(address).encode(data) {
            Ok(bytes) => self.device.write(bytes).await,
            Err(header) => self.device.transaction(&mut [Write(header), Write(data)]).await,
        }
    }
}
