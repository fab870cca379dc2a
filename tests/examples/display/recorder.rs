//! The world around the display: it plays the script, passes time and records the light.

use std::time::Duration;

use bd9202_hal::{Report, board::Time};

use crate::bench::Bench;

#[derive(Clone, Copy, Debug)]
pub enum Event {
    FadeIn,
    Dim,
    Blank,
    Wake,
    StringOpens,
    StringCloses,
    End,
}

pub struct Recorder<'a> {
    bench: &'a dyn Bench,
    script: &'a [(u32, Event)],
    last_frame: Duration,
    /// The mean light of all strings, from 0 to 1.
    pub light: Vec<(Duration, f64)>,
    pub reports: Vec<(Duration, Report)>,
}

impl<'a> Recorder<'a> {
    pub fn new(bench: &'a dyn Bench, script: &'a [(u32, Event)]) -> Self {
        Self { bench, script, last_frame: bench.now(), light: Vec::new(), reports: Vec::new() }
    }

    /// The script's next event, if it is due.
    pub fn next_event(&mut self) -> Option<Event> {
        let (&(millis, event), later) = self.script.split_first()?;
        if self.bench.now() < Duration::from_millis(millis.into()) {
            return None;
        }
        self.script = later;
        match event {
            Event::StringOpens => self.bench.set_string_open(true),
            Event::StringCloses => self.bench.set_string_open(false),
            _ => {}
        }
        Some(event)
    }

    /// Waits and measures. Returns the time since the previous frame, the driver's waits included.
    pub fn next_frame(&mut self) -> Time {
        self.bench.wait(Duration::from_millis(10));
        let strings = self.bench.measure();
        let now = self.bench.now();
        self.light.push((now, strings.iter().sum::<f64>() / strings.len() as f64));
        let elapsed = now - std::mem::replace(&mut self.last_frame, now);
        Time::from_micros(elapsed.as_micros() as u32)
    }

    pub fn log(&mut self, report: Report) {
        self.reports.push((self.bench.now(), report));
    }
}
