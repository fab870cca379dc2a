//! A chip that uses the keys of the wire. Register n is called `Rn`, and likewise for the others.

use std::collections::BTreeMap;
use std::ops::Range;

use super::contents::{Contents, Number};
use super::frame::{Frame, Slot, whole};
use super::random_frame::Habits;
use super::traffic::{Access, Link};

pub struct Chip {
    pub habits: Habits,
    pub is_big_endian: bool,
    /// The bytes at each address, on a chip that goes on at the next one.
    pub unit: Option<usize>,
    pub buses: Vec<Bus>,
    pub status: Contents,
    /// The register whose first field, or else all of which, selects the page.
    pub selector: Option<usize>,
    pub registers: Vec<Register>,
    pub bursts: Vec<Burst>,
    pub values: Vec<Value>,
    pub buffers: Vec<Buffer>,
    pub commands: Vec<Command>,
}

pub struct Bus {
    pub link: Link,
    pub frames: BTreeMap<&'static str, Frame>,
    /// The keys that stand in the description in place of the `read` and `write` frames.
    pub shorthand: Option<String>,
}

/// Where an item is, and its own frames on each bus, for a read and for a write.
#[derive(Clone, Default)]
pub struct Place {
    pub address: Option<usize>,
    pub page: Option<usize>,
    pub frames: Vec<[Frame; 2]>,
}

pub struct Register {
    pub place: Place,
    pub contents: Contents,
    /// Count and stride.
    pub array: Option<(usize, usize)>,
}

pub struct Burst {
    pub place: Place,
    pub registers: Range<usize>,
    pub is_indexed: bool,
}

pub struct Value {
    pub number: Number,
    /// Register and field, least significant first.
    pub parts: Vec<(usize, Option<usize>)>,
    /// For a read and for a write.
    pub orders: [Option<&'static str>; 2],
}

pub struct Buffer {
    pub place: Place,
    pub length: Option<usize>,
}

pub struct Command {
    pub place: Place,
    pub opcode: Option<usize>,
    pub wait: Option<usize>,
    pub payloads: [Payload; 2],
}

pub struct Payload {
    pub contents: Option<Contents>,
    pub has_slice: bool,
}

/// The `max_bytes` of every slice that has one.
pub const LONGEST_SLICE: usize = 6;

impl Chip {
    /// How many addresses one element covers.
    pub fn extent(&self, contents: &Contents) -> usize {
        self.unit.map_or(1, |unit| contents.size().div_ceil(8 * unit))
    }

    pub fn bits_of_part(&self, (register, field): (usize, Option<usize>)) -> Range<usize> {
        let contents = &self.registers[register].contents;
        field.map_or(0..contents.size(), |field| contents.fields[field].bits.clone())
    }
}

impl Register {
    pub fn address(&self, index: usize) -> usize {
        self.place.address.unwrap() + self.array.map_or(0, |(_, stride)| index * stride)
    }
}

impl Bus {
    /// The frame under `key`, or what that key falls back on.
    pub fn frame(&self, key: &str, access: &Access, habits: &Habits) -> Frame {
        let line = |slots: &[Slot]| [slots.to_vec(), Vec::new()];
        let (opcode, data) = (whole("opcode", 8), Slot::Data("data"));
        match (self.frames.get(key), key) {
            (Some(frame), _) => frame.clone(),
            (_, "burst_read" | "burst_write") => self.frame(&key["burst_".len()..], access, habits),
            (_, "query") => self.frame("command", access, habits),
            (_, "command") if access.wait.is_none() => Frame(vec![line(&[opcode, data])]),
            (_, "command") => Frame(vec![
                line(&[opcode, Slot::Data("in")]),
                line(&[Slot::Wait(None), Slot::Data("out")]),
            ]),
            _ => Frame(vec![line(&[
                whole("address", habits.address_bits.next_multiple_of(8)),
                data,
            ])]),
        }
    }
}

impl Command {
    /// An access of the right shape, with all of its data 0.
    pub fn blank_access(&self) -> Access {
        let [(input, send), (output, receive)] = self.payloads.each_ref().map(|payload| {
            let size = payload.contents.as_ref().map_or(0, Contents::size);
            (vec![false; size], payload.has_slice.then(|| vec![0]))
        });
        let (page, opcode, wait) = (self.place.page, self.opcode, self.wait);
        Access { page, opcode, wait, input, send, output, receive, ..Access::default() }
    }
}
