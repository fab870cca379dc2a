//! The simulated boards, and one way to handle both simulators. The `backlight` tests use it too.

use std::time::Duration;

use bd94xx_hal::board::{
    Capacitance, Frequency, Resistance, Time, bd9413, bd9470, bd9489, checked,
};
use bd9202_hal::{Enable, FailPins};
use bd9202_sim::{Delay, EnablePin, FailPin};
use embedded_hal::delay::DelayNs;

// The parts that `bd94xx-sim` has by default.
const PWM: Frequency = Frequency::from_hertz(200);
const RT: Resistance = Resistance::from_kilohms(100);
const SS: Capacitance = Capacitance::from_nanofarads(100);
const REG: Capacitance = Capacitance::from_microfarads(1);
const ISENSE: Resistance = Resistance::from_milliohms(3330);

pub const BD9470: bd9470::Board =
    checked!(bd9470::Board::new(bd9470::Parts { pwm: PWM, rt: RT, ss: SS, reg58: REG }));

pub const BD9413: bd9413::Board = checked!(bd9413::Board::new(bd9413::Parts {
    pwm: PWM,
    rt: RT,
    ss: SS,
    isense: ISENSE,
    discharge: Time::from_millis(20),
}));

pub const BD9489: bd9489::Board = checked!(bd9489::Board::new(bd9489::Parts {
    pwm: PWM,
    ss: SS,
    reg58: REG,
    cp: Capacitance::from_nanofarads(470),
    isense: ISENSE,
}));

/// A BD9202 that takes a little less time to follow EN than [`enable`] allows.
pub fn bd9202_config() -> bd9202_sim::Config {
    let (startup, discharge) = (Duration::from_millis(4), Duration::from_millis(9));
    bd9202_sim::Config::default().with_enable_timing(startup, discharge)
}

pub fn enable(sim: &bd9202_sim::Simulator) -> Enable<EnablePin, Delay> {
    let (startup, discharge) = (Time::from_millis(5), Time::from_millis(10));
    Enable { pin: sim.enable_pin(), delay: sim.delay(), startup, discharge }
}

pub fn fail_pins(sim: &bd9202_sim::Simulator) -> FailPins<FailPin, FailPin> {
    FailPins { fail1: sim.fail1_pin(), fail2: sim.fail2_pin() }
}

/// A simulated board, as the person at the bench sees it.
pub trait Bench {
    /// The simulated time.
    fn now(&self) -> Duration;
    /// Passes simulated time.
    fn wait(&self, time: Duration);
    /// Each string's light over the next whole PWM period, from 0 to 1.
    fn measure(&self) -> Vec<f64>;
    /// Breaks the first string, or mends it.
    fn set_string_open(&self, open: bool);
    /// What the firmware has done that the datasheet forbids.
    fn violations(&self) -> Vec<String>;
}

/// BD9202s on one bus.
impl Bench for Vec<bd9202_sim::Simulator> {
    fn now(&self) -> Duration {
        self[0].elapsed()
    }

    fn wait(&self, time: Duration) {
        self[0].delay().delay_us(time.as_micros() as u32);
    }

    fn measure(&self) -> Vec<f64> {
        let on_times = self.iter().flat_map(|sim| sim.measure());
        on_times.map(|clocks| f64::from(clocks) / 1024.0).collect()
    }

    fn set_string_open(&self, open: bool) {
        let fault = bd9202_sim::Fault::OpenString(bd9202_sim::Led::Led1);
        if open { self[0].inject(fault) } else { self[0].remove(fault) }
    }

    fn violations(&self) -> Vec<String> {
        self.iter().flat_map(|sim| sim.violations()).map(|found| format!("{found:?}")).collect()
    }
}

impl Bench for bd94xx_sim::Simulator {
    fn now(&self) -> Duration {
        self.elapsed()
    }

    fn wait(&self, time: Duration) {
        self.run_for(time);
    }

    fn measure(&self) -> Vec<f64> {
        self.measure()
    }

    fn set_string_open(&self, open: bool) {
        let fault = bd94xx_sim::Fault::OpenString(bd94xx_sim::Led::Led1);
        if open { self.inject(fault) } else { self.remove(fault) }
    }

    fn violations(&self) -> Vec<String> {
        self.violations().iter().map(|found| format!("{found:?}")).collect()
    }
}
