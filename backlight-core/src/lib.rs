#![doc = include_str!("../README.md")]
#![no_std]
#![deny(clippy::panic, clippy::unwrap_used, clippy::expect_used, clippy::indexing_slicing)]

pub mod asynch;
mod backlight;
pub mod board;
mod brightness;
#[doc(hidden)]
pub mod equation;
mod fade;
mod health;
mod master;
mod supervisor;

pub use backlight::{Backlight, Zones};
pub use brightness::Brightness;
pub use fade::Fade;
pub use health::Health;
pub use master::Master;
pub use supervisor::{Policy, Report, Supervisor};
