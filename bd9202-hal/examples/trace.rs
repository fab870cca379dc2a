//! Writes the datasheet's example as a VCD trace, for PulseView or GTKWave.
//!
//! `cargo run --example trace > dimming.vcd`

use std::{error::Error, io};

use bd9202_hal::{Bd9202, Brightness, Channel, Frame, Spi};
use bd9202_sim::Simulator;

fn main() -> Result<(), Box<dyn Error>> {
    let sim = Simulator::new();
    sim.start_trace();

    let mut leds = Bd9202::new(Spi::new(sim.device(), Frame::ASSUMED));
    for (channel, brightness) in
        [(Channel::Led3, Brightness::percent::<40>()), (Channel::Led8, Brightness::percent::<80>())]
    {
        leds.set_brightness(channel, brightness)?;
    }
    leds.enable_pwm()?;
    // The check puts some reads on the bus.
    leds.needs_restore()?;
    sim.run_clocks(3 * 1024);

    let trace = sim.take_trace().ok_or("no trace was started")?;
    Ok(trace.write_vcd(io::stdout())?)
}
