//! A description with every default and reference resolved, and known to be valid.
//!
//! Whatever reads the model takes its structs apart without `..`, so that a new field does not
//! compile until every emitter and `diff` has decided what to do with it.

mod bus;
mod id;
mod layout;
pub mod names;
mod number;
mod register;
mod resolve;
mod split_value;

#[cfg(feature = "cli")]
pub use crate::schema::Keyword;
pub use crate::schema::lookup::Element;
pub use crate::schema::number::{hex, ones};
pub use crate::schema::{Access, Bits, ByteOrder, Integer, OnRead, OnWrite};
pub use bus::{Bus, I2c, Spi};
pub use id::Id;
pub use layout::{Field, Layout};
pub use number::{Enum, Meaning, Number, Type, Variant};
pub use register::{Array, Placed, Register};
pub use resolve::resolve;
pub use split_value::{Part, SplitValue, Transfer};

#[derive(Debug, PartialEq)]
pub struct File {
    pub description: String,
    pub chips: Vec<Chip>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Chip {
    pub name: String,
    pub description: String,
    pub address_bits: u32,
    pub address_unit_bits: Option<u32>,
    /// Absent only if every register is one byte.
    pub byte_order: Option<ByteOrder>,
    pub bus: Bus,
    pub layouts: Vec<Layout>,
    pub enums: Vec<Enum>,
    pub registers: Vec<Register>,
    pub values: Vec<SplitValue>,
}

impl Chip {
    /// The layouts that have fields, and so a struct of their own.
    pub fn structs(&self) -> impl Iterator<Item = &Layout> {
        self.layouts.iter().filter(|layout| !layout.is_number())
    }

    /// Every register on the chip, with arrays expanded.
    pub fn placed(&self) -> impl Iterator<Item = Placed<'_>> {
        self.registers.iter().flat_map(Register::placed)
    }

    /// The type of an address in the generated code.
    pub fn address_type(&self) -> Number {
        Number::unsigned(self.address_bits).carrier()
    }

    /// Whether the SPI header has to tell a read from a write.
    pub fn needs_direction(&self) -> bool {
        self.registers.iter().any(|register| register.access == Access::ReadWrite)
    }
}
