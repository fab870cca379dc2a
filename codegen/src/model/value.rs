//! Split values, and the bus transfers that read and write them.

use std::collections::BTreeMap;

use super::{Access, Bits, Element, Register};
use crate::schema::number::ones;

#[derive(Debug, PartialEq)]
pub struct Value {
    pub name: String,
    pub description: String,
    pub signed: bool,
    pub width: u32,
    /// The shape of the arrays among the parts.
    pub index: Option<(u32, u32)>,
    /// The parts as the description names them, most significant first.
    pub part_names: Vec<String>,
    /// One for each register, lowest address first.
    pub transfers: Vec<Transfer>,
    pub can_read: bool,
    pub can_write: bool,
}

#[derive(Debug, PartialEq)]
pub struct Transfer {
    /// A position in the chip's registers.
    pub register: usize,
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

impl Transfer {
    pub(super) fn group(parts: Vec<(usize, Element, Part)>, registers: &[Register]) -> Vec<Self> {
        let mut groups = BTreeMap::<_, Vec<Part>>::new();
        for (register, element, part) in parts {
            let address = registers[register].element_address(element.offset());
            groups.entry((address, register, element)).or_default().push(part);
        }
        let transfer = |((_, register, element), parts): ((u32, usize, Element), Vec<Part>)| Self {
            other_bits: other_bits(&registers[register], &parts),
            register,
            element,
            parts,
        };
        groups.into_iter().map(transfer).collect()
    }

    pub(super) fn can_read(&self, registers: &[Register]) -> bool {
        registers[self.register].access.can_read()
            && self.parts.iter().all(|part| part.access.can_read())
    }

    pub(super) fn can_write(&self, registers: &[Register]) -> bool {
        let register = &registers[self.register];
        register.access.can_write()
            && self.parts.iter().all(|part| part.access.can_write())
            && (self.other_bits.is_some() || register.can_modify())
    }
}

fn other_bits(register: &Register, parts: &[Part]) -> Option<u128> {
    let layout = &register.layout;
    let fixed_parts = parts.iter().filter(|part| part.stride.is_none());
    let written = fixed_parts.fold(0, |mask, part| mask | part.bits.mask());
    let undeclared = ones(layout.size) & !layout.mask_of(|_| true);
    let unknown = layout.storing_mask() | if register.reset.is_none() { undeclared } else { 0 };
    let neutral =
        (register.reset.unwrap_or(0) & !layout.neutral_mask(false)) | layout.neutral_mask(true);
    (unknown & !written == 0).then_some(neutral & !written)
}
