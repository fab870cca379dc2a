//! The chip as a state machine. Between two calls of `settle` nothing changes but the output
//! voltage, so the board can jump from one event to the next.

use std::array;

use crate::{
    Config, Fault, MAX_LEDS, Nanos, Phase, Status,
    config::Part,
    nanos,
    protection::{OverDuty, Rule, Trigger},
    timing::Timing,
};

const MASK_CLOCKS: u32 = 4;
const RESTART_CLOCKS: u32 = 1 << 17;

#[derive(Debug)]
struct Injected {
    fault: Fault,
    rule: Option<Rule>,
    timer_start: Option<Nanos>,
}

#[derive(Debug)]
pub(crate) struct Chip {
    config: Config,
    timing: Timing,
    faults: Vec<Injected>,
    pub dutyon_high: bool,
    stb_high: bool,
    /// When the regulator runs down, while STB is low.
    off_at: Nanos,
    soft_start_began: Option<Nanos>,
    soft_starts: u32,
    latched_at: Option<Nanos>,
    strings_latched: [bool; MAX_LEDS],
    over_duty: OverDuty,
    /// When each string's pulse began, while it lasts. A pulse that is cut ends there.
    pulse_starts: [Option<Nanos>; MAX_LEDS],
    /// The output voltage: 0 is too low to light the LEDs, and 1 gives the set current.
    output: f64,
}

impl Chip {
    pub fn new(config: Config) -> Self {
        Self {
            config,
            timing: Timing::new(&config),
            faults: Vec::new(),
            dutyon_high: false,
            stb_high: false,
            off_at: 0,
            soft_start_began: None,
            soft_starts: 0,
            latched_at: None,
            strings_latched: [false; MAX_LEDS],
            over_duty: OverDuty::default(),
            pulse_starts: [None; MAX_LEDS],
            output: 0.0,
        }
    }

    pub fn set_stb(&mut self, high: bool, now: Nanos) {
        if self.stb_high && !high {
            self.off_at = now + self.timing.shutdown;
        }
        self.stb_high = high;
    }

    pub fn set_fault(&mut self, fault: Fault, present: bool) {
        if !present {
            self.faults.retain(|injected| injected.fault != fault);
        } else if !self.has(fault) {
            let rule = Rule::of(self.config.part, fault, &self.timing);
            self.faults.push(Injected { fault, rule, timer_start: None });
        }
    }

    /// Reacts to the inputs and to every timer that has ended by `now`.
    pub fn settle(&mut self, pwm: [bool; MAX_LEDS], now: Nanos) {
        let restarts = self.restart_at().is_some_and(|at| now >= at);
        if !self.stb_high || self.has(Fault::SupplyLoss) || restarts {
            self.latched_at = None;
            self.strings_latched = [false; MAX_LEDS];
        }
        self.follow_pwm(pwm, now);
        if self.may_run() {
            if self.soft_start_began.is_none() && (self.config.part == Part::Bd9470 || pwm[0]) {
                self.soft_start_began = Some(now);
                self.soft_starts += 1;
            }
            self.run_fault_timers(now);
        }
        if !self.may_run() {
            self.soft_start_began = None;
            self.faults.iter_mut().for_each(|injected| injected.timer_start = None);
        }
    }

    fn follow_pwm(&mut self, pwm: [bool; MAX_LEDS], now: Nanos) {
        let protects =
            self.config.part == Part::Bd9413 && !self.dutyon_high && !self.config.dutyon_tied_high;
        if protects && self.is_alive(now) {
            self.over_duty.follow(pwm[0], now, nanos(self.config.shortest_gap));
        } else {
            self.over_duty = OverDuty::default();
        }
        let cut = self.is_over_duty(now);
        for (start, high) in self.pulse_starts.iter_mut().zip(pwm) {
            *start = (high && !cut).then(|| start.unwrap_or(now));
        }
    }

    fn run_fault_timers(&mut self, now: Nanos) {
        for index in 0..self.faults.len() {
            let Injected { rule: Some(rule), timer_start, .. } = self.faults[index] else {
                continue;
            };
            let triggered = self.trigger_time(rule.trigger).is_some_and(|at| now >= at);
            let Some(start) = timer_start.or(triggered.then_some(now)) else { continue };
            self.faults[index].timer_start = Some(start);
            if let Some((led, after)) = rule.latch_string {
                self.strings_latched[led as usize] |= now >= start + after;
            }
            if rule.latch_chip.is_some_and(|after| now >= start + after) {
                self.latched_at = Some(now);
            }
        }
    }

    /// When the trigger is met, if the running pulse lasts that long.
    fn trigger_time(&self, trigger: Trigger) -> Option<Nanos> {
        let pulse_after = |led: usize, into_soft_start| {
            Some(self.pulse_starts[led]?.max(self.soft_start_began? + into_soft_start))
        };
        match trigger {
            Trigger::Always => Some(0),
            Trigger::Current(led) => pulse_after(led as usize, self.timing.boost_start),
            Trigger::LongPulse(led) => pulse_after(led as usize, self.timing.soft_start)
                .map(|start| start + self.timing.clocks(MASK_CLOCKS)),
        }
    }

