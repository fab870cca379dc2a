//! The common `Backlight` and `Zones` traits for one chip.

mod asynch;
mod blocking;

use crate::Brightness;

/// The chip can show a single clock.
pub const MIN_LEVEL: Brightness = Brightness::saturating_from_raw(1);
