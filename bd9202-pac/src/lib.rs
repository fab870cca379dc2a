//! Typed registers of ROHM's BD9202 LED backlight driver, generated from `chips.yaml`.
//!
//! Most firmware wants `bd9202-hal`, which orders the writes so that no channel flashes.
//!
//! **The serial frame is an assumption**, and nothing here has been tried on silicon. Read
//! [`Frame::ASSUMED`] before the first write. [`Frame::new`] makes another frame, and
//! [`Interface`] takes any other wiring.
//!
//! ```
//! use bd9202_pac::{Bd9202, Frame, Index, Spi, arbitrary_int::u10};
//! use embedded_hal::spi::SpiDevice;
//!
//! fn dim<D: SpiDevice>(device: D) -> Result<(), D::Error> {
//!     let mut chip = Bd9202::new(Spi::new(device, Frame::ASSUMED));
//!     chip.duty(Index::N3).write(u10::new(409))?;
//!     chip.leden().modify(|r| r.with_led8en(true))?;
//!     chip.pwmcnt().write(|w| w.with_pwmen(true))
//! }
//! ```
//!
//! Every method that uses the bus has an `_async` twin. The `defmt` feature implements
//! `defmt::Format` for the value types.

#![no_std]
#![deny(clippy::expect_used, clippy::panic, clippy::unwrap_used)]

include!(concat!(env!("OUT_DIR"), "/chips.rs"));

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
