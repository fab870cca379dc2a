//! Chooses a chip's address width, and marks what shares an address.

use super::chip::is_wide;
use super::{Item, Log};
use crate::check::addresses::{Collision, collisions};
use crate::schema::lookup::Lookup;
use crate::schema::number::bits_needed;
use crate::schema::{Chip, Head, Setting};

/// The width is part of the registers' API, so a buffer that needs more is left out.
pub fn choose_width(chip: &mut Chip, log: &mut Log) {
    let lookup = Lookup::new(chip);
    let last_register = lookup.registers().filter_map(|(at, _)| lookup.last_address(at)).max();
    let last_buffer = || chip.buffers.iter().filter_map(|buffer| buffer.address.get()).max();
    let needed = bits_needed(last_register.or_else(last_buffer).unwrap_or(0));
    let given = chip.address_bits.get();
    let bits = given.filter(|given| *given >= needed).unwrap_or(needed.next_multiple_of(8).max(8));
    if let Some(given) = given.filter(|given| *given != bits) {
        let message = format!("addresses get {bits} bits: some do not fit the {given} declared");
        log.warn(chip.head.span, message);
    }
    chip.address_bits = Some(bits).into();
    chip.buffers.retain(|buffer| {
        let fits = buffer.address.get().is_none_or(|address| bits_needed(address) <= bits);
        if !fits {
            let reason = format!("its address needs more than the {bits} bits of a register's");
            log.leave_out(Item::Buffer, buffer.head.span, &buffer.head.name, &reason);
        }
        fits
    });
}

/// `may_overlap` says for each register whether the source expects it to share its address.
pub fn mark_aliases(chip: &mut Chip, may_overlap: &[bool], log: &mut Log) {
    loop {
        let found = collisions(&Lookup::new(chip));
        if found.is_empty() {
            return;
        }
        for Collision { earlier, later, address } in found {
            let mut pair = [earlier.register, later.register];
            // A wide register gives way to a narrow one, wherever it stands.
            pair.sort_by_key(|at| chip.registers.get(*at).is_none_or(is_wide));
            let is_expected = pair.iter().any(|at| may_overlap.get(*at) == Some(&true));
            let other = occupant(chip, pair[0]).0.name.clone();
            let (head, alias) = occupant(chip, pair[1]);
            if alias.get() != Some(true) && !is_expected {
                let fact = format!("`{}` shares address {address:#04X}", head.name);
                log.warn(head.span, format!("{fact} with `{other}`, and is marked as an alias"));
            }
            *alias = Some(true).into();
        }
    }
}

/// The buffers are counted on from the last register.
fn occupant(chip: &mut Chip, at: usize) -> (&Head, &mut Setting<bool>) {
    match at.checked_sub(chip.registers.len()) {
        None => {
            let register = &mut chip.registers[at];
            (&register.head, &mut register.alias)
        }
        Some(at) => {
            let buffer = &mut chip.buffers[at];
            (&buffer.head, &mut buffer.alias)
        }
    }
}
