//! A description with every default and reference resolved, and known to be valid.
//!
//! Whatever reads the model takes its structs apart without `..`, so that a new field does not
//! compile until every emitter and `diff` has decided what to do with it.

mod burst;
mod bus;
mod call;
// The generated code computes its checksums with this same file.
#[path = "../../runtime/crc.rs"]
#[allow(dead_code)]
mod crc;
mod id;
mod layout;
pub mod names;
mod number;
mod register;
mod resolve;
mod split_value;
pub mod wire;

pub use crate::schema::contents::Holder;
pub use crate::schema::frame::{Frame, NumberSlot, Slot, Source};
pub use crate::schema::lookup::Element;
pub use crate::schema::number::{hex, ones};
pub use crate::schema::{Access, Bits, ByteOrder, Integer, Keyword, OnRead, OnWrite};
pub use crate::schema::{Order, Ratio, StartsAt, Wait};
pub use burst::{Burst, Member, Stop};
pub use bus::{Bus, Checksum, Frames, Header, I2c, OwnFrames, Spi};
pub use call::{Buffer, Command, Payload};
pub use crc::Crc;
pub use id::Id;
pub use layout::{Field, Layout};
pub use number::{Enum, Home, Meaning, Number, Quantity, Type, Variant};
pub use register::{Array, Placed, Register};
pub use resolve::resolve;
pub use split_value::{Part, SplitValue, Word};
pub use wire::{BusKind, Direction, Subject, Wire};

use crate::diagnostic::Origin;

/// The types that a chip gets once it has a command or a buffer.
pub const CALL_TYPES: [&str; 5] =
    ["Action", "AsyncCallInterface", "Call", "CallInterface", "Route"];

#[derive(Debug, PartialEq)]
pub struct File {
    pub description: String,
    pub chips: Vec<Chip>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Chip {
    pub name: String,
    pub description: String,
    pub origin: Origin,
    /// 8 if nothing has an address.
    pub address_bits: u32,
    /// Absent if each register takes one address, whatever its size.
    pub address_unit_bits: Option<u32>,
    /// Absent only if no layout needs it.
    pub byte_order: Option<ByteOrder>,
    pub auto_increment: bool,
    pub bus: Bus,
    pub checksums: Vec<Checksum>,
    pub status: Option<Payload>,
    pub status_origin: Origin,
    pub pages: Option<Pages>,
    pub layouts: Vec<Layout>,
    pub enums: Vec<Enum>,
    pub quantities: Vec<Quantity>,
    pub registers: Vec<Register>,
    pub values: Vec<SplitValue>,
    pub bursts: Vec<Burst>,
    pub buffers: Vec<Buffer>,
    pub commands: Vec<Command>,
    pub restore: Restore,
    /// Derived from all of the above.
    pub wire: Wire,
}

/// The selector through which a chip shows one of its pages.
#[derive(Debug, PartialEq)]
pub struct Pages {
    pub description: String,
    /// Writing a page's number works like writing a value of one part.
    pub select: SplitValue,
}

/// The registers that a cache writes back before and after the others, which keep their order in
/// the description.
#[derive(Debug, Default, PartialEq)]
pub struct Restore {
    pub description: String,
    pub first: Vec<Id<Register>>,
    pub last: Vec<Id<Register>>,
}

/// Where an item's keys are. A key that is absent has the place of the name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Origins {
    pub name: Origin,
    /// For a command, the opcode.
    pub address: Origin,
    pub page: Origin,
}

impl Chip {
    /// The layouts that have fields, and so a struct of their own.
    pub fn structs(&self) -> impl Iterator<Item = &Layout> {
        self.layouts.iter().filter(|layout| !layout.fields.is_empty())
    }

