//! Random frames. Many of them cannot carry their access, and the caller then draws another.

use super::checksum::Checksum;
use super::frame::{Frame, Slot};
use super::{Dice, shuffle};

/// What all frames of a chip agree on.
pub struct Habits {
    pub address_bits: usize,
    pub opcode_bits: usize,
    pub strap_bits: usize,
    pub status_bits: usize,
    pub count_addend: i64,
    pub has_page_slot: bool,
    pub checksums: Vec<Checksum>,
}

/// What one frame has to carry.
#[derive(Clone, Copy)]
pub struct Needs {
    pub is_spi: bool,
    pub has_address: bool,
    pub has_opcode: bool,
    pub is_command: bool,
    /// The bits of fixed data that go each way, if any data does.
    pub sends: Option<usize>,
    pub receives: Option<usize>,
}

struct Builder<'a, 'b> {
    habits: &'a Habits,
    needs: Needs,
    dice: &'a mut Dice<'b>,
    transfers: Vec<[Vec<Slot>; 2]>,
    line: Vec<Slot>,
    /// A frame has checksums, or parity, or neither.
    has_checksums: bool,
}

impl Frame {
    pub fn random(habits: &Habits, needs: Needs, dice: &mut Dice<'_>) -> Self {
        let (has_checksums, (transfers, line)) = (dice.one_in(2), Default::default());
        let mut builder = Builder { habits, needs, dice, transfers, line, has_checksums };
        builder.request();
        builder.reply();
        Self(builder.transfers)
    }
}

impl Builder<'_, '_> {
    fn request(&mut self) {
        if self.dice.one_in(8) {
            self.line.push(Slot::Constant(self.dice.bits(8)));
            self.end_transfer();
        }
        self.maybe_wait(8);
        let header = self.header();
        // The chip can tell a read from a write by the first bit.
        self.line.push(Slot::Constant(vec![self.needs.receives.is_some()]));
        self.line.extend(header);
        if self.needs.sends.is_none() {
            return;
        }
        match self.dice.below(8) {
            0 => self.end_transfer(),
            1 => self.pause(),
            2 | 3 => self.pad(),
            4 => self.maybe_checksum(),
            _ => {}
        }
        let data = self.data("in");
        let at = if self.dice.one_in(8) { 0 } else { self.line.len() };
        self.line.insert(at, data);
        self.maybe_checksum();
    }

    fn header(&mut self) -> Vec<Slot> {
        let (habits, needs) = (self.habits, self.needs);
        let numbers = [
            ("address", habits.address_bits + self.dice.below(3), needs.has_address),
            ("opcode", habits.opcode_bits, needs.has_opcode),
            ("page", 3, habits.has_page_slot),
            ("strap", habits.strap_bits, needs.is_spi && self.dice.one_in(4)),
            ("count", 9 + self.dice.below(8), self.dice.one_in(4)),
        ];
        let numbers = numbers.into_iter().filter(|(.., is_there)| *is_there);
        let mut slots = Vec::from_iter(numbers.flat_map(|(name, bits, _)| self.pieces(name, bits)));
        for _ in 0..self.dice.below(3) {
            let width = 1 + self.dice.below(10);
            slots.push(self.filling(width));
        }
        shuffle(&mut slots, self.dice);
        slots
    }

    /// A number, whole or in two ranges.
    fn pieces(&mut self, name: &'static str, width: usize) -> Vec<Slot> {
        let addend = match name {
            "count" => self.habits.count_addend,
            "reply_count" => self.dice.below(3) as i64,
            _ => 0,
        };
        let cut = if self.dice.one_in(3) { self.dice.below(width) } else { 0 };
        let ranges = [cut..width, 0..cut].into_iter().filter(|range| !range.is_empty());
        ranges
            .map(|bits| Slot::Number { name, addend, high: bits.end - 1, low: bits.start })
            .collect()
    }

