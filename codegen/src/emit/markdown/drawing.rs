//! Draws an example as a datasheet would: a row for each byte, and a column for each bit.

use std::collections::BTreeSet;
use std::ops::Range;

use super::example::Example;
use crate::emit::{prose, text};
use crate::model::wire::{Cell, Holds, Step, Transfer};
use crate::model::{BusKind, Direction, Source, Wait};

/// A slot of more bytes than this shows only its first and its last in the table.
const MOST_ROWS: u32 = 4;
/// More bytes than this in a row show only their ends in the example.
const MOST_HEX: usize = 48;

/// The byte's number or an event, who sends it, and bits 7 to 0.
type Row = [String; 10];

pub struct Drawing {
    pub rows: Vec<Row>,
    /// The example's bytes, in Markdown.
    pub hex: String,
}

impl Drawing {
    pub fn of(example: &Example<'_>) -> Self {
        let (mut rows, mut hex) = (Vec::new(), Vec::new());
        let steps = &example.plan.steps;
        for step in steps {
            match step {
                Step::Wait(wait) => {
                    rows.push(wait_row(*wait));
                    hex.push(format!("wait {wait}"));
                }
                Step::Transfer(transfer) => {
                    let mut pen = Pen::new(example, transfer, &mut rows);
                    hex.push(match example.plan.bus {
                        BusKind::Spi => pen.spi(steps.len() > 1),
                        BusKind::I2c => pen.i2c(),
                    });
                }
            }
        }
        Self { rows, hex: hex.join("; ") }
    }
}

/// Draws one transfer.
struct Pen<'a> {
    example: &'a Example<'a>,
    transfer: &'a Transfer,
    rows: &'a mut Vec<Row>,
    /// How many bytes have been drawn.
    count: u32,
    /// The example's bytes so far. The chip's are `None` where they carry nothing.
    sent: Vec<u8>,
    received: Vec<Option<u8>>,
}

impl<'a> Pen<'a> {
    fn new(example: &'a Example<'a>, transfer: &'a Transfer, rows: &'a mut Vec<Row>) -> Self {
        Self { example, transfer, rows, count: 0, sent: Vec::new(), received: Vec::new() }
    }

    fn spi(&mut self, shows_end: bool) -> String {
        let Transfer { bytes, split, cells, reply_from: _ } = self.transfer;
        self.packet(bytes.start..*split);
        for cell in cells {
            if let Holds::Pause(wait) = cell.holds {
                self.rows.push(wait_row(wait));
            }
        }
        self.slice(false);
        self.slice(true);
        self.packet(*split..bytes.end);
        self.rows.extend(shows_end.then(|| event("release chip select")));
        let mut hex = format!("MOSI {}", code(self.sent.iter().copied().map(Some)));
        if self.received.iter().any(Option::is_some) {
            hex += &format!(", MISO {}", code(self.received.drain(..)));
        }
        hex
    }

    fn i2c(&mut self) -> String {
        let Transfer { bytes, split, reply_from, cells: _ } = self.transfer;
        let mut hex = String::new();
        let halves = [
            (Direction::Write, bytes.start..*reply_from),
            (Direction::Read, *reply_from..bytes.end),
        ];
        for (direction, half) in halves {
            let is_reply = direction == Direction::Read;
            if half.is_empty() && !self.has_slice(is_reply) {
                continue;
            }
            let device = self.example.device_byte(direction);
            let start = if hex.is_empty() { "START" } else { "repeated START" };
            self.rows.push(row(start, "host", |bit| (device >> (7 - bit) & 1).to_string()));
            (self.sent, self.received) = (vec![device], Vec::new());
            let split = (*split).clamp(half.start, half.end);
            self.packet(half.start..split);
            self.slice(is_reply);
            self.packet(split..half.end);
            hex += &match is_reply {
                false => format!("START {} ", code(self.sent.drain(..).map(Some))),
                true => format!("START `{device:02X}` reply {} ", code(self.received.drain(..))),
            };
        }
        self.rows.push(event("STOP"));
        hex + "STOP"
    }

    fn has_slice(&self, is_reply: bool) -> bool {
        let mut cells = self.transfer.cells.iter();
        cells.any(|cell| cell.holds == Holds::Slice && cell.is_reply == is_reply)
    }

