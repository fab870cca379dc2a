//! Numbers, what their bits mean, and the Rust types that follow from both.

use std::fmt;

use super::{Chip, Field, Id, Integer, Layout, names, ones};

/// A primitive integer if there is one of this width, or else one of `arbitrary-int`'s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Number {
    pub signed: bool,
    pub width: u32,
}

impl Number {
    pub fn unsigned(width: u32) -> Self {
        Self { signed: false, width }
    }

    /// The smallest unsigned primitive that holds the bits.
    pub fn carrier(self) -> Self {
        Self::unsigned(self.width.next_power_of_two().max(8))
    }

    pub fn is_primitive(self) -> bool {
        self.carrier().width == self.width
    }

    /// The number that `bits` stand for, with its sign.
    pub fn value(self, bits: u128) -> Integer {
        Integer::from_field(bits, self.width, self.signed)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.signed { 'i' } else { 'u' }, self.width)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Plain,
    Enum(Id<Enum>),
}

#[derive(Debug, PartialEq)]
pub struct Enum {
    pub name: String,
    pub description: String,
    /// The name of the layout whose field declares it.
    pub home: String,
    pub number: Number,
    pub variants: Vec<Variant>,
}

#[derive(Debug, PartialEq)]
pub struct Variant {
    pub name: String,
    pub description: String,
    /// The field's bits, so two's complement if it is signed.
    pub bits: u128,
    /// An earlier entry has the same value. In Rust this one is then a constant, not a variant.
    pub is_alias: bool,
}

impl Enum {
    pub fn distinct_variants(&self) -> impl Iterator<Item = &Variant> {
        self.variants.iter().filter(|variant| !variant.is_alias)
    }

    /// Whether the number can hold a value that has no name.
    pub fn has_unnamed_values(&self) -> bool {
        (self.distinct_variants().count() as u128) <= ones(self.number.width)
    }
}

/// The Rust type of a field or of a register's contents.
#[derive(Clone, PartialEq)]
pub enum Type {
    Bool,
    Number(Number),
    /// A generated type, by its path from the chip's module, and the number that it holds.
    Named(Vec<String>, Number),
}

impl Type {
    /// The number that the type is or holds.
    pub fn number(&self) -> Number {
        match self {
            Self::Bool => Number::unsigned(1),
            Self::Number(number) | Self::Named(_, number) => *number,
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool => f.write_str("bool"),
            Self::Number(number) => number.fmt(f),
            Self::Named(path, number) => write!(f, "{} of {number}", path.join("::")),
        }
    }
}

impl Chip {
    pub fn field_type(&self, field: &Field) -> Type {
        let number = field.number();
        match self.enum_of(field.meaning) {
            Some(Enum { home, name, .. }) => {
                let path = vec!["fields".into(), names::module(home), names::type_name(name)];
                Type::Named(path, number)
            }
            None if number == Number::unsigned(1) => Type::Bool,
            None => Type::Number(number),
        }
    }

    pub fn layout_type(&self, layout: &Layout) -> Type {
        if layout.is_number() {
            return Type::Number(layout.word());
        }
        Type::Named(vec!["registers".into(), names::type_name(&layout.name)], layout.word())
    }

    pub fn enum_of(&self, meaning: Meaning) -> Option<&Enum> {
        match meaning {
            Meaning::Enum(id) => Some(&self[id]),
            Meaning::Plain => None,
        }
    }
}
