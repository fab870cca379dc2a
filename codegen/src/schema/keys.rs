//! How a key is declared. Its reader, its messages and its JSON Schema all follow from that.

use std::fmt;

use super::Head;
use crate::diagnostic::Report;
use crate::input::yaml::Node;

/// The keys of one kind of map, besides `description`.
pub struct Table {
    /// What messages call the map.
    pub noun: &'static str,
    pub keys: &'static [Key],
}

pub struct Key {
    pub name: &'static str,
    pub required: bool,
    pub shape: Shape,
    pub help: &'static str,
}

/// What a key's value looks like in the file.
pub enum Shape {
    Text,
    Texts,
    /// A number that is not negative.
    Number(Option<Range>),
    Signed,
    /// The size of a register: any number of bits up to 128, and whole bytes above that.
    Size,
    Ratio,
    Wait,
    Bytes,
    Bits,
    Flag,
    /// The usual words, and short forms of them.
    Word(&'static [&'static str], &'static [&'static str]),
    Map(&'static Table),
    /// A map from names to items.
    Named(&'static Shape),
    Either(&'static Shape, &'static Shape),
}

/// The numbers that a key allows.
#[derive(Clone, Copy)]
pub struct Range {
    pub least: u32,
    pub most: u32,
    /// The number counts bits, and must be a multiple of 8.
    pub whole_bytes: bool,
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = if self.whole_bytes { " bits, in whole bytes" } else { "" };
        write!(f, "{} to {}{unit}", self.least, self.most)
    }
}

impl Key {
    /// The help, followed by the range if there is one.
    pub fn explanation(&self) -> String {
        match self.shape {
            Shape::Number(Some(range)) => format!("{} It takes {range}.", self.help.trim()),
            Shape::Size => format!("{} It takes {}.", self.help.trim(), size_range()),
            _ => self.help.trim().to_owned(),
        }
    }
}

pub fn size_range() -> String {
    format!("1 to 128 bits, or up to {} in whole bytes", crate::limits::REGISTER_BITS)
}

/// A way to write a key's value.
pub trait Format {
    type Value;
    const SHAPE: Shape;

    /// Returns `None` after reporting a fault.
    fn read(key: &str, node: &Node<'_>, report: &mut Report) -> Option<Self::Value>;
}

/// A map of keys that can be listed under a name, such as a register or a field.
pub trait Item {
    fn head(&mut self) -> &mut Head;
}

/// Declares a map of keys: a struct with a `Setting` for each, and its `Format`.
///
/// A key is written as `/// help`, then `name: required Format,` or `name: optional Format,`.
/// `field as "key"` is for a key that cannot be the name of a Rust field.
macro_rules! keys {
    (@required required) => { true };
    (@required optional) => { false };
    (@name $field:ident) => { stringify!($field) };
    (@name $field:ident $key:literal) => { $key };
    ($(struct $name:ident as $noun:literal {
        $($(#[doc = $help:literal])+ $field:ident $(as $key:literal)?: $need:ident $format:ty,)*
    })*) => {$(const _: () = {
        use $crate::schema::keys::{Format, Item, Key, Shape, Table};

        const TABLE: &Table = &Table { noun: $noun, keys: &[$(Key {
            name: keys!(@name $field $($key)?),
            required: keys!(@required $need),
            shape: <$format>::SHAPE,
            help: concat!($($help),+),
        }),*] };

        impl Format for $name {
            type Value = Self;
            const SHAPE: Shape = Shape::Map(TABLE);

            fn read(_: &str, node: &Node<'_>, report: &mut Report) -> Option<Self> {
                let mut section = $crate::schema::section::Section::new(node, TABLE, report);
                Some(Self { $($field: section.next::<$format>(),)* head: section.head() })
            }
        }

        impl Item for $name {
            fn head(&mut self) -> &mut $crate::schema::Head {
                &mut self.head
            }
        }
    };

    #[derive(Clone, Debug, Default)]
    pub struct $name {
        pub head: $crate::schema::Head,
        $($(#[doc = $help])+
        pub $field: $crate::schema::Setting<<$format as $crate::schema::keys::Format>::Value>,)*
    })*};
}
pub(super) use keys;
