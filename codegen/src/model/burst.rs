//! Neighbouring registers that move in one transfer.

use super::{Access, Array, Chip, Element, Id, Number, Origins, OwnFrames, Register, Type, names};
use crate::diagnostic::Origin;
use crate::sorting;

#[derive(Debug, PartialEq)]
pub struct Burst {
    pub name: String,
    pub description: String,
    /// In the order of the description.
    pub members: Vec<Member>,
    /// The burst takes an index, and moves one element of each array.
    pub is_indexed: bool,
    pub frames: OwnFrames,
    pub origins: Origins,
    /// This and the rest follow from the members.
    pub address: u32,
    pub page: Option<u16>,
    pub bytes: u32,
    pub access: Access,
}

#[derive(Debug, PartialEq)]
pub struct Member {
    /// The name of the register, or of the element.
    pub name: String,
    pub register: Id<Register>,
    pub element: Element,
    /// How many elements move, if the member is a whole array.
    pub count: Option<u32>,
    /// Where the member starts in the transfer, and how far apart its elements are, in bytes.
    pub at: u32,
    pub step: u32,
    pub origin: Origin,
}

/// One register of the transfer.
pub struct Stop {
    pub address: u32,
    /// A position in the burst's members.
    pub member: usize,
    /// Which of the member's elements it is.
    pub offset: u32,
    /// Where it starts in the transfer, in bytes.
    pub at: u32,
}

impl Burst {
    /// The registers in the order of the wire; for an indexed burst, at the first index.
    pub fn stops(&self, chip: &Chip) -> Vec<Stop> {
        let mut stops = Vec::new();
        for (member, Member { register, element, count, .. }) in self.members.iter().enumerate() {
            stops.extend((0..count.unwrap_or(1)).map(|offset| {
                let address = chip[*register].element_address(element.offset() + offset);
                Stop { address, member, offset, at: 0 }
            }));
        }
        sorting::by_key(&mut stops, |stop| stop.address);
        stops.iter_mut().fold(0, |at, stop| {
            stop.at = at;
            at + self.bytes_of(chip, stop)
        });
        stops
    }

    fn bytes_of(&self, chip: &Chip, stop: &Stop) -> u32 {
        chip[chip[self.members[stop.member].register].layout].size.div_ceil(8)
    }

    /// Fills in whatever follows from the members.
    pub(super) fn laid_out(mut self, chip: &Chip) -> Self {
        let stops = self.stops(chip);
        self.address = stops.first().map_or(0, |stop| stop.address);
        self.bytes = stops.last().map_or(0, |stop| stop.at + self.bytes_of(chip, stop));
        for Stop { member, offset, at, address: _ } in stops {
            let member = &mut self.members[member];
            match offset {
                0 => member.at = at,
                1 => member.step = at - member.at,
                _ => {}
            }
        }
        let page = self.registers(chip).find_map(|register| register.page);
        let one_way = self
            .registers(chip)
            .map(|each| each.access)
            .find(|access| *access != Access::ReadWrite);
        Self { page, access: one_way.unwrap_or(Access::ReadWrite), ..self }
    }

    pub fn registers<'a>(&self, chip: &'a Chip) -> impl Iterator<Item = &'a Register> {
        self.members.iter().map(|member| &chip[member.register])
    }

    /// The array whose index an indexed burst takes.
    pub fn index<'a>(&self, chip: &'a Chip) -> Option<&'a Array> {
        self.registers(chip)
            .find_map(|register| register.array.as_ref())
            .filter(|_| self.is_indexed)
    }

    /// How many addresses one transfer covers.
    pub fn extent(&self, chip: &Chip) -> u32 {
        self.members
            .iter()
            .map(|each| each.count.unwrap_or(1) * chip.extent(&chip[each.register]))
            .sum()
    }

    pub fn rust_type(&self) -> Type {
        Type::Named(
            vec!["bursts".into(), names::type_name(&self.name)],
            Number::unsigned(self.bytes * 8),
        )
    }

    pub fn can_modify(&self, chip: &Chip) -> bool {
        self.registers(chip).all(|register| register.can_modify(chip))
    }

    pub fn has_reset(&self, chip: &Chip) -> bool {
        self.registers(chip).all(|register| register.reset.is_some())
    }
}
