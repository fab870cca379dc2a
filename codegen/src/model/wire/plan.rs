//! A frame laid out for one size of data: where each bit is, and who sends it.
//!
//! All transfers of a frame share one packet, one after the other. Positions count the packet's
//! bits from the first on the wire. A slice is not part of the packet, so its cell has no width.

use std::ops::Range;

use crate::model::{Crc, Frame, NumberSlot, Slot, Source, Wait};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum BusKind {
    Spi,
    I2c,
}

impl BusKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Spi => "SPI",
            Self::I2c => "I2C",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Direction {
    Read,
    Write,
}

/// The data that goes one way: a fixed number of bits, then perhaps a slice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Load {
    pub bits: u32,
    pub has_slice: bool,
}

impl Load {
    pub fn is_empty(self) -> bool {
        self == Self::default()
    }
}

#[derive(Debug, PartialEq)]
pub struct Plan {
    pub bus: BusKind,
    pub frame: Frame,
    /// The frame stands for the `header_bits` shorthand, which a user can replace at run time.
    pub header: Option<Direction>,
    pub input: Load,
    pub output: Load,
    pub steps: Vec<Step>,
}

#[derive(Debug, PartialEq)]
pub enum Step {
    Wait(Wait),
    Transfer(Transfer),
}

/// One assertion of chip select, or everything from a START to its STOP.
#[derive(Debug, PartialEq)]
pub struct Transfer {
    /// In the packet.
    pub bytes: Range<u32>,
    /// In the order of the frame. Those of a second line follow those of the first.
    pub cells: Vec<Cell>,
    /// The first byte that has to be received; the end if there is none.
    pub reply_from: u32,
    /// The byte before which the slice or the pause goes; the end if there is neither.
    pub split: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    pub at: u32,
    pub width: u32,
    /// The chip sends these bits.
    pub is_reply: bool,
    pub holds: Holds,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Holds {
    Constant(u128),
    Any,
    Number(NumberSlot),
    /// Fixed data, from this bit of its bytes on. Data that is not whole bytes is right-aligned.
    Data {
        offset: u32,
    },
    Slice,
    /// A wait with chip select held.
    Pause(Wait),
    Status,
    Check(Check),
}

/// A checksum or a parity bit.
#[derive(Clone, Debug, PartialEq)]
pub struct Check {
    pub name: String,
    pub crc: Crc,
    pub covers: Vec<Covered>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Covered {
    Sent(Range<u32>),
    Received(Range<u32>),
    Slice,
    /// The I2C address with its read/write bit.
    DeviceAddress(Direction),
}

impl Plan {
    pub fn transfers(&self) -> impl Iterator<Item = &Transfer> {
        self.steps.iter().filter_map(|step| match step {
            Step::Transfer(transfer) => Some(transfer),
            Step::Wait(_) => None,
        })
    }

    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.transfers().flat_map(|transfer| &transfer.cells)
    }

    /// The size of the packet.
    pub fn bytes(&self) -> u32 {
        self.transfers().last().map_or(0, |transfer| transfer.bytes.end)
    }

    /// The packet before any number, data or checksum is put into it.
    pub fn blank_packet(&self, filler: u8) -> Vec<u8> {
        let mut packet = vec![filler; self.bytes() as usize];
        for cell in self.cells() {
            let Holds::Constant(bits) = cell.holds else { continue };
            for (at, weight) in (cell.at..).zip((0..cell.width).rev()) {
                let (byte, mask) = (&mut packet[at as usize / 8], 0x80 >> (at % 8));
                *byte = if bits >> weight & 1 == 1 { *byte | mask } else { *byte & !mask };
            }
        }
        packet
    }

    /// What the plan counts towards `limits::PLANNED_SLOTS`. The generated code lists the packet's
    /// bytes up to its last constant, so those count too.
    pub(super) fn weight(&self) -> usize {
        let constants = self.cells().filter(|cell| matches!(cell.holds, Holds::Constant(_)));
        self.cells().count() + constants.last().map_or(0, |cell| cell.at as usize / 8)
    }

    pub fn waits(&self) -> bool {
        self.steps.iter().any(|step| matches!(step, Step::Wait(_)))
    }

    /// Whether the reply can turn out to be wrong.
    pub fn checks_reply(&self) -> bool {
        let mut replies = self.cells().filter(|cell| cell.is_reply);
        replies.any(|cell| matches!(cell.holds, Holds::Check(_) | Holds::Number(_)))
    }

    /// What the `count` or the `reply_count` is for an empty slice, if the frame has that slot.
    ///
    /// `count` counts the data that has the slice, or else what is sent, or else what is asked for.
    pub fn count_beyond_slice(&self, source: Source) -> Option<i64> {
        let slot = self.frame.numbers(source).next()?;
        let counts_output =
            source == Source::ReplyCount || self.output.has_slice || self.input.is_empty();
        let fixed = if counts_output { self.output } else { self.input };
        Some(i64::from(fixed.bits.div_ceil(8)) + i64::from(slot.addend))
    }
}

impl Transfer {
    /// Whether it has a slice or a pause, which are not part of the packet.
    pub fn is_split(&self) -> bool {
        self.cells.iter().any(|cell| matches!(cell.holds, Holds::Slice | Holds::Pause(_)))
    }
}

impl Cell {
    pub fn bits(&self) -> Range<u32> {
        self.at..self.at + self.width
    }

    /// Whether it is one of the chip's `checksums`, and so no parity bit.
    pub(super) fn is_checksum(&self) -> bool {
        matches!(&self.holds, Holds::Check(check) if Slot::can_be_checksum(&check.name))
    }
}
