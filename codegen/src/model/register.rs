use std::sync::Arc;

use super::{Access, Bits, Integer, OnWrite};
use crate::schema::number::ones;

#[derive(Debug, PartialEq)]
pub struct Register {
    pub name: String,
    pub description: String,
    pub address: u32,
    pub access: Access,
    pub reset: Option<u128>,
    pub alias: bool,
    pub array: Option<Array>,
    pub layout: Arc<Layout>,
}

/// What a register shares with those that are `like` it.
#[derive(Debug, PartialEq)]
pub struct Layout {
    /// The register that declares it.
    pub owner: String,
    pub size: u32,
    /// What any of the registers allows, and so the default for the fields.
    pub access: Access,
    pub fields: Vec<Field>,
}

#[derive(Debug, PartialEq)]
pub struct Field {
    pub name: String,
    pub description: String,
    /// Of the first element, in an array.
    pub bits: Bits,
    pub access: Access,
    pub signed: bool,
    pub alias: bool,
    pub on_write: Option<OnWrite>,
    pub clears_on_read: bool,
    pub array: Option<Array>,
    pub variants: Vec<Variant>,
}

#[derive(Debug, PartialEq)]
pub struct Variant {
    pub name: String,
    pub description: String,
    /// The field's bits, so two's complement if it is signed.
    pub bits: u128,
}

#[derive(Debug, PartialEq)]
pub struct Array {
    pub description: String,
    pub count: u32,
    pub stride: u32,
    pub first: u32,
    pub names: Option<String>,
}

impl Array {
    /// The elements' own names, if they have any.
    pub fn element_names(&self) -> impl Iterator<Item = String> {
        crate::schema::element_names(self.names.as_deref(), self.first, self.count)
    }

    /// The first element's number and the count, which together make the index's type.
    pub fn shape(&self) -> (u32, u32) {
        (self.first, self.count)
    }

    pub fn last(&self) -> u32 {
        self.first + self.count - 1
    }
}

impl Register {
    pub fn is_like(&self) -> bool {
        self.layout.owner != self.name
    }

    /// How many registers this is on the chip.
    pub fn count(&self) -> u32 {
        self.array.as_ref().map_or(1, |array| array.count)
    }

    pub fn element_address(&self, offset: u32) -> u32 {
        self.address + self.array.as_ref().map_or(0, |array| array.stride * offset)
    }

    /// Why a read-write register has no `modify`.
    pub fn modify_hazard(&self) -> Option<&'static str> {
        if self.access != Access::ReadWrite {
            None
        } else if self.layout.fields.iter().any(|field| field.clears_on_read) {
            Some("its read would clear a field")
        } else if self.reset.is_none() && self.layout.write_only_mask() != 0 {
            Some("a write-only field can be neither read back nor given its reset value")
        } else {
            None
        }
    }

    pub fn can_modify(&self) -> bool {
        self.access == Access::ReadWrite && self.modify_hazard().is_none()
    }
}

impl Layout {
    pub fn is_number(&self) -> bool {
        self.fields.is_empty()
    }

    pub fn mask_of(&self, include: impl Fn(&Field) -> bool) -> u128 {
        self.fields.iter().filter(|field| include(field)).fold(0, |mask, field| mask | field.mask())
    }

    /// The bits for which writing `bit` is what changes nothing.
    pub fn neutral_mask(&self, bit: bool) -> u128 {
        self.mask_of(|field| field.on_write.is_some_and(|effect| effect.neutral_bit() == bit))
    }

    /// `bits` with every flag at the value that leaves it alone.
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
    /// The bits of each element: one run unless the field is an array.
    pub fn elements(&self) -> impl Iterator<Item = Bits> {
        let (count, stride) =
            self.array.as_ref().map_or((1, 0), |array| (array.count, array.stride));
        (0..count).map(move |offset| self.bits.shifted(offset * stride))
    }

    /// Each name that stands for one run of bits: the field's, or its elements'.
    pub fn named_runs(&self) -> Vec<(String, Bits)> {
        match &self.array {
            Some(array) => array.element_names().zip(self.elements()).collect(),
            None => vec![(self.name.clone(), self.bits)],
        }
    }

    pub fn mask(&self) -> u128 {
        self.elements().fold(0, |mask, bits| mask | bits.mask())
    }

    /// The number that `variant` stands for, with its sign.
    pub fn value_of(&self, variant: &Variant) -> Integer {
        Integer::from_field(variant.bits, self.bits.width, self.signed)
    }

    /// The first name of each value. Later names are aliases.
    pub fn distinct_variants(&self) -> Vec<&Variant> {
        let mut seen = std::collections::HashSet::new();
        self.variants.iter().filter(|variant| seen.insert(variant.bits)).collect()
    }

    /// Whether the field can hold a value that its enum does not name.
    pub fn has_unnamed_values(&self) -> bool {
        (self.distinct_variants().len() as u128) <= ones(self.bits.width)
    }
}
