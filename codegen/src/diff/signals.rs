//! Compares two frames by the bits that they move, so that their spelling does not matter.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::model::wire::{Cell, Check, Covered, Holds, Plan, Step, Transfer};
use crate::model::*;
use crate::schema::number::bits_needed;

/// The numbers that one access gives to its frame.
#[derive(Clone, Copy, Default)]
pub struct Numbers {
    /// The first and the last address that the access can start at.
    pub addresses: (u32, u32),
    pub page: Option<u16>,
    pub opcode: Option<u32>,
    pub wait: Option<Wait>,
}

/// One access on one bus.
pub struct Framed<'a> {
    pub chip: &'a Chip,
    pub plan: &'a Plan,
    pub numbers: Numbers,
}

/// What a logic analyser would show of one step of a frame.
#[derive(PartialEq)]
enum Signal<'a> {
    Wait(Wait),
    Transfer {
        /// The bits that are the same in every call. The others are 0.
        sent: Vec<u8>,
        /// On I2C, the byte at which the repeated start goes.
        turn: Option<u32>,
        /// Each with its position, and whether the chip sends it.
        varying: Vec<(u32, bool, Varying<'a>)>,
    },
}

/// A part of a transfer that depends on the call, or on the chip's reply.
#[derive(PartialEq)]
enum Varying<'a> {
    /// One bit of a number. A count is the length of the slice plus `addend`.
    Bit {
        source: Source,
        bit: u32,
        addend: i64,
    },
    Data {
        offset: u32,
        width: u32,
    },
    /// `filler` is what goes out while a slice comes in.
    Slice {
        filler: Option<u8>,
    },
    Pause(Wait),
    Status {
        width: u32,
    },
    Check(Crc, &'a [Covered]),
}

impl<'a> Framed<'a> {
    /// Both frames in words, if the same access would look different in them.
    ///
    /// The address, the page, the opcode, the wait and the size of the data have facts of their
    /// own, so a change to one of them alone is not reported again here.
    pub fn difference(&self, new: &Self) -> Option<[String; 2]> {
        let Plan { header, input, output, bus: _, frame: _, steps: _ } = self.plan;
        // The bus reports a change to the `header_bits` shorthand, key by key.
        let has_headers = header.is_some() && new.plan.header.is_some();
        if self.filler() == new.filler() && (has_headers || self.plan == new.plan) {
            return None;
        }
        let is_same_access = (*input, *output, self.numbers.wait)
            == (new.plan.input, new.plan.output, new.numbers.wait);
        if is_same_access && self.signals(self.numbers) == new.signals(self.numbers) {
            return None;
        }
        let words = [self.in_words(new), new.in_words(self)];
        (is_same_access || words[0] != words[1]).then_some(words)
    }

    fn filler(&self) -> u8 {
        let spi = self.chip.bus.spi.as_ref().filter(|_| self.plan.bus == BusKind::Spi);
        spi.map_or(0, |spi| spi.filler)
    }

    /// The frame, and whatever else about it sets it apart from `other`.
    fn in_words(&self, other: &Self) -> String {
        let (own, others) = (self.settings(), other.settings());
        let settings = Vec::from_iter(own.difference(&others).map(String::as_str));
        match &settings[..] {
            [] => format!("`{}`", self.plan.frame),
            _ => format!("`{}` with {}", self.plan.frame, settings.join(" and ")),
        }
    }

    /// What the frame's slots stand for, where another key says so.
    fn settings(&self) -> BTreeSet<String> {
        let names = self.plan.frame.slots().filter_map(|slot| match slot {
            Slot::Checksum(name) => self.chip.checksum(name),
            _ => None,
        });
        let status = self.plan.cells().filter(|cell| cell.holds == Holds::Status);
        let status = status.map(|cell| format!("a status of {} bits", cell.width));
        let filler = format!("filler {}", hex(self.filler(), 8));
        names.flat_map(checksum_settings).chain(status).chain([filler]).collect()
    }

