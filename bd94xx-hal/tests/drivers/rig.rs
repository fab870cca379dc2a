//! One board for each chip, and the waits that its datasheet's limits call for.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use bd94xx_hal::board::{
    Capacitance, Frequency, Resistance, Time, bd9413, bd9470, bd9489, checked,
};
use bd94xx_hal::{Brightness, Driver, chip};

pub use crate::timeline::Event::{self, Adim, Dutyon, Pwm, Stb, Wait};
use crate::timeline::{self, Failure};
pub use crate::timeline::{Broken, Timeline};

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
pub const BOARD_9413: bd9413::Board = checked!(bd9413::Board::new(bd9413::Parts {
    pwm: Frequency::from_hertz(200),
    rt: Resistance::from_kilohms(100),
    ss: Capacitance::from_nanofarads(100),
    isense: Resistance::from_ohms(2),
    discharge: Time::from_micros(DISCHARGE_9413),
}));
pub const BOARD_9489: bd9489::Board = checked!(bd9489::Board::new(bd9489::Parts {
    pwm: Frequency::from_hertz(200),
    ss: Capacitance::from_nanofarads(100),
    reg58: Capacitance::from_microfarads(1),
    cp: Capacitance::from_nanofarads(470),
    isense: Resistance::from_milliohms(3330),
}));

pub type Rigged<C, Mode, Pwm = timeline::Pwm> =
    Driver<C, Mode, timeline::Pin, Pwm, Timeline, Timeline>;

/// A BD9470A in standby, with all channels set to [`HALF`].
pub fn bd9470<M>() -> (Rigged<chip::Bd9470, M, [timeline::Pwm; 6]>, Timeline) {
    let time = Timeline::default();
    let pwm = [1, 2, 3, 4, 5, 6].map(|channel| time.pwm(channel));
    let mut chip =
        Driver::new(BOARD_9470, time.pin(Stb), pwm, time.clone()).with_fail_pin(time.clone());
    chip.set_all(&[HALF; 6]).unwrap();
    (chip, time)
}

/// A BD9413F in standby, set to [`HALF`].
pub fn bd9413<M>() -> (Rigged<chip::Bd9413, M>, Timeline) {
    let time = Timeline::default();
    let mut chip = Driver::new(BOARD_9413, time.pin(Stb), time.pwm(1), time.clone())
        .with_fail_pin(time.clone());
    chip.set_brightness(HALF).unwrap();
    (chip, time)
}

/// A BD9489F in standby, set to [`HALF`], whose board signals a fault with a high level.
pub fn bd9489<M>() -> (Rigged<chip::Bd9489, M>, Timeline) {
    let time = Timeline::default();
    let mut chip = Driver::new(BOARD_9489, time.pin(Stb), time.pwm(1), time.clone())
        .with_fail_pin(time.clone(), true.into());
    chip.set_brightness(HALF).unwrap();
    (chip, time)
}

/// Powers a rig up, and forgets the events of that.
pub fn running<C, P>(
    (mut chip, time): (Rigged<C, bd94xx_hal::Blocking, P>, Timeline),
) -> (Rigged<C, bd94xx_hal::Blocking, P>, Timeline)
where
    C: chip::Chip,
    P: bd94xx_hal::PwmOutputs<C>,
{
    chip.power_up().unwrap();
    time.take();
    (chip, time)
}

/// PWM1 to PWM6 set to `duty`, followed by `rest`.
pub fn all_six(duty: u16, rest: &[Event]) -> Vec<Event> {
    let writes = (1..=6).map(|channel| Pwm(channel, duty));
    writes.chain(rest.iter().copied()).collect()
}

/// Lets `after` pin operations succeed, and fails the next without effect.
pub fn fail_after(time: &Timeline, after: usize) {
    time.0.borrow_mut().failure = Some(Failure { after, takes_effect: false });
}

/// Lets `future` finish `waits` waits, and drops it in the next.
pub fn drop_after<T>(waits: usize, future: impl Future<Output = T>) -> Option<T> {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    (0..=waits).find_map(|_| match future.as_mut().poll(&mut context) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    })
}
