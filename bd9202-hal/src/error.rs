use core::fmt;

use embedded_hal::{digital, pwm};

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
    /// A [`PwmChannel`](crate::PwmChannel) was given this duty, which is above 1024.
    DutyTooLarge(u16),
    /// A [`PwmChannel`](crate::PwmChannel) found its driver borrowed.
    Busy,
}

// A bus error is only promised to be `Debug`, so it is shown here and is not a `source`.
impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "bus error: {error:?}"),
            Self::EnablePin(kind) => write!(f, "cannot drive EN: {kind:?}"),
            Self::FailPin(kind) => write!(f, "cannot read a FAIL pin: {kind:?}"),
            Self::DutyTooLarge(duty) => write!(f, "duty {duty} is above 1024"),
            Self::Busy => f.write_str("the driver is already borrowed"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

impl<E: fmt::Debug> pwm::Error for Error<E> {
    fn kind(&self) -> pwm::ErrorKind {
        pwm::ErrorKind::Other
    }
}
