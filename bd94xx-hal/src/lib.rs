//! Drivers for the ROHM BD9470A, BD9413F and BD9489F LED backlight chips.
//!
//! These chips have no registers. The drivers work their STB, PWM, ADIM and fault pins in the
//! order, polarity and timing of each datasheet, with times that [`board`] derives from your
//! schematic. They have not been tried on silicon.
//!
//! ```
//! use bd94xx_hal::board::{Capacitance, Frequency, Resistance, bd9489, checked};
//! use bd94xx_hal::{Bd9489, Brightness, Error};
//! use embedded_hal::{delay::DelayNs, digital::OutputPin, pwm::SetDutyCycle};
//!
//! const BOARD: bd9489::Board = checked!(bd9489::Board::new(bd9489::Parts {
//!     pwm: Frequency::from_hertz(200),
//!     ss: Capacitance::from_nanofarads(100),
//!     reg58: Capacitance::from_microfarads(1),
//!     cp: Capacitance::from_nanofarads(470),
//!     isense: Resistance::from_milliohms(3330),
//! }));
//!
//! fn run(stb: impl OutputPin, pwm: impl SetDutyCycle, delay: impl DelayNs) -> Result<(), Error> {
//!     let mut backlight = Bd9489::new(BOARD, stb, pwm, delay);
//!     backlight.set_brightness(Brightness::percent::<40>())?;
//!     backlight.power_up()?;
//!     backlight.set_brightness(Brightness::FULL)?;
//!     backlight.power_down()
//! }
//! ```
//!
//! [`Bd9470`], [`Bd9413`] and [`Bd9489`] block, and their namesakes in [`asynch`] await. All six
//! are a [`Driver`], where the methods are listed.
//!
//! | To | use |
//! |---|---|
//! | write a display's code once, for these chips and the BD9202EFS | [`Backlight`] |
//! | start and stop a chip without blocking | [`Driver::poll_power`] |
//! | hand a string to code that wants `SetDutyCycle` | [`PwmChannel`] |
//! | test on the host | the `bd94xx-sim` crate |
//!
//! The `defmt` feature implements `defmt::Format` for the value and error types.

#![no_std]
#![deny(
    clippy::panic,
    clippy::unreachable,
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::indexing_slicing
)]

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

mod adim;
pub mod asynch;
mod backlight;
mod blocking;
pub mod board;
mod brightness;
pub mod chip;
mod countdown;
mod dimmer;
mod driver;
mod error;
mod fault;
mod no_pin;
mod polled;
mod pwm;
mod pwm_channel;
mod sequence;

pub use backlight_core::{
    Backlight, Brightness, Fade, Health, Master, Policy, Report, Supervisor, Zones,
};
pub use blocking::{AnalogOutput, Bd9413, Bd9470, Bd9489, Blocking};
pub use driver::{Driver, Released};
pub use error::{AdimError, Error};
pub use fault::{FailInput, FaultStatus};
pub use no_pin::NoPin;
pub use polled::Progress;
pub use pwm::{Channel, PwmOutputs};
pub use pwm_channel::PwmChannel;
