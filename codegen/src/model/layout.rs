//! Field layouts, which any number of registers can share.

use super::{Access, Array, Bits, Meaning, Number, OnRead, OnWrite, ones};
use crate::schema::Spread;

#[derive(Debug, PartialEq)]
pub struct Layout {
    /// The name, description and reset value are those of the item that declares the layout.
    pub name: String,
    pub description: String,
    pub reset: Option<u128>,
    pub size: u32,
    /// The combined access of the registers that use it, which is the fields' default.
    pub access: Access,
    pub fields: Vec<Field>,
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
    pub array: Option<Array>,
}

impl Layout {
    pub fn is_number(&self) -> bool {
        self.fields.is_empty()
    }

    /// The whole layout as one unsigned number.
    pub fn word(&self) -> Number {
        Number::unsigned(self.size)
    }

    pub fn mask_of(&self, include: impl Fn(&Field) -> bool) -> u128 {
        let fields = self.fields.iter().filter(|field| include(field));
        fields.fold(0, |mask, field| mask | field.spread().mask())
    }

    /// The mask of the flags for which writing `bit` does nothing.
    pub fn neutral_mask(&self, bit: bool) -> u128 {
        self.mask_of(|field| field.on_write.is_some_and(|effect| effect.neutral_bit() == bit))
    }

    /// `bits` with every flag set to its no-op write value.
    pub fn neutral(&self, bits: u128) -> u128 {
        (bits & !self.neutral_mask(false)) | self.neutral_mask(true)
    }

    /// The bits that keep what is written to them.
    pub fn storing_mask(&self) -> u128 {
        if self.is_number() {
            return ones(self.size);
        }
        self.mask_of(|field| field.access.can_write())
            & !self.mask_of(|field| field.on_write.is_some())
    }

    /// The bits that keep what is written, but do not read back.
    pub fn write_only_mask(&self) -> u128 {
        let write_only = self.mask_of(|field| field.access == Access::WriteOnly);
        write_only & self.storing_mask() & !self.mask_of(|field| field.access == Access::ReadWrite)
    }
}

impl Field {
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
