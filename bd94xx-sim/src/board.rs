//! Connects the microcontroller's pins to the chip, and passes time.

use std::{
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use crate::{
    Config, Led, Nanos, Phase, PinError, PinWrite, Violation, chip::Chip, config::Part,
    meter::Meter, timer::Timer,
};

const BD9470_MIN_PULSE: Nanos = 30_000;
const ADIM_MIN_VOLTS: f64 = 0.2;
const ADIM_MAX_VOLTS: f64 = 3.0;
/// The voltage on the sense resistor when ADIM is above its range.
const SENSE_CLAMP_VOLTS: f64 = 1.015;

#[derive(Clone, Debug)]
pub(crate) struct SharedBoard(Arc<Mutex<Board>>);

impl SharedBoard {
    pub fn new(config: Config) -> Self {
        Self(Arc::new(Mutex::new(Board::new(config))))
    }

    pub fn lock(&self) -> MutexGuard<'_, Board> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(Debug)]
pub(crate) struct Board {
    pub config: Config,
    pub now: Nanos,
    pub chip: Chip,
    pub timer: Timer,
    pub meter: Meter,
    pub adim_volts: f64,
    pub writes: Vec<(Duration, PinWrite)>,
    pub violations: Vec<Violation>,
    /// How many pin calls will pass before one fails, and how it will fail.
    pub planned_error: Option<(usize, PinError)>,
}

impl Board {
    fn new(config: Config) -> Self {
        Self {
            config,
            now: 0,
            chip: Chip::new(config),
            timer: Timer::new(&config),
            meter: Meter::default(),
            adim_volts: f64::from(config.adim_millivolts) / 1e3,
            writes: Vec::new(),
            violations: Vec::new(),
            planned_error: None,
        }
    }

    pub fn run_for(&mut self, duration: Nanos) {
        let end = self.now.saturating_add(duration);
        while self.now < end {
            let next_event = self.chip.next_event(self.now).unwrap_or(end);
            let next = self.timer.next_edge(self.now).min(next_event).min(end);
            self.shine_for(next - self.now);
            self.now = next;
            if next == self.timer.period_end() {
                self.meter.end_period(self.timer.period);
                self.timer.start_period(next);
            }
            self.settle();
        }
    }

    pub fn settle(&mut self) {
        self.chip.settle(self.timer.levels(self.now), self.now);
    }

    fn shine_for(&mut self, duration: Nanos) {
        let lit = self.chip.lit(self.now);
        let output = self.chip.run_output(self.now, duration);
        let current = match self.config.part {
            Part::Bd9470 => 1.0,
            _ if self.adim_volts > ADIM_MAX_VOLTS => 1.0,
            _ => self.adim_volts / 3.0 / SENSE_CLAMP_VOLTS,
        };
        self.meter.add(lit, output * current, duration);
        let adim_too_low = self.config.part != Part::Bd9470 && self.adim_volts < ADIM_MIN_VOLTS;
        self.flag(lit[0] && adim_too_low, Violation::AdimTooLow);
    }

    /// Counts one pin call, and fails it if its turn has come.
    pub fn pin_call(&mut self) -> Result<(), PinError> {
        match self.planned_error.take() {
            Some((0, error)) => return Err(error),
            Some((skip, error)) => self.planned_error = Some((skip - 1, error)),
            None => {}
        }
        Ok(())
    }

    pub fn write(&mut self, write: PinWrite) -> Result<(), PinError> {
        let result = self.pin_call();
        if result == Err(PinError::Lost) {
            return result;
        }
        self.writes.push((Duration::from_nanos(self.now), write));
        match write {
            PinWrite::Stb(high) => self.set_stb(high),
            PinWrite::DutyOn(high) => self.chip.dutyon_high = high,
            PinWrite::Pwm(led, duty) => self.set_pwm(led, duty),
            PinWrite::Adim(duty) => self.set_adim(duty),
        }
        self.settle();
        result
    }

    fn set_stb(&mut self, high: bool) {
        let was_low = matches!(self.chip.status(self.now).phase, Phase::Off | Phase::Discharging);
        let needs_pwm = high && was_low && self.config.part == Part::Bd9470;
        self.flag(needs_pwm && !self.timer.is_pulsing(), Violation::StartedWithoutPwm);
        self.chip.set_stb(high, self.now);
    }

    fn set_pwm(&mut self, led: Led, duty: u16) {
        let was_pulsing = self.timer.is_pulsing();
        self.timer.duties[led as usize] = duty;
        self.flag(duty > self.config.pwm_max_duty, Violation::DutyAboveMax);

        let on_time = self.timer.on_time(duty);
        let dims = on_time > 0 && on_time < self.timer.period;
        if self.config.part == Part::Bd9470 {
            self.flag(dims && on_time < BD9470_MIN_PULSE, Violation::PulseTooShort(led));
        } else {
            let in_range = (90..=2000).contains(&self.config.pwm_hertz);
            self.flag(dims && !in_range, Violation::PwmFrequency);
        }

        let status = self.chip.status(self.now);
        let draining = status.phase == Phase::Discharging && status.output_charged;
        let stopped = was_pulsing && !self.timer.is_pulsing();
        self.flag(draining && stopped, Violation::DischargeCutShort);
    }

    fn set_adim(&mut self, duty: u16) {
        let Config { adim_millivolts, adim_max_duty, .. } = self.config;
        self.flag(duty > adim_max_duty, Violation::DutyAboveMax);
        let scaled = f64::from(adim_millivolts) * f64::from(duty.min(adim_max_duty));
        self.adim_volts = scaled / (f64::from(adim_max_duty.max(1)) * 1e3);
    }

    fn flag(&mut self, happened: bool, violation: Violation) {
        if happened && !self.violations.contains(&violation) {
            self.violations.push(violation);
        }
    }
}
