//! The keys for what can be reached besides registers, and for how each access is framed.

use super::formats::{Boxed, Named, Names, Size, WholeBytes, Within, parsed, scalar};
use super::keys::{Format, Shape, keys};
use super::meaning::numbers;
use super::number::Refusal;
use super::{Access, ByteOrder, Field, Frame, Setting, StartsAt, Wait};
use crate::diagnostic::{Origin, Report};
use crate::input::yaml::{Kind, Node};
use crate::limits;

pub type Page = Within<0, { u16::MAX as u32 }>;
type Word32 = Within<0, { u32::MAX }>;
type ByteCount = Within<1, { u32::MAX }>;

/// Like `keys!`, with a bus's default frames added to each map.
macro_rules! buses {
    ($(struct $name:ident as $noun:literal { $($own:tt)* })*) => {
        keys! {$(struct $name as $noun {
            $($own)*
            /// The frame that reads a register, such as `1 address:7 data`.
            read: optional Frame,
            /// The frame that writes a register.
            write: optional Frame,
            /// The frame that reads several addresses, or a buffer. Default: `read`.
            burst_read: optional Frame,
            /// The frame that writes several addresses, or a buffer. Default: `write`.
            burst_write: optional Frame,
            /// The frame of a command. Default: `opcode:8 data`, or `opcode:8 in ; wait out`.
            command: optional Frame,
            /// The frame of a command that has an `out`. Default: `command`.
            query: optional Frame,
        })*}

        $(impl $name {
            pub fn frames(&self) -> [&Setting<Frame>; 6] {
                let Self { read, write, burst_read, burst_write, command, query, .. } = self;
                [read, write, burst_read, burst_write, command, query]
            }
        })*
    };
}

buses! {
    struct Spi as "SPI bus" {
        /// Short for `read` and `write` frames that are a header of this size, and then the data.
        /// The header is `(address << address_shift) | flag`.
        header_bits: optional WholeBytes<64>,
        /// The header bit at which the address starts. Default 0.
        address_shift: optional Within<0, 63>,
        /// The header bits that are set for a read. Default 0.
        read_flag: optional u128,
        /// The header bits that are set for a write. Default 0.
        write_flag: optional u128,
        /// Bytes between the header and the data of a read. Default 0.
        read_dummy_bytes: optional Within<0, 16>,
        /// The byte that is sent for `any`, and while the chip replies. Default 0.
        filler: optional Within<0, 0xFF>,
        /// Why the frames are an assumption. The API then says so by name.
        unverified: optional Reason,
    }

    struct I2c as "I2C bus" {
        /// The chip's 7-bit address.
        address: required u128,
    }
}

keys! {
    struct Bus as "bus" {
        /// The chip on SPI.
        spi: optional Spi,
        /// The chip on I2C. By default a frame is the register's address, and then the data.
        i2c: optional I2c,
    }

    struct OwnFrames as "pair of frames" {
        /// The frame that reads this item.
        read: optional Frame,
        /// The frame that writes this item.
        write: optional Frame,
    }

    struct Checksum as "checksum" {
        /// The width of the CRC.
        bits: required Within<1, 32>,
        /// The polynomial. Its highest term may be left out.
        polynomial: required u128,
        /// The value that the CRC starts from. Default 0.
        init: optional Word32,
        /// Each byte goes in low bit first, and the result is mirrored.
        reflect: optional bool,
        /// The bits of the result that are inverted. Default 0.
        final_xor: optional Word32,
        /// The order of the result's bytes on the wire. Default: big.
        byte_order: optional ByteOrder,
        /// The first thing that the checksum covers.
        starts_at: required StartsAt,
        /// A checksum follows each word of this many bits of the data.
        every: optional Within<1, 1024>,
    }

    struct Pages as "pages" {
        /// The `REGISTER.FIELD` or `REGISTER` to which a page's number is written.
        select: required String,
    }

    struct Burst as "burst" {
        /// The registers. An array stands for all of its elements.
        registers: required Names,
        /// The burst takes an index, and moves only that element of each array.
        indexed: optional bool,
        /// Frames that replace those of the SPI bus.
        spi: optional Boxed<OwnFrames>,
        /// Frames that replace those of the I2C bus.
        i2c: optional Boxed<OwnFrames>,
    }

    struct Buffer as "buffer" {
        /// Where the buffer starts. Without an address, it needs frames of its own.
        address: optional u128,
        /// The page that the buffer is on. Without one, it is on every page.
        page: optional Page,
        /// Default: the chip's.
        access: optional Access,
        /// The size in bytes of a memory, whose accesses take an offset. A FIFO has no length.
        length: optional ByteCount,
        /// The longest slice that one access may take.
        max_bytes: optional ByteCount,
        /// The buffer may share addresses with registers and other buffers.
        alias: optional bool,
        /// Frames that replace those of the SPI bus.
        spi: optional Boxed<OwnFrames>,
        /// Frames that replace those of the I2C bus.
        i2c: optional Boxed<OwnFrames>,
    }

    struct Command as "command" {
        /// The number for the frame's `opcode` slot.
        opcode: optional Word32,
        /// The page that the command is on. Without one, it is on every page.
        page: optional Page,
        /// What is sent with the command.
        input as "in": optional Boxed<Payload>,
        /// What the chip replies.
        output as "out": optional Boxed<Payload>,
        /// The time that the chip needs for the command, such as `10 ms`.
        wait: optional Wait,
        /// A frame that replaces that of the SPI bus.
        spi: optional Frame,
        /// A frame that replaces that of the I2C bus.
        i2c: optional Frame,
    }
}

numbers! {
    struct Payload as "payload" {
        /// The size of the fixed part.
        size: optional Size,
        /// Default: the chip's `byte_order`.
        byte_order: optional ByteOrder,
        /// A register, whose size, fields and type the fixed part shares.
        like: optional String,
        /// The fields, by name. Without any, the fixed part is one number.
        fields: optional Named<Field>,
        /// A slice of up to this many bytes follows the fixed part.
        max_bytes: optional ByteCount,
    }
}

scalar!(Wait => Self, Shape::Wait, |_, text| Self::parse(text));

impl Format for Frame {
    type Value = Self;
    const SHAPE: Shape = Shape::Text;

    fn read(key: &str, node: &Node<'_>, report: &mut Report) -> Option<Self> {
        // A register's `spi` is a map of two frames, so it is easy to write one for a command too.
        if let Kind::Map(_) = node.kind {
            let help = "write the slots right after the key, like `opcode:8 data`";
            report.error(node.span, format!("`{key}` takes one frame, not a map")).help(help);
            return None;
        }
        // Only the frame that passes the limit is reported, and the later ones are not read.
        if report.slots > limits::WRITTEN_SLOTS {
            return None;
        }
        report.slots += node.scalar().map_or(0, Self::count_slots);
        if report.slots > limits::WRITTEN_SLOTS {
            let limit = limits::grouped(limits::WRITTEN_SLOTS);
            let help = "a frame that many items share can be their bus's own";
            report
                .error(node.span, format!("the frames as written pass the limit of {limit} slots"))
                .help(help);
            return None;
        }
        parsed(key, node, report, |_, text| Self::parse(text, Origin(node.span)))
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
