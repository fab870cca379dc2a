use super::config::{ADDRESS_BITS, HEADER_BYTES, Header, NEEDS_DIRECTION};
use super::interface::Address;
use super::packet::big_endian;

/// How an SPI header is built: `(address << address_shift) | flag`, sent most significant bit
/// first, before the data.
///
/// The clock mode and the chip select belong to the `SpiDevice`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    pub(super) address_shift: u8,
    pub(super) read_flag: Header,
    pub(super) write_flag: Header,
}

impl Frame {
    /// A frame other than the description's. No flag may reach into the address.
    pub const fn new(
        address_shift: u8,
        read_flag: Header,
        write_flag: Header,
    ) -> Result<Self, FrameError> {
        let header_bits = HEADER_BYTES as u32 * 8;
        let flags = (read_flag | write_flag) as u128;
        if address_shift as u32 + ADDRESS_BITS > header_bits || flags >> header_bits != 0 {
            Err(FrameError::TooWide)
        } else if (flags >> address_shift) & ((1 << ADDRESS_BITS) - 1) != 0 {
            Err(FrameError::FlagInAddress)
        } else if NEEDS_DIRECTION && read_flag == write_flag {
            Err(FrameError::SameFlags)
        } else {
            Ok(Self { address_shift, read_flag, write_flag })
        }
    }

    #[inline(always)]
    pub(super) fn header(self, address: Address, flag: Header) -> [u8; HEADER_BYTES] {
        let address = Header::from(address.0).wrapping_shl(self.address_shift.into());
        big_endian(address | flag)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Frame {
    fn format(&self, f: defmt::Formatter<'_>) {
        let Self { address_shift: shift, read_flag: read, write_flag: write } = self;
        defmt::write!(f, "Frame(shift {}, read {:#x}, write {:#x})", shift, read, write);
    }
}

/// Why [`Frame::new`] refused a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FrameError {
    /// The shifted address or a flag does not fit the header.
    TooWide,
    /// A flag would change the address.
    FlagInAddress,
    /// A read would look like a write.
    SameFlags,
}

impl core::fmt::Display for FrameError {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(match self {
            Self::TooWide => "the shifted address or a flag does not fit the header",
            Self::FlagInAddress => "a flag uses a bit of the address",
            Self::SameFlags => "the read flag equals the write flag",
        })
    }
}

impl core::error::Error for FrameError {}

#[cfg(feature = "defmt")]
impl defmt::Format for FrameError {
    fn format(&self, f: defmt::Formatter<'_>) {
        match self {
            Self::TooWide => defmt::write!(f, "TooWide"),
            Self::FlagInAddress => defmt::write!(f, "FlagInAddress"),
            Self::SameFlags => defmt::write!(f, "SameFlags"),
        }
    }
}
