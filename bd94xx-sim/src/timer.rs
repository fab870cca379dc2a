//! The microcontroller's PWM timer.

use crate::{Config, MAX_LEDS, Nanos};

const NANOS_PER_SECOND: u64 = 1_000_000_000;

/// Six outputs that rise together. As on most microcontrollers, a new duty takes effect at the
/// start of the next period.
#[derive(Debug)]
pub(crate) struct Timer {
    pub period: Nanos,
    pub period_start: Nanos,
    /// The duties last written.
    pub duties: [u16; MAX_LEDS],
    on_times: [Nanos; MAX_LEDS],
    hertz: u64,
    max_duty: u16,
    tied_high: bool,
}

impl Timer {
    pub fn new(config: &Config) -> Self {
        let hertz = u64::from(config.pwm_hertz);
        let mut timer = Self {
            period: NANOS_PER_SECOND.div_ceil(hertz),
            period_start: 0,
            duties: [0; MAX_LEDS],
            on_times: [0; MAX_LEDS],
            hertz,
            max_duty: config.pwm_max_duty,
            tied_high: config.pwm_tied_high,
        };
        timer.start_period(0);
        timer
    }

    pub fn on_time(&self, duty: u16) -> Nanos {
        match duty {
            _ if self.tied_high => self.period,
            _ if self.max_duty == 0 => 0,
            _ if duty >= self.max_duty => self.period,
            _ => u64::from(duty) * NANOS_PER_SECOND / (self.hertz * u64::from(self.max_duty)),
        }
    }

    /// Whether any output has been told to pulse.
    pub fn is_pulsing(&self) -> bool {
        self.duties.iter().any(|&duty| self.on_time(duty) > 0)
    }

    pub fn start_period(&mut self, now: Nanos) {
        self.period_start = now;
        self.on_times = self.duties.map(|duty| self.on_time(duty));
    }

    pub fn period_end(&self) -> Nanos {
        self.period_start + self.period
    }

    pub fn levels(&self, now: Nanos) -> [bool; MAX_LEDS] {
        self.on_times.map(|on_time| now < self.period_start + on_time)
    }

    pub fn next_edge(&self, now: Nanos) -> Nanos {
        let falling_edges = self.on_times.iter().map(|on_time| self.period_start + on_time);
        falling_edges.filter(|&edge| edge > now).fold(self.period_end(), Nanos::min)
    }
}
