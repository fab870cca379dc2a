//! The datasheet's example on the simulator: LED3 at 40 % and LED8 at 80 %.

use std::error::Error;

use bd9202_hal::{Bd9202, Brightness, Channel, Frame, Spi};
use bd9202_sim::Simulator;

const BAR_WIDTH: usize = 40;

fn main() -> Result<(), Box<dyn Error>> {
    // On a board, `sim.device()` is your microcontroller's `SpiDevice`.
    let sim = Simulator::new();
    let mut leds = Bd9202::new(Spi::new(sim.device(), Frame::ASSUMED));

    leds.reset()?;
    print_frames("Reset", &sim);

    leds.set_brightness(Channel::Led3, Brightness::percent::<40>())?;
    leds.set_brightness(Channel::Led8, Brightness::percent::<80>())?;
    leds.enable_pwm()?;
    print_frames("LED3 to 40 %, LED8 to 80 %, PWM on", &sim);

    println!("Measured over one PWM period");
    for (number, on_time) in (1..).zip(sim.measure()) {
        let share = f64::from(on_time) / 1024.0;
        let bar = "█".repeat((share * BAR_WIDTH as f64).round() as usize);
        println!("LED{number} {bar:·<BAR_WIDTH$} {on_time:4}/1024 {:3.0} %", share * 100.0);
    }
    Ok(())
}

fn print_frames(title: &str, sim: &Simulator) {
    println!("{title}");
    for access in sim.take_accesses() {
        println!("{access}");
    }
    println!();
}
