//! One simulated board for each chip, and the waits that its datasheet's limits call for.

use std::cell::Cell;
use std::ops::Deref;
use std::pin::pin;
use std::task::{Context, Poll, Waker};
use std::time::Duration;

use bd94xx_hal::board::{
    Capacitance, Frequency, Resistance, Time, Voltage, bd9413, bd9470, bd9489, checked,
};
use bd94xx_hal::{Backlight, Blocking, Brightness, Driver, Error, Health, chip};
use bd94xx_sim::{
    Config, ControlPin, Corner, Delay, FailPin, Led, PinError, PinWrite, PwmPin, Simulator,
};
use embedded_hal::pwm::SetDutyCycle;

pub use self::Event::{Adim, Dutyon, Pwm, Stb, Wait};

pub const HALF: Brightness = Brightness::percent::<50>();
pub const QUARTER: Brightness = Brightness::percent::<25>();

/// One period at 200 Hz.
pub const PERIOD: u32 = 5_000;
/// 0.1 µF × 3.88 V / 1.4 µA.
pub const SOFT_START_9470: u32 = 277_143;
/// 0.1 µF × 3.88 V / 2.25 µA, for the BD9413F and the BD9489F.
pub const SOFT_START: u32 = 172_444;
/// 1 µF × (5.858 V - 2.1 V) / 3 µA.
pub const DISCHARGE_9470: u32 = 1_252_667;
/// Chosen by the user.
pub const DISCHARGE_9413: u32 = 50_000;
/// 1 µF × (5.858 V - 2.0 V) / 3 µA.
pub const DISCHARGE_9489: u32 = 1_286_000;

pub const PARTS_9470: bd9470::Parts = bd9470::Parts {
    pwm: Frequency::from_hertz(200),
    rt: Resistance::from_kilohms(100),
    ss: Capacitance::from_nanofarads(100),
    reg58: Capacitance::from_microfarads(1),
};
pub const BOARD_9470: bd9470::Board = checked!(bd9470::Board::new(PARTS_9470));
pub const PARTS_9413: bd9413::Parts = bd9413::Parts {
    pwm: Frequency::from_hertz(200),
    rt: Resistance::from_kilohms(100),
    ss: Capacitance::from_nanofarads(100),
    isense: Resistance::from_ohms(2),
    discharge: Time::from_micros(DISCHARGE_9413),
};
pub const BOARD_9413: bd9413::Board = checked!(bd9413::Board::new(PARTS_9413));
pub const PARTS_9489: bd9489::Parts = bd9489::Parts {
    pwm: Frequency::from_hertz(200),
    ss: Capacitance::from_nanofarads(100),
    reg58: Capacitance::from_microfarads(1),
    cp: Capacitance::from_nanofarads(470),
    isense: Resistance::from_milliohms(3330),
};
pub const BOARD_9489: bd9489::Board = checked!(bd9489::Board::new(PARTS_9489));

/// With so large an output capacitor, stopping PWM early is always a violation.
pub const NEVER_DRAINS: Duration = Duration::from_secs(1000);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    Stb(bool),
    Dutyon(bool),
    /// A channel from 1, and its duty.
    Pwm(u8, u16),
    /// Millivolts.
    Adim(u16),
    /// Microseconds pass.
    Wait(u32),
}

/// The slowest chip that its datasheet allows, so that every wait is put to the test.
pub struct Bench {
    sim: Simulator,
    taken_until: Cell<Duration>,
}

impl Deref for Bench {
    type Target = Simulator;

    fn deref(&self) -> &Simulator {
        &self.sim
    }
}

impl Bench {
    pub fn new(config: Config) -> Self {
        Self { sim: Simulator::new(config.with_corner(Corner::Slow)), taken_until: Cell::default() }
    }

    /// A bench whose timer has 1000 ticks at 200 Hz.
    pub fn standard(config: Config) -> Self {
        Self::new(config.with_pwm(200, 1000).with_output_drain(NEVER_DRAINS))
    }

    /// The pin writes since the last call, and the waits around them.
    pub fn take(&self) -> Vec<Event> {
        let wait_until = |time: Duration| {
            let micros = (time - self.taken_until.replace(time)).as_micros() as u32;
            (micros > 0).then_some(Wait(micros))
        };
        let mut events = Vec::new();
        for (time, write) in self.take_writes() {
            events.extend(wait_until(time));
            events.push(match write {
                PinWrite::Stb(high) => Stb(high),
                PinWrite::DutyOn(high) => Dutyon(high),
                PinWrite::Pwm(led, duty) => Pwm(led as u8 + 1, duty),
                PinWrite::Adim(millivolts) => Adim(millivolts),
                other => panic!("{other:?} has no event"),
            });
        }
        events.extend(wait_until(self.elapsed()));
        events
    }

    pub fn run_ms(&self, millis: u32) {
        self.run_for(Duration::from_millis(millis.into()));
    }

