//! Fades, the master brightness and the supervisor, on a backlight that only keeps notes.

mod fade;
mod fake;
mod master;
mod supervisor;

use backlight_core::{Brightness, board::Time};

fn raw(raw: u16) -> Brightness {
    Brightness::from_raw(raw).unwrap()
}

fn ms(millis: u32) -> Time {
    Time::from_millis(millis)
}
