use bd9202_hal::{Bd9202, Spi};
use bd9202_sim::Device;

fn misuse(mut leds: Bd9202<Spi<Device>>) {
    let _ = leds.clear_fault();
    let _ = leds.fault_status();
}

fn main() {}
