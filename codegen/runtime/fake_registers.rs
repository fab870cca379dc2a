// The fake's registers, as the driver and as the test reach them.
#![cfg(all(any(unix, windows), panic = "unwind"))]

extern crate std;

use std::collections::BTreeMap;
use std::format;
use std::string::String;
use std::vec::Vec;

use super::contents::Codec;
use super::fake::Error;
use super::fake_bus::Logged;
use super::fake_map::AUTO_INCREMENT;
use super::fake_placed::{Cell, Placed, Role, Space};
use super::fake_table::{Access, Allows, Register, show_bytes};
use super::interface::Address;

/// The registers that one transfer moves, or that a test names.
#[derive(Clone, Copy)]
pub struct Selection {
    address: Address,
    page: Option<u16>,
    length: usize,
    /// The direction of a transfer, or the access of what a test names.
    access: Access,
    is_named: bool,
}

impl Selection {
    pub fn named<T: Codec, A: Allows>(address: Address) -> Self {
        let (page, length) = (Self::page_of(address), T::BLANK.as_ref().len());
        Self { address, page, length, access: A::ACCESS, is_named: true }
    }

    #[cfg(chip = "framed")]
    fn page_of(address: Address) -> Option<u16> {
        address.page()
    }

    #[cfg(not(chip = "framed"))]
    fn page_of(_: Address) -> Option<u16> {
        None
    }

    /// Each register, and where it starts in the data. Empty if the description allows no such
    /// access. Among aliases, one that has the field `wanted` comes first.
    fn resolve(self, wanted: Option<&str>) -> Vec<(Placed, usize)> {
        let (mut found, mut address, mut at) = (Vec::new(), u64::from(self.address.get()), 0);
        while at < self.length {
            let fitting = Placed::covering(address, self.page).filter(|placed| {
                let Register { access, layout, .. } = placed.register;
                placed.start() == address
                    && access.covers(self.access)
                    && at + layout.bytes() <= self.length
                    && (AUTO_INCREMENT || layout.bytes() == self.length)
            });
            let Some(placed) = fitting.min_by_key(|placed| self.misfits(placed.register, wanted))
            else {
                return Vec::new();
            };
            found.push((placed, at));
            (address, at) = (placed.end(), at + placed.register.layout.bytes());
        }
        found
    }

    /// The signs that another alias is meant, from the surest down.
    fn misfits(self, register: &Register, wanted: Option<&str>) -> [bool; 5] {
        let mut names = register.layout.fields.iter().flat_map(|field| field.runs());
        // With the numbers made equal, two addresses differ in their frames.
        let mut address = self.address;
        address.0 = register.address.0;
        [
            wanted.is_some_and(|wanted| !names.any(|(name, _)| name == wanted)),
            register.layout.bytes() != self.length,
            self.is_named && register.access != self.access,
            register.layout.bytes() == self.length && address != register.address,
            register.is_alias,
        ]
    }
}

#[derive(Clone)]
pub struct Registers {
    /// A byte that is missing is 0.
    pub cells: BTreeMap<Cell, u8>,
}

impl Default for Registers {
    fn default() -> Self {
        let mut registers = Self { cells: BTreeMap::new() };
        let mut known: Vec<_> =
            Placed::all().filter(|each| !each.register.reset.is_empty()).collect();
        // Where aliases disagree the last one counts, so the main register goes last.
        known.sort_by_key(|each| {
            (each.register.access != Access::WriteOnly, !each.register.is_alias)
        });
        for placed in known {
            let Register { layout, reset, .. } = placed.register;
            for bit in 0..layout.bits {
                registers.put(placed, placed.set_in(bit), bit, layout.bit(reset, bit));
                registers.put(placed, placed.held_in(bit), bit, layout.bit(reset, bit));
            }
        }
        registers
    }
}

impl Registers {
    pub fn read(&mut self, address: Address, data: &mut [u8]) -> Logged<()> {
        let selection = self.transfer(address, data.len(), Access::ReadOnly);
        let found = selection.resolve(None);
        self.copy_out(&found, data, |_, _| Space::Visible);
        for (placed, bit, _) in bits(&found) {
            if placed.register.layout.fields_at(bit).any(|field| field.clears_on_read) {
                self.put(placed, Space::Visible, bit, false);
            }
        }
        logged(selection, &found, data)
    }

    pub fn write(&mut self, address: Address, data: &[u8]) -> Logged<()> {
        let selection = self.transfer(address, data.len(), Access::WriteOnly);
        let found = selection.resolve(None);
        for (placed, bit, at) in bits(&found) {
            let written = placed.register.layout.bit(&data[at..], bit);
            match placed.role(bit) {
                Role::Ignored => {}
                Role::Stored(space) => self.put(placed, space, bit, written),
                Role::Flag(effect) => {
                    let old = self.bit(placed, Space::Visible, bit);
                    self.put(placed, Space::Visible, bit, effect.apply(old, written));
                }
            }
        }
        logged(selection, &found, data)
    }

