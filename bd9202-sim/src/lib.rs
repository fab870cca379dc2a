#![doc = include_str!("../README.md")]

mod board;
mod bus;
mod chip;
mod config;
mod delay;
mod device;
mod fault;
mod pins;
mod port;
mod protection;
mod pwm;
mod registers;
mod serial;
mod simulator;
mod suspend;
mod trace;

pub use bus::Bus;
pub use config::{Config, Polarity};
pub use delay::Delay;
pub use device::Device;
pub use fault::{BusError, Fault, Led};
pub use pins::{ChipSelectPin, EnablePin, FailPin};
pub use protection::{Converter, Status};
pub use serial::{Access, Violation};
pub use simulator::Simulator;
pub use trace::Trace;

const LED_COUNT: usize = 8;
