//! Fits a chip's addresses to SVD, where every address holds the same number of bits.

use std::collections::HashMap;
use std::ops::Range;

use super::WIDEST;
use super::subject::Subject;
use crate::model::{Chip, Placed};

/// The chip's `addressUnitBits`. Without `address_unit_bits`, a register of any size has one
/// address, so this is the smallest register size at which none runs into the next.
pub fn unit(chip: &Chip) -> u32 {
    chip.address_unit_bits.unwrap_or_else(|| {
        let size =
            |each: &Placed<'_>| chip[each.register.layout].size.min(WIDEST).next_multiple_of(8);
        let mut runs = Vec::from_iter(chip.placed().map(|each| (each.address, size(&each))));
        runs.sort_unstable();
        let neighbours = runs.windows(2).filter(|pair| pair[0].0 < pair[1].0);
        let needed = neighbours.map(|pair| pair[0].1.div_ceil(pair[1].0 - pair[0].0)).max();
        runs.iter().map(|(_, size)| *size).filter(|size| Some(*size) >= needed).min().unwrap_or(8)
    })
}

/// The addresses that other tools take a register to cover.
fn covered(chip: &Chip, placed: &Placed<'_>, unit: u32) -> Range<u64> {
    let start = u64::from(placed.address);
    start..start + u64::from(chip[placed.register.layout].size.min(WIDEST).div_ceil(unit))
}

/// The size of the chip's address block, which SVD counts in address units.
pub fn block_size(chip: &Chip, unit: u32) -> u64 {
    chip.placed().map(|placed| covered(chip, &placed, unit).end).max().unwrap_or(1)
}

/// For each register, its `alternateRegister`: an earlier one at the same address, if any.
pub fn alternates(chip: &Chip, subjects: &[Subject<'_>], unit: u32) -> Vec<String> {
    let mut holders = HashMap::new();
    let alternates = chip.registers.iter().enumerate().map(|(at, register)| {
        let mut earlier = None;
        for placed in register.placed() {
            for address in covered(chip, &placed, unit) {
                let holder = *holders.entry(address).or_insert((at, placed.offset));
                earlier = earlier.or(Some(holder).filter(|(other, _)| *other != at));
            }
        }
        earlier.map(|(other, offset)| subjects[other].element_name(offset)).unwrap_or_default()
    });
    alternates.collect()
}
