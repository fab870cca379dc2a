//! The same jobs as a careful engineer would write them: constant bytes, a fixed device address,
//! and one buffer for each transfer.

use embedded_hal::{i2c::I2c, spi::SpiDevice};

const WHO_AM_I: u8 = 0x0F;
const CTRL_REG1: u8 = 0x20;
const CTRL_REG4: u8 = 0x23;
const STATUS: u8 = 0x27;
const OUT_X: u8 = 0x28;
const OUT_Z: u8 = 0x2C;

pub trait Bus {
    type Error;

    fn write(&mut self, register: u8, value: u8) -> Result<(), Self::Error>;
    fn read(&mut self, register: u8) -> Result<u8, Self::Error>;
    fn read_axis(&mut self, register: u8) -> Result<i16, Self::Error>;
    fn read_sample(&mut self) -> Result<[i16; 3], Self::Error>;

    fn modify(&mut self, register: u8, clear: u8, set: u8) -> Result<(), Self::Error> {
        let value = self.read(register)?;
        self.write(register, (value & !clear) | set)
    }

    fn wait_for_sample(&mut self) -> Result<(), Self::Error> {
        while self.read(STATUS)? & 0x08 == 0 {}
        Ok(())
    }
}

fn axes([x0, x1, y0, y1, z0, z1]: [u8; 6]) -> [i16; 3] {
    [i16::from_le_bytes([x0, x1]), i16::from_le_bytes([y0, y1]), i16::from_le_bytes([z0, z1])]
}

pub struct OnI2c<B>(pub B);

impl<B: I2c> Bus for OnI2c<B> {
    type Error = B::Error;

    fn write(&mut self, register: u8, value: u8) -> Result<(), B::Error> {
        self.0.write(0x18, &[register, value])
    }

    fn read(&mut self, register: u8) -> Result<u8, B::Error> {
        let mut reply = [0];
        self.0.write_read(0x18, &[register], &mut reply)?;
        Ok(reply[0])
    }

    fn read_axis(&mut self, register: u8) -> Result<i16, B::Error> {
        let mut reply = [0; 2];
        self.0.write_read(0x18, &[0x80 | register], &mut reply)?;
        Ok(i16::from_le_bytes(reply))
    }

    fn read_sample(&mut self) -> Result<[i16; 3], B::Error> {
        let mut reply = [0; 6];
        self.0.write_read(0x18, &[0x80 | OUT_X], &mut reply)?;
        Ok(axes(reply))
    }
}

pub struct OnSpi<D>(pub D);

impl<D: SpiDevice> Bus for OnSpi<D> {
    type Error = D::Error;

    fn write(&mut self, register: u8, value: u8) -> Result<(), D::Error> {
        self.0.write(&[register, value])
    }

    fn read(&mut self, register: u8) -> Result<u8, D::Error> {
        let mut frame = [0x80 | register, 0];
        self.0.transfer_in_place(&mut frame)?;
        Ok(frame[1])
    }

    fn read_axis(&mut self, register: u8) -> Result<i16, D::Error> {
        let mut frame = [0xC0 | register, 0, 0];
        self.0.transfer_in_place(&mut frame)?;
        Ok(i16::from_le_bytes([frame[1], frame[2]]))
    }

    fn read_sample(&mut self) -> Result<[i16; 3], D::Error> {
        // An array of seven would be filled by `memset`, which adds over 100 bytes.
        let mut frame = u64::from(0xC0 | OUT_X).to_le_bytes();
        self.0.transfer_in_place(&mut frame[..7])?;
        let [_, reply @ .., _] = frame;
        Ok(axes(reply))
    }
}

pub fn sample<B: Bus>(mut bus: B) -> Result<[i16; 3], B::Error> {
    bus.write(CTRL_REG1, 0x77)?;
    bus.write(CTRL_REG4, 0x88)?;
    bus.read_sample()
}

pub fn session<B: Bus>(mut bus: B) -> Result<Option<[i16; 3]>, B::Error> {
    if bus.read(WHO_AM_I)? != 0x33 {
        return Ok(None);
    }
    bus.write(CTRL_REG4, 0xB0)?;
    bus.write(CTRL_REG1, 0x5F)?;
    bus.wait_for_sample()?;
    let is_calm = bus.read_axis(OUT_X)? < 0x1000 && bus.read_axis(OUT_Z)? < 0x1000;

    bus.modify(CTRL_REG1, 0x08, 0x00)?;
    bus.modify(CTRL_REG4, 0x30, if is_calm { 0x08 } else { 0x28 })?;
    bus.wait_for_sample()?;
    let first = bus.read_sample()?;

    bus.modify(CTRL_REG1, 0xF0, 0x70)?;
    bus.wait_for_sample()?;
    let second = bus.read_sample()?;

    bus.modify(CTRL_REG1, 0xF0, 0x00)?;
    bus.write(CTRL_REG4, 0x00)?;
    Ok(Some([
        second[0].wrapping_sub(first[0]),
        second[1].wrapping_sub(first[1]),
        second[2].wrapping_sub(first[2]),
    ]))
}
