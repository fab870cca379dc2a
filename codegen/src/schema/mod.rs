//! A description as it was written: typed, but not yet checked for sense.

pub mod keys;
mod keyword;
pub mod lookup;
pub mod number;
mod read;
mod section;

pub use keyword::{Access, ByteOrder, Keyword, OnRead, OnWrite};
pub use number::{Bits, Integer};
pub use read::read;

use crate::diagnostic::Span;

/// The format version that this release reads and writes.
pub const VERSION: u32 = 1;

/// The value of one key.
#[derive(Clone, Debug, Default)]
pub enum Setting<T> {
    #[default]
    Absent,
    /// Already reported. Checks that depend on it stay silent, so one slip gives one message.
    Faulty,
    Given(T, Span),
}

impl<T> Setting<T> {
    pub fn spanned(&self) -> Option<(&T, Span)> {
        match self {
            Self::Given(value, span) => Some((value, *span)),
            _ => None,
        }
    }

    pub fn given(&self) -> Option<&T> {
        self.spanned().map(|(value, _)| value)
    }

    pub fn span(&self) -> Option<Span> {
        self.spanned().map(|(_, span)| span)
    }

    pub fn unless_faulty(&self) -> Option<Option<&T>> {
        (!matches!(self, Self::Faulty)).then(|| self.given())
    }

    pub fn is_absent(&self) -> bool {
        matches!(self, Self::Absent)
    }
}

/// For what an importer makes up, which has no place in a file.
impl<T> From<Option<T>> for Setting<T> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Absent, |value| Self::Given(value, Span::default()))
    }
}

impl<T: Copy> Setting<T> {
    pub fn get(&self) -> Option<T> {
        self.given().copied()
    }

    /// The value, or `default` if the key is absent. `None` if it is faulty.
    pub fn or(&self, default: T) -> Option<T> {
        if self.is_absent() { Some(default) } else { self.get() }
    }
}

/// What every chip, register, field, enum entry and value starts with.
#[derive(Clone, Debug, Default)]
pub struct Head {
    pub name: String,
    /// Where the name is.
    pub span: Span,
    pub description: String,
}

#[derive(Debug, Default)]
pub struct File {
    pub description: String,
    pub chips: Vec<Chip>,
}

#[derive(Debug, Default)]
pub struct Chip {
    pub head: Head,
    pub address_bits: Setting<u32>,
    pub register_bits: Setting<u32>,
    pub address_unit_bits: Setting<u32>,
    pub byte_order: Setting<ByteOrder>,
    pub bus: Bus,
    pub registers: Vec<Register>,
    pub values: Vec<Value>,
}

#[derive(Clone, Debug, Default)]
pub struct Bus {
    pub description: String,
    pub spi: Setting<Spi>,
    pub i2c: Setting<I2c>,
}

#[derive(Clone, Debug)]
pub struct Spi {
    pub description: String,
    pub header_bits: Setting<u32>,
    pub address_shift: Setting<u32>,
    pub read_flag: Setting<u128>,
    pub write_flag: Setting<u128>,
    pub read_dummy_bytes: Setting<u32>,
    pub unverified: Setting<String>,
}

#[derive(Clone, Debug)]
pub struct I2c {
    pub description: String,
    pub address: Setting<u128>,
}

#[derive(Clone, Debug, Default)]
pub struct Register {
    pub head: Head,
    pub address: Setting<u128>,
    pub size: Setting<u32>,
    pub access: Setting<Access>,
    pub reset: Setting<u128>,
    pub like: Setting<String>,
    pub alias: Setting<bool>,
    pub array: Setting<Array>,
    pub fields: Setting<Vec<Field>>,
}

#[derive(Clone, Debug, Default)]
pub struct Field {
    pub head: Head,
    pub bits: Setting<Bits>,
    pub access: Setting<Access>,
    pub signed: Setting<bool>,
    pub alias: Setting<bool>,
    pub on_write: Setting<OnWrite>,
    pub on_read: Setting<OnRead>,
    pub array: Setting<Array>,
    pub variants: Vec<Variant>,
}

/// An entry of a field's `enum`.
#[derive(Clone, Debug)]
pub struct Variant {
    pub head: Head,
    pub value: Setting<Integer>,
}

/// An array with a faulty key is faulty as a whole, so these are plain values.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Array {
    pub description: String,
    pub count: u32,
    /// By default the elements touch.
    pub stride: Option<u32>,
    pub first: u32,
    pub names: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Value {
    pub head: Head,
    pub signed: Setting<bool>,
    pub parts: Setting<Vec<(String, Span)>>,
}

impl Array {
    /// The elements' own names, if they have any.
    pub fn element_names(&self) -> impl Iterator<Item = String> {
        element_names(self.names.as_deref(), self.first, self.count)
    }
}

pub fn element_names(
    pattern: Option<&str>,
    first: u32,
    count: u32,
) -> impl Iterator<Item = String> {
    pattern.into_iter().flat_map(move |pattern| {
        (first..first + count).map(move |n| pattern.replace("{n}", &n.to_string()))
    })
}

impl Setting<Array> {
    /// How many elements there are, and how far apart, for elements that are `extent` long.
    pub fn spacing(&self, extent: u32) -> Option<(u32, u32)> {
        match self {
            Self::Absent => Some((1, extent)),
            Self::Faulty => None,
            Self::Given(array, _) => Some((array.count, array.stride.unwrap_or(extent))),
        }
    }
}

impl Register {
    pub fn fields(&self) -> &[Field] {
        self.fields.given().map_or(&[], Vec::as_slice)
    }
}

impl Field {
    /// One past the highest bit of the last element.
    pub fn end(&self) -> Option<u64> {
        let bits = self.bits.get()?;
        let (count, stride) = self.array.spacing(bits.width)?;
        Some(u64::from(bits.lsb) + u64::from(count - 1) * u64::from(stride) + u64::from(bits.width))
    }

    /// The bits of each element. Empty if they are unknown or beyond any register.
    pub fn elements(&self) -> impl Iterator<Item = Bits> {
        let known = self.bits.get().filter(|_| self.end().is_some_and(|end| end <= 128));
        known.into_iter().flat_map(|bits| {
            let (count, stride) = self.array.spacing(bits.width).unwrap_or_default();
            (0..count).map(move |offset| bits.shifted(offset * stride))
        })
    }

    pub fn mask(&self) -> u128 {
        self.elements().fold(0, |mask, bits| mask | bits.mask())
    }
}
