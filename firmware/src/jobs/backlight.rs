//! A BD9202: reset, eight duties from a volatile input, then PWM on.

use bd9202_hal::{
    Bd9202, Brightness, Error, Frame, Spi,
    pac::{self, Index, arbitrary_int::u10},
};
use embedded_hal::spi::SpiDevice;

use super::next_duty;

pub fn by_hand<D: SpiDevice>(mut spi: D) -> Result<(), D::Error> {
    spi.write(&[0x00, 0x80])?;
    spi.write(&[0x00, 0x00])?;
    for led in 0..8 {
        let [low, high] = next_duty().to_le_bytes();
        spi.write(&[0x02 + 2 * led, low])?;
        spi.write(&[0x03 + 2 * led, high & 0b11])?;
    }
    let mut frame = [0x80, 0x00];
    spi.transfer_in_place(&mut frame)?;
    spi.write(&[0x00, frame[1] | 0x01])
}

pub fn on_the_pac<D: SpiDevice>(spi: D) -> Result<(), D::Error> {
    let mut chip = pac::Bd9202::new(Spi::assumed(spi));
    chip.pwmcnt().write(|w| w.with_pwmrst(true))?;
    chip.pwmcnt().reset()?;
    for led in Index::all() {
        chip.duty(led).write(u10::extract_u16(next_duty(), 0))?;
    }
    chip.pwmcnt().modify(|r| r.with_pwmen(true))
}

/// The HAL knows PWMCNT, so it modifies it without the read.
pub fn on_the_hal<D: SpiDevice>(spi: D) -> Result<(), Error<D::Error>> {
    let mut leds = Bd9202::new(Spi::new(spi, Frame::ASSUMED));
    leds.reset()?;
    for channel in bd9202_hal::Channel::ALL {
        leds.set_brightness(channel, Brightness::saturating_from_raw(next_duty()))?;
    }
    leds.enable_pwm()
}
