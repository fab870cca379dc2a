//! What can go wrong.

use core::fmt;

use embedded_hal::{digital, pwm};

use crate::board::RangeError;
use crate::{Brightness, Channel};

/// Why an operation failed. The driver stays usable, and the same call can be repeated.
///
/// Each pin may come from another HAL, so pin errors are reduced to their `ErrorKind`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// The STB pin could not be set.
    StbPin(digital::ErrorKind),
    /// A PWM output could not be set. The only channel of a BD9413F or BD9489F is `Led1`.
    Pwm(Channel, pwm::ErrorKind),
    /// The fault pin could not be read.
    FailPin(digital::ErrorKind),
    /// The DUTYON pin could not be set.
    DutyonPin(digital::ErrorKind),
    /// The ADIM output could not be set. [`AdimError`] has the cause.
    Adim,
    /// A value is outside the datasheet's range.
    OutOfRange(RangeError),
    /// The brightness would give a BD9470A pulses shorter than 30 µs. Nothing was changed.
    OnTimeTooShort {
        /// The dimmest setting above [`Brightness::OFF`] at this board's PWM frequency.
        min: Brightness,
    },
    /// The chip needs PWM pulses to start, and every channel is off. Nothing was changed.
    BrightnessNotSet,
    /// The chip would start with ADIM at an unknown voltage. Nothing was changed.
    CurrentNotSet,
    /// A channel that should be lit has a PWM output whose `max_duty_cycle` is zero, as a timer's
    /// is before it has been given a period.
    PwmNotConfigured(Channel),
    /// A BD9413F's over-duty protection would keep the LEDs dark, because it may be on and PWM
    /// cannot pulse: PWM is tied high, or its output has only one step.
    OverDutyNeedsPwm,
    /// A picture does not have one brightness for each zone. Nothing was changed.
    PictureLength {
        /// The number of zones.
        zones: usize,
        /// The length of the picture.
        given: usize,
    },
    /// A [`PwmChannel`](crate::PwmChannel) was given this duty, which is above 1024.
    DutyTooLarge(u16),
    /// A [`PwmChannel`](crate::PwmChannel) was used while its driver was borrowed.
    Busy,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::StbPin(kind) => write!(f, "cannot set STB: {kind:?}"),
            Self::Pwm(channel, kind) => write!(f, "cannot set the PWM of {channel:?}: {kind:?}"),
            Self::FailPin(kind) => write!(f, "cannot read the fault pin: {kind:?}"),
            Self::DutyonPin(kind) => write!(f, "cannot set DUTYON: {kind:?}"),
            Self::Adim => f.write_str("cannot set ADIM"),
            Self::OutOfRange(error) => error.fmt(f),
            Self::OnTimeTooShort { min } => write!(
                f,
                "the on-time would be under 30 us: use zero or at least {}/1024",
                min.raw()
            ),
            Self::BrightnessNotSet => {
                f.write_str("the chip cannot start without PWM: set a brightness above zero first")
            }
            Self::CurrentNotSet => f.write_str("ADIM is not set: call set_current first"),
            Self::PwmNotConfigured(channel) => {
                write!(
                    f,
                    "the PWM of {channel:?} has a max_duty_cycle of 0: set its timer up first"
                )
            }
            Self::OverDutyNeedsPwm => f.write_str(
                "over-duty protection keeps the LEDs dark unless PWM pulses: DUTYON must be high",
            ),
            Self::PictureLength { zones, given } => {
                write!(f, "a picture of {given} brightnesses does not fit {zones} zones")
            }
            Self::DutyTooLarge(duty) => write!(f, "duty {duty} is above 1024"),
            Self::Busy => f.write_str("the driver is already borrowed"),
        }
    }
}

impl core::error::Error for Error {}

impl pwm::Error for Error {
    fn kind(&self) -> pwm::ErrorKind {
        match *self {
            Self::Pwm(_, kind) => kind,
            _ => pwm::ErrorKind::Other,
        }
    }
}

impl From<RangeError> for Error {
    fn from(error: RangeError) -> Self {
        Self::OutOfRange(error)
    }
}

/// Why `set_current` failed, with your output's own error. `?` converts it to [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum AdimError<E> {
    /// The current needs an ADIM voltage outside 0.2 V to 3.0 V. Nothing was changed.
    OutOfRange(RangeError),
    /// The analog output failed.
    Output(E),
}

impl<E: fmt::Debug> fmt::Display for AdimError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange(error) => error.fmt(f),
            Self::Output(error) => write!(f, "{}: {error:?}", Error::Adim),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for AdimError<E> {}

impl<E> From<AdimError<E>> for Error {
    fn from(error: AdimError<E>) -> Self {
        match error {
            AdimError::OutOfRange(error) => Self::OutOfRange(error),
            AdimError::Output(_) => Self::Adim,
        }
    }
}
