//! Lays out figures and timelines for the terminal.

use std::fmt::{Debug, Display};

use bd94xx_hal::Error;
use bd94xx_hal::board::{Thresholds, Timer};

use crate::timeline::{Event, FULL_DUTY, Timeline};

pub fn figure(name: &str, value: impl Display) {
    println!("  {name:<12} {value}");
}

pub fn thresholds(name: &str, Thresholds { detect, release, .. }: Thresholds) {
    figure(name, format_args!("{detect}, released at {release}"));
}

pub fn timer(name: &str, Timer { typical, longest, .. }: Timer) {
    figure(name, format_args!("{typical}, at most {longest}"));
}

pub struct Report {
    timeline: Timeline,
    micros: u32,
}

impl Report {
    pub fn new(timeline: &Timeline) -> Self {
        println!();
        Self { timeline: timeline.clone(), micros: 0 }
    }

    /// Prints the pin events since the last step, and how this one ended.
    pub fn step(&mut self, title: &str, outcome: Result<impl Debug, Error>) {
        println!("  {title}");
        let events = self.timeline.take();
        for group in events.chunk_by(|a, b| match (a, b) {
            (Event::Pwm(_, a), Event::Pwm(_, b)) => a == b,
            _ => false,
        }) {
            self.print(group);
        }
        match outcome.map(|value| format!("{value:?}")) {
            Ok(value) if value == "()" => self.line("done"),
            Ok(value) => self.line(value),
            Err(error) => self.line(format_args!("refused: {error}")),
        }
    }

    /// Prints one event, or several PWM outputs that take the same duty.
    fn print(&mut self, group: &[Event]) {
        let level = |high| if high { "high" } else { "low" };
        let percent = |duty| f64::from(duty) * 100.0 / f64::from(FULL_DUTY);
        match *group {
            [Event::Wait(micros)] => self.micros += micros,
            [Event::Stb(high)] => self.line(format_args!("STB {}", level(high))),
            [Event::Dutyon(high)] => self.line(format_args!("DUTYON {}", level(high))),
            [Event::Adim(voltage)] => self.line(format_args!("ADIM {voltage}")),
            [Event::Pwm(n, duty)] => self.line(format_args!("PWM{n} {} %", percent(duty))),
            [Event::Pwm(first, duty), .., Event::Pwm(last, _)] => {
                self.line(format_args!("PWM{first}-{last} {} %", percent(duty)));
            }
            _ => unreachable!("only PWM events are grouped"),
        }
    }

    fn line(&self, text: impl Display) {
        println!("  {:>9.1} ms  {text}", f64::from(self.micros) / 1000.0);
    }
}
