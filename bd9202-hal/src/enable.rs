//! The EN pin.

use embedded_hal::{
    delay::DelayNs,
    digital::{Error as _, ErrorKind, OutputPin},
};

use crate::{NoPin, board::Time};

/// The EN pin and its timing. The datasheet gives no times: they depend on the load and the
/// capacitor on VREG, so measure them on your board.
///
/// The driver keeps the delay, so that any update can finish an interrupted power cycle.
#[derive(Debug)]
pub struct Enable<P, D> {
    /// Drives EN; high is on.
    pub pin: P,
    /// A blocking `DelayNs` for the blocking driver, an async one for the async driver.
    pub delay: D,
    /// From EN rising until VREG is up and the chip takes frames.
    pub startup: Time,
    /// From EN falling until VREG is low enough to reset the logic.
    pub discharge: Time,
}

impl<P: OutputPin, D> Enable<P, D> {
    /// Drives EN, and returns the microseconds that the chip needs to follow.
    pub(crate) fn drive(&mut self, on: bool) -> Result<u32, ErrorKind> {
        self.pin.set_state(on.into()).map_err(|error| error.kind())?;
        let wait = if on { self.startup } else { self.discharge };
        Ok(wait.as_micros())
    }
}

/// What the blocking driver accepts for EN: an [`Enable`], or [`NoPin`].
pub trait Power: sealed::Switch {}

impl<T: sealed::Switch> Power for T {}

mod sealed {
    pub trait Switch {
        fn switch(&mut self, on: bool) -> Result<(), super::ErrorKind>;
    }
}

impl sealed::Switch for NoPin {
    fn switch(&mut self, _on: bool) -> Result<(), ErrorKind> {
        Ok(())
    }
}

impl<P: OutputPin, D: DelayNs> sealed::Switch for Enable<P, D> {
    fn switch(&mut self, on: bool) -> Result<(), ErrorKind> {
        let micros = self.drive(on)?;
        self.delay.delay_us(micros);
        Ok(())
    }
}
