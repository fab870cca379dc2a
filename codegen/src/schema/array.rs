//! Repeated registers and fields.

use super::formats::{Within, scalar};
use super::keys::{Format, Range, Shape, keys};
use super::number::{self, Refusal};
use super::{Bits, Field, Setting};
use crate::diagnostic::{Report, quoted};
use crate::input::yaml::Node;
use crate::limits::{FIRST_ELEMENT, NAME_CHARS, REGISTER_BITS, REGISTERS, grouped};

keys! {
    struct ArrayKeys as "array" {
        /// How many elements there are.
        count: required Count,
        /// Addresses or bits from one element to the next. By default they touch.
        stride: optional Within<1, { u32::MAX }>,
        /// The number of the first element. Default 0.
        first: optional Within<0, FIRST_ELEMENT>,
        /// A name for each element, with `{n}` for its number.
        names: optional Pattern,
    }
}

pub struct Count;
scalar!(Count => u32,
    Shape::Number(Some(Range { least: 1, most: REGISTERS as u32, whole_bytes: false })),
    |_, text| match number::unsigned(text)? {
        0 => Err(Refusal::new("an array needs at least one element")),
        count if count <= REGISTERS.into() => Ok(count as u32),
        count => Err(Refusal::new(format!("{count} elements pass the limit of {}", grouped(REGISTERS)))),
    }
);

pub struct Pattern;
scalar!(Pattern => String, Shape::Text, |key, text| match text.trim().replace("{N}", "{n}") {
    pattern if pattern.chars().count() > NAME_CHARS => {
        Err(Refusal::new(format!("`{key}` passes the limit of {NAME_CHARS} characters")))
    }
    pattern if pattern.contains("{n}") => Ok(pattern),
    _ => Err(Refusal::new(format!("{} gives every element the same name", quoted(text)))
        .help("put `{n}` where the element's number goes")),
});

/// An array with a faulty key is faulty as a whole, so these are plain values.
///
/// As written, the stride is optional. The model has an `Array<u32>`, with the default filled in.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Array<Stride = Option<u32>> {
    pub description: String,
    pub count: u32,
    pub stride: Stride,
    pub first: u32,
    pub names: Option<String>,
}

impl Format for Array {
    type Value = Self;
    const SHAPE: Shape = ArrayKeys::SHAPE;

    fn read(key: &str, node: &Node<'_>, report: &mut Report) -> Option<Self> {
        let ArrayKeys { head, count, stride, first, names } = ArrayKeys::read(key, node, report)?;
        Some(Self {
            description: head.description,
            count: count.get()?,
            stride: stride.unless_faulty()?.copied(),
            first: first.or(0)?,
            names: names.unless_faulty()?.cloned(),
        })
    }
}

impl<Stride> Array<Stride> {
    /// The elements' own names, if they have any.
    pub fn element_names(&self) -> impl Iterator<Item = String> {
        let numbers = self.first..self.first + self.count;
        numbers.map_while(|n| Some(self.names.as_ref()?.replace("{n}", &n.to_string())))
    }

    /// The first element's number and the count, which together make the index's type.
    pub fn shape(&self) -> (u32, u32) {
        (self.first, self.count)
    }

    pub fn last(&self) -> u32 {
        self.first + self.count - 1
    }
}

impl Setting<Array> {
    /// The last address of the last element, for elements that cover `extent` addresses.
    pub fn last_address(&self, first: u128, extent: u32) -> Option<u128> {
        let (count, stride) = self.spacing(extent)?;
        Some(
            first.saturating_add(
                u128::from(count - 1) * u128::from(stride) + u128::from(extent - 1),
            ),
        )
    }

    /// How many elements there are, and how far apart, for elements that are `extent` long.
    pub fn spacing(&self, extent: u32) -> Option<(u32, u32)> {
        let array = self.unless_faulty()?;
        Some(array.map_or((1, extent), |array| (array.count, array.stride.unwrap_or(extent))))
    }
}

/// Where a field lies: `count` runs of bits, `stride` apart.
#[derive(Clone, Copy)]
pub struct Spread {
    pub first: Bits,
    pub count: u32,
    pub stride: u32,
}

impl Spread {
    /// One past the highest bit of the last element.
    pub fn end(self) -> u64 {
        u64::from(self.count - 1) * u64::from(self.stride) + u64::from(self.first.msb() + 1)
    }

    /// The highest bit, if it lies outside a register of `size` bits.
    pub fn overhang(self, size: u32) -> Option<u64> {
        Some(self.end() - 1).filter(|last| *last >= size.into())
    }

    pub fn overlaps_itself(self) -> bool {
        self.count > 1 && self.stride < self.first.width
    }

    /// The bits of each element, or nothing if they reach beyond any register.
    pub fn elements(self) -> impl Iterator<Item = Bits> {
        let count = if self.end() <= REGISTER_BITS.into() { self.count } else { 0 };
        (0..count).map(move |offset| self.first.shifted(offset * self.stride))
    }

    pub fn mask(self) -> u128 {
        self.mask_in_window(0)
    }

    /// Wide registers are examined in windows of 128 bits.
    pub fn mask_in_window(self, window: u32) -> u128 {
        let pieces = self.elements().filter_map(|bits| bits.in_window(window));
        pieces.fold(0, |mask, bits| mask | bits.mask())
    }
}

impl Field {
    pub fn spread(&self) -> Option<Spread> {
        let first = self.bits.get()?;
        self.array.spacing(first.width).map(|(count, stride)| Spread { first, count, stride })
    }

    /// Empty if the bits are unknown.
    pub fn mask(&self) -> u128 {
        self.spread().map_or(0, Spread::mask)
    }
}
