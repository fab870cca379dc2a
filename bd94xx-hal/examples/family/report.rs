//! Lays out figures and timelines for the terminal.

use std::fmt::{Debug, Display};
use std::time::Duration;

use bd94xx_hal::Error;
use bd94xx_hal::board::{Thresholds, Timer};
use bd94xx_sim::{Led, PinWrite, Simulator};
use embedded_hal::pwm::SetDutyCycle;

pub fn figure(name: &str, value: impl Display) {
    println!("  {name:<12} {value}");
}

pub fn thresholds(name: &str, Thresholds { detect, release, .. }: Thresholds) {
    figure(name, format_args!("{detect}, released at {release}"));
}

pub fn timer(name: &str, Timer { typical, longest, .. }: Timer) {
    figure(name, format_args!("{typical}, at most {longest}"));
}

pub struct Report(Simulator);

impl Report {
    pub fn new(sim: &Simulator) -> Self {
        println!();
        Self(sim.clone())
    }

    /// Prints the pin writes since the last step, how this one ended, and the light after it.
    pub fn step(&self, title: &str, outcome: Result<impl Debug, Error>) {
        println!("  {title}");
        let writes = self.0.take_writes();
        for group in writes.chunk_by(|a, b| match (a.1, b.1) {
            (PinWrite::Pwm(_, first), PinWrite::Pwm(_, second)) => a.0 == b.0 && first == second,
            _ => false,
        }) {
            line(group[0].0, self.describe(group[0].1, group[group.len() - 1].1));
        }
        let outcome = match outcome.map(|value| format!("{value:?}")) {
            Ok(value) if value == "()" => "done".into(),
            Ok(value) => value,
            Err(error) => format!("refused: {error}"),
        };
        line(self.0.elapsed(), outcome);
        let light: Vec<_> = self.0.measure().iter().map(|l| format!("{:.1}", l * 100.0)).collect();
        line(self.0.elapsed(), format_args!("light {} %", light.join(" ")));
    }

    /// One write, or the PWM outputs from `first` to `last`, which take the same duty.
    fn describe(&self, first: PinWrite, last: PinWrite) -> String {
        let level = |high| if high { "high" } else { "low" };
        let full = self.0.pwm_pin(Led::Led1).max_duty_cycle();
        let percent = |duty| f64::from(duty) * 100.0 / f64::from(full);
        match (first, last) {
            (PinWrite::Stb(high), _) => format!("STB {}", level(high)),
            (PinWrite::DutyOn(high), _) => format!("DUTYON {}", level(high)),
            (PinWrite::Adim(millivolts), _) => format!("ADIM {millivolts} mV"),
            (PinWrite::Pwm(from, duty), PinWrite::Pwm(to, _)) if from != to => {
                format!("PWM{}-{} {} %", from as u8 + 1, to as u8 + 1, percent(duty))
            }
            (PinWrite::Pwm(led, duty), _) => format!("PWM{} {} %", led as u8 + 1, percent(duty)),
            (other, _) => format!("{other:?}"),
        }
    }
}

fn line(time: Duration, text: impl Display) {
    println!("  {:>9.1} ms  {text}", time.as_secs_f64() * 1000.0);
}
