//! The keys that say what a number's bits mean. Fields, values and plain registers all take them.

use super::formats::{Named, scalar};
use super::keys::{Format, Item, Shape, keys};
use super::setting::List;
use super::{Encoding, Head, Integer, Ratio, Setting};
use crate::diagnostic::{Report, Span};
use crate::input::yaml::{Kind, Node};

/// Like `keys!`, with the keys of a number added to each map.
macro_rules! numbers {
    ($(struct $name:ident as $noun:literal { $($own:tt)* })*) => {
        keys! {$(struct $name as $noun {
            $($own)*
            /// The number is two's complement.
            signed: optional bool,
            /// Names for the number's values, or the name of one of the chip's `enums`.
            variants as "enum": optional $crate::schema::meaning::Entries,
            /// How the number is coded, if not in binary.
            encoding: optional $crate::schema::Encoding,
            /// What one step of the number is worth, in `unit`. Default 1.
            scale: optional $crate::schema::formats::Boxed<$crate::schema::Ratio>,
            /// What the number 0 stands for, in `unit`. Default 0.
            offset: optional $crate::schema::formats::Boxed<$crate::schema::Ratio>,
            /// The unit of `scale` and `offset`.
            unit: optional String,
        })*}

        $(impl $name {
            pub fn meaning(&self) -> $crate::schema::MeaningKeys<'_> {
                let Self { signed, variants, encoding, scale, offset, unit, .. } = self;
                $crate::schema::MeaningKeys { signed, variants, encoding, scale, offset, unit }
            }
        })*
    };
}
pub(super) use numbers;

#[derive(Clone, Copy)]
pub struct MeaningKeys<'a> {
    pub signed: &'a Setting<bool>,
    pub variants: &'a Setting<Entries>,
    pub encoding: &'a Setting<Encoding>,
    pub scale: &'a Setting<Box<Ratio>>,
    pub offset: &'a Setting<Box<Ratio>>,
    pub unit: &'a Setting<String>,
}

impl<'a> MeaningKeys<'a> {
    /// The name of the shared enum that the number takes.
    pub fn shared_enum(self) -> Option<(&'a str, Span)> {
        let (entries, span) = self.variants.spanned()?;
        Some((entries.shared.as_deref()?, span))
    }

    /// Where the number is given an enum. An `enum` without entries counts as none.
    pub fn enum_span(self) -> Option<Span> {
        self.variants.span().filter(|_| !self.variants.is_empty() || self.shared_enum().is_some())
    }

    /// Where the number is made a physical quantity.
    pub fn quantity_span(self) -> Option<Span> {
        self.scale.span().or(self.offset.span()).or(self.unit.span())
    }

    /// Whether a Rust type is named after the number.
    pub fn declares_type(self) -> bool {
        !self.variants.is_empty() || self.quantity_span().is_some()
    }

    /// Where any of the keys is.
    pub fn span(self) -> Option<Span> {
        self.signed.span().or(self.enum_span()).or(self.encoding.span()).or(self.quantity_span())
    }
}

scalar!(Ratio => Self, Shape::Ratio, |_, text| Self::parse(text));

keys! {
    struct Variant as "enum entry" {
        /// The number that this name stands for.
        value: required Integer,
    }
}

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

/// What `enum` holds: entries of its own, or the name of a shared enum.
#[derive(Clone, Debug, Default)]
pub struct Entries {
    pub own: Vec<Variant>,
    pub shared: Option<Box<str>>,
}

impl Format for Entries {
    type Value = Self;
    const SHAPE: Shape = Shape::Either(&SharedEnum::SHAPE, &Shape::Text);

    fn read(key: &str, node: &Node<'_>, report: &mut Report) -> Option<Self> {
        Some(match node.scalar() {
            Some(name) => Self { own: Vec::new(), shared: Some(name.trim().into()) },
            None => Self { own: SharedEnum::read(key, node, report)?.variants, shared: None },
        })
    }
}

impl List for Entries {
    type Item = Variant;

    fn items(&self) -> &Vec<Variant> {
        &self.own
    }

    fn items_mut(&mut self) -> &mut Vec<Variant> {
        &mut self.own
    }
}

#[derive(Clone, Debug)]
pub struct SharedEnum {
    pub head: Head,
    pub variants: Vec<Variant>,
}

impl Format for SharedEnum {
    type Value = Self;
    const SHAPE: Shape = Named::<NumberOrVariant>::SHAPE;

    fn read(key: &str, node: &Node<'_>, report: &mut Report) -> Option<Self> {
        let variants = Named::<NumberOrVariant>::read(key, node, report)?;
        Some(Self { head: Head::default(), variants })
    }
}

impl Item for SharedEnum {
    fn head(&mut self) -> &mut Head {
        &mut self.head
    }
}
