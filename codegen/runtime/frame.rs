use super::config::{ADDRESS_BITS, HEADER_BYTES, Header, NEEDS_DIRECTION};
use super::frame_error::FrameError;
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
        let (shift, flags) = (address_shift as u32, (read_flag | write_flag) as u128);
        if let Some(error) = FrameError::find(header_bits, ADDRESS_BITS, shift, flags) {
            Err(error)
        } else if NEEDS_DIRECTION && read_flag == write_flag {
            Err(FrameError::SameFlags)
        } else {
            Ok(Self { address_shift, read_flag, write_flag })
        }
    }

    #[inline(always)]
    pub(super) fn header(self, address: impl Into<u32>, flag: Header) -> [u8; HEADER_BYTES] {
        let address = (address.into() as Header).wrapping_shl(self.address_shift.into());
        big_endian(address | flag)
    }
}

/// The description's own frame as a type, which takes no RAM and the least flash.
#[derive(Clone, Copy, Debug)]
pub struct FixedFrame;

/// A [`Frame`] or a [`FixedFrame`].
pub trait Framing {
    fn frame(&self) -> Frame;
}

impl Framing for Frame {
    fn frame(&self) -> Frame {
        *self
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Frame {
    fn format(&self, f: defmt::Formatter<'_>) {
        let Self { address_shift: shift, read_flag: read, write_flag: write } = self;
        defmt::write!(f, "Frame(shift {}, read {:#x}, write {:#x})", shift, read, write);
    }
}
