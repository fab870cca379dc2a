//! Random calls, pin errors and dropped futures, judged from the pin events alone.

use bd94xx_hal::asynch::Async;
use bd94xx_hal::chip::Chip;
use bd94xx_hal::{Blocking, Brightness, Error, PwmOutputs};
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::rig::*;
use crate::timeline::Failure;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Call {
    Up,
    Down,
    Clear,
    /// A brightness in quarters.
    Dim(u16),
}

/// A call, a pin error in it, and the number of waits after which its future is dropped.
type Action = (Call, Option<Failure>, Option<usize>);

fn actions() -> impl Strategy<Value = Vec<Action>> {
    let call = prop_oneof![
        Just(Call::Up),
        Just(Call::Down),
        Just(Call::Clear),
        (0..3u16).prop_map(Call::Dim),
    ];
    let failure = (0..9usize, any::<bool>())
        .prop_map(|(after, takes_effect)| Failure { after, takes_effect });
    let sometimes = 0.4;
    let action = (
        call,
        prop::option::weighted(sometimes, failure),
        prop::option::weighted(sometimes, 0..3usize),
    );
    prop::collection::vec(action, 1..30)
}

/// What a chip has been through, going by its pins.
#[derive(Default)]
struct Judge {
    needs_pwm_before_stb: bool,
    soft_start: u32,
    discharge: u32,
    stb: bool,
    duties: Vec<u16>,
    /// The time since the first pulse with STB high.
    started_for: Option<u32>,
    /// How much longer the LEDs must run with STB low.
    charge: u32,
    rises: usize,
}

impl Judge {
    fn lit(&self) -> bool {
        self.duties.iter().any(|&duty| duty > 0)
    }

    fn see(&mut self, event: Event) {
        match event {
            Stb(true) if !self.stb => {
                assert!(self.lit() || !self.needs_pwm_before_stb, "STB before PWM");
                (self.stb, self.charge) = (true, self.discharge);
                self.rises += 1;
            }
            Stb(false) => (self.stb, self.started_for) = (false, None),
            Pwm(channel, duty) => self.duties[usize::from(channel) - 1] = duty,
            Wait(micros) if self.stb => self.started_for = self.started_for.map(|t| t + micros),
            Wait(micros) if self.lit() => self.charge = self.charge.saturating_sub(micros),
            _ => {}
        }
        if self.stb && self.lit() {
            self.started_for.get_or_insert(0);
        }
    }

    fn assert_up(&self, duty: u16) {
        assert!(self.started_for >= Some(self.soft_start), "in soft start");
        assert!(self.duties.iter().all(|&actual| actual == duty));
    }

    fn assert_down(&self) {
        assert!(!self.stb && !self.lit());
        assert_eq!(self.charge, 0, "PWM stopped before the discharge ended");
    }
}

/// Makes one call and returns its outcome, or `None` if its future was dropped.
trait Run {
    fn power(&mut self, call: Call, drop: Option<usize>) -> Option<Result<(), Error>>;
}

impl<C: Chip, P: PwmOutputs<C>> Run for Rigged<C, Blocking, P> {
    fn power(&mut self, call: Call, _: Option<usize>) -> Option<Result<(), Error>> {
        Some(match call {
            Call::Up => self.power_up(),
            Call::Down => self.power_down(),
            _ => self.clear_fault(),
        })
    }
}

impl<C: Chip, P: PwmOutputs<C>> Run for Rigged<C, Async, P> {
    fn power(&mut self, call: Call, drop: Option<usize>) -> Option<Result<(), Error>> {
        let waits = drop.unwrap_or(usize::MAX);
        match call {
            Call::Up => drop_after(waits, self.power_up()),
            Call::Down => drop_after(waits, self.power_down()),
            _ => drop_after(waits, self.clear_fault()),
        }
    }
}

/// Judges every call that reports success, and returns all pin events.
fn play<D: Run>(
    (mut chip, time): (D, Timeline),
    dim: fn(&mut D, Brightness) -> Result<(), Error>,
    mut judge: Judge,
    actions: &[Action],
) -> Vec<Event> {
    let (mut duty, mut wanted_on, mut log) = (500, false, Vec::new());
    for &(call, failure, drop) in actions {
        time.0.borrow_mut().failure = failure;
        let rises = judge.rises;
        let outcome = match call {
            Call::Dim(quarters) => {
                duty = quarters * 250;
                Some(dim(&mut chip, Brightness::from_raw(quarters * 256).unwrap()))
            }
            _ => chip.power(call, drop),
        };
        let pin_failed = failure.is_some() && time.0.borrow().failure.is_none();
        let events = time.take();
        events.iter().for_each(|&event| judge.see(event));

        match outcome {
            Some(Err(Error::BrightnessNotSet)) => assert!(duty == 0 && events.is_empty()),
            _ => {
                assert_eq!(matches!(outcome, Some(Err(_))), pin_failed);
                wanted_on = call == Call::Up || (wanted_on && call != Call::Down);
            }
        }
        match (outcome, call, wanted_on) {
            (Some(Ok(())), Call::Up, _) => judge.assert_up(duty),
            (Some(Ok(())), Call::Clear, true) => {
                judge.assert_up(duty);
                assert_eq!(judge.rises, rises + 1, "STB was not cycled");
            }
            (Some(Ok(())), Call::Down | Call::Clear, _) => judge.assert_down(),
            _ => {}
        }
        log.extend(events);
    }
    log
}

/// Plays random actions on both forms of a driver, which must agree unless a future is dropped.
macro_rules! check {
    ($rig:ident, $dim:expr, $judge:expr) => {
        let config = ProptestConfig {
            rng_seed: RngSeed::Fixed(94),
            cases: 500,
            failure_persistence: None,
            ..ProptestConfig::default()
        };
        let outcome = TestRunner::new(config).run(&actions(), |mut actions| {
            play($rig::<Async>(), $dim, $judge, &actions);
            actions.iter_mut().for_each(|(_, _, drop)| *drop = None);
            prop_assert_eq!(
                play($rig::<Async>(), $dim, $judge, &actions),
                play($rig::<Blocking>(), $dim, $judge, &actions)
            );
            Ok(())
        });
        outcome.unwrap();
    };
}

fn judge(channels: usize, soft_start: u32, discharge: u32) -> Judge {
    Judge {
        needs_pwm_before_stb: channels == 6,
        duties: vec![0; channels],
        soft_start,
        discharge,
        ..Judge::default()
    }
}

#[test]
fn bd9470_keeps_its_promises() {
    check!(
        bd9470,
        |chip, level| chip.set_all(&[level; 6]),
        judge(6, SOFT_START_9470, DISCHARGE_9470)
    );
}

#[test]
fn bd9413_keeps_its_promises() {
    check!(bd9413, |chip, level| chip.set_brightness(level), judge(1, SOFT_START, DISCHARGE_9413));
}

#[test]
fn bd9489_keeps_its_promises() {
    check!(bd9489, |chip, level| chip.set_brightness(level), judge(1, SOFT_START, DISCHARGE_9489));
}
