// Where the fake keeps each bit of a register, and what a write does to it.
#![cfg(all(any(unix, windows), panic = "unwind"))]

extern crate std;

use std::string::String;

use super::fake_map::{ADDRESS_BYTES, REGISTERS};
use super::fake_table::{Access, OnWrite, Register};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Space {
    /// What reads give.
    Visible,
    /// What was written to the bits that do not read back.
    Latch,
    /// The memory with this name, which has no address among the registers.
    Own(&'static str),
}

/// One byte of the chip. Aliases share their bytes by having the same cells.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    space: Space,
    page: Option<u16>,
    address: u64,
    byte: usize,
}

impl Cell {
    /// The byte at `offset` from the address `start`, where each address holds `unit` bytes.
    pub fn new(space: Space, page: Option<u16>, start: u64, offset: usize, unit: usize) -> Self {
        Self { space, page, address: start + (offset / unit) as u64, byte: offset % unit }
    }
}

/// What a write does to a bit.
pub enum Role {
    Ignored,
    Stored(Space),
    Flag(OnWrite),
}

/// One register on the chip: a whole `Register`, or an element of its array.
#[derive(Clone, Copy)]
pub struct Placed {
    pub register: &'static Register,
    pub offset: u32,
}

impl Placed {
    pub fn all() -> impl Iterator<Item = Self> {
        REGISTERS.iter().flat_map(|register| {
            (0..register.elements.count).map(move |offset| Self { register, offset })
        })
    }

    /// The registers that cover an address on a page.
    pub fn covering(address: u64, page: Option<u16>) -> impl Iterator<Item = Self> {
        REGISTERS.iter().filter_map(move |register| {
            let distance = address.checked_sub(register.address.get().into())?;
            let last = register.elements.count - 1;
            let offset = (distance / u64::from(register.elements.stride)).min(last.into()) as u32;
            let placed = Self { register, offset };
            let is_shown = placed.page().is_none() || placed.page() == page;
            (is_shown && address < placed.end()).then_some(placed)
        })
    }

    pub fn name(self) -> String {
        self.register.elements.name(self.offset)
    }

    pub fn start(self) -> u64 {
        let step = u64::from(self.offset) * u64::from(self.register.elements.stride);
        u64::from(self.register.address.get()) + step
    }

    /// The address after the register's last.
    pub fn end(self) -> u64 {
        self.start() + self.register.layout.bytes().div_ceil(ADDRESS_BYTES) as u64
    }

    #[cfg(chip = "framed")]
    fn page(self) -> Option<u16> {
        self.register.address.page()
    }

    #[cfg(not(chip = "framed"))]
    fn page(self) -> Option<u16> {
        None
    }

    /// The cell that has a bit, and the bit's mask there.
    pub fn cell(self, space: Space, bit: u32) -> (Cell, u8) {
        let (byte, mask) = self.register.layout.place(bit);
        (Cell::new(space, self.page(), self.start(), byte, ADDRESS_BYTES), mask)
    }

    pub fn role(self, bit: u32) -> Role {
        let Register { access, layout, reads_back, .. } = *self.register;
        let has = |wanted| layout.fields_at(bit).any(|field| field.access == wanted);
        if access == Access::ReadOnly || !(has(Access::ReadWrite) || has(Access::WriteOnly)) {
            return Role::Ignored;
        }
        if let Some(effect) = layout.fields_at(bit).find_map(|field| field.on_write) {
            return Role::Flag(effect);
        }
        // A write-only alias of a read-write register is another way to write that one. Beside a
        // read-only register it is a register of its own.
        let is_visible = match access {
            Access::WriteOnly => {
                Self::covering(self.cell(Space::Visible, bit).0.address, self.page()).any(|other| {
                    other.register.access == Access::ReadWrite && other.register.reads_back
                })
            }
            _ => reads_back && has(Access::ReadWrite),
        };
        Role::Stored(if is_visible { Space::Visible } else { Space::Latch })
    }

    /// Where the value that the chip works with is.
    pub fn held_in(self, bit: u32) -> Space {
        match self.role(bit) {
            Role::Stored(space) => space,
            Role::Ignored if self.register.access == Access::WriteOnly => Space::Latch,
            Role::Ignored | Role::Flag(_) => Space::Visible,
        }
    }

    /// Where the hardware puts a value: in sight of reads, if they can see the bit at all.
    pub fn set_in(self, bit: u32) -> Space {
        let Register { access, layout, .. } = *self.register;
        let is_read = access != Access::WriteOnly
            && layout.fields_at(bit).any(|field| field.access != Access::WriteOnly);
        if is_read { Space::Visible } else { self.held_in(bit) }
    }
}
