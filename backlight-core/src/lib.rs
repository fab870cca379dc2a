//! The vocabulary that `bd9202-hal` and `bd94xx-hal` share. Both re-export it.

#![no_std]

mod brightness;

pub use brightness::Brightness;
