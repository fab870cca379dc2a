//! The same API for async drivers.

mod backlight;

pub use self::backlight::{Backlight, Zones};
