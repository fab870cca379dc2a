//! A model of the ROHM BD9202EFS, for testing firmware on the host.
//!
//! Give your code the simulator's [`Device`] and pins in place of the real ones, then ask what
//! the LEDs did:
//!
//! ```
//! use bd9202_sim::Simulator;
//! use embedded_hal::spi::SpiDevice;
//!
//! let sim = Simulator::new();
//! let mut spi = sim.device();
//! for frame in [[0x06, 0x99], [0x07, 0x01], [0x00, 0x01]] {
//!     spi.write(&frame)?;
//! }
//!
//! // LED3 is lit for 409 of a period's 1024 clocks.
//! assert_eq!(sim.measure(), [0, 0, 409, 0, 0, 0, 0, 0]);
//! assert_eq!(sim.violations(), []);
//! # Ok::<(), bd9202_sim::BusError>(())
//! ```
//!
//! Time is simulated: it passes with bus traffic, in a [`Delay`] and when you run the PWM
//! counter, so every run gives the same result. A [`Bus`] carries several chips.
//!
//! The model follows the datasheet's text and has not been compared with silicon. The serial
//! frame in particular is an assumption, which [`Config::with_frame`] can replace. It shares no
//! code with `bd9202-pac` or `bd9202-hal`, so it can judge them.

mod board;
mod bus;
mod chip;
mod config;
mod delay;
mod device;
mod fault;
mod pins;
mod port;
mod protection;
mod pwm;
mod registers;
mod serial;
mod simulator;
mod suspend;
mod trace;

pub use bus::Bus;
pub use config::{Config, Polarity};
pub use delay::Delay;
pub use device::Device;
pub use fault::{BusError, Fault, Led};
pub use pins::{ChipSelectPin, EnablePin, FailPin};
pub use protection::{Converter, Status};
pub use serial::{Access, Violation};
pub use simulator::Simulator;
pub use trace::Trace;

const LED_COUNT: usize = 8;
