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
//! are a [`Driver`], where the methods are listed. The `defmt` feature implements
//! `defmt::Format` for the value and error types.

#![no_std]
#![deny(
    clippy::panic,
    clippy::unreachable,
    clippy::unwrap_used,
    clippy::expect_used,
    clippy::indexing_slicing
)]

mod adim;
pub mod asynch;
mod blocking;
pub mod board;
mod brightness;
pub mod chip;
mod dimmer;
mod driver;
mod error;
mod fault;
mod no_pin;
mod pwm;
mod sequence;

pub use backlight_core::Brightness;
pub use blocking::{AnalogOutput, Bd9413, Bd9470, Bd9489, Blocking};
pub use driver::{Driver, Released};
pub use error::{AdimError, Error};
pub use fault::FaultStatus;
pub use no_pin::NoPin;
pub use pwm::{Channel, PwmOutputs};