    pub fn get(&self, selection: Selection, data: &mut [u8]) {
        self.copy_out(&selection.resolve(None), data, Placed::held_in);
    }

    pub fn set(&mut self, selection: Selection, data: &[u8]) {
        for (placed, bit, at) in bits(&selection.resolve(None)) {
            self.put(placed, placed.set_in(bit), bit, placed.register.layout.bit(&data[at..], bit));
        }
    }

    pub fn set_field(
        &mut self,
        selection: Selection,
        name: &str,
        value: i128,
    ) -> Result<(), String> {
        let mut names = Vec::new();
        for (placed, _) in selection.resolve(Some(name)) {
            for field in placed.register.layout.fields {
                let Some((_, lsb)) = field.runs().find(|(each, _)| each == name) else {
                    names.extend(field.runs().map(|(name, _)| name));
                    continue;
                };
                let beyond = value >> (field.width - u32::from(field.is_signed)).min(127);
                if beyond != 0 && !(field.is_signed && beyond == -1) {
                    return Err(format!("it does not fit a field of width {}", field.width));
                }
                for (shift, bit) in (lsb..lsb + field.width).enumerate() {
                    self.put(placed, placed.set_in(bit), bit, (value >> shift.min(127)) & 1 == 1);
                }
                return Ok(());
            }
        }
        Err(format!("the fields are [{}]", names.join(", ")))
    }

    #[cfg(chip = "pages")]
    /// The page that an access reaches: the selected one, whichever it was meant for.
    pub fn page(&self, _meant: Option<u16>) -> Option<u16> {
        let (register, offset, bits) = super::fake_map::SELECTOR;
        let placed = Placed { register: &super::fake_map::REGISTERS[register], offset };
        let high_first = bits.rev().map(|bit| self.bit(placed, placed.held_in(bit), bit));
        Some(high_first.fold(0, |page: u16, bit| page.saturating_mul(2) | u16::from(bit)))
    }

    #[cfg(not(chip = "pages"))]
    /// The page that an access reaches. Without a selector, the frame carries it.
    pub fn page(&self, meant: Option<u16>) -> Option<u16> {
        meant
    }

    fn transfer(&self, address: Address, length: usize, access: Access) -> Selection {
        let page = self.page(Selection::page_of(address));
        Selection { address, page, length, access, is_named: false }
    }

    fn copy_out(
        &self,
        found: &[(Placed, usize)],
        data: &mut [u8],
        space: fn(Placed, u32) -> Space,
    ) {
        data.fill(0);
        for (placed, bit, at) in bits(found) {
            let (byte, mask) = placed.register.layout.place(bit);
            if self.bit(placed, space(placed, bit), bit) {
                data[at + byte] |= mask;
            }
        }
    }

    fn bit(&self, placed: Placed, space: Space, bit: u32) -> bool {
        let (cell, mask) = placed.cell(space, bit);
        self.cells.get(&cell).is_some_and(|byte| byte & mask != 0)
    }

    fn put(&mut self, placed: Placed, space: Space, bit: u32, value: bool) {
        let (cell, mask) = placed.cell(space, bit);
        let byte = self.cells.entry(cell).or_default();
        *byte = if value { *byte | mask } else { *byte & !mask };
    }
}

/// Each bit of each register, with the place of the register in the data.
fn bits(found: &[(Placed, usize)]) -> impl Iterator<Item = (Placed, u32, usize)> + '_ {
    found.iter().flat_map(|&(placed, at)| {
        (0..placed.register.layout.bits).map(move |bit| (placed, bit, at))
    })
}

fn logged(selection: Selection, found: &[(Placed, usize)], data: &[u8]) -> Logged<()> {
    let Selection { address, page, access, .. } = selection;
    let verb = if access == Access::ReadOnly { "read" } else { "write" };
    if found.is_empty() {
        let page = page.map(|page| format!(" on page {page}")).unwrap_or_default();
        let mut line = format!("{verb} 0x{:02X}{page}", address.get());
        if access == Access::WriteOnly {
            line += &format!(" = {}", show_bytes(data));
        }
        return (line, Err(Error::Forbidden));
    }
    let shown = found.iter().map(|&(placed, at)| {
        format!("{} = {}", placed.name(), placed.register.layout.show(&data[at..], access))
    });
    (format!("{verb} {}", shown.collect::<Vec<_>>().join(", ")), Ok(()))
}
