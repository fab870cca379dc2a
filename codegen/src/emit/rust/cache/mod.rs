//! The `kept` module: the table of the registers that a cache keeps.

mod policy;

use std::collections::HashMap;

use quote::quote;

use super::Context;
use super::printer::Printer;
use super::tables::{address, address_bytes, reset_bytes, variant, wire_bytes};
use super::types::{bytes, decimal};
use crate::model::{Chip, Element, Id, Number, Register, SplitValue};
use crate::sorting;
pub use policy::{Policy, policies};

pub fn emit(out: &mut Printer, context: &Context<'_>) {
    let (chip, Some(policies)) = (context.chip, &context.policies) else { return };
    let mut order = restore_order(chip);
    order.retain(|(id, _)| policies[id.0] != Policy::Ignore);
    let mut is_latched = vec![false; chip.registers.len()];
    latched(chip)
        .flat_map(|value| &value.words)
        .for_each(|word| is_latched[word.register.0] = true);

    let (mut constants, mut places) = (Vec::new(), HashMap::new());
    let (mut rows, mut entries, mut total) = (Vec::new(), 0, 0);
    for run in order.chunk_by(|a, b| a.0 == b.0 && a.1 + 1 == b.1) {
        let ((id, offset), count) = (run[0], run.len() as u32);
        let (register, own) = (&chip[id], constants_of(chip, &chip[id]));
        let size = own.len() as u32 / 2;
        let place = *places.entry(own).or_insert_with_key(|own| {
            constants.extend(own);
            (constants.len() - own.len()) as u32
        });
        let stride = register.array.as_ref().filter(|_| count > 1).map_or(1, |array| array.stride);
        let (first, policy) = (address(context, id, offset), variant(policies[id.0]));
        let is_always_restored = register.reset.is_none() || is_latched[id.0];
        let [elements, stride, each, state, value, place] =
            [count, stride, size, entries, total, place].map(decimal);
        rows.push(quote!(Row {
            first: #first, count: #elements, stride: #stride, bytes: #each, policy: Policy::#policy,
            is_always_restored: #is_always_restored,
            state_at: #state, value_at: #value, constants_at: #place,
        }));
        (entries, total) = (entries + count, total + count * size);
    }
    let size = Number::unsigned(total.max(constants.len() as u32).max(1).ilog2() + 1).carrier();
    let [entries, total, address_bytes] = [entries, total, address_bytes(chip)].map(decimal);
    let constants = bytes(&constants);
    out.nest(quote!(mod kept), |out| {
        out.item(quote! {
            use super::interface::{self, Address};
            use super::store::{Policy, Row};
            pub type Size = #size;
            pub const ADDRESS_BYTES: u32 = #address_bytes;
            pub const ENTRIES: usize = #entries;
            pub const BYTES: usize = #total;
            pub const CONSTANTS: &[u8] = &#constants;
            pub const ROWS: &[Row] = &[#(#rows),*];
        });
    });
}

/// The reset value with its flags left alone, and then the mask of the bits to keep of a write.
fn constants_of(chip: &Chip, register: &Register) -> Vec<u8> {
    let (layout, reset) = (&chip[register.layout], reset_bytes(chip, register));
    let [zeros, ones] =
        [false, true].map(|bit| wire_bytes(chip, layout, &|each| each.neutral_mask(bit)));
    let neutral = (0..ones.len()).map(|at| (reset.get(at).unwrap_or(&0) & !zeros[at]) | ones[at]);
    neutral.chain(wire_bytes(chip, layout, &policy::kept_mask)).collect()
}

/// The values whose registers have to be written in a certain order.
fn latched(chip: &Chip) -> impl Iterator<Item = &SplitValue> {
    chip.values.iter().filter(|value| value.write_order.is_some() && value.words.len() > 1)
}

/// Each register and the offset of each of its elements, in the order of writing back.
fn restore_order(chip: &Chip) -> Vec<(Id<Register>, u32)> {
    let (first, last) = (&chip.restore.first, &chip.restore.last);
    let mut ranks = Vec::from_iter((0..chip.registers.len()).map(|at| (1, at)));
    for (group, list) in [(0, first), (2, last)] {
        list.iter().enumerate().for_each(|(at, id)| ranks[id.0] = (group, at));
    }
    // The registers of a latched value go together and in its order, unless `restore` names one.
    let mut moved = HashMap::new();
    for (number, value) in latched(chip).enumerate() {
        let own_ranks = || value.words.iter().map(|word| ranks[word.register.0]);
        let Some(rank) = own_ranks().min().filter(|_| own_ranks().all(|rank| rank.0 == 1)) else {
            continue;
        };
        for index in 0..value.index.map_or(1, |(_, count)| count) {
            for (step, word) in
                value.writes.iter().flatten().map(|at| &value.words[*at]).enumerate()
            {
                let offset =
                    if word.element == Element::Indexed { index } else { word.element.offset() };
                moved.insert((word.register.0, offset), (rank, number + 1, index, step));
            }
        }
    }
    let mut order = Vec::new();
    for id in Id::all(&chip.registers) {
        order.extend(chip[id].placed().map(|placed| (id, placed.offset)));
    }
    sorting::by_key(&mut order, |(id, offset)| {
        moved.get(&(id.0, *offset)).copied().unwrap_or((ranks[id.0], 0, *offset, 0))
    });
    order
}
