//! Every key of a description. To add one, declare it here and carry it into the model.

use super::formats::{Named, Names, WholeBytes, Within, scalar};
use super::keys::{Format, Shape, keys};
use super::number::Refusal;
use super::{Access, Array, Bits, ByteOrder, Integer, OnRead, OnWrite, Setting};
use crate::diagnostic::Report;
use crate::input::yaml::{Kind, Node};

keys! {
    struct File as "description" {
        /// The format's version: 1.
        version: required u128,
        /// The chips, by name.
        chips: required Named<Chip>,
    }

    struct Chip as "chip" {
        /// The width of a register address.
        address_bits: required Within<1, 32>,
        /// The size of a register that gives none.
        register_bits: required WholeBytes<128>,
        /// The order of a register's bytes on the wire. Required once a register is wider than 8
        /// bits.
        byte_order: optional ByteOrder,
        /// How many bits one address holds, if a wide register covers several addresses.
        address_unit_bits: optional WholeBytes<128>,
        /// The interfaces to generate.
        bus: optional Bus,
        /// The registers, by name.
        registers: required Named<Register>,
        /// Numbers that are spread over several fields, by name.
        values: optional Named<SplitValue>,
    }

    struct Bus as "bus" {
        /// A header of `(address << address_shift) | flag`, most significant byte first, then the
        /// data.
        spi: optional Spi,
        /// The register address, most significant byte first, then the data.
        i2c: optional I2c,
    }

    struct Spi as "SPI bus" {
        /// The size of the header.
        header_bits: required WholeBytes<64>,
        /// The header bit at which the address starts. Default 0.
        address_shift: optional Within<0, 63>,
        /// The header bits that are set for a read. Default 0.
        read_flag: optional u128,
        /// The header bits that are set for a write. Default 0.
        write_flag: optional u128,
        /// Bytes between the header and the data of a read. Default 0.
        read_dummy_bytes: optional Within<0, 16>,
        /// Why this frame is an assumption. The frame is then named `ASSUMED`.
        unverified: optional Reason,
    }

    struct I2c as "I2C bus" {
        /// The chip's 7-bit address.
        address: required u128,
    }

    struct Register as "register" {
        /// The address, or that of an array's first element.
        address: required u128,
        /// Default: the chip's `register_bits`.
        size: optional WholeBytes<128>,
        /// Default: read-write, or that of the register named by `like`.
        access: optional Access,
        /// The value after a reset. Left out, it is unknown, not zero.
        reset: optional u128,
        /// Another register, whose size, fields and type this one shares.
        like: optional String,
        /// The register may share an address with others.
        alias: optional bool,
        /// Repeats the register.
        array: optional Array,
        /// The fields, by name. Without any, the register is one number.
        fields: optional Named<Field>,
    }

    struct Field as "field" {
        /// One bit, or a range with the high bit first: `3`, `"7:0"` or `"[7:0]"`.
        bits: required Bits,
        /// Default: that of the register.
        access: optional Access,
        /// The number is two's complement.
        signed: optional bool,
        /// The field may overlap others.
        alias: optional bool,
        /// What a write does, other than store the bits.
        on_write: optional OnWrite,
        /// What a read does to the field.
        on_read: optional OnRead,
        /// Repeats the field.
        array: optional Array,
        /// Names for the field's values.
        variants as "enum": optional Named<NumberOrVariant>,
    }

    struct Variant as "enum entry" {
        /// The number that this name stands for.
        value: required Integer,
    }

    struct SplitValue as "value" {
        /// `REGISTER.FIELD` or `REGISTER`, most significant part first.
        parts: required Names,
        /// The number is two's complement.
        signed: optional bool,
    }
}

/// Text that explains something, so not a yes or a no.
pub struct Reason;
scalar!(Reason => String, Shape::Text, |key, text| {
    if ["true", "false", "yes", "no", ""].contains(&text.trim().to_ascii_lowercase().as_str()) {
        return Err(Refusal::new(format!("`{key}` takes the reason why the frame is an assumption"))
            .help("give the reason, or leave the key out if the frame is known"));
    }
    Ok(text.trim().to_owned())
});

/// An enum entry, which may be just its number.
pub struct NumberOrVariant;

impl Format for NumberOrVariant {
    type Value = Variant;
    const SHAPE: Shape = Shape::Either(&Integer::SHAPE, &Variant::SHAPE);

    fn read(key: &str, node: &Node<'_>, report: &mut Report) -> Option<Variant> {
        if let Kind::Map(_) = node.kind {
            return Variant::read(key, node, report);
        }
        Some(Variant { value: Setting::read::<Integer>(key, node, report), ..Variant::default() })
    }
}
