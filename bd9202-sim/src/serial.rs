//! Turns the bytes of one chip-select into a register access.

use std::fmt;

use crate::registers;

pub const FRAME_BYTES: usize = 2;
const ADDRESS_MASK: u8 = 0b11_1111;

/// A well-formed frame. It displays as `W 06 99` or `R 00 01`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Access {
    /// A register was written.
    Write {
        /// The register.
        address: u8,
        /// The byte on CPUDI.
        data: u8,
    },
    /// A register was read.
    Read {
        /// The register.
        address: u8,
        /// The byte on CPUDO.
        data: u8,
    },
}

impl fmt::Display for Access {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Write { address, data } => write!(f, "W {address:02X} {data:02X}"),
            Self::Read { address, data } => write!(f, "R {address:02X} {data:02X}"),
        }
    }
}

/// Something that firmware must never do on the bus. A chip ignores a frame that is malformed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Violation {
    /// This address is above 11h.
    ForbiddenAddress(u8),
    /// One chip-select held this many bytes instead of two.
    WrongLength(usize),
    /// This first byte is neither a read nor a write.
    UnknownHeader(u8),
    /// This address was read on a board [without CPUDO](crate::Config::without_data_out).
    ReadWithoutDataOut(u8),
    /// Bytes were clocked while no chip on the bus was selected. Every chip records it.
    NoChipSelected,
    /// Bytes were clocked while this many chips on the bus were selected. Every chip records it,
    /// and the selected ones take the bytes.
    SeveralChipsSelected(usize),
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ForbiddenAddress(address) => write!(f, "address {address:02X}h is above 11h"),
            Self::WrongLength(bytes) => write!(f, "a frame has 2 bytes, not {bytes}"),
            Self::UnknownHeader(byte) => write!(f, "header {byte:02X}h is neither read nor write"),
            Self::ReadWithoutDataOut(address) => {
                write!(f, "read of {address:02X}h, but CPUDO is not connected")
            }
            Self::NoChipSelected => f.write_str("bytes were clocked with no chip selected"),
            Self::SeveralChipsSelected(chips) => {
                write!(f, "bytes were clocked with {chips} chips selected")
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Header {
    Read(u8),
    Write(u8),
}

#[derive(Clone, Copy, Debug)]
pub struct FrameFormat {
    address_shift: u8,
    read_flag: u8,
    write_flag: u8,
}

impl FrameFormat {
    pub const ASSUMED: Self = Self::new(0, 0x80, 0x00);

    pub const fn new(address_shift: u8, read_flag: u8, write_flag: u8) -> Self {
        assert!(address_shift <= 2, "the address does not fit the header");
        assert!(
            (read_flag | write_flag) & (ADDRESS_MASK << address_shift) == 0,
            "a flag overlaps the address"
        );
        assert!(read_flag != write_flag, "reads and writes look the same");
        Self { address_shift, read_flag, write_flag }
    }

    pub fn decode(self, header: u8) -> Result<Header, Violation> {
        let address = (header >> self.address_shift) & ADDRESS_MASK;
        let flag = header & !(ADDRESS_MASK << self.address_shift);
        if flag != self.read_flag && flag != self.write_flag {
            Err(Violation::UnknownHeader(header))
        } else if usize::from(address) >= registers::COUNT {
            Err(Violation::ForbiddenAddress(address))
        } else if flag == self.read_flag {
            Ok(Header::Read(address))
        } else {
            Ok(Header::Write(address))
        }
    }
}
