//! Buffers and commands. Unlike registers, they can take a slice from the caller.

use std::ops::RangeInclusive;

use super::{Access, Chip, Frame, Id, Layout, Origins, OwnFrames, Source, Subject, Wait};

#[derive(Debug, PartialEq)]
pub struct Buffer {
    pub name: String,
    pub description: String,
    /// Without one, the buffer lies outside the registers' address space.
    pub address: Option<u32>,
    pub page: Option<u16>,
    pub access: Access,
    /// In bytes. A FIFO has none, and takes no offset.
    pub length: Option<u32>,
    pub max_bytes: Option<u32>,
    pub alias: bool,
    pub frames: OwnFrames,
    pub origins: Origins,
}

#[derive(Debug, PartialEq)]
pub struct Command {
    pub name: String,
    pub description: String,
    pub opcode: Option<u32>,
    pub page: Option<u16>,
    pub input: Option<Payload>,
    pub output: Option<Payload>,
    pub wait: Option<Wait>,
    pub spi: Option<Frame>,
    pub i2c: Option<Frame>,
    pub origins: Origins,
}

/// A command's `in` or `out`, or the status: a fixed part, a slice, or one after the other.
#[derive(Debug, PartialEq)]
pub struct Payload {
    pub description: String,
    pub layout: Option<Id<Layout>>,
    /// A register declares the layout.
    pub is_like: bool,
    pub max_bytes: Option<u32>,
}

impl Buffer {
    /// How many bytes each of its addresses holds.
    pub fn unit_bytes(&self, chip: &Chip) -> u32 {
        self.address.and(chip.address_unit_bits).map_or(1, |unit| unit / 8)
    }

    /// How many addresses it covers.
    pub fn extent(&self, chip: &Chip) -> u32 {
        self.length.map_or(1, |length| length.div_ceil(self.unit_bytes(chip)))
    }
}

impl Command {
    pub fn max_bytes(&self) -> Option<u32> {
        [&self.input, &self.output].into_iter().flatten().find_map(|payload| payload.max_bytes)
    }
}

impl Chip {
    /// The lengths that the slice of an access may have: up to `max_bytes`, and such that the
    /// `count` of every frame can express them.
    pub fn slice_lengths(&self, subject: Subject, max_bytes: Option<u32>) -> RangeInclusive<i64> {
        let (mut least, mut most) = (0, i64::from(max_bytes.unwrap_or(u32::MAX)));
        for plan in self.wire.plans_of(subject) {
            if let Some(more) = plan.count_beyond_slice(Source::Count) {
                least = least.max(-more);
                most = most.min(plan.frame.mask(Source::Count) as i64 - more);
            }
        }
        least..=most
    }
}
