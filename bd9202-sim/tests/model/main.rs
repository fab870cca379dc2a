//! The model against the datasheet, driven by raw frames.

mod bus;
mod frames;
mod light;
mod protection;
mod trace;

use bd9202_sim::Simulator;
use embedded_hal::spi::SpiDevice;

const DARK: [u16; 8] = [0; 8];

fn write(sim: &Simulator, writes: &[(u8, u8)]) {
    for &(address, data) in writes {
        sim.device().write(&[address, data]).unwrap();
    }
}

fn read(sim: &Simulator, address: u8) -> u8 {
    let mut frame = [0x80 | address, 0];
    sim.device().transfer_in_place(&mut frame).unwrap();
    frame[1]
}