    fn sender(&self, is_reply: bool) -> &'static str {
        match self.example.plan.bus {
            BusKind::Spi => ["MOSI", "MISO"][usize::from(is_reply)],
            BusKind::I2c => ["host", "chip"][usize::from(is_reply)],
        }
    }

    fn slice(&mut self, is_reply: bool) {
        if !self.has_slice(is_reply) {
            return;
        }
        let label = |bit| format!("D{}", 7 - bit);
        self.rows.push(row("slice", self.sender(is_reply), label));
        for &byte in &self.example.slice {
            self.sent.push(if is_reply { self.example.filler } else { byte });
            self.received.push(is_reply.then_some(byte));
        }
    }

    /// Draws these bytes of the packet, in runs within which no slot starts or ends.
    fn packet(&mut self, bytes: Range<u32>) {
        let ends = self.transfer.cells.iter().flat_map(|cell| [cell.at, cell.at + cell.width]);
        let cuts = ends.flat_map(|bit| [bit / 8, bit.div_ceil(8)]).filter(|at| bytes.contains(at));
        let cuts = Vec::from_iter(BTreeSet::from_iter(cuts.chain([bytes.start, bytes.end])));
        for pair in cuts.windows(2) {
            self.run(pair[0]..pair[1]);
        }
    }

    fn run(&mut self, bytes: Range<u32>) {
        let (example, transfer) = (self.example, self.transfer);
        let cells = Vec::from_iter(transfer.cells.iter().filter(|cell| {
            let overlaps = cell.at < 8 * bytes.end && 8 * bytes.start < cell.at + cell.width;
            overlaps && cell.width > 0 && cell.holds != Holds::Any
        }));
        let has = |is_reply| cells.iter().any(|cell| cell.is_reply == is_reply);
        // A dummy byte is drawn on the line of whoever drives it.
        let is_read = example.plan.bus == BusKind::I2c && bytes.start >= transfer.reply_from;
        let shows_reply = has(true) || is_read;
        let lines = [(false, has(false) || !shows_reply), (true, shows_reply)];
        for at in bytes.clone() {
            self.count += 1;
            self.sent.push(example.sent[at as usize]);
            self.received.push(has(true).then(|| example.received[at as usize]));
            if bytes.end - bytes.start > MOST_ROWS && at != bytes.start && at != bytes.end - 1 {
                self.rows.extend((at == bytes.start + 1).then(|| event("…")));
                continue;
            }
            let is_late = at >= transfer.split && (self.has_slice(false) || self.has_slice(true));
            let number = format!("{}{}", self.count, if is_late { " + slice" } else { "" });
            for (is_reply, _) in lines.into_iter().filter(|(_, is_shown)| *is_shown) {
                let label = |bit| {
                    let at = 8 * at + bit;
                    let holds_it =
                        |cell: &&&Cell| cell.is_reply == is_reply && cell.bits().contains(&at);
                    let cell = cells.iter().find(holds_it);
                    cell.map_or("x".into(), |cell| bit_name(example, cell, at - cell.at))
                };
                self.rows.push(row(&number, self.sender(is_reply), label));
            }
        }
    }
}

/// What a datasheet would write in the box of a cell's `nth` bit.
fn bit_name(example: &Example<'_>, cell: &Cell, nth: u32) -> String {
    let weight = cell.width - 1 - nth;
    let in_data = example.data_in(cell).map_or(0, |(data, start)| data.bit_number(start + nth));
    match &cell.holds {
        Holds::Constant(bits) => (bits >> weight & 1).to_string(),
        Holds::Number(slot) if slot.source == Source::Address => {
            format!("A{}", slot.bits.lsb + weight)
        }
        Holds::Number(slot) => format!("{}.{}", slot.source, slot.bits.lsb + weight),
        Holds::Data { offset: _ } => format!("D{in_data}"),
        Holds::Status => format!("status.{in_data}"),
        Holds::Check(check) if cell.width == 1 => text::inline(&check.name),
        Holds::Check(check) => {
            let weight = if check.crc.little_endian { nth / 8 * 8 + 7 - nth % 8 } else { weight };
            text::inline(&format!("{}.{weight}", check.name))
        }
        Holds::Any | Holds::Slice | Holds::Pause(_) => "x".into(),
    }
}

/// `label` takes a bit's position in the byte, from the left.
fn row(byte: &str, sender: &str, label: impl Fn(u32) -> String) -> Row {
    std::array::from_fn(|column| match column {
        0 => byte.into(),
        1 => sender.into(),
        _ => label(column as u32 - 2),
    })
}

fn event(what: &str) -> Row {
    row(what, "", |_| String::new())
}

fn wait_row(wait: Wait) -> Row {
    event(&format!("wait {wait}"))
}

/// Bytes as a code span, with `--` for those that carry nothing.
fn code(bytes: impl Iterator<Item = Option<u8>>) -> String {
    let mut bytes = Vec::from_iter(bytes);
    let spell = |bytes: &[Option<u8>]| {
        let spelt =
            bytes.iter().map(|byte| byte.map_or("--".into(), |byte| prose::hex_bytes(&[byte])));
        Vec::from_iter(spelt).join(" ")
    };
    if bytes.len() <= MOST_HEX {
        return format!("`{}`", spell(&bytes));
    }
    let end = bytes.split_off(bytes.len() - 8);
    format!("`{} … {}`", spell(&bytes[..16]), spell(&end))
}
