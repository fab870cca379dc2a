//! Random contents of registers and payloads. Bits are listed least significant first.

use std::ops::Range;

use super::{Bits, Dice, bits_of_bytes};
use crate::random_maps::program::number as literal;
use crate::random_maps::reference::{decimal, wire};

/// The chip's shared enum has this many bits, and calls 1 `V1` and 2 `V2`.
const ENUM_BITS: usize = 3;
pub const ENUM: &str = "E: { V1: 1, V2: 2 }";

#[derive(Clone, Copy, PartialEq)]
pub enum Meaning {
    Plain,
    Shared,
    Bcd,
    /// A scale of `top / bottom`, and an offset in hundredths.
    Scale {
        top: i128,
        bottom: i128,
        offset: i128,
    },
}

#[derive(Clone)]
pub struct Number {
    pub width: usize,
    pub signed: bool,
    pub meaning: Meaning,
}

#[derive(Clone)]
pub struct Field {
    pub bits: Range<usize>,
    pub number: Number,
    pub always: Option<Bits>,
}

#[derive(Clone)]
pub struct Contents {
    /// All of it, which has a meaning only if there are no fields.
    pub number: Number,
    pub fields: Vec<Field>,
    pub own_order: Option<&'static str>,
    pub is_big_endian: bool,
}

/// An expression, and how `{:?}` must show it.
pub type Note = (String, String);

impl Number {
    pub fn plain(width: usize) -> Self {
        Self { width, signed: false, meaning: Meaning::Plain }
    }

    pub fn random(width: usize, dice: &mut Dice<'_>) -> Self {
        let (choice, signed) = (dice.below(4), dice.one_in(2));
        let mut term = |most: usize| dice.below(most) as i128;
        let meaning = match choice {
            _ if width == ENUM_BITS => Meaning::Shared,
            0 if width <= 32 => Meaning::Bcd,
            1 if width <= 28 => Meaning::Scale {
                top: 2 * term(1000) - 999,
                bottom: 1 + term(1000),
                offset: term(20_000) - 10_000,
            },
            _ => Meaning::Plain,
        };
        Self {
            width,
            signed: signed && !matches!(meaning, Meaning::Shared | Meaning::Bcd),
            meaning,
        }
    }

    pub fn keys(&self) -> String {
        let meaning = match self.meaning {
            Meaning::Plain => String::new(),
            Meaning::Shared => ", enum: E".into(),
            Meaning::Bcd => ", encoding: bcd".into(),
            Meaning::Scale { top, bottom, offset } => {
                format!(", scale: {top}/{bottom}, offset: {offset}e-2, unit: V")
            }
        };
        format!("signed: {}{meaning}", self.signed)
    }

    fn digits(bits: &[bool]) -> Option<u64> {
        let digits = bits.chunks(4).rev().map(|digit| decimal(digit, false));
        let digits = Vec::from_iter(digits);
        digits.iter().all(|digit| digit.len() == 1).then(|| digits.concat().parse().unwrap())
    }

    /// The quantity in `parts` of its unit, with a half rounded up.
    fn quantity(&self, bits: &[bool], parts: i128) -> i128 {
        let Meaning::Scale { top, bottom, offset } = self.meaning else { unreachable!() };
        let raw: i128 = decimal(bits, self.signed).parse().unwrap();
        (2 * parts * (100 * raw * top + offset * bottom) + 100 * bottom).div_euclid(200 * bottom)
    }

    pub fn note(&self, value: &str, bits: &[bool]) -> Note {
        let number = decimal(bits, self.signed);
        match self.meaning {
            Meaning::Plain => (value.into(), number),
            Meaning::Shared if number == "1" || number == "2" => {
                (value.into(), format!("V{number}"))
            }
            Meaning::Shared => (value.into(), format!("Unnamed({number})")),
            Meaning::Bcd => (format!("{value}.get()"), format!("{:?}", Self::digits(bits))),
            Meaning::Scale { .. } => {
                (format!("{value}.milli()"), self.quantity(bits, 1000).to_string())
            }
        }
    }

    /// An expression for the value. `path` names its type, if it has one of its own.
    pub fn value(&self, path: &str, bits: &[bool]) -> String {
        let (number, width) = (literal(bits, self.signed), self.width);
        match (self.meaning, Self::digits(&bits[..width.min(32)])) {
            (Meaning::Plain, _) => number,
            (Meaning::Shared, _) => format!("types::E::from_bits({number})"),
            (Meaning::Bcd, Some(digits)) => format!("Bcd::<u{width}>::new({digits}).unwrap()"),
            (Meaning::Bcd, None) => format!("Bcd::from_bits({number})"),
            _ => format!("{path}::from_micro({}).unwrap()", self.quantity(bits, 1_000_000)),
        }
    }

