use core::fmt;

use embedded_hal::digital;

use crate::Error;

/// Why an update of a [`Panel`](crate::Panel) of `N` chips is incomplete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PanelError<E, const N: usize> {
    /// The error of each chip that failed, in the panel's order. The other chips are up to date.
    Chips([Option<Error<E>>; N]),
    /// The panel has no zone with this number, or the zone has no string. Nothing was changed.
    NoSuchZone(usize),
    /// A picture does not have one brightness for each zone. Nothing was changed.
    PictureLength {
        /// The number of zones.
        zones: usize,
        /// The picture's length.
        given: usize,
    },
    /// The shared EN could not be driven, so no chip was updated.
    EnablePin(digital::ErrorKind),
    /// A shared FAIL pin could not be read.
    FailPin(digital::ErrorKind),
}

impl<E, const N: usize> PanelError<E, N> {
    /// The chips that failed, by their place in the panel.
    pub fn failed_chips(&self) -> impl Iterator<Item = (usize, &Error<E>)> {
        let errors = match self {
            Self::Chips(errors) => errors.as_slice(),
            _ => &[],
        };
        let numbered = errors.iter().enumerate();
        numbered.filter_map(|(chip, error)| Some((chip, error.as_ref()?)))
    }

    pub(super) fn check(errors: [Option<Error<E>>; N]) -> Result<(), Self> {
        if errors.iter().any(Option::is_some) {
            return Err(Self::Chips(errors));
        }
        Ok(())
    }
}

impl<E: fmt::Debug, const N: usize> fmt::Display for PanelError<E, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Chips(_) => {
                self.failed_chips().enumerate().try_for_each(|(nth, (chip, error))| {
                    let separator = if nth == 0 { "" } else { "; " };
                    write!(f, "{separator}chip {chip}: {error}")
                })
            }
            Self::NoSuchZone(zone) => write!(f, "the panel has no zone {zone}"),
            Self::PictureLength { zones, given } => {
                write!(f, "a picture of {given} brightnesses does not fit {zones} zones")
            }
            Self::EnablePin(kind) => write!(f, "cannot drive the shared EN: {kind:?}"),
            Self::FailPin(kind) => write!(f, "cannot read a shared FAIL pin: {kind:?}"),
        }
    }
}

impl<E: fmt::Debug, const N: usize> core::error::Error for PanelError<E, N> {}
