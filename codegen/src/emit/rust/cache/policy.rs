//! What a cache may do with each register.

use super::super::tables::{reset_bytes, wire_bytes};
use crate::model::{Access, Chip, Id, Layout, Register};
use crate::sorting;

/// Each allows all that the one before it does. The runtime's `Policy` has the same names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Policy {
    /// The cache has no room for the register.
    Ignore,
    /// The last write is written back after a reset.
    Restore,
    /// A write that would change nothing is left out.
    SkipEqual,
    /// Reads are answered.
    Mirror,
}

/// By position among the chip's registers.
pub fn policies(chip: &Chip) -> Vec<Policy> {
    let mut policies = Vec::from_iter(chip.registers.iter().map(|each| on_its_own(chip, each)));
    let mut limit = |register: usize, most: Policy| {
        policies[register] = most.min(policies[register]);
    };
    let mut is_listed = vec![false; chip.registers.len()];
    chip.restore.first.iter().chain(&chip.restore.last).for_each(|id| is_listed[id.0] = true);
    for (at, _) in chip.registers.iter().enumerate().filter(|(_, each)| each.volatile) {
        limit(at, if is_listed[at] { Policy::Restore } else { Policy::Ignore });
    }
    // The chip's own record of the page decides when the selector is written.
    for word in chip.pages.iter().flat_map(|pages| &pages.select.words) {
        let holds_more = word.other_bits.is_none() || chip[word.register].array.is_some();
        limit(word.register.0, if holds_more { Policy::Restore } else { Policy::Ignore });
    }
    // A chip that latches a value on one of its registers has to see every access.
    for value in chip.values.iter().filter(|value| value.words.len() > 1) {
        for word in &value.words {
            value.read_order.inspect(|_| limit(word.register.0, Policy::SkipEqual));
            value.write_order.inspect(|_| limit(word.register.0, Policy::Restore));
        }
    }
    // The runtime finds a register in a transfer by its address, which a short one would upset.
    let is_short = |id: &Id<Register>| {
        let covered = chip.extent(&chip[*id]) * chip.address_unit_bits.unwrap_or(0);
        chip[chip[*id].layout].size < covered
    };
    for run in runs(chip).filter(|run| run.len() > 1 && run.iter().any(is_short)) {
        run.iter().for_each(|id| limit(id.0, Policy::Ignore));
    }
    // An address does not tell aliases apart, but the direction may.
    for_each_overlap(chip, |register, other| {
        limit(register, if other.can_write() { Policy::Ignore } else { Policy::SkipEqual })
    });
    policies
}

fn on_its_own(chip: &Chip, register: &Register) -> Policy {
    let layout = &chip[register.layout];
    let has =
        |mask: fn(&Layout) -> u128| wire_bytes(chip, layout, &mask).iter().any(|byte| *byte != 0);
    if !register.access.can_write() || !has(|each| each.storing_mask() & kept_mask(each)) {
        Policy::Ignore
    } else if layout.fields.iter().any(|field| field.on_write.is_some() || field.on_read.is_some())
    {
        Policy::Restore
    } else if register.can_modify(chip)
        && !has(|each| each.write_only_mask() | !kept_mask(each))
        && starts_writable(chip, register)
    {
        Policy::Mirror
    } else {
        Policy::SkipEqual
    }
}

/// The bits of a write that are worth keeping: all but flags and read-only fields.
pub fn kept_mask(layout: &Layout) -> u128 {
    let read_only = layout.mask_of(|_| true) & !layout.mask_of(|field| field.access.can_write());
    !(read_only | layout.mask_of(|field| field.on_write.is_some() || field.on_read.is_some()))
}

/// Whether the `always` fields start at their values, so that what is read can be written back.
fn starts_writable(chip: &Chip, register: &Register) -> bool {
    let layout = &chip[register.layout];
    let mask = wire_bytes(chip, layout, &|each| each.always().0);
    let always = wire_bytes(chip, layout, &|each| each.always().1);
    let reset = reset_bytes(chip, register);
    (0..mask.len()).all(|at| {
        mask[at] == 0 || reset.get(at).is_some_and(|reset| reset & mask[at] == always[at])
    })
}

/// The registers of each burst, and of each transfer of a value.
fn runs(chip: &Chip) -> impl Iterator<Item = Vec<Id<Register>>> {
    let bursts = chip.bursts.iter().map(|burst| {
        burst.stops(chip).iter().map(|stop| burst.members[stop.member].register).collect()
    });
    bursts.chain(chip.values.iter().flat_map(|value| {
        let registers =
            |words: &Vec<usize>| words.iter().map(|at| value.words[*at].register).collect();
        value.reads.iter().chain(&value.writes).map(registers)
    }))
}

/// Calls `found` with a register's position and the access of what shares an address with it.
fn for_each_overlap(chip: &Chip, mut found: impl FnMut(usize, Access)) {
    let mut spans = Vec::new();
    for (at, register) in chip.registers.iter().enumerate() {
        let (extent, page, access) = (chip.extent(register), register.page, register.access);
        spans.extend(register.placed().map(|each| (each.address, extent, page, access, Some(at))));
    }
    spans.extend(chip.buffers.iter().filter_map(|buffer| {
        Some((buffer.address?, buffer.extent(chip), buffer.page, buffer.access, None))
    }));
    sorting::by_key(&mut spans, |(start, ..)| *start);
    for (at, &(start, extent, page, access, register)) in spans.iter().enumerate() {
        let within = spans[at + 1..].iter().take_while(|(other, ..)| other - start < extent);
        for &(.., other_page, other_access, other) in within {
            if page.zip(other_page).is_none_or(|(page, other)| page == other) {
                register.inspect(|register| found(*register, other_access));
                other.inspect(|other| found(*other, access));
            }
        }
    }
}
