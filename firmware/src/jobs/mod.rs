//! The jobs whose size is measured, each written by hand and on generated code.

pub mod backlight;
pub mod lis3dh;
#[cfg(feature = "device-driver")]
pub mod peer;

use core::sync::atomic::AtomicU16;

use embedded_hal::{i2c::I2c, spi::SpiDevice};

/// Stands for the register of an ADC or a video decoder.
pub static INPUT: AtomicU16 = AtomicU16::new(0);

fn next_duty() -> u16 {
    // SAFETY: the pointer is to a live static, and nothing writes it during a job.
    unsafe { INPUT.as_ptr().read_volatile() }
}

/// Keeps the bus and the input in the image that is subtracted.
pub fn empty_backlight<D: SpiDevice>(spi: D) -> Result<(), D::Error> {
    next_duty();
    empty_spi(spi)
}

pub fn empty_spi<D: SpiDevice>(mut spi: D) -> Result<(), D::Error> {
    spi.transaction(&mut [])
}

pub fn empty_i2c<B: I2c>(mut bus: B) -> Result<(), B::Error> {
    bus.transaction(0, &mut [])
}
