//! Split values, and the bus transfers that read and write them.

use std::cmp::Reverse;

use super::*;
use crate::sorting;

#[derive(Debug, PartialEq)]
pub struct SplitValue {
    pub name: String,
    pub description: String,
    pub number: Number,
    pub meaning: Meaning,
    /// The parts as the description names them, most significant first.
    pub part_names: Vec<String>,
    pub read_order: Option<Order>,
    pub write_order: Option<Order>,
    pub origins: Origins,
    /// The first number and the count of the arrays among the parts, if there are any.
    pub index: Option<(u32, u32)>,
    /// One for each register, in address order.
    pub words: Vec<Word>,
    /// The transfers of a read, each with the positions of the words that it moves. Empty if the
    /// value cannot be read.
    pub reads: Vec<Vec<usize>>,
    pub writes: Vec<Vec<usize>>,
}

/// A register that holds some of a value.
#[derive(Debug, PartialEq)]
pub struct Word {
    pub register: Id<Register>,
    pub element: Element,
    pub parts: Vec<Part>,
    /// The rest of the register in a write, or `None` if it has to be read first.
    pub other_bits: Option<u128>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Part {
    pub bits: Bits,
    /// In a field array, how far each step of the index moves the bits.
    pub stride: Option<u32>,
    /// Where the part's lowest bit is in the value.
    pub shift: u32,
    pub access: Access,
}

/// A part, with the register and the element that hold it.
type PlacedPart = (Id<Register>, Element, Part);

impl SplitValue {
    /// Groups the parts by register, and the registers into transfers.
    pub(super) fn with_parts(mut self, chip: &Chip, mut parts: Vec<PlacedPart>) -> Self {
        let place = |&(id, element, _): &PlacedPart| {
            (chip[id].page, chip[id].element_address(element.offset()), id.0, element)
        };
        sorting::by_key(&mut parts, place);
        let (mut can_read, mut can_write) = (true, true);
        for group in parts.chunk_by(|a, b| place(a) == place(b)) {
            let (id, element, _) = group[0];
            let parts = Vec::from_iter(group.iter().map(|(.., part)| *part));
            let register = &chip[id];
            let fixed_parts = parts.iter().filter(|part| part.stride.is_none());
            let written = fixed_parts.fold(0, |mask, part| mask | part.bits.mask());
            let other_bits = other_bits(chip, register, written);
            let keeps_the_rest = other_bits.is_some()
                || (register.can_modify(chip)
                    && chip[register.layout].write_only_mask() & !written == 0);
            let access = || parts.iter().map(|part| part.access).chain([register.access]);
            let is_free = |part: &Part| part.bits.mask() & chip[register.layout].always().0 == 0;
            can_read &= access().all(Access::can_read);
            can_write &=
                access().all(Access::can_write) && keeps_the_rest && parts.iter().all(is_free);
            self.words.push(Word { register: id, element, parts, other_bits });
        }
        self.reads = if can_read { self.transfers(chip, self.read_order) } else { Vec::new() };
        self.writes = if can_write { self.transfers(chip, self.write_order) } else { Vec::new() };
        self
    }

    fn transfers(&self, chip: &Chip, order: Option<Order>) -> Vec<Vec<usize>> {
        let mut words = Vec::from_iter(0..self.words.len());
        let shifts = |word: &usize| self.words[*word].parts.iter().map(|part| part.shift);
        match order {
            None => {}
            Some(Order::LowFirst) => sorting::by_key(&mut words, |word| shifts(word).min()),
            Some(Order::HighFirst) => {
                sorting::by_key(&mut words, |word| Reverse(shifts(word).max()))
            }
        }
        let joins = |a: &usize, b: &usize| {
            chip.auto_increment && self.words[*a].runs_into(&self.words[*b], chip)
        };
        words.chunk_by(joins).map(Vec::from).collect()
    }

    pub fn can_read(&self) -> bool {
        !self.reads.is_empty()
    }

    pub fn can_write(&self) -> bool {
        !self.writes.is_empty()
    }

    /// Whether a transfer moves more than one register.
    pub fn joins_registers(&self) -> bool {
        self.reads.iter().chain(&self.writes).any(|words| words.len() > 1)
    }
}

impl Word {
    /// At the first index, if the value takes one.
    pub fn address(&self, chip: &Chip) -> u32 {
        chip[self.register].element_address(self.element.offset())
    }

    /// The register's array, if the value's index picks the element.
    pub fn indexed_array<'a>(&self, chip: &'a Chip) -> Option<&'a Array> {
        chip[self.register].array.as_ref().filter(|_| self.element == Element::Indexed)
    }

    /// Whether one transfer can go on from this register into `next`, at every index.
    fn runs_into(&self, next: &Self, chip: &Chip) -> bool {
        let (first, second) = (&chip[self.register], &chip[next.register]);
        let stride = |word: &Self| {
            word.indexed_array(chip).filter(|array| array.count > 1).map(|array| array.stride)
        };
        let is_ordinary = |register: &Register| {
            register.frames == OwnFrames::default() && chip[register.layout].size.is_multiple_of(8)
        };
        self.address(chip).checked_add(chip.extent(first)) == Some(next.address(chip))
            && (first.page, stride(self)) == (second.page, stride(next))
            && is_ordinary(first)
            && is_ordinary(second)
    }
}

fn other_bits(chip: &Chip, register: &Register, written: u128) -> Option<u128> {
    let layout = &chip[register.layout];
    let undeclared = ones(layout.size) & !layout.mask_of(|_| true);
    let unknown = layout.storing_mask() | if register.reset.is_none() { undeclared } else { 0 };
    (unknown & !written == 0).then_some(layout.neutral(register.reset.unwrap_or(0)) & !written)
}
