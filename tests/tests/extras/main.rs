//! The cache and the fake, which are generated on request.

mod against_simulator;
mod alike;
mod cache;
mod fake;
mod fake_calls;
mod restore;

use std::pin::pin;
use std::task::{Context, Poll, Waker};

use proptest::test_runner::{Config, RngSeed};

macro_rules! generated {
    ($($module:ident = $file:literal),*) => {$(
        mod $module {
            include!(concat!(env!("OUT_DIR"), "/", $file, "-extras.rs"));
        }
    )*};
}

generated!(
    access = "access",
    bd9202 = "chips",
    calls = "calls",
    extras = "extras",
    meanings = "meanings",
    pages = "pages",
    side_effects = "side-effects"
);

/// Polls once and drops the future, as a timeout does.
fn poll_once<T>(future: impl Future<Output = T>) -> Poll<T> {
    pin!(future).poll(&mut Context::from_waker(Waker::noop()))
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(9202), failure_persistence: None, ..Config::default() }
}

/// The log of a fake that has seen no transfer.
const NOTHING: [&str; 0] = [];
