//! A light crosses a panel of 16 x 6 zones: twelve simulated chips on one bus.
//!
//! What is drawn is the simulator's measured on-time. One chip drops off the bus for a while.

use std::{
    array,
    cell::RefCell,
    error::Error,
    io::{self, IsTerminal},
    thread,
    time::Duration,
};

use bd9202_hal::{Bd9202, Brightness, Frame, Panel, Spi};
use bd9202_sim::{Bus, Config, Fault, Simulator};
use embedded_hal_bus::spi::RefCellDevice;

const COLUMNS: usize = 16;
const ROWS: usize = 6;
const ZONES: usize = COLUMNS * ROWS;
const CHIPS: usize = ZONES / 8;
const PICTURES: u16 = 90;

fn main() -> Result<(), Box<dyn Error>> {
    let bus = Bus::new();
    let sims = [(); CHIPS].map(|()| bus.attach(Config::default().without_data_out()));

    let shared = RefCell::new(bus.clone());
    let mut panel = Panel::new(sims.each_ref().map(|sim| {
        let Ok(device) = RefCellDevice::new(&shared, sim.chip_select_pin(), bus.delay());
        Bd9202::new(Spi::new(device, Frame::ASSUMED))
    }));
    panel.enable_pwm()?;

    let animate = io::stdout().is_terminal();
    for number in 0..PICTURES {
        match number {
            40 => sims[5].inject(Fault::DeadBus),
            60 => sims[5].remove(Fault::DeadBus),
            _ => {}
        }
        let outcome = panel.set_all(&picture(f32::from(number) / f32::from(PICTURES)));

        let frames: usize = sims.iter().map(|sim| sim.take_accesses().len()).sum();
        let health = outcome.map_or_else(|error| error.to_string(), |()| "all chips well".into());
        let screen = format!("{}picture {number:2}: {frames:3} frames, {health:50}", draw(&sims));
        if animate {
            let cursor_up = format!("\x1b[{}A", ROWS + 1);
            println!("{}{screen}", if number > 0 { &cursor_up } else { "" });
            thread::sleep(Duration::from_millis(50));
        } else if number % 15 == 5 {
            println!("{}\n", screen.trim_end());
        }
    }
    Ok(())
}

/// A round spot of light, `progress` of the way along its path.
fn picture(progress: f32) -> [Brightness; ZONES] {
    let x = progress * COLUMNS as f32;
    let y = (ROWS - 1) as f32 / 2.0 + (progress * 9.0).sin();
    array::from_fn(|zone| {
        let distance = ((zone % COLUMNS) as f32 - x).hypot((zone / COLUMNS) as f32 - y);
        let lightness = (1.2 - distance / 3.5).clamp(0.0, 1.0);
        Brightness::from_lightness((lightness * 255.0) as u8)
    })
}

fn draw(sims: &[Simulator]) -> String {
    let shade = |on_time: &u16| match on_time {
        0 => " · ",
        1..64 => "░░░",
        64..256 => "▒▒▒",
        256..640 => "▓▓▓",
        _ => "███",
    };
    let light: Vec<_> = sims.iter().flat_map(Simulator::measure).collect();
    let row = |zones: &[u16]| zones.iter().map(shade).chain(["\n"]).collect::<String>();
    light.chunks(COLUMNS).map(row).collect()
}
