//! One function runs a display's backlight on each of the four simulated chips, and the light that
//! each simulator measures is plotted.

mod bench;
mod plot;
mod recorder;

use bd94xx_hal::{Bd9413, Bd9470, Bd9489};
use bd94xx_sim::{Config, Led};
use bd9202_hal::{Backlight, Bd9202, Brightness, Fade, Frame, Spi, Supervisor, board::Time};
use embedded_hal::digital::PinState;

use crate::recorder::{Event, Recorder};

/// What happens, and when, in milliseconds. The recorder breaks and mends the string itself.
const SCRIPT: [(u32, Event); 7] = [
    (0, Event::FadeIn),
    (2500, Event::Dim),
    (4500, Event::Blank),
    (5250, Event::Wake),
    (6250, Event::StringOpens),
    (7250, Event::StringCloses),
    (12_000, Event::End),
];

/// The display's code. It names no chip.
fn run_display<B: Backlight>(driver: B, world: &mut Recorder) -> Result<(), B::Error> {
    let mut backlight = Supervisor::new(driver);
    let mut fade = Fade::new(Brightness::OFF).with_min_level(backlight.min_level());
    backlight.switch_on()?;
    loop {
        match world.next_event() {
            Some(Event::FadeIn) => fade.retarget(Brightness::FULL, Time::from_millis(2000)),
            Some(Event::Dim) => fade.retarget(Brightness::percent::<25>(), Time::from_millis(1000)),
            Some(Event::Blank) => backlight.switch_off()?,
            Some(Event::Wake) => backlight.switch_on()?,
            Some(Event::End) => return Ok(()),
            _ => {}
        }
        let elapsed = world.next_frame();
        backlight.set_level(fade.advance(elapsed))?;
        world.log(backlight.supervise(elapsed)?);
    }
}

fn show<B: Backlight>(chip: &str, driver: B, bench: &dyn bench::Bench) -> Result<(), B::Error> {
    let mut recorder = Recorder::new(bench, &SCRIPT);
    run_display(driver, &mut recorder)?;
    plot::chip(chip, &recorder, &bench.violations());
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    plot::heading(&SCRIPT);

    let sim = bd9202_sim::Simulator::with_config(bench::bd9202_config());
    let driver = Bd9202::new(Spi::new(sim.device(), Frame::ASSUMED))
        .with_enable(bench::enable(&sim))
        .with_fail_pins(bench::fail_pins(&sim))
        .with_read_back();
    show("BD9202", driver, &vec![sim])?;

    let sim = bd94xx_sim::Simulator::new(Config::bd9470());
    let driver = Bd9470::new(bench::BD9470, sim.stb_pin(), sim.pwm_pins(), sim.delay())
        .with_fail_pin(sim.fail_pin());
    show("BD9470A", driver, &sim)?;

    let sim = bd94xx_sim::Simulator::new(Config::bd9413().with_dutyon_tied_high());
    let driver = Bd9413::new(bench::BD9413, sim.stb_pin(), sim.pwm_pin(Led::Led1), sim.delay())
        .with_dutyon_tied_high()
        .with_fail_pin(sim.fail_pin());
    show("BD9413F", driver, &sim)?;

    let sim = bd94xx_sim::Simulator::new(Config::bd9489());
    let driver = Bd9489::new(bench::BD9489, sim.stb_pin(), sim.pwm_pin(Led::Led1), sim.delay())
        .with_fail_pin(sim.fail_pin(), PinState::High);
    show("BD9489F", driver, &sim)?;
    Ok(())
}