    /// Every register on the chip, with arrays expanded.
    pub fn placed(&self) -> impl Iterator<Item = Placed<'_>> {
        self.registers.iter().flat_map(Register::placed)
    }

    /// The type of an address in the generated code.
    pub fn address_type(&self) -> Number {
        Number::unsigned(self.address_bits).carrier()
    }

    /// How many addresses one element of the register covers.
    pub fn extent(&self, register: &Register) -> u32 {
        self.address_unit_bits.map_or(1, |unit| self[register.layout].size.div_ceil(unit))
    }

    /// Bits that are not whole bytes always go out high bit first.
    pub fn is_big_endian(&self, layout: &Layout) -> bool {
        !layout.size.is_multiple_of(8)
            || layout.byte_order.or(self.byte_order) == Some(ByteOrder::Big)
    }

    /// Whether the SPI header has to tell a read from a write.
    pub fn needs_direction(&self) -> bool {
        let buffers = self
            .buffers
            .iter()
            .filter(|each| each.frames.spi == [None, None])
            .map(|each| each.access);
        let registers = self
            .registers
            .iter()
            .filter(|each| each.frames.spi == [None, None])
            .map(|each| each.access);
        registers.chain(buffers).any(|access| access == Access::ReadWrite)
    }

    /// Whether a write of `extent` addresses from one of `addresses` can reach the page selector.
    pub fn reaches_selector(&self, addresses: wire::Addresses, extent: u32) -> bool {
        self.pages.iter().flat_map(|pages| &pages.select.words).any(|word| {
            let first = word.address(self);
            let last = first + (self.extent(&self[word.register]) - 1);
            let start = addresses.first_from(first.saturating_sub(extent - 1));
            start.is_some_and(|start| start <= last)
        })
    }

    /// Whether every access is one register of whole bytes behind a header, which needs far less
    /// generated code than frames do.
    pub fn is_basic(&self) -> bool {
        let is_basic = |layout: &Layout| {
            layout.byte_order.is_none() && layout.size.is_multiple_of(8) && !layout.is_wide()
        };
        let has_own_frames = |register: &Register| register.frames != OwnFrames::default();
        self.bursts.is_empty()
            && !self.has_calls()
            && self.pages.is_none()
            && self.status.is_none()
            && self.bus.is_basic()
            && self.layouts.iter().all(is_basic)
            && !self
                .registers
                .iter()
                .any(|register| register.page.is_some() || has_own_frames(register))
            && !self.values.iter().any(SplitValue::joins_registers)
    }

    pub fn has_calls(&self) -> bool {
        !self.commands.is_empty() || !self.buffers.is_empty()
    }

    /// Whether a reply can be found wrong, so that every access reports an `Error`.
    pub fn checks_replies(&self) -> bool {
        self.wire.plans.iter().any(wire::Plan::checks_reply)
    }

    pub fn has_slices(&self) -> bool {
        !self.buffers.is_empty()
            || self.commands.iter().any(|command| command.max_bytes().is_some())
    }

    /// What each field, each layout and each value means.
    pub fn meanings(&self) -> impl Iterator<Item = (Number, Meaning)> {
        let fields = self
            .layouts
            .iter()
            .flat_map(|layout| &layout.fields)
            .map(|field| (field.number(), field.meaning));
        let layouts = self.layouts.iter().map(|layout| (layout.word(), layout.meaning));
        fields.chain(layouts).chain(self.values.iter().map(|value| (value.number, value.meaning)))
    }

    /// The types beside the chip's own that only some descriptions get.
    pub fn optional_types(&self) -> impl Iterator<Item = &'static str> + use<> {
        let others = [
            ("Error", self.has_slices() || self.checks_replies()),
            ("Paged", self.pages.is_some()),
            ("Bcd", self.meanings().any(|(_, meaning)| meaning == Meaning::Bcd)),
        ];
        let types = CALL_TYPES.map(|name| (name, self.has_calls())).into_iter().chain(others);
        types.filter_map(|(name, is_there)| is_there.then_some(name))
    }

    pub fn checksum(&self, name: &str) -> Option<&Checksum> {
        self.checksums.iter().find(|checksum| checksum.name == name)
    }
}
