//! The EN pin.

use embedded_hal::{
    delay::DelayNs,
    digital::{Error as _, ErrorKind, OutputPin},
};

use crate::{NoPin, board::Time, sequence::Sequence};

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
    use super::{ErrorKind, Sequence};

    pub trait Switch {
        /// Lets a driver without the pin leave out the code for it.
        const HAS_ENABLE_PIN: bool;

        /// Drives EN until `sequence` has nothing left to do.
        fn follow(&mut self, sequence: &mut Sequence) -> Result<(), ErrorKind>;
    }
}

impl sealed::Switch for NoPin {
    const HAS_ENABLE_PIN: bool = false;

    fn follow(&mut self, _sequence: &mut Sequence) -> Result<(), ErrorKind> {
        Ok(())
    }
}

impl<P: OutputPin, D: DelayNs> sealed::Switch for Enable<P, D> {
    const HAS_ENABLE_PIN: bool = true;

    fn follow(&mut self, sequence: &mut Sequence) -> Result<(), ErrorKind> {
        while let Some(level) = sequence.next_level() {
            let micros = self.drive(level)?;
            self.delay.delay_us(micros);
            sequence.advance();
        }
        Ok(())
    }
}
