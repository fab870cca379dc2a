use core::fmt;

use crate::Error;

/// Why an update of a [`Panel`](crate::Panel) of `N` chips is incomplete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PanelError<E, const N: usize> {
    /// The error of each chip that failed, in the panel's order. The other chips are up to date.
    Chips([Option<Error<E>>; N]),
    /// The panel has no zone with this number. Nothing was changed.
    NoSuchZone(usize),
}

impl<E, const N: usize> PanelError<E, N> {
    /// The chips that failed, by their place in the panel.
    pub fn failed_chips(&self) -> impl Iterator<Item = (usize, &Error<E>)> {
        let errors = match self {
            Self::Chips(errors) => errors.as_slice(),
            Self::NoSuchZone(_) => &[],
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
        if let Self::NoSuchZone(zone) = self {
            return write!(f, "the panel has no zone {zone}");
        }
        let mut separator = "";
        for (chip, error) in self.failed_chips() {
            write!(f, "{separator}chip {chip}: {error}")?;
            separator = "; ";
        }
        Ok(())
    }
}

impl<E: fmt::Debug, const N: usize> core::error::Error for PanelError<E, N> {}
