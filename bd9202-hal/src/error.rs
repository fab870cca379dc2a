use core::fmt;

use embedded_hal::{digital, pwm};

use crate::{Channel, plan::NoString};

/// Why an operation stopped. `E` is the error of the bus.
///
/// The driver stays usable, and after a bus or pin error it remembers what was asked for: the
/// next update finishes the job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// A frame failed. It may or may not have reached the chip.
    Bus(E),
    /// EN could not be driven.
    EnablePin(digital::ErrorKind),
    /// FAIL1 or FAIL2 could not be read.
    FailPin(digital::ErrorKind),
    /// A shared channel was given this duty, which is above 1024.
    DutyTooLarge(u16),
    /// A shared channel could not get at its driver, which was borrowed or not there yet.
    Busy,
    /// This output has [no string](crate::Bd9202::with_strings), so it cannot be lit. Nothing was
    /// changed.
    NoString(Channel),
    /// A picture does not have one brightness for each output. Nothing was changed.
    PictureLength {
        /// The number of outputs.
        zones: u8,
        /// The picture's length, or 65535 if it is longer.
        given: u16,
    },
}

impl<E> Error<E> {
    pub(crate) fn no_string(NoString(channel): NoString) -> Self {
        Self::NoString(channel)
    }
}

// A bus error is only promised to be `Debug`, so it is shown here and is not a `source`.
impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "bus error: {error:?}"),
            Self::EnablePin(kind) => write!(f, "cannot drive EN: {kind:?}"),
            Self::FailPin(kind) => write!(f, "cannot read a FAIL pin: {kind:?}"),
            Self::DutyTooLarge(duty) => write!(f, "duty {duty} is above 1024"),
            Self::Busy => f.write_str("the driver is already borrowed, or not there yet"),
            Self::NoString(channel) => write!(f, "LED{} has no string", channel.index().number()),
            Self::PictureLength { zones, given } => {
                write!(f, "a picture of {given} brightnesses does not fit {zones} zones")
            }
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

impl<E: fmt::Debug> pwm::Error for Error<E> {
    fn kind(&self) -> pwm::ErrorKind {
        pwm::ErrorKind::Other
    }
}
