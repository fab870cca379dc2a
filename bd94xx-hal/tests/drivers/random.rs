//! Random calls, pin errors and dropped futures, judged by the simulated chip.

use bd94xx_hal::asynch::{self, Async};
use bd94xx_hal::chip::Chip;
use bd94xx_hal::{Backlight, Blocking, Brightness, Error, Health, Progress, PwmOutputs};
use bd94xx_sim::{Phase, PinError, Violation};
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::rig::*;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Call {
    Up,
    Down,
    Clear,
    BeginUp,
    BeginDown,
    /// Lets so many milliseconds pass, and reports them.
    Poll(u32),
    Check(u32),
    /// A brightness in quarters.
    Level(u16),
    On,
    Off,
    Recover,
}

/// A call, a pin error in it, and the number of waits after which its future is dropped.
type Action = (Call, Option<(usize, PinError)>, Option<usize>);
/// `None` if the future was dropped.
type Outcome = Option<Result<(), Error>>;

fn actions() -> impl Strategy<Value = Vec<Action>> {
    use Call::*;
    use prop::{option::weighted, sample::select};

    let millis = || select(&[1, 100, 700]);
    let call = prop_oneof![
        7 => select(&[Up, Down, Clear, BeginUp, BeginDown, On, On, Off, Recover]),
        1 => millis().prop_map(Poll),
        2 => millis().prop_map(Check),
        3 => (0..3u16).prop_map(Level),
    ];
    let failure = (0..9usize, select(&[PinError::Lost, PinError::Delivered]));
    prop::collection::vec((call, weighted(0.4, failure), weighted(0.4, 0..3usize)), 1..30)
}

trait Run {
    fn call(&mut self, call: Call, drop: Option<usize>) -> Outcome;
}

macro_rules! impl_run {
    ($mode:ty, $backlight:path, $finish:expr) => {
        impl<C: Chip, P: PwmOutputs<C>> Run for Rigged<C, $mode, P> {
            fn call(&mut self, call: Call, drop: Option<usize>) -> Outcome {
                use $backlight as Api;
                let waits = drop.unwrap_or(1000);
                let begun = |progress: Result<Progress, Error>| Some(progress.map(|_| ()));
                match call {
                    Call::Up => $finish(waits, self.power_up()),
                    Call::Down => $finish(waits, self.power_down()),
                    Call::Clear => $finish(waits, self.clear_fault()),
                    Call::BeginUp => begun(self.begin_power_up()),
                    Call::BeginDown => begun(self.begin_power_down()),
                    Call::Poll(millis) => begun(self.poll_power(ms(millis))),
                    Call::Check(millis) => $finish(waits, Api::check_health(self, ms(millis)))
                        .map(|health| health.map(|health| assert_ne!(health, Health::Fault))),
                    Call::Level(quarters) => {
                        let level = Brightness::saturating_from_raw(quarters * 256);
                        $finish(waits, Api::set_level(self, level))
                    }
                    Call::On => $finish(waits, Api::switch_on(self)),
                    Call::Off => $finish(waits, Api::switch_off(self)),
                    Call::Recover => $finish(waits, Api::recover(self)),
                }
            }
        }
    };
}

fn finished<T>(_waits: usize, outcome: T) -> Option<T> {
    Some(outcome)
}

impl_run!(Blocking, Backlight, finished);
impl_run!(Async, asynch::Backlight, drop_after);

/// What the calls so far have asked for.
struct Wish {
    duty: u16,
    powered: bool,
    switched_off: bool,
}

impl Wish {
    fn follow(&mut self, call: Call) {
        match call {
            Call::Up | Call::BeginUp | Call::On => {
                (self.powered, self.switched_off) = (true, false)
            }
            Call::Down | Call::BeginDown => self.powered = false,
            Call::Off => self.switched_off = true,
            Call::Level(quarters) => self.duty = quarters * 250,
            _ => {}
        }
    }

    fn shown(&self) -> u16 {
        if self.powered && !self.switched_off { self.duty } else { 0 }
    }
}

/// Judges every call, and returns all pin events.
fn play((mut chip, bench): (impl Run, Bench), actions: &[Action]) -> Vec<Event> {
    let mut wish = Wish { duty: 500, powered: false, switched_off: false };
    let mut log = Vec::new();
    // Whether a shutdown has been asked for, and the chip has not been known to be up since.
    let mut may_stop = false;
    let mut any_pin_failed = false;
    for &(call, failure, drop) in actions {
        if let Call::Poll(millis) | Call::Check(millis) = call {
            bench.run_ms(millis);
        }
        let soft_starts = bench.status().soft_starts;
        let was_off = matches!(bench.status().phase, Phase::Off | Phase::Discharging);
        if let Some((skip, error)) = failure {
            bench.fail_call(skip, error);
        }
        let outcome = chip.call(call, drop);
        bench.cancel_call_failures();
        let events = bench.take();

        if outcome == Some(Err(Error::BrightnessNotSet)) {
            assert_eq!(wish.duty, 0);
        } else {
            assert!(failure.is_some() || !matches!(outcome, Some(Err(_))), "{outcome:?}");
            any_pin_failed |= matches!(outcome, Some(Err(_)));
            may_stop |= matches!(call, Call::Down | Call::BeginDown | Call::Clear);
            wish.follow(call);
        }
        assert!(may_stop || !events.contains(&Stb(false)), "{call:?} stopped a healthy chip");
        log.extend(events);

        if outcome == Some(Ok(())) && matches!(call, Call::Up | Call::Down | Call::Clear) {
            // The driver's times are rounded to a microsecond.
            bench.run_for(std::time::Duration::from_micros(1));
            let up = wish.powered && !wish.switched_off;
            assert!(bench.duties().iter().all(|&duty| duty == wish.shown()));
            let phase = bench.status().phase;
            // A BD9413F or BD9489F that was darkened before its first pulse soft-starts late.
            let started_now = up && (call == Call::Clear || was_off);
            assert!(if up { phase == Phase::Running || !started_now } else { phase == Phase::Off });
            assert!(!(up && call == Call::Clear) || bench.status().soft_starts > soft_starts);
            may_stop = false;
        }
    }

    // Health checks alone finish whatever was left undone.
    for _ in 0..12 {
        bench.run_ms(400);
        assert_eq!(chip.call(Call::Check(400), None), Some(Ok(())));
    }
    bench.assert_light(f64::from(wish.shown()) / 1000.0);

    // After STB has reported an error, darkening the LEDs matters more than the discharge.
    let excused = |violation| any_pin_failed && violation == Violation::DischargeCutShort;
    assert!(bench.violations().into_iter().all(excused), "{:?}", bench.violations());
    log
}

/// Plays random actions on both forms of a driver, which must agree unless a future is dropped.
fn check<A: Run, B: Run>(asynch: fn() -> (A, Bench), blocking: fn() -> (B, Bench)) {
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(94),
        cases: 500,
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let outcome = TestRunner::new(config).run(&actions(), |mut actions| {
        play(asynch(), &actions);
        actions.iter_mut().for_each(|(_, _, drop)| *drop = None);
        prop_assert_eq!(play(asynch(), &actions), play(blocking(), &actions));
        actions.iter_mut().for_each(|(_, failure, _)| *failure = None);
        play(blocking(), &actions);
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn bd9470_keeps_its_promises() {
    check(bd9470::<Async>, bd9470::<Blocking>);
}

#[test]
fn bd9413_keeps_its_promises() {
    check(bd9413::<Async>, bd9413::<Blocking>);
}

#[test]
fn bd9489_keeps_its_promises() {
    check(bd9489::<Async>, bd9489::<Blocking>);
}
