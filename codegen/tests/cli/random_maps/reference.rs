//! What the format promises, one bit at a time. Bits are listed least significant first.

use std::ops::Range;

use super::map::{Field, Register};

pub fn decimal(bits: &[bool], signed: bool) -> String {
    let is_negative = signed && bits[bits.len() - 1];
    let ones = bits.iter().enumerate().filter(|(_, bit)| **bit != is_negative);
    let number: u128 = ones.map(|(position, _)| 1 << position).sum();
    if is_negative { format!("-{}", number + 1) } else { number.to_string() }
}

pub fn wire(bits: &[bool], big_endian: bool) -> Vec<u8> {
    let byte = |bits: &[bool]| bits.iter().rev().fold(0, |byte, bit| 2 * byte + u8::from(*bit));
    if big_endian {
        bits.chunks(8).rev().map(byte).collect()
    } else {
        bits.chunks(8).map(byte).collect()
    }
}

pub fn element(field: &Field, offset: usize) -> Range<usize> {
    let start = field.lsb + offset * field.array.map_or(0, |(_, stride)| stride);
    start..start + field.width
}

pub fn elements(field: &Field) -> impl Iterator<Item = Range<usize>> {
    (0..field.array.map_or(1, |(count, _)| count)).map(|offset| element(field, offset))
}

/// `bits` with every flag at the value that leaves it alone.
pub fn neutral(register: &Register, bits: &[bool]) -> Vec<bool> {
    let mut bits = bits.to_vec();
    for field in &register.fields {
        for position in elements(field).flatten() {
            bits[position] = field.neutral.unwrap_or(bits[position]);
        }
    }
    bits
}

/// Whether writing only the `written` bits has to read the register first.
pub fn needs_read(register: &Register, written: &[usize]) -> bool {
    (0..register.size).filter(|position| !written.contains(position)).any(|position| {
        let covers = |field: &&Field| elements(field).any(|bits| bits.contains(&position));
        let holders = Vec::from_iter(register.fields.iter().filter(covers));
        if holders.is_empty() {
            register.reset.is_none()
        } else {
            holders.iter().all(|field| field.neutral.is_none())
        }
    })
}

/// How `{:?}` shows a field.
pub fn shown(field: &Field, bits: &[bool]) -> String {
    match field.entries.iter().position(|entry| entry == bits) {
        Some(entry) => format!("V{entry}"),
        None if !field.entries.is_empty() => format!("Unnamed({})", decimal(bits, field.signed)),
        None if field.width == 1 && !field.signed => bits[0].to_string(),
        None => decimal(bits, field.signed),
    }
}
