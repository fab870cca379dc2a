//! Field layouts, which any number of registers can share.

use super::{Access, Array, Bits, ByteOrder, Chip, Holder, Meaning, Number, OnRead, OnWrite, ones};
use crate::schema::Spread;

#[derive(Debug, PartialEq)]
pub struct Layout {
    /// The name, description and reset value are those of the item that declares the layout.
    pub name: String,
    pub description: String,
    pub reset: Option<u128>,
    pub reset_bytes: Vec<u8>,
    pub holder: Holder,
    pub size: u32,
    /// Given only if it need not be the chip's.
    pub byte_order: Option<ByteOrder>,
    /// The combined access of the registers that use it, which is the fields' default.
    pub access: Access,
    pub fields: Vec<Field>,
    /// These two apply to a layout without fields, which is one number.
    pub signed: bool,
    pub meaning: Meaning,
}

#[derive(Debug, PartialEq)]
pub struct Field {
    pub name: String,
    pub description: String,
    /// In an array, those of the first element.
    pub bits: Bits,
    pub access: Access,
    pub signed: bool,
    pub meaning: Meaning,
    pub alias: bool,
    pub on_write: Option<OnWrite>,
    pub on_read: Option<OnRead>,
    /// The bits that every write gives the field.
    pub always: Option<u128>,
    pub array: Option<Array>,
}

impl Layout {
    /// Whether it is too wide for an integer, and is kept as bytes.
    pub fn is_wide(&self) -> bool {
        self.size > 128
    }

    /// The whole layout as one number.
    pub fn word(&self) -> Number {
        Number { signed: self.signed, width: self.size }
    }

    pub fn mask_of(&self, include: impl Fn(&Field) -> bool) -> u128 {
        let fields = self.fields.iter().filter(|field| include(field));
        fields.fold(0, |mask, field| mask | field.spread().mask())
    }

    /// The mask of the flags for which writing `bit` does nothing.
    pub fn neutral_mask(&self, bit: bool) -> u128 {
        self.mask_of(|field| field.on_write.is_some_and(|effect| effect.neutral_bit() == bit))
    }

    /// `bits` with every flag set to its no-op write value, and every `always` field to its own.
    pub fn neutral(&self, bits: u128) -> u128 {
        let (fixed, always) = self.always();
        (((bits & !self.neutral_mask(false)) | self.neutral_mask(true)) & !fixed) | always
    }

    /// The mask of the `always` fields, and their bits.
    pub fn always(&self) -> (u128, u128) {
        let runs = self.fields.iter().filter_map(|field| Some((field.spread(), field.always?)));
        let runs =
            runs.flat_map(|(spread, value)| spread.elements().map(move |bits| (bits, value)));
        runs.fold((0, 0), |(mask, ones), (bits, value)| {
            (mask | bits.mask(), ones | value.checked_shl(bits.lsb).unwrap_or(0))
        })
    }

    /// The masks above cover the low 128 bits. For a wide layout, this gives each 128 bits as a
    /// layout of its own, so that they apply to all of it.
    pub fn windows(&self) -> Vec<Self> {
        let window = |at: u32| {
            let pieces = self.fields.iter().flat_map(|field| {
                field.spread().elements().filter_map(move |whole| {
                    let bits = whole.in_window(at)?;
                    let always = field.always.map(|value| {
                        (value >> (128 * at + bits.lsb - whole.lsb)) & ones(bits.width)
                    });
                    let (name, description) = Default::default();
                    Some(Field { name, description, bits, always, array: None, ..*field })
                })
            });
            let (name, description, reset_bytes) = Default::default();
            Self {
                name,
                description,
                reset_bytes,
                size: (self.size - 128 * at).min(128),
                fields: pieces.collect(),
                ..*self
            }
        };
        (0..self.size.div_ceil(128)).map(window).collect()
    }

    pub fn has_write_only_bits(&self) -> bool {
        match self.is_wide() {
            true => self.windows().iter().any(Self::has_write_only_bits),
            false => self.write_only_mask() != 0,
        }
    }

    /// The bits that keep what is written to them.
    pub fn storing_mask(&self) -> u128 {
        if self.fields.is_empty() {
            return ones(self.size);
        }
        self.mask_of(|field| field.access.can_write())
            & !self.mask_of(|field| field.on_write.is_some() || field.always.is_some())
    }

    /// The bits that keep what is written, but do not read back.
    pub fn write_only_mask(&self) -> u128 {
        let write_only = self.mask_of(|field| field.access == Access::WriteOnly);
        write_only & self.storing_mask() & !self.mask_of(|field| field.access == Access::ReadWrite)
    }
}

impl Chip {
    /// Turns a wide layout's bytes from least significant first into the order of the wire, or
    /// back. Bytes that are missing at the high end are 0.
    pub fn wire_order(&self, layout: &Layout, mut bytes: Vec<u8>) -> Vec<u8> {
        bytes.resize(layout.size as usize / 8, 0);
        if self.is_big_endian(layout) {
            bytes.reverse();
        }
        bytes
    }

    /// One of a wide layout's masks, as bytes in the order of the wire.
    pub fn wide_mask(&self, layout: &Layout, mask: impl Fn(&Layout) -> u128) -> Vec<u8> {
        self.wire_order(
            layout,
            layout.windows().iter().flat_map(|each| mask(each).to_le_bytes()).collect(),
        )
    }
}

impl Field {
    pub fn has_setter(&self) -> bool {
        self.access.can_write() && self.always.is_none()
    }

    pub fn number(&self) -> Number {
        Number { signed: self.signed, width: self.bits.width }
    }

    pub fn spread(&self) -> Spread {
        let (count, stride) = self.array.as_ref().map_or((1, 0), |each| (each.count, each.stride));
        Spread { first: self.bits, count, stride }
    }

    /// The field's name and bits or, in an array, those of each element that has a name.
    pub fn named_runs(&self) -> Vec<(String, Bits)> {
        match &self.array {
            Some(array) => array.element_names().zip(self.spread().elements()).collect(),
            None => vec![(self.name.clone(), self.bits)],
        }
    }
}
