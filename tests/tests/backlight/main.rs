//! Holds every driver, blocking and async, to the contract of `Backlight` and `Zones` on the
//! simulators, and runs the supervisor and fades on them.

#[path = "../../examples/display/bench.rs"]
mod bench;
mod boards;
mod health;
mod light;
mod rig;
mod supervisor;

use bd9202_hal::Brightness;

fn raw(raw: u16) -> Brightness {
    Brightness::from_raw(raw).unwrap()
}
