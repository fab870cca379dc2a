//! The optional pins: EN, FAIL1 and FAIL2.

use core::convert::Infallible;

use embedded_hal::{
    delay::DelayNs,
    digital::{Error as _, ErrorKind, ErrorType, InputPin, OutputPin},
};

use crate::board::Time;

/// Stands for a pin that the board does not connect. As a FAIL pin it never reports a fault.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoPin;

impl ErrorType for NoPin {
    type Error = Infallible;
}

impl InputPin for NoPin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(true)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        Ok(false)
    }
}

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
        self.pin
            .set_state(on.into())
            .map_err(|error| error.kind())?;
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

/// The two fault outputs. They are open drain, so each input needs a pull-up.
#[derive(Debug)]
pub struct FailPins<F1, F2> {
    /// Reads FAIL1, or is [`NoPin`].
    pub fail1: F1,
    /// Reads FAIL2, or is [`NoPin`].
    pub fail2: F2,
}

impl<F1: InputPin, F2: InputPin> FailPins<F1, F2> {
    pub(crate) fn read(&mut self) -> Result<FaultStatus, ErrorKind> {
        Ok(FaultStatus {
            over_voltage_or_current: self.fail1.is_low().map_err(|error| error.kind())?,
            open_or_shorted_string: self.fail2.is_low().map_err(|error| error.kind())?,
        })
    }
}

/// The faults that the chip has latched.
///
/// Under-voltage and thermal shutdown show on no pin; see
/// [`needs_restore`](crate::Bd9202::needs_restore).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct FaultStatus {
    /// FAIL1 is low: the boost converter's voltage or current was too high.
    pub over_voltage_or_current: bool,
    /// FAIL2 is low: a string is open or shorted, and every channel has stopped.
    pub open_or_shorted_string: bool,
}

impl FaultStatus {
    /// Whether either fault is latched.
    pub const fn is_fault(self) -> bool {
        self.over_voltage_or_current || self.open_or_shorted_string
    }
}
