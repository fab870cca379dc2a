use bd9202_hal::{Bd9202, Brightness, Channel, Paired, Spi};
use bd9202_sim::Device;

fn misuse(mut leds: Bd9202<Spi<Device>, Paired>) {
    let _ = leds.set_brightness(Channel::Led2, Brightness::FULL);
    let _ = leds.set_all(&[Brightness::FULL; 8]);
}

fn main() {}
