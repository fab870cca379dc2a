//! The model against the datasheets' figures, with no driver involved.

mod light;
mod pins;
mod power;
mod protection;

use std::time::Duration;

use bd94xx_sim::{Config, Led, Phase, Simulator};
use embedded_hal::{
    digital::{InputPin, OutputPin},
    pwm::SetDutyCycle,
};

const BD9470: Config = Config::bd9470();
const BD9413: Config = Config::bd9413();
const BD9489: Config = Config::bd9489();

fn set_duty(sim: &Simulator, duty: u16) {
    for led in Led::ALL.into_iter().take(sim.duties().len()) {
        sim.pwm_pin(led).set_duty_cycle(duty).unwrap();
    }
}

/// A chip whose STB has just risen, at the start of a PWM pulse.
fn starting(config: Config, duty: u16) -> Simulator {
    let sim = Simulator::new(config);
    set_duty(&sim, duty);
    sim.measure();
    sim.stb_pin().set_high().unwrap();
    sim
}

/// A chip that has finished soft start, at the start of a PWM pulse.
fn running(config: Config, duty: u16) -> Simulator {
    let sim = starting(config, duty);
    while sim.status().phase != Phase::Running {
        sim.measure();
    }
    sim
}

fn fail_is_high(sim: &Simulator) -> bool {
    sim.fail_pin().is_high().unwrap()
}

fn run_ms(sim: &Simulator, milliseconds: f64) {
    sim.run_for(Duration::from_secs_f64(milliseconds / 1e3));
}

/// Asserts that `happened` turns true after `milliseconds`, within half a percent. The datasheets
/// print three digits.
#[track_caller]
fn assert_takes(sim: &Simulator, milliseconds: f64, happened: impl Fn(&Simulator) -> bool) {
    run_ms(sim, milliseconds * 0.995);
    assert!(!happened(sim), "it happened before {milliseconds} ms");
    run_ms(sim, milliseconds * 0.01);
    assert!(happened(sim), "it had not happened after {milliseconds} ms");
}

#[track_caller]
fn assert_near(measured: f64, expected: f64) {
    assert!((measured - expected).abs() < 1e-3, "measured {measured}, expected {expected}");
}