    /// The next time at which the chip changes with no change on its inputs.
    pub fn next_event(&self, now: Nanos) -> Option<Nanos> {
        let fault_events = self.faults.iter().flat_map(|injected| match *injected {
            Injected { rule: None, .. } => [None, None],
            Injected { rule: Some(rule), timer_start: None, .. } => {
                [self.trigger_time(rule.trigger), None]
            }
            Injected { rule: Some(rule), timer_start: Some(start), .. } => [
                rule.latch_string.map(|(_, after)| start + after),
                rule.latch_chip.map(|after| start + after),
            ],
        });
        let own_events = [
            Some(self.off_at),
            self.restart_at(),
            self.over_duty.cut_at(self.timing.over_duty),
            self.soft_start_began.map(|began| began + self.timing.boost_start),
            self.soft_start_began.map(|began| began + self.timing.soft_start),
        ];
        fault_events.chain(own_events).flatten().filter(|&at| at > now).min()
    }

    /// Moves the output voltage through a stretch with no event in it, and returns its mean.
    pub fn run_output(&mut self, now: Nanos, duration: Nanos) -> f64 {
        let (boost_start, boost_end) = (self.boost(now), self.boost(now + duration));
        let loaded = self.lit(now).contains(&true);
        let drained = duration as f64 / nanos(self.config.output_drain).max(1) as f64;
        let stored = if self.has(Fault::ShortedOutput) { 0.0 } else { self.output };
        let left = if loaded { (stored - drained).max(0.0) } else { stored };
        // The capacitor falls in a straight line, and may be empty before the stretch ends.
        let stored_mean = (stored + left) / 2.0 * (stored / drained).min(1.0);
        self.output = left.max(boost_end);
        stored_mean.max((boost_start + boost_end) / 2.0)
    }

    /// The output voltage that the converter holds up, which soft start raises from 0 to 1.
    fn boost(&self, now: Nanos) -> f64 {
        let Timing { boost_start, soft_start, .. } = self.timing;
        match self.soft_start_began {
            None => 0.0,
            Some(_) if self.has(Fault::ShortedOutput) => 0.0,
            Some(began) if now - began >= soft_start => 1.0,
            Some(began) => {
                (now - began).saturating_sub(boost_start) as f64 / (soft_start - boost_start) as f64
            }
        }
    }

    /// The strings that the chip connects to the output at this instant.
    pub fn lit(&self, now: Nanos) -> [bool; MAX_LEDS] {
        let blanked = self.config.part != Part::Bd9470 && self.has(Fault::OverVoltage);
        let driving =
            self.is_alive(now) && self.latched_at.is_none() && !self.is_locked_out() && !blanked;
        array::from_fn(|index| {
            let led = crate::Led::ALL[index];
            driving
                && index < self.config.led_count()
                && self.pulse_starts[index].is_some()
                && !self.strings_latched[index]
                && !self.has(Fault::OpenString(led))
                && !self.has(Fault::GroundedString(led))
        })
    }

    /// The level on FAIL, on FAILB, or behind the transistor on RT. Each has a pull-up.
    pub fn fail_pin_high(&self, now: Nanos) -> bool {
        let latched = self.latched_at.is_some();
        match self.config.part {
            Part::Bd9470 => !self.may_run() || self.strings_latched.contains(&true),
            Part::Bd9413 => !latched,
            Part::Bd9489 => {
                let rt_low = latched || self.phase(now) == Phase::Off;
                rt_low == self.config.rt_low_reads_high
            }
        }
    }

    pub fn status(&self, now: Nanos) -> Status {
        Status {
            phase: self.phase(now),
            latched: self.latched_at.is_some(),
            strings_latched: self.strings_latched,
            over_duty: self.is_over_duty(now),
            output_charged: self.output > 0.0,
            soft_starts: self.soft_starts,
        }
    }

    fn phase(&self, now: Nanos) -> Phase {
        match self.soft_start_began {
            Some(began) if now - began >= self.timing.soft_start => Phase::Running,
            Some(_) => Phase::SoftStart,
            None if self.may_run() => Phase::WaitingForPwm,
            None if self.stb_high => Phase::Stopped,
            None if now < self.off_at => Phase::Discharging,
            None => Phase::Off,
        }
    }

    fn restart_at(&self) -> Option<Nanos> {
        let latched_at = self.latched_at.filter(|_| self.config.part == Part::Bd9413)?;
        Some(latched_at + self.timing.clocks(RESTART_CLOCKS))
    }

    fn is_over_duty(&self, now: Nanos) -> bool {
        self.over_duty.cut_at(self.timing.over_duty).is_some_and(|at| now >= at)
    }

    /// Whether the regulator powers the logic.
    fn is_alive(&self, now: Nanos) -> bool {
        (self.stb_high || now < self.off_at) && !self.has(Fault::SupplyLoss)
    }

    fn may_run(&self) -> bool {
        self.stb_high && self.latched_at.is_none() && !self.is_locked_out()
    }

    fn is_locked_out(&self) -> bool {
        self.has(Fault::UnderVoltage) || self.has(Fault::SupplyLoss)
    }

    fn has(&self, fault: Fault) -> bool {
        self.faults.iter().any(|injected| injected.fault == fault)
    }
}
