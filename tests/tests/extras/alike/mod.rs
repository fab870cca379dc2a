//! A cached chip on a bad bus ends like an uncached chip on a good one.
//!
//! After a power cut, the cached chip calls `restore`, and the uncached one repeats every setting
//! that it has ever made.

#[macro_use]
mod bench;
mod chips;

use std::collections::BTreeSet;
use std::mem;

use proptest::prelude::*;
use proptest::test_runner::{TestCaseResult, TestError, TestRunner};

use bench::{Bench, Kind, Side};
use chips::{Basic, Paged};

#[derive(Clone, Copy, Debug)]
struct Call {
    action: usize,
    /// Below 4, so that a write often equals the one before it, or the reset value.
    n: u8,
    is_async: bool,
    /// How many transfers pass first, and which fault follows.
    fault: Option<(usize, usize)>,
}

#[derive(Clone, Debug)]
enum Step {
    Call(Call),
    Disturb(u8),
    /// Repeats the actions that failed.
    Settle(u8),
    /// The calls before anyone notices, and the restores that may fail with the call after each.
    PowerCut(Vec<Call>, Vec<Call>),
}

/// Each is a mistake that the comparison has to catch.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Defect {
    NoRestore,
    RestoreNotRepeated,
    ErrorIgnored,
    VolatileNotDeclared,
}

struct Run<B> {
    bench: B,
    defect: Option<Defect>,
    settings: Vec<Call>,
    /// The actions that failed, so that the two chips may differ in their bits.
    unsettled: BTreeSet<usize>,
}

impl<B: Bench> Run<B> {
    fn step(&mut self, step: Step) -> TestCaseResult {
        match step {
            Step::Call(call) => {
                let (cached, plain) = self.call(call);
                prop_assert!(!self.unsettled.is_empty() || cached == plain, "{cached:?} {plain:?}");
            }
            Step::Disturb(n) if self.defect == Some(Defect::VolatileNotDeclared) => {
                self.bench.misbehave(n)
            }
            Step::Disturb(n) => self.bench.disturb(n),
            Step::Settle(n) => {
                for action in mem::take(&mut self.unsettled) {
                    self.call(Call { action, n, is_async: false, fault: None });
                }
            }
            Step::PowerCut(unnoticed, attempts) => self.power_cut(unnoticed, attempts)?,
        }
        if self.unsettled.is_empty() {
            prop_assert_eq!(self.bench.contents(Side::Cached), self.bench.contents(Side::Plain));
        }
        Ok(())
    }

    fn call(&mut self, call: Call) -> (Option<String>, Option<String>) {
        self.bench.plan(call.fault);
        let cached = self.bench.act(Side::Cached, call.action, call.n, call.is_async);
        assert!(cached.is_some() || call.fault.is_some(), "{call:?} failed by itself");
        if cached.is_none() && self.defect != Some(Defect::ErrorIgnored) {
            self.unsettled.insert(call.action);
            return (None, None);
        }
        if matches!(B::ACTIONS[call.action], Kind::Set | Kind::Patch) {
            self.settings.push(call);
        }
        let plain = self.bench.act(Side::Plain, call.action, call.n, false);
        (cached.or(plain.clone()), plain)
    }

    fn power_cut(&mut self, unnoticed: Vec<Call>, attempts: Vec<Call>) -> TestCaseResult {
        self.bench.cut_power();
        for call in &self.settings {
            prop_assert!(self.bench.act(Side::Plain, call.action, call.n, false).is_some());
        }
        // A register in doubt would be read from the chip, which has lost it.
        if self.unsettled.is_empty() {
            unnoticed.into_iter().for_each(|call| self.call_while_lost(call));
        }
        if self.defect == Some(Defect::NoRestore) {
            return Ok(());
        }
        for call in attempts {
            self.bench.plan(call.fault);
            if self.bench.restore(call.is_async) || self.defect == Some(Defect::RestoreNotRepeated)
            {
                return Ok(());
            }
            self.call_while_lost(call);
        }
        self.bench.plan(None);
        prop_assert!(self.bench.restore(false));
        Ok(())
    }

    /// Makes the call unless it would carry what the chip has lost into a write.
    fn call_while_lost(&mut self, call: Call) {
        if matches!(B::ACTIONS[call.action], Kind::Set | Kind::Look) {
            self.call(Call { fault: None, ..call });
        }
    }
}

fn script(actions: usize) -> impl Strategy<Value = Vec<Step>> {
    let call =
        |fault_rate| {
            let fault = prop::option::weighted(fault_rate, (0..4_usize, 0..4_usize));
            (0..actions, 0..4_u8, any::<bool>(), fault)
                .prop_map(|(action, n, is_async, fault)| Call { action, n, is_async, fault })
        };
    let calls = |fault_rate| prop::collection::vec(call(fault_rate), 0..3);
    let step = prop_oneof![
        12 => call(0.3).prop_map(Step::Call),
        1 => (0..4_u8).prop_map(Step::Disturb),
        3 => (0..4_u8).prop_map(Step::Settle),
        1 => (calls(0.5), calls(0.8)).prop_map(|(unnoticed, tries)| Step::PowerCut(unnoticed, tries)),
    ];
    prop::collection::vec(step, 0..80)
}

fn compare<B: Bench>(defect: Option<Defect>) -> Result<(), TestError<Vec<Step>>> {
    let mut config = crate::seeded(200);
    if defect.is_some() {
        config.max_shrink_iters = 0;
    }
    TestRunner::new(config).run(&script(B::ACTIONS.len()), |steps| {
        let (settings, unsettled) = Default::default();
        let mut run = Run { bench: B::new(), defect, settings, unsettled };
        steps.into_iter().chain([Step::Settle(0)]).try_for_each(|step| run.step(step))
    })
}

#[test]
fn a_paged_chip_with_bursts_ends_alike() {
    compare::<Paged>(None).unwrap();
}

#[test]
fn a_basic_chip_ends_alike() {
    compare::<Basic>(None).unwrap();
}

#[test]
fn planted_defects_are_caught() {
    use Defect::*;
    for defect in [NoRestore, RestoreNotRepeated, ErrorIgnored, VolatileNotDeclared] {
        for result in [compare::<Paged>(Some(defect)), compare::<Basic>(Some(defect))] {
            assert!(matches!(result, Err(TestError::Fail(..))), "{defect:?}");
        }
    }
}
