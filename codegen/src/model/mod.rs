//! A description with every default and reference resolved, and known to be valid.

mod register;
mod resolve;
mod value;

pub use crate::schema::lookup::Element;
pub use crate::schema::{Access, Bits, ByteOrder, Integer, Keyword, OnWrite};
pub use register::{Array, Field, Layout, Register, Variant};
pub use resolve::resolve_values;
pub use value::{Part, Transfer, Value};

#[derive(Debug, PartialEq)]
pub struct File {
    pub description: String,
    pub chips: Vec<Chip>,
}

#[derive(Debug, PartialEq)]
pub struct Chip {
    pub name: String,
    pub description: String,
    pub address_bits: u32,
    pub address_unit_bits: Option<u32>,
    /// Absent only if every register is one byte.
    pub byte_order: Option<ByteOrder>,
    pub bus: Bus,
    pub registers: Vec<Register>,
    pub values: Vec<Value>,
}

#[derive(Debug, PartialEq)]
pub struct Bus {
    pub description: String,
    pub spi: Option<Spi>,
    pub i2c: Option<I2c>,
}

#[derive(Debug, PartialEq)]
pub struct Spi {
    pub description: String,
    pub header_bits: u32,
    pub address_shift: u32,
    pub read_flag: u128,
    pub write_flag: u128,
    pub read_dummy_bytes: u32,
    pub unverified: Option<String>,
}

#[derive(Debug, PartialEq)]
pub struct I2c {
    pub description: String,
    pub address: u128,
}

impl Chip {
    /// The registers that declare fields, and so have a type named after them.
    pub fn typed_registers(&self) -> impl Iterator<Item = &Register> {
        self.registers.iter().filter(|register| !register.is_like() && !register.layout.is_number())
    }
}

impl Spi {
    /// The name of the generated `Frame` constant.
    pub fn frame_name(&self) -> &'static str {
        if self.unverified.is_some() { "ASSUMED" } else { "DEFAULT" }
    }
}
