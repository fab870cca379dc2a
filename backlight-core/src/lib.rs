//! The vocabulary that `bd9202-hal` and `bd94xx-hal` share. Both re-export it.

#![no_std]
#![deny(clippy::panic, clippy::unwrap_used, clippy::expect_used, clippy::indexing_slicing)]

pub mod asynch;
mod backlight;
pub mod board;
mod brightness;
#[doc(hidden)]
pub mod equation;
mod health;

pub use backlight::{Backlight, Zones};
pub use brightness::Brightness;
pub use health::Health;
