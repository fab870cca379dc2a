//! The keys of a file, a chip and its registers. To add a key, declare it here, in `wire` or in
//! `meaning`, and carry it into the model.

use super::formats::{Boxed, Bytes, Named, Names, Size, WholeBytes, Within};
use super::keys::keys;
use super::meaning::{SharedEnum, numbers};
use super::{Access, Array, Bits, ByteOrder, Integer, OnRead, OnWrite, Order};
use super::{Buffer, Burst, Bus, Checksum, Command, OwnFrames, Page, Pages, Payload};
use crate::diagnostic::Report;
use crate::input::yaml::Node;

keys! {
    struct File as "description" {
        /// The format's version: 1.
        version: required u128,
        /// The chips, by name.
        chips: required Named<Chip>,
    }

    struct Chip as "chip" {
        /// The width of a register address. Required once anything has an address.
        address_bits: optional Within<1, 32>,
        /// The size of a register that gives none. Required once there are registers.
        register_bits: optional Size,
        /// The order of a register's bytes on the wire. Required once a register is wider than 8
        /// bits.
        byte_order: optional ByteOrder,
        /// How many bits one address holds, if a wide register covers several addresses. With
        /// `auto_increment`, the default is `register_bits`, and `check` asks where that is in doubt.
        address_unit_bits: optional WholeBytes<128>,
        /// A transfer that is longer than its register goes on at the next address.
        auto_increment: optional bool,
        /// The access of a register or a buffer that gives none. Default: read-write.
        access: optional Access,
        /// The interfaces to generate.
        bus: optional Bus,
        /// The checksums that frames can name.
        checksums: optional Named<Checksum>,
        /// What the `status` slot of a frame holds.
        status: optional Boxed<Payload>,
        /// How the chip is told which page to show.
        pages: optional Pages,
        /// Enums that several numbers share as one Rust type, by name.
        enums: optional Named<SharedEnum>,
        /// The registers, by name.
        registers: optional Named<Register>,
        /// Numbers that are spread over several fields, by name.
        values: optional Named<SplitValue>,
        /// Neighbouring registers that are moved in one transfer, by name.
        bursts: optional Named<Burst>,
        /// FIFOs and memories, which take a slice, by name.
        buffers: optional Named<Buffer>,
        /// The commands, by name.
        commands: optional Named<Command>,
        /// The order in which a cache writes the registers back after a power loss.
        restore: optional Restore,
    }

    struct Restore as "restore order" {
        /// The registers that go before all others, in this order.
        first: optional Names,
        /// The registers that go after all others, in this order.
        last: optional Names,
    }
}

numbers! {
    struct Register as "register" {
        /// The address, or that of an array's first element.
        address: required u128,
        /// The page that the register is on. Default: that of the register named by `like`, or else
        /// every page.
        page: optional Page,
        /// Default: the chip's `register_bits`.
        size: optional Size,
        /// Default: the chip's `byte_order`.
        byte_order: optional ByteOrder,
        /// Default: that of the register named by `like`, or else the chip's.
        access: optional Access,
        /// The value after a reset. Left out, it is unknown, not zero.
        reset: optional u128,
        /// For a register of more than 128 bits, the bytes after a reset, in the order of the wire.
        reset_bytes: optional Boxed<Bytes>,
        /// Another register, whose size, fields and type this one shares.
        like: optional String,
        /// The register may share an address with others.
        alias: optional bool,
        /// The chip itself can change the register, or writing it starts something, so a cache must
        /// not keep it.
        volatile: optional bool,
        /// `false` if a read gives something other than what was written, such as a port's pins.
        reads_back: optional bool,
        /// Repeats the register.
        array: optional Array,
        /// Frames that replace those of the SPI bus.
        spi: optional Boxed<OwnFrames>,
        /// Frames that replace those of the I2C bus.
        i2c: optional Boxed<OwnFrames>,
        /// The fields, by name. Without any, the register is one number.
        fields: optional Named<Field>,
    }

    struct Field as "field" {
        /// One bit, or a range with the high bit first: `3`, `"7:0"` or `"[7:0]"`.
        bits: required Bits,
        /// Default: that of the register.
        access: optional Access,
        /// The field may overlap others.
        alias: optional bool,
        /// What a write does, other than store the bits.
        on_write: optional OnWrite,
        /// What a read does to the field.
        on_read: optional OnRead,
        /// The value that every write must give the field.
        always: optional Boxed<Integer>,
        /// Repeats the field.
        array: optional Array,
    }

    struct SplitValue as "value" {
        /// `REGISTER.FIELD` or `REGISTER`, most significant part first.
        parts: required Names,
        /// Which end of the number is read first. Default: the lowest address.
        read_order: optional Order,
        /// Which end of the number is written first. Default: the lowest address.
        write_order: optional Order,
    }
}
