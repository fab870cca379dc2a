//! The counter that turns duties into pulses, and a meter for the light that results.

use std::{array, mem};

use crate::{LED_COUNT, registers::Registers};

pub const PERIOD: u16 = 1024;

#[derive(Debug, Default)]
pub struct Counter {
    count: u16,
    /// The duties as they stood at the last wrap.
    latched: [u16; LED_COUNT],
}

impl Counter {
    pub fn clear_duties(&mut self) {
        self.latched = [0; LED_COUNT];
    }

    /// Which outputs the logic switches on at the present count.
    pub fn outputs(&self, registers: &Registers) -> [bool; LED_COUNT] {
        array::from_fn(|led| {
            let led = registers.governor(led);
            let in_pulse = (1..=self.latched[led]).contains(&self.count);
            registers.forced_on(led) || (registers.pwm_enabled() && in_pulse)
        })
    }

    pub fn clocks_to_wrap(&self) -> u16 {
        PERIOD - self.count
    }

    /// Clocks until a pulse starts or ends, or the counter wraps.
    pub fn clocks_to_edge(&self) -> u16 {
        if self.count == 0 {
            return 1;
        }
        let pulse_ends = self.latched.iter().map(|duty| duty + 1);
        let next = pulse_ends.filter(|&end| end > self.count).min();
        next.unwrap_or(PERIOD) - self.count
    }

    /// Counts at most up to the wrap, and returns whether it got there.
    pub fn advance(&mut self, clocks: u16, registers: &Registers) -> bool {
        self.count = (self.count + clocks) % PERIOD;
        let wrapped = self.count == 0;
        if wrapped {
            self.latched = array::from_fn(|led| registers.duty(led));
        }
        wrapped
    }
}

/// Counts the clocks for which each LED is lit.
#[derive(Debug, Default)]
pub struct Meter {
    this_period: [u16; LED_COUNT],
    pub last_period: [u16; LED_COUNT],
    pub peaks: [u16; LED_COUNT],
    pub longest_dark: [u16; LED_COUNT],
}

impl Meter {
    pub fn add(&mut self, lit: [bool; LED_COUNT], clocks: u16) {
        for (on_time, lit) in self.this_period.iter_mut().zip(lit) {
            *on_time += u16::from(lit) * clocks;
        }
    }

    pub fn end_period(&mut self) {
        self.last_period = mem::take(&mut self.this_period);
        self.peaks = array::from_fn(|led| self.peaks[led].max(self.last_period[led]));
        self.longest_dark =
            array::from_fn(|led| self.longest_dark[led].max(PERIOD - self.last_period[led]));
    }
}