    /// Whether a field of this number is a `bool`.
    fn is_flag(&self) -> bool {
        self.width == 1 && !self.signed && self.meaning == Meaning::Plain
    }
}

impl Contents {
    pub fn random(size: usize, is_big_endian: bool, is_sent: bool, dice: &mut Dice<'_>) -> Self {
        let (mut fields, mut next) = (Vec::new(), if dice.one_in(3) { size } else { 0 });
        while next < size && fields.len() < 3 {
            let start = next + dice.below((size - next).div_ceil(2));
            let width = dice.pick([1, ENUM_BITS, 7, 8, 12, 16, 32, 70]).unwrap().min(size - start);
            let always = (is_sent && dice.one_in(5)).then(|| dice.bits(width));
            fields.push(Field {
                bits: start..start + width,
                number: Number::random(width, dice),
                always,
            });
            next = start + width;
        }
        let is_number = fields.is_empty() && size <= 128;
        let number = if is_number { Number::random(size, dice) } else { Number::plain(size) };
        let own_order =
            dice.pick(["big", "little"]).filter(|_| size.is_multiple_of(8) && dice.one_in(3));
        let is_big_endian = own_order.map_or(is_big_endian, |order| order == "big");
        Self { number, fields, own_order, is_big_endian }
    }

    pub fn size(&self) -> usize {
        self.number.width
    }

    pub fn keys(&self) -> String {
        let mut keys = format!("size: {}", self.size());
        keys.extend(self.own_order.map(|order| format!(", byte_order: {order}")));
        let fields = self.fields.iter().enumerate().map(|(at, Field { bits, number, always })| {
            let always =
                always.iter().map(|bits| format!(", always: {}", decimal(bits, number.signed)));
            let (keys, always) = (number.keys(), String::from_iter(always));
            format!("F{at}: {{ bits: '{}:{}', {keys}{always} }}, ", bits.end - 1, bits.start)
        });
        match (self.fields.is_empty(), self.size()) {
            (true, 129..) => keys,
            (true, _) => format!("{keys}, {}", self.number.keys()),
            (false, _) => format!("{keys}, fields: {{ {} }}", String::from_iter(fields)),
        }
    }

    pub fn on_wire(&self, bits: &[bool]) -> Bits {
        match bits.len().is_multiple_of(8) {
            true => bits_of_bytes(&wire(bits, self.is_big_endian)),
            false => bits.iter().rev().copied().collect(),
        }
    }

    /// What a write of `bits` sends.
    pub fn written(&self, bits: &[bool]) -> Bits {
        let mut bits = bits.to_vec();
        for field in &self.fields {
            field
                .always
                .as_ref()
                .inspect(|always| bits[field.bits.clone()].copy_from_slice(always));
        }
        self.on_wire(&bits)
    }

    pub fn notes(&self, value: &str, bits: &[bool]) -> Vec<Note> {
        let note = |(at, field): (usize, &Field)| {
            let (getter, bits) = (format!("{value}.f{at}()"), &bits[field.bits.clone()]);
            if field.number.is_flag() {
                (getter, bits[0].to_string())
            } else {
                field.number.note(&getter, bits)
            }
        };
        match (self.fields.is_empty(), self.size()) {
            (true, 129..) => vec![(value.into(), format!("{:?}", wire(bits, self.is_big_endian)))],
            (true, _) => vec![self.number.note(value, bits)],
            (false, _) => self.fields.iter().enumerate().map(note).collect(),
        }
    }

    /// An expression for the value, in which each setter has to flip all of its field's bits.
    pub fn value(&self, module: &str, [type_name, snake_name]: [&str; 2], bits: &[bool]) -> String {
        let (mut start, mut setters) = (bits.to_vec(), String::new());
        for (at, field) in self.fields.iter().enumerate().filter(|(_, each)| each.always.is_none())
        {
            let (own, path) = (&bits[field.bits.clone()], format!("fields::{snake_name}::F{at}"));
            let value = if field.number.is_flag() {
                own[0].to_string()
            } else {
                field.number.value(&path, own)
            };
            setters += &format!(".with_f{at}({value})");
            start[field.bits.clone()].iter_mut().for_each(|bit| *bit ^= true);
        }
        let bytes = || format!("{:?}", wire(&start, self.is_big_endian));
        match (self.fields.is_empty(), self.size()) {
            (true, 129..) => bytes(),
            (true, _) => self.number.value(&format!("types::{type_name}"), bits),
            (false, 129..) => format!("{module}::{type_name}::from_bytes({}){setters}", bytes()),
            (false, _) => {
                format!("{module}::{type_name}::from_bits({}){setters}", literal(&start, false))
            }
        }
    }
}
