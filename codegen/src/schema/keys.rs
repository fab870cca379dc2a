//! Every key of the format. The reader and the JSON Schema both follow these tables.

use super::{Access, ByteOrder, Keyword, OnRead, OnWrite};

/// The keys of one kind of map.
pub struct Table {
    /// How messages call the map.
    pub noun: &'static str,
    pub keys: &'static [Key],
}

pub struct Key {
    pub name: &'static str,
    pub required: bool,
    pub shape: Shape,
    pub doc: &'static str,
}

pub enum Shape {
    Text,
    Texts,
    Number,
    Bits,
    Flag,
    Word(&'static [&'static str]),
    Map(&'static Table),
    /// A map from names to maps.
    Named(&'static Table),
    /// A map from names to numbers or maps.
    Enum,
}

const fn required(name: &'static str, shape: Shape, doc: &'static str) -> Key {
    Key { name, required: true, shape, doc }
}

const fn optional(name: &'static str, shape: Shape, doc: &'static str) -> Key {
    Key { name, required: false, shape, doc }
}

const DESCRIPTION: Key = optional("description", Shape::Text, "Plain text for the generated docs.");
const SIGNED: Key = optional("signed", Shape::Flag, "The number is two's complement.");

#[rustfmt::skip]
pub static FILE: Table = Table { noun: "description", keys: &[
    required("version", Shape::Number, "The format's version: 1."),
    DESCRIPTION,
    required("chips", Shape::Named(&CHIP), "The chips, by name."),
] };

#[rustfmt::skip]
pub static CHIP: Table = Table { noun: "chip", keys: &[
    DESCRIPTION,
    required("address_bits", Shape::Number, "The width of a register address, 1 to 32."),
    required("register_bits", Shape::Number, "The size of a register that gives none: 8 to 128, in whole bytes."),
    optional("byte_order", Shape::Word(ByteOrder::WORDS), "The order of a register's bytes on the wire. Required once a register is wider than 8 bits."),
    optional("address_unit_bits", Shape::Number, "How many bits one address holds, if a wide register covers several addresses."),
    optional("bus", Shape::Map(&BUS), "The interfaces to generate."),
    required("registers", Shape::Named(&REGISTER), "The registers, by name."),
    optional("values", Shape::Named(&VALUE), "Numbers that are spread over several fields, by name."),
] };

#[rustfmt::skip]
pub static BUS: Table = Table { noun: "bus", keys: &[
    DESCRIPTION,
    optional("spi", Shape::Map(&SPI), "A header of `(address << address_shift) | flag`, most significant byte first, then the data."),
    optional("i2c", Shape::Map(&I2C), "The register address, most significant byte first, then the data."),
] };

#[rustfmt::skip]
pub static SPI: Table = Table { noun: "SPI bus", keys: &[
    DESCRIPTION,
    required("header_bits", Shape::Number, "The size of the header: 8 to 64, in whole bytes."),
    optional("address_shift", Shape::Number, "The header bit at which the address starts. Default 0."),
    optional("read_flag", Shape::Number, "The header bits that are set for a read. Default 0."),
    optional("write_flag", Shape::Number, "The header bits that are set for a write. Default 0."),
    optional("read_dummy_bytes", Shape::Number, "Bytes between the header and the data of a read, 0 to 16. Default 0."),
    optional("unverified", Shape::Text, "Why this frame is an assumption. The frame is then named `ASSUMED`."),
] };

#[rustfmt::skip]
pub static I2C: Table = Table { noun: "I2C bus", keys: &[
    DESCRIPTION,
    required("address", Shape::Number, "The chip's 7-bit address."),
] };

#[rustfmt::skip]
pub static REGISTER: Table = Table { noun: "register", keys: &[
    DESCRIPTION,
    required("address", Shape::Number, "The address, or that of an array's first element."),
    optional("size", Shape::Number, "8 to 128 bits, in whole bytes. Default: the chip's `register_bits`."),
    optional("access", Shape::Word(Access::WORDS), "Default: read-write, or that of the register named by `like`."),
    optional("reset", Shape::Number, "The value after a reset. Left out, it is unknown, not zero."),
    optional("like", Shape::Text, "Another register, whose size, fields and type this one shares."),
    optional("alias", Shape::Flag, "The register may share an address with others."),
    optional("array", Shape::Map(&ARRAY), "Repeats the register."),
    optional("fields", Shape::Named(&FIELD), "The fields, by name. Without any, the register is one number."),
] };

#[rustfmt::skip]
pub static FIELD: Table = Table { noun: "field", keys: &[
    DESCRIPTION,
    required("bits", Shape::Bits, "One bit, or a range with the high bit first: 3, \"7:0\" or \"[7:0]\"."),
    optional("access", Shape::Word(Access::WORDS), "Default: that of the register."),
    SIGNED,
    optional("alias", Shape::Flag, "The field may overlap others."),
    optional("on_write", Shape::Word(OnWrite::WORDS), "What a write does, other than store the bits."),
    optional("on_read", Shape::Word(OnRead::WORDS), "What a read does to the field."),
    optional("array", Shape::Map(&ARRAY), "Repeats the field."),
    optional("enum", Shape::Enum, "Names for the field's values."),
] };

#[rustfmt::skip]
pub static VARIANT: Table = Table { noun: "enum entry", keys: &[
    DESCRIPTION,
    required("value", Shape::Number, "The number that this name stands for."),
] };

#[rustfmt::skip]
pub static ARRAY: Table = Table { noun: "array", keys: &[
    DESCRIPTION,
    required("count", Shape::Number, "How many elements there are."),
    optional("stride", Shape::Number, "Addresses or bits from one element to the next. By default they touch."),
    optional("first", Shape::Number, "The number of the first element. Default 0."),
    optional("names", Shape::Text, "A name for each element, with `{n}` for its number."),
] };

#[rustfmt::skip]
pub static VALUE: Table = Table { noun: "value", keys: &[
    DESCRIPTION,
    required("parts", Shape::Texts, "`REGISTER.FIELD` or `REGISTER`, most significant part first."),
    SIGNED,
] };
