//! The vocabulary that `bd9202-hal` and `bd94xx-hal` share. Both re-export it.

#![no_std]

pub mod board;
mod brightness;
#[doc(hidden)]
pub mod equation;

pub use brightness::Brightness;
