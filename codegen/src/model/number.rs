//! Numbers, what their bits mean, and the Rust types that follow from both.

use std::fmt;

use super::{Chip, Field, Holder, Id, Integer, Layout, Ratio, SplitValue, names, ones};
use crate::schema::ratio::gcd;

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
    Bcd,
    Quantity(Id<Quantity>),
}

/// What declares an enum or a quantity, which decides its module in Rust.
#[derive(Clone, Debug, PartialEq)]
pub enum Home {
    /// A field of the layout with this name.
    Layout(String),
    /// A register, a payload or a value that is one number.
    Item,
    /// The chip's `enums`.
    Shared,
}

impl Home {
    fn path_of(&self, name: &str) -> Vec<String> {
        match self {
            Self::Layout(layout) => {
                vec!["fields".into(), names::module(layout), names::type_name(name)]
            }
            Self::Item | Self::Shared => vec!["types".into(), names::type_name(name)],
        }
    }
}

/// A number that stands for `number * scale + offset` of a unit.
#[derive(Debug, PartialEq)]
pub struct Quantity {
    pub name: String,
    pub description: String,
    pub home: Home,
    pub number: Number,
    pub scale: Ratio,
    pub offset: Ratio,
    pub unit: String,
}

impl Number {
    /// The least and the greatest value of a number of at most 127 bits.
    pub fn range(self) -> (i128, i128) {
        let most = ones(self.width - u32::from(self.signed)) as i128;
        (if self.signed { !most } else { 0 }, most)
    }

    /// The multiplier, the addend and the divisor for a scale and an offset.
    ///
    /// `None` unless the generated code can convert every value in 64 bits, down to millionths.
    pub fn scaling(self, scale: Ratio, offset: Ratio) -> Option<[i64; 3]> {
        const MOST: i128 = 1_000_000_000_000;
        let (below_scale, below_offset) =
            (i128::from(scale.denominator), i128::from(offset.denominator));
        let divisor = Some(below_scale / gcd(below_scale, below_offset) * below_offset)
            .filter(|divisor| *divisor <= MOST)?;
        let multiplier = i128::from(scale.numerator) * (divisor / below_scale);
        let addend = i128::from(offset.numerator) * (divisor / below_offset);
        let steps = 1_i128.checked_shl(self.width).filter(|_| self.width < 60)?;
        let greatest = multiplier.abs().checked_mul(steps)?.checked_add(addend.abs())?;
        (multiplier != 0 && greatest < 1 << 60 && greatest / divisor <= MOST)
            .then(|| [multiplier, addend, divisor].map(|term| term as i64))
    }
}

#[derive(Debug, PartialEq)]
pub struct Enum {
    pub name: String,
    pub description: String,
    pub home: Home,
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
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Type {
    Bool,
    Number(Number),
    /// A generated type, by its path from the chip's module, and the number that it holds.
    Named(Vec<String>, Number),
    Bcd(Number),
    /// A wide register without fields, by its size in bits.
    Bytes(Number),
}

impl Type {
    /// The number that the type is or holds.
    pub fn number(&self) -> Number {
        match self {
            Self::Bool => Number::unsigned(1),
            Self::Number(number)
            | Self::Named(_, number)
            | Self::Bcd(number)
            | Self::Bytes(number) => *number,
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bool => f.write_str("bool"),
            Self::Number(number) => number.fmt(f),
            Self::Bcd(number) => write!(f, "Bcd<{number}>"),
            Self::Bytes(number) => write!(f, "[u8; {}]", number.width / 8),
            Self::Named(path, number) => write!(f, "{} of {number}", path.join("::")),
        }
    }
}

impl Chip {
    fn number_type(&self, number: Number, meaning: Meaning) -> Type {
        match meaning {
            Meaning::Plain => Type::Number(number),
            Meaning::Bcd => Type::Bcd(number),
            Meaning::Enum(id) => Type::Named(self[id].home.path_of(&self[id].name), number),
            Meaning::Quantity(id) => Type::Named(self[id].home.path_of(&self[id].name), number),
        }
    }

    pub fn field_type(&self, field: &Field) -> Type {
        match self.number_type(field.number(), field.meaning) {
            Type::Number(number) if number == Number::unsigned(1) => Type::Bool,
            other => other,
        }
    }

    pub fn value_type(&self, value: &SplitValue) -> Type {
        self.number_type(value.number, value.meaning)
    }

    pub fn layout_type(&self, layout: &Layout) -> Type {
        let module = if layout.holder == Holder::Command { "commands" } else { "registers" };
        match (layout.fields.is_empty(), layout.is_wide()) {
            (true, false) => self.number_type(layout.word(), layout.meaning),
            (true, true) => Type::Bytes(layout.word()),
            (false, _) => {
                Type::Named(vec![module.into(), names::type_name(&layout.name)], layout.word())
            }
        }
    }

    pub fn enum_of(&self, meaning: Meaning) -> Option<&Enum> {
        if let Meaning::Enum(id) = meaning { Some(&self[id]) } else { None }
    }

    pub fn home_of(&self, meaning: Meaning) -> Option<&Home> {
        self.enum_of(meaning)
            .map(|each| &each.home)
            .or(self.quantity_of(meaning).map(|each| &each.home))
    }

    /// The enums and quantities that no field declares.
    pub fn free_standing_types(&self) -> impl Iterator<Item = Meaning> {
        let all = Id::all(&self.enums)
            .map(Meaning::Enum)
            .chain(Id::all(&self.quantities).map(Meaning::Quantity));
        all.filter(|meaning| !matches!(self.home_of(*meaning), Some(Home::Layout(_))))
    }

    pub fn quantity_of(&self, meaning: Meaning) -> Option<&Quantity> {
        if let Meaning::Quantity(id) = meaning { Some(&self[id]) } else { None }
    }
}
