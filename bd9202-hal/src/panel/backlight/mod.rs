//! The common `Backlight` and `Zones` traits for a panel.

mod asynch;
mod blocking;
