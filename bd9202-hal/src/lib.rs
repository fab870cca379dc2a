#![doc = include_str!("../README.md")]
#![no_std]
#![deny(
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unreachable,
    clippy::unwrap_used
)]

pub mod asynch;
mod backlight;
mod blocking;
pub mod board;
mod decisions;
mod driver;
mod enable;
mod error;
mod fault;
mod no_pin;
mod panel;
mod plan;
mod pwm_channel;
mod send;
mod sequence;
mod shared;
mod snapshot;
mod wiring;

pub use backlight_core::{
    Backlight, Brightness, Fade, Health, Master, Policy, Report, Supervisor, Zones,
};
pub use bd9202_pac::{self as pac, Frame, Spi};
pub use driver::{Bd9202, Released};
pub use enable::{Enable, Power};
pub use error::Error;
pub use fault::{FailInput, FailPins, FaultStatus};
pub use no_pin::NoPin;
pub use panel::{Panel, PanelChip, PanelError};
pub use pwm_channel::PwmChannel;
pub use shared::{Shared, SharedChannel};
pub use snapshot::Snapshot;
pub use wiring::{Channel, Independent, Pair, Paired, Wiring};
