#![doc = include_str!("../README.md")]

mod board;
mod chip;
mod config;
mod delay;
mod fault;
mod meter;
mod pins;
mod protection;
mod report;
mod simulator;
mod timer;
mod timing;

pub use config::{Config, Corner};
pub use delay::Delay;
pub use fault::{Fault, Led, PinError};
pub use pins::{ControlPin, FailPin, PwmPin};
pub use report::{Phase, PinWrite, Status, Violation};
pub use simulator::Simulator;

/// A time since the simulator was made, or a duration, in nanoseconds.
type Nanos = u64;

/// The BD9470A's strings. The other two chips use only the first.
const MAX_LEDS: usize = 6;

fn nanos(duration: std::time::Duration) -> Nanos {
    duration.as_nanos().try_into().unwrap_or(Nanos::MAX)
}
