//! One chip: joins the port, the registers, the counter and the protection circuits in time.

use std::time::Duration;

use crate::{
    Access, BusError, Config, Fault, LED_COUNT, Polarity, Status,
    port::Port,
    protection::Protection,
    pwm::{Counter, Meter},
    registers::Registers,
};

/// A moment of simulated time, or a span of it.
pub type Nanos = u64;

pub fn nanos(duration: Duration) -> Nanos {
    duration.as_nanos().try_into().unwrap_or(Nanos::MAX)
}

/// The state of the internal regulator, which follows EN with a lag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Supply {
    Starting { ready_at: Nanos },
    On,
    Draining { empty_at: Nanos },
    Off,
}

#[derive(Debug)]
pub struct Chip {
    config: Config,
    supply: Supply,
    counter: Counter,
    protection: Protection,
    /// When the counter last counted.
    clocked_at: Nanos,
    pub selected: bool,
    pub shows_every_frame: bool,
    pub port: Port,
    pub registers: Registers,
    pub meter: Meter,
}

impl Chip {
    pub fn new(config: Config, now: Nanos) -> Self {
        let filter_clocks = nanos(config.fault_filter).div_ceil(nanos(config.pwm_clock));
        Self {
            supply: Supply::On,
            counter: Counter::default(),
            protection: Protection::new(filter_clocks),
            clocked_at: now,
            selected: false,
            shows_every_frame: false,
            port: Port::new(&config),
            registers: Registers::default(),
            meter: Meter::default(),
            config,
        }
    }

    /// The level of CPUCS that selects this chip.
    pub fn selecting_level(&self) -> bool {
        self.config.chip_select == Polarity::ActiveHigh
    }

    pub fn check_bus(&self) -> Result<(), BusError> {
        if self.protection.has(Fault::DeadBus) {
            return Err(BusError::FrameLost);
        }
        self.port.check()
    }

    /// Acts on the frame that CPUCS has just ended. Returns whether there was one.
    pub fn end_frame(&mut self) -> bool {
        let access = self.port.end_frame();
        if let Some(Access::Write { address, data }) = access
            && self.logic_runs()
        {
            self.registers.write(address, data);
            if self.registers.in_reset() {
                self.counter.clear_duties();
            }
        }
        access.is_some()
    }

    pub fn enabled(&self) -> bool {
        matches!(self.supply, Supply::Starting { .. } | Supply::On)
    }

    pub fn set_enable(&mut self, high: bool, now: Nanos) {
        let after = |time| now.saturating_add(nanos(time));
        self.supply = match (self.enabled(), high) {
            (false, true) => Supply::Starting { ready_at: after(self.config.startup) },
            (true, false) => Supply::Draining { empty_at: after(self.config.discharge) },
            _ => self.supply,
        };
        self.settle_supply(now);
    }

    pub fn set_fault(&mut self, fault: Fault, present: bool) {
        self.protection.set(fault, present);
        if self.protection.holds_logic_in_reset() {
            self.reset_logic();
        }
    }

    pub fn status(&self) -> Status {
        self.protection.status(self.enabled())
    }

    /// How often FAIL1 and FAIL2 have changed level.
    pub fn fail_edges(&self) -> [u64; 2] {
        self.protection.edges()
    }

    pub fn lit(&self) -> [bool; LED_COUNT] {
        self.protection.lit(self.driven())
    }

    /// When the counter will have counted `clocks` more.
    pub fn time_after(&self, clocks: u32) -> Nanos {
        self.clocked_at + Nanos::from(clocks) * nanos(self.config.pwm_clock)
    }

    pub fn next_wrap(&self) -> Nanos {
        self.time_after(self.counter.clocks_to_wrap().into())
    }

    /// Runs up to `end`, calling `observe` wherever an output may have changed.
    pub fn run_until(&mut self, end: Nanos, mut observe: impl FnMut(Nanos, &Self)) {
        let clock = nanos(self.config.pwm_clock);
        let mut remaining = (end - self.clocked_at) / clock;
        while remaining > 0 {
            let clocks = self.run_steady(remaining);
            remaining -= clocks;
            self.clocked_at += clocks * clock;
            self.settle_supply(self.clocked_at);
            observe(self.clocked_at, self);
        }
        self.settle_supply(end);
    }

    /// Runs for as many of `limit` clocks as change no output, and returns how many that was.
    fn run_steady(&mut self, limit: u64) -> u64 {
        let driven = self.driven();
        let mut clocks = limit.min(self.counter.clocks_to_edge().into());
        if let Supply::Starting { ready_at: due } | Supply::Draining { empty_at: due } = self.supply
        {
            let left = due.saturating_sub(self.clocked_at).max(1);
            clocks = clocks.min(left.div_ceil(nanos(self.config.pwm_clock)));
        }
        if self.logic_runs() {
            clocks = self.protection.run(driven, clocks);
        }
        let within_period = clocks as u16;
        self.meter.add(self.protection.lit(driven), within_period);
        if self.counter.advance(within_period, &self.registers) {
            self.meter.end_period();
        }
        clocks
    }

    fn driven(&self) -> [bool; LED_COUNT] {
        if self.logic_runs() && !self.protection.stops_leds() {
            self.counter.outputs(&self.registers)
        } else {
            [false; LED_COUNT]
        }
    }

    fn logic_runs(&self) -> bool {
        self.supply == Supply::On && !self.protection.holds_logic_in_reset()
    }

    fn settle_supply(&mut self, now: Nanos) {
        match self.supply {
            Supply::Starting { ready_at } if now >= ready_at => self.supply = Supply::On,
            Supply::Draining { empty_at } if now >= empty_at => {
                self.supply = Supply::Off;
                self.reset_logic();
            }
            _ => {}
        }
    }

    fn reset_logic(&mut self) {
        self.registers = Registers::default();
        self.counter.clear_duties();
        self.protection.clear_latches();
    }
}