    #[track_caller]
    pub fn assert_light(&self, expected: f64) {
        let light = self.measure();
        assert!(light.iter().all(|light| (light - expected).abs() < 1e-6), "{light:?}");
    }
}

/// ADIM, on an output with one step for each millivolt.
pub struct Dac(pub PwmPin);

impl bd94xx_hal::AnalogOutput for Dac {
    type Error = PinError;

    fn set_voltage(&mut self, voltage: Voltage) -> Result<(), PinError> {
        self.0.set_duty_cycle(voltage.as_millivolts() as u16)
    }
}

impl bd94xx_hal::asynch::AnalogOutput for Dac {
    type Error = PinError;

    async fn set_voltage(&mut self, voltage: Voltage) -> Result<(), PinError> {
        embassy_futures::yield_now().await;
        bd94xx_hal::AnalogOutput::set_voltage(self, voltage)
    }
}

pub type Rigged<C, Mode, Pwm = PwmPin> = Driver<C, Mode, ControlPin, Pwm, Delay, FailPin>;
pub type AnyBacklight = dyn Backlight<Error = Error>;

/// A BD9470A in standby, with all channels set to [`HALF`].
pub fn bd9470<M>() -> (Rigged<chip::Bd9470, M, [PwmPin; 6]>, Bench) {
    let bench = Bench::standard(Config::bd9470());
    let mut chip = Driver::new(BOARD_9470, bench.stb_pin(), bench.pwm_pins(), bench.delay())
        .with_fail_pin(bench.fail_pin());
    chip.set_all(&[HALF; 6]).unwrap();
    (chip, bench)
}

/// A BD9413F in standby, set to [`HALF`].
pub fn bd9413<M>() -> (Rigged<chip::Bd9413, M>, Bench) {
    let bench = Bench::standard(Config::bd9413());
    let mut chip =
        Driver::new(BOARD_9413, bench.stb_pin(), bench.pwm_pin(Led::Led1), bench.delay())
            .with_fail_pin(bench.fail_pin());
    chip.set_brightness(HALF).unwrap();
    (chip, bench)
}

/// A BD9489F in standby, set to [`HALF`], whose board signals a fault with a high level.
pub fn bd9489<M>() -> (Rigged<chip::Bd9489, M>, Bench) {
    let bench = Bench::standard(Config::bd9489());
    let mut chip =
        Driver::new(BOARD_9489, bench.stb_pin(), bench.pwm_pin(Led::Led1), bench.delay())
            .with_fail_pin(bench.fail_pin(), true.into());
    chip.set_brightness(HALF).unwrap();
    (chip, bench)
}

/// Powers a rig up, and forgets the events of that.
pub fn running<C: chip::Chip, P: bd94xx_hal::PwmOutputs<C>>(
    (mut chip, bench): (Rigged<C, Blocking, P>, Bench),
) -> (Rigged<C, Blocking, P>, Bench) {
    chip.power_up().unwrap();
    bench.take();
    (chip, bench)
}

/// The three rigs in standby, behind the common trait.
pub fn backlights() -> [(Box<AnyBacklight>, Bench); 3] {
    let (a, b, c) = (bd9470::<Blocking>(), bd9413::<Blocking>(), bd9489::<Blocking>());
    [(Box::new(a.0), a.1), (Box::new(b.0), b.1), (Box::new(c.0), c.1)]
}

/// The three rigs, switched on and past soft start.
pub fn lit_backlights() -> impl Iterator<Item = (Box<AnyBacklight>, Bench)> {
    backlights().into_iter().map(|(mut chip, bench)| {
        chip.switch_on().unwrap();
        for _ in 0..10 {
            check(&mut *chip, &bench, 100);
        }
        bench.take();
        (chip, bench)
    })
}

/// Lets `millis` pass, and checks the health.
pub fn check(chip: &mut AnyBacklight, bench: &Bench, millis: u32) -> Health {
    bench.run_ms(millis);
    chip.check_health(ms(millis)).unwrap()
}

pub fn ms(millis: u32) -> Time {
    Time::from_millis(millis)
}

/// PWM1 to PWM6 set to `duty`, followed by `rest`.
pub fn all_six(duty: u16, rest: &[Event]) -> Vec<Event> {
    let writes = (1..=6).map(|channel| Pwm(channel, duty));
    writes.chain(rest.iter().copied()).collect()
}

/// Lets `after` pin operations succeed, and fails the next without effect.
pub fn fail_after(bench: &Bench, after: usize) {
    bench.fail_call(after, PinError::Lost);
}

/// Lets `future` finish `waits` waits, and drops it in the next.
pub fn drop_after<T>(waits: usize, future: impl Future<Output = T>) -> Option<T> {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    // The simulator suspends twice in each wait.
    (0..=2 * waits).find_map(|_| match future.as_mut().poll(&mut context) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}