    fn reply(&mut self) {
        let has_second_line = self.needs.is_spi && self.dice.one_in(3);
        if self.needs.receives.is_some() {
            match self.dice.below(6) {
                0 | 1 => {
                    self.end_transfer();
                    self.line.extend(self.needs.is_command.then_some(Slot::Wait(None)));
                    self.maybe_wait(4);
                }
                2 if !has_second_line => self.pause(),
                3 => {
                    self.pad();
                    self.maybe_checksum();
                }
                4 => self.pad(),
                _ => {}
            }
        }
        let first_line = has_second_line.then(|| std::mem::take(&mut self.line));
        self.reply_slots();
        match first_line {
            Some(first_line) => {
                self.maybe_parity();
                let second_line = std::mem::replace(&mut self.line, first_line);
                let lacking = self.width(&second_line).saturating_sub(self.width(&self.line));
                self.line.extend((lacking > 0).then_some(Slot::Any(lacking)));
                self.end_transfer();
                self.transfers.last_mut().unwrap()[1] = second_line;
            }
            None => self.end_transfer(),
        }
        self.maybe_wait(6);
        if !self.line.is_empty() {
            self.transfers.push([std::mem::take(&mut self.line), Vec::new()]);
        }
    }

    fn reply_slots(&mut self) {
        if self.dice.one_in(3) {
            self.line.push(Slot::Any(self.dice.pick([1, 3, 8, 8, 13, 16]).unwrap()));
        }
        self.line.extend(self.dice.one_in(4).then_some(Slot::Status));
        if self.needs.receives.is_none() {
            return;
        }
        if self.dice.one_in(3) {
            let width = self.dice.pick([8, 8, 11, 16]).unwrap();
            let count = self.pieces("reply_count", width);
            self.line.extend(count);
        }
        if self.dice.one_in(2) {
            self.line.extend(self.missing_bits().map(Slot::Any));
        }
        let data = self.data("out");
        self.line.push(data);
        self.maybe_checksum();
    }

    fn data(&mut self, word: &'static str) -> Slot {
        let is_one_way = self.needs.sends.is_none() || self.needs.receives.is_none();
        Slot::Data(if is_one_way && self.dice.one_in(2) { "data" } else { word })
    }

    fn filling(&mut self, width: usize) -> Slot {
        if self.dice.one_in(2) { Slot::Any(width) } else { Slot::Constant(self.dice.bits(width)) }
    }

    fn maybe_checksum(&mut self) {
        if self.has_checksums && !self.dice.one_in(4) {
            self.line.extend(self.dice.pick(&self.habits.checksums).cloned().map(Slot::Checksum));
        }
    }

    fn maybe_parity(&mut self) {
        if !self.has_checksums && !self.line.is_empty() && self.dice.one_in(3) {
            let at = self.dice.below(self.line.len() + 1);
            self.line.insert(at, Slot::Parity { is_odd: self.dice.one_in(2) });
        }
    }

    fn maybe_wait(&mut self, odds: usize) {
        if self.dice.one_in(odds) {
            self.line.push(Slot::Wait(Some(1 + self.dice.below(3000))));
        }
    }

    /// A wait with chip select held.
    fn pause(&mut self) {
        self.pad();
        self.line.push(Slot::Wait((!self.needs.is_command).then_some(35)));
    }

    fn pad(&mut self) {
        let filling = self.missing_bits().map(|width| self.filling(width));
        self.line.extend(filling);
    }

    fn end_transfer(&mut self) {
        self.maybe_parity();
        self.pad();
        self.transfers.push([std::mem::take(&mut self.line), Vec::new()]);
    }

    /// How many bits the line lacks to a whole byte, if any.
    fn missing_bits(&self) -> Option<usize> {
        let width = self.width(&self.line);
        Some(width.next_multiple_of(8) - width).filter(|missing| *missing > 0)
    }

    /// Exact, unless a checksum follows every word.
    fn width(&self, line: &[Slot]) -> usize {
        let [sends, receives] =
            [self.needs.sends, self.needs.receives].map(|bits| bits.unwrap_or(0));
        let width = |slot: &Slot| match slot {
            Slot::Constant(bits) => bits.len(),
            Slot::Any(width) => *width,
            Slot::Number { high, low, .. } => high + 1 - low,
            Slot::Data("in") => sends,
            Slot::Data("out") => receives,
            Slot::Data(_) => sends + receives,
            Slot::Status => self.habits.status_bits,
            Slot::Wait(_) => 0,
            Slot::Parity { .. } => 1,
            Slot::Checksum(checksum) => checksum.polynomial.len(),
        };
        line.iter().map(width).sum()
    }
}
