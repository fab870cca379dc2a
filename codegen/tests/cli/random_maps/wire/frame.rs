//! A frame, and how a description writes it.

use std::fmt;

use super::Bits;
use super::checksum::Checksum;

#[derive(Clone)]
pub enum Slot {
    Constant(Bits),
    Any(usize),
    /// Bits `high` to `low` of the number `name + addend`.
    Number {
        name: &'static str,
        addend: i64,
        high: usize,
        low: usize,
    },
    /// `data`, `in` or `out`.
    Data(&'static str),
    Status,
    /// In microseconds.
    Wait(Option<usize>),
    Parity {
        is_odd: bool,
    },
    Checksum(Checksum),
}

/// The two lines of each transfer.
#[derive(Clone)]
pub struct Frame(pub Vec<[Vec<Slot>; 2]>);

pub fn whole(name: &'static str, width: usize) -> Slot {
    Slot::Number { name, addend: 0, high: width - 1, low: 0 }
}

impl Frame {
    pub fn slots(&self) -> impl Iterator<Item = &Slot> {
        self.0.iter().flatten().flatten()
    }

    pub fn has(&self, number: &str) -> bool {
        self.slots().any(|slot| matches!(slot, Slot::Number { name, .. } if *name == number))
    }
}

impl fmt::Display for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = |slots: &[Slot]| Vec::from_iter(slots.iter().map(Slot::to_string)).join(" ");
        let transfers = self.0.iter().map(|[first, second]| match second[..] {
            [] => line(first),
            _ => format!("{} / {}", line(first), line(second)),
        });
        write!(f, "\"{}\"", Vec::from_iter(transfers).join(" ; "))
    }
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constant(bits) => bits.iter().try_for_each(|bit| write!(f, "{}", u8::from(*bit))),
            Self::Any(width) => write!(f, "any:{width}"),
            Self::Number { name, addend, high, low } => {
                let addend = if *addend == 0 { String::new() } else { format!("{addend:+}") };
                match low {
                    0 => write!(f, "{name}{addend}:{}", high + 1),
                    _ => write!(f, "{name}{addend}[{high}:{low}]"),
                }
            }
            Self::Data(word) => f.write_str(word),
            Self::Status => f.write_str("status"),
            Self::Wait(None) => f.write_str("wait"),
            Self::Wait(Some(micros)) => write!(f, "wait:{micros}us"),
            Self::Parity { is_odd } => f.write_str(if *is_odd { "odd_parity" } else { "parity" }),
            Self::Checksum(checksum) => f.write_str(&checksum.name),
        }
    }
}
