//! Split values, and the bus transfers that read and write them.

use std::collections::BTreeMap;

use super::{Access, Bits, Chip, Element, Id, Number, Register, ones};

#[derive(Debug, PartialEq)]
pub struct SplitValue {
    pub name: String,
    pub description: String,
    pub number: Number,
    /// The first number and the count of the arrays among the parts, if there are any.
    pub index: Option<(u32, u32)>,
    /// The parts as the description names them, most significant first.
    pub part_names: Vec<String>,
    /// One for each register, in address order.
    pub transfers: Vec<Transfer>,
    pub can_read: bool,
    pub can_write: bool,
}

#[derive(Debug, PartialEq)]
pub struct Transfer {
    pub register: Id<Register>,
    pub element: Element,
    pub parts: Vec<Part>,
    /// The rest of the register in a write, or `None` if it has to be read first.
    pub other_bits: Option<u128>,
}

#[derive(Debug, PartialEq)]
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
    /// Groups the parts into one transfer for each register.
    pub(super) fn with_parts(mut self, chip: &Chip, parts: Vec<PlacedPart>) -> Self {
        let mut groups = BTreeMap::new();
        for (id, element, part) in parts {
            let place = (chip[id].element_address(element.offset()), id.0, element);
            groups.entry(place).or_insert((id, Vec::new())).1.push(part);
        }
        for ((_, _, element), (id, parts)) in groups {
            let register = &chip[id];
            let fixed_parts = parts.iter().filter(|part| part.stride.is_none());
            let written = fixed_parts.fold(0, |mask, part| mask | part.bits.mask());
            let other_bits = other_bits(chip, register, written);
            let keeps_the_rest = other_bits.is_some()
                || (register.can_modify(chip)
                    && chip[register.layout].write_only_mask() & !written == 0);
            let access = || parts.iter().map(|part| part.access).chain([register.access]);
            self.can_read &= access().all(Access::can_read);
            self.can_write &= access().all(Access::can_write) && keeps_the_rest;
            self.transfers.push(Transfer { register: id, element, parts, other_bits });
        }
        self
    }
}

fn other_bits(chip: &Chip, register: &Register, written: u128) -> Option<u128> {
    let layout = &chip[register.layout];
    let undeclared = ones(layout.size) & !layout.mask_of(|_| true);
    let unknown = layout.storing_mask() | if register.reset.is_none() { undeclared } else { 0 };
    (unknown & !written == 0).then_some(layout.neutral(register.reset.unwrap_or(0)) & !written)
}
