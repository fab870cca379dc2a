//! Units for the values on a schematic.

pub use backlight_core::board::*;