    fn signals(&self, numbers: Numbers) -> Vec<Signal<'a>> {
        let mut packet = self.plan.blank_packet(self.filler());
        let signal = |step: &'a Step| match step {
            Step::Wait(wait) => Signal::Wait(*wait),
            Step::Transfer(Transfer { bytes, cells, reply_from, split: _ }) => {
                let mut varying = Vec::new();
                for cell in cells {
                    let parts = self.fill_in(cell, numbers, &mut packet);
                    varying.extend(parts.into_iter().map(|(at, part)| (at, cell.is_reply, part)));
                }
                // A reply is the same whether it is drawn on the first line or after a `/`.
                varying.sort_by_key(|(at, is_reply, _)| (*at, *is_reply));
                let sent = packet[bytes.start as usize..bytes.end as usize].to_vec();
                let turn = (self.plan.bus == BusKind::I2c).then_some(*reply_from);
                Signal::Transfer { sent, turn, varying }
            }
        };
        self.plan.steps.iter().map(signal).collect()
    }

    /// Puts the cell's known bits into `packet`, and returns its other parts with their positions.
    fn fill_in(
        &self,
        cell: &'a Cell,
        numbers: Numbers,
        packet: &mut [u8],
    ) -> Vec<(u32, Varying<'a>)> {
        let Cell { at, width, is_reply, ref holds } = *cell;
        let mut send = |bits: Range<u32>, level| {
            bits.filter(|_| !is_reply).for_each(|at| set_bit(packet, at, level));
        };
        let whole = match holds {
            Holds::Constant(_) | Holds::Any => return Vec::new(),
            Holds::Number(NumberSlot { source, bits, is_range: _, addend: _ }) => {
                let (source, mut parts) = (*source, Vec::new());
                let addend = self.plan.count_beyond_slice(source).unwrap_or(0);
                let (value, unknown_bits) = self.number(source, numbers, addend);
                for (at, bit) in (at..).zip((bits.lsb..=bits.msb()).rev()) {
                    let is_known = bit >= unknown_bits;
                    send(at..at + 1, is_known && (value >> bit) & 1 == 1);
                    parts.extend((!is_known).then_some((at, Varying::Bit { source, bit, addend })));
                }
                return parts;
            }
            Holds::Data { offset } => Varying::Data { offset: *offset, width },
            Holds::Slice => Varying::Slice { filler: is_reply.then(|| self.filler()) },
            Holds::Pause(wait) => Varying::Pause(*wait),
            Holds::Status => Varying::Status { width },
            Holds::Check(Check { crc, covers, name: _ }) => Varying::Check(*crc, covers),
        };
        send(cell.bits(), false);
        vec![(at, whole)]
    }

    /// A number's value, and how many of its low bits differ from one call to the next.
    fn number(&self, source: Source, numbers: Numbers, fixed_count: i64) -> (u32, u32) {
        let Numbers { addresses: (first, last), page, opcode, wait: _ } = numbers;
        let has_slice = self.plan.input.has_slice || self.plan.output.has_slice;
        match source {
            Source::Address => (first, bits_needed((first ^ last).into())),
            Source::Page => (page.unwrap_or(0).into(), 0),
            Source::Opcode => (opcode.unwrap_or(0), 0),
            Source::Count if !has_slice => (fixed_count as u32, 0),
            Source::Count | Source::ReplyCount | Source::Strap => (0, u32::BITS),
        }
    }
}

fn set_bit(packet: &mut [u8], at: u32, level: bool) {
    let (byte, mask) = (&mut packet[at as usize / 8], 0x80 >> (at % 8));
    *byte = if level { *byte | mask } else { *byte & !mask };
}

fn checksum_settings(checksum: &Checksum) -> [String; 8] {
    let Checksum { name, crc, starts_at, every, description: _ } = checksum;
    let Crc { bits, polynomial, init, reflect, final_xor, little_endian } = *crc;
    let order = if little_endian { ByteOrder::Little } else { ByteOrder::Big };
    let settings = [
        format!("bits {bits}"),
        format!("polynomial {}", hex(polynomial, bits)),
        format!("init {}", hex(init, bits)),
        format!("reflect {reflect}"),
        format!("final_xor {}", hex(final_xor, bits)),
        format!("byte_order {order}"),
        format!("starts_at {starts_at}"),
        format!("every {}", every.map_or("none".into(), |bits| bits.to_string())),
    ];
    settings.map(|setting| format!("{name}.{setting}"))
}
