/// Why an access failed. `E` is the bus's error, and `?` converts one into this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error<E> {
    /// The bus failed.
    Bus(E),
    /// A checksum or a parity bit of the reply was wrong. A slice for the reply is filled with 0.
    Checksum,
    /// The chip announced more bytes than the slice holds, or not as many as the data has. A slice
    /// for the reply is filled with 0.
    Count,
    /// The offset or the length does not fit the buffer. Nothing was sent.
    OutOfRange,
}

impl<E> From<E> for Error<E> {
    fn from(error: E) -> Self {
        Self::Bus(error)
    }
}

impl<E: core::fmt::Debug> core::fmt::Display for Error<E> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "the bus failed: {error:?}"),
            Self::Checksum => f.write_str("the reply has a wrong checksum"),
            Self::Count => f.write_str("the reply announces a length that does not fit"),
            Self::OutOfRange => f.write_str("the offset or the length does not fit the buffer"),
        }
    }
}

impl<E: core::fmt::Debug> core::error::Error for Error<E> {}

#[cfg(feature = "defmt")]
impl<E: defmt::Format> defmt::Format for Error<E> {
    fn format(&self, f: defmt::Formatter<'_>) {
        match self {
            Self::Bus(error) => defmt::write!(f, "Bus({})", error),
            Self::Checksum => defmt::write!(f, "Checksum"),
            Self::Count => defmt::write!(f, "Count"),
            Self::OutOfRange => defmt::write!(f, "OutOfRange"),
        }
    }
}
