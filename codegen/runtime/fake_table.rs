// The types of the fake's tables, and how the log shows what they describe.
#![cfg(all(any(unix, windows), panic = "unwind"))]

extern crate std;

use std::format;
use std::string::{String, ToString};
use std::vec::Vec;

use super::access;
use super::interface::Address;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Access {
    ReadWrite,
    ReadOnly,
    WriteOnly,
}

impl Access {
    pub fn covers(self, other: Self) -> bool {
        self == other || self == Self::ReadWrite
    }
}

/// The access that a `Reg` has in its type. It tells apart registers that share an address.
pub trait Allows {
    const ACCESS: Access = Access::ReadWrite;
}

impl Allows for access::ReadWrite {}
impl Allows for access::ReadOrWrite {}

impl Allows for access::ReadOnly {
    const ACCESS: Access = Access::ReadOnly;
}

impl Allows for access::WriteOnly {
    const ACCESS: Access = Access::WriteOnly;
}

#[cfg(chip = "cache")]
impl<A: Allows> Allows for super::cache::Uncached<A> {
    const ACCESS: Access = A::ACCESS;
}

#[derive(Clone, Copy)]
pub enum OnWrite {
    OneToClear,
    OneToSet,
    OneToToggle,
    ZeroToClear,
    ZeroToSet,
    ZeroToToggle,
    SelfClearing,
}

impl OnWrite {
    pub fn apply(self, old: bool, written: bool) -> bool {
        match self {
            Self::OneToClear => old && !written,
            Self::OneToSet => old || written,
            Self::OneToToggle => old != written,
            Self::ZeroToClear => old && written,
            Self::ZeroToSet => old || !written,
            Self::ZeroToToggle => old == written,
            // The action is over at once. A test sets the bit to show one that is still running.
            Self::SelfClearing => old,
        }
    }
}

/// A register or a field that is not an array has one element.
pub struct Elements {
    /// With `{n}` for the element's number, if it is an array.
    pub name: &'static str,
    pub first: Option<u32>,
    pub count: u32,
    pub stride: u32,
}

pub const fn one(name: &'static str) -> Elements {
    Elements { name, first: None, count: 1, stride: 1 }
}

pub const fn array(name: &'static str, first: u32, count: u32, stride: u32) -> Elements {
    Elements { name, first: Some(first), count, stride }
}

impl Elements {
    pub fn name(&self, offset: u32) -> String {
        match self.first {
            Some(first) => self.name.replace("{n}", &(first + offset).to_string()),
            None => self.name.into(),
        }
    }
}

pub struct Register {
    pub elements: Elements,
    pub address: Address,
    pub access: Access,
    pub layout: &'static Layout,
    /// In the order of the wire. Empty if it is unknown.
    pub reset: &'static [u8],
    pub reads_back: bool,
    pub is_alias: bool,
}

pub const fn register(
    elements: Elements,
    address: Address,
    access: Access,
    layout: &'static Layout,
    reset: &'static [u8],
) -> Register {
    Register { elements, address, access, layout, reset, reads_back: true, is_alias: false }
}

/// One that the description gives no fields has a single field without a name.
pub struct Layout {
    pub bits: u32,
    pub is_big_endian: bool,
    pub fields: &'static [Field],
}

pub struct Field {
    pub elements: Elements,
    pub lsb: u32,
    pub width: u32,
    pub access: Access,
    pub on_write: Option<OnWrite>,
    pub clears_on_read: bool,
    pub is_signed: bool,
    pub is_bcd: bool,
    pub variants: &'static [(u128, &'static str)],
}

pub const fn field(elements: Elements, lsb: u32, width: u32, access: Access) -> Field {
    let (on_write, clears_on_read, is_signed, is_bcd) = (None, false, false, false);
    Field {
        elements,
        lsb,
        width,
        access,
        on_write,
        clears_on_read,
        is_signed,
        is_bcd,
        variants: &[],
    }
}

impl Field {
    /// The name and the lowest bit of each element.
    pub fn runs(&'static self) -> impl Iterator<Item = (String, u32)> {
        let Elements { count, stride, .. } = self.elements;
        (0..count).map(move |offset| (self.elements.name(offset), self.lsb + offset * stride))
    }

    fn covers(&self, bit: u32) -> bool {
        let Elements { count, stride, .. } = self.elements;
        bit.checked_sub(self.lsb)
            .is_some_and(|above| above - (above / stride).min(count - 1) * stride < self.width)
    }

    fn variant(&self, bits: u128) -> Option<String> {
        self.variants.iter().find(|(value, _)| *value == bits).map(|(_, name)| name.to_string())
    }

    fn number(&self, bits: u128) -> String {
        let unused = 128 - self.width;
        match (self.is_bcd, self.is_signed) {
            (true, _) => format!("{bits:X}"),
            (_, true) => ((bits << unused) as i128 >> unused).to_string(),
            _ => bits.to_string(),
        }
    }
}

impl Layout {
    pub fn bytes(&self) -> usize {
        self.bits.div_ceil(8) as usize
    }

    /// Which byte on the wire has a bit, and the bit's mask there.
    pub fn place(&self, bit: u32) -> (usize, u8) {
        let byte = bit as usize / 8;
        (if self.is_big_endian { self.bytes() - 1 - byte } else { byte }, 1 << (bit % 8))
    }

    pub fn bit(&self, data: &[u8], bit: u32) -> bool {
        let (byte, mask) = self.place(bit);
        data[byte] & mask != 0
    }

    pub fn fields_at(&self, bit: u32) -> impl Iterator<Item = &'static Field> {
        self.fields.iter().filter(move |field| field.covers(bit))
    }

    /// `0x12 (RATE=Fast)`, with the fields that take part in a read or a write.
    pub fn show(&self, data: &[u8], direction: Access) -> String {
        let mut fields = Vec::new();
        for field in self.fields.iter().filter(|field| field.access.covers(direction)) {
            for (name, lsb) in field.runs() {
                let high_first = (lsb..lsb + field.width).rev().map(|bit| self.bit(data, bit));
                let bits = high_first.fold(0, |bits, bit| (bits << 1) | u128::from(bit));
                fields.extend(match field.variant(bits) {
                    variant if name.is_empty() => variant,
                    Some(variant) => Some(format!("{name}={variant}")),
                    None => Some(format!("{name}={}", field.number(bits))),
                });
            }
        }
        let high_first = (0..self.bits).step_by(8).rev().map(|bit| data[self.place(bit).0]);
        let digits = hex(high_first).concat();
        if fields.is_empty() {
            format!("0x{digits}")
        } else {
            format!("0x{digits} ({})", fields.join(", "))
        }
    }
}

/// `[01 A0]`
pub fn show_bytes(bytes: &[u8]) -> String {
    format!("[{}]", hex(bytes.iter().copied()).join(" "))
}

fn hex(bytes: impl Iterator<Item = u8>) -> Vec<String> {
    bytes.map(|byte| format!("{byte:02X}")).collect()
}
