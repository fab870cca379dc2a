//! The bits that a write sets by itself, for layouts of any width.

use std::fmt;

use crate::model::{Chip, Layout, Register, hex};

/// A number of any width, as pieces of 128 bits with the least significant first.
#[derive(Clone)]
pub struct Wide(Vec<u128>);

impl Wide {
    pub fn reset_of(chip: &Chip, register: &Register) -> Option<Self> {
        let (low, layout) = (register.reset?, &chip[register.layout]);
        if !layout.is_wide() {
            return Some(Self(vec![low]));
        }
        let bytes = chip.wire_order(layout, register.reset_bytes.clone());
        let piece =
            |bytes: &[u8]| bytes.iter().rfold(0, |high, low| (high << 8) | u128::from(*low));
        Some(Self(bytes.chunks(16).map(piece).collect()))
    }

    pub fn is_zero(&self) -> bool {
        self.0.iter().all(|piece| *piece == 0)
    }

    pub fn or(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a | b).collect())
    }

    pub fn without(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(a, b)| a & !b).collect())
    }
}

impl fmt::Display for Wide {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pieces = self.0.iter().rev().skip_while(|piece| **piece == 0);
        f.write_str(&hex(pieces.next().copied().unwrap_or(0), 8))?;
        pieces.try_for_each(|piece| write!(f, "{piece:032X}"))
    }
}

pub struct Masks {
    /// The bits that `write` and `modify` start at 0, and at 1: flags and `always` fields.
    pub cleared: Wide,
    pub set: Wide,
    pub write_only: Wide,
    /// The `always` fields, and their bits.
    always: [Wide; 2],
}

impl Masks {
    pub fn of(layout: &Layout) -> Self {
        let windows = if layout.is_wide() { layout.windows() } else { Vec::new() };
        let windows = if layout.is_wide() { &windows[..] } else { std::slice::from_ref(layout) };
        let mask = |mask: fn(&Layout) -> u128| Wide(windows.iter().map(mask).collect());
        Self {
            cleared: mask(|each| !each.neutral(u128::MAX)),
            set: mask(|each| each.neutral(0)),
            write_only: mask(Layout::write_only_mask),
            always: [mask(|each| each.always().0), mask(|each| each.always().1)],
        }
    }

    /// What even `write_value` sends in place of the caller's bits.
    pub fn always(&self) -> String {
        let [mask, bits] = &self.always;
        if mask.is_zero() { "none".into() } else { format!("{bits} in the bits {mask}") }
    }
}
