use embedded_hal::spi::{Operation, SpiDevice};
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;

use super::config::{DUMMY_BYTES, HEADER_BYTES, WIDEST_REGISTER};
use super::frame::Frame;
use super::interface::{Address, AsyncInterface, Interface};
use super::packet::{copy, join};

const WRITE_BYTES: usize = HEADER_BYTES + WIDEST_REGISTER;
const READ_BYTES: usize = WRITE_BYTES + DUMMY_BYTES;

/// The chip on a blocking or async `SpiDevice`. Each access is one transaction.
#[derive(Debug)]
pub struct Spi<D> {
    device: D,
    frame: Frame,
}

impl<D> Spi<D> {
    /// Sends nothing.
    pub const fn new(device: D, frame: Frame) -> Self {
        Self { device, frame }
    }

    /// Gives the device back.
    pub fn release(self) -> D {
        self.device
    }

    #[inline(always)]
    fn read_header(&self, address: Address) -> [u8; HEADER_BYTES + DUMMY_BYTES] {
        let mut header = [0; HEADER_BYTES + DUMMY_BYTES];
        copy(&mut header, &self.frame.header(address, self.frame.read_flag));
        header
    }
}

impl<D: SpiDevice> Interface for Spi<D> {
    type Error = D::Error;

    #[inline]
    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), D::Error> {
        let header = self.read_header(address);
        match join(&mut [0; READ_BYTES], &header, data) {
            Some(packet) => {
                self.device.transfer_in_place(packet)?;
                copy(data, packet.get(header.len()..).unwrap_or_default());
                Ok(())
            }
            None => {
                self.device.transaction(&mut [Operation::Write(&header), Operation::Read(data)])
            }
        }
    }

    #[inline]
    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), D::Error> {
        let header = self.frame.header(address, self.frame.write_flag);
        match join(&mut [0; WRITE_BYTES], &header, data) {
            Some(packet) => self.device.write(packet),
            None => {
                self.device.transaction(&mut [Operation::Write(&header), Operation::Write(data)])
            }
        }
    }
}

impl<D: AsyncSpiDevice> AsyncInterface for Spi<D> {
    type Error = D::Error;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), D::Error> {
        let header = self.read_header(address);
        match join(&mut [0; READ_BYTES], &header, data) {
            Some(packet) => {
                self.device.transfer_in_place(packet).await?;
                copy(data, packet.get(header.len()..).unwrap_or_default());
                Ok(())
            }
            None => {
                self.device
                    .transaction(&mut [Operation::Write(&header), Operation::Read(data)])
                    .await
            }
        }
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), D::Error> {
        let header = self.frame.header(address, self.frame.write_flag);
        match join(&mut [0; WRITE_BYTES], &header, data) {
            Some(packet) => self.device.write(packet).await,
            None => {
                self.device
                    .transaction(&mut [Operation::Write(&header), Operation::Write(data)])
                    .await
            }
        }
    }
}
