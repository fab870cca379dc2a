//! A driver for the ROHM BD9202EFS, an eight-channel LED backlight driver.
//!
//! ```
//! use bd9202_hal::{Bd9202, Brightness, Channel, Frame, Spi};
//!
//! let sim = bd9202_sim::Simulator::new();
//! let device = sim.device(); // Any embedded-hal `SpiDevice`.
//!
//! let mut leds = Bd9202::new(Spi::new(device, Frame::ASSUMED));
//! leds.reset()?;
//! leds.set_brightness(Channel::Led3, Brightness::percent::<40>())?;
//! leds.set_brightness(Channel::Led8, Brightness::FULL)?;
//! leds.enable_pwm()?;
//!
//! assert_eq!(sim.measure(), [0, 0, 409, 0, 0, 0, 0, 1024]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! **The serial frame is an assumption**, and nothing here has been tried on silicon. Check
//! [`Frame::ASSUMED`] against the datasheet's timing figures before the first write.
//!
//! | To | use |
//! |---|---|
//! | drive one chip | [`Bd9202`], or [`asynch::Bd9202`] |
//! | drive outputs that are wired in pairs | [`Bd9202::new_paired`] |
//! | switch EN and read FAIL1 and FAIL2 | [`Bd9202::with_enable`], [`Bd9202::with_fail_pins`] |
//! | hand a channel to code that wants `SetDutyCycle` | [`PwmChannel`] |
//! | treat several chips as one set of zones | [`Panel`] |
//! | reach the registers | [`Bd9202::registers`] |
//!
//! The `defmt` feature implements `defmt::Format` for the errors and value types.

#![no_std]
#![deny(
    clippy::expect_used,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unreachable,
    clippy::unwrap_used
)]

pub mod asynch;
mod backlight;
mod blocking;
pub mod board;
mod decisions;
mod driver;
mod enable;
mod error;
mod fault;
mod no_pin;
mod panel;
mod plan;
mod pwm_channel;
mod send;
mod sequence;
mod shared;
mod snapshot;
mod wiring;

pub use backlight_core::{Backlight, Brightness, Health, Zones};
pub use bd9202_pac::{self as pac, Frame, Spi};
pub use driver::{Bd9202, Released};
pub use enable::{Enable, Power};
pub use error::Error;
pub use fault::{FailInput, FailPins, FaultStatus};
pub use no_pin::NoPin;
pub use panel::{Panel, PanelChip, PanelError};
pub use pwm_channel::PwmChannel;
pub use shared::{Shared, SharedChannel};
pub use snapshot::Snapshot;
pub use wiring::{Channel, Independent, Pair, Paired, Wiring};
