//! Every register lies inside the address space, and alone unless it is an alias.

use std::collections::HashSet;

use crate::diagnostic::Report;
use crate::schema::Register;
use crate::schema::lookup::Lookup;
use crate::schema::number::bits_needed;

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    for (at, register) in chip.registers() {
        if let Some((last, span)) = chip.last_address(at).zip(register.address.span())
            && let Some((&bits, limit)) = chip.address_bits.spanned()
            && bits_needed(last) > bits
        {
            let (name, needed) = (&register.head.name, bits_needed(last));
            let verb = if register.address.get() == Some(last) { "is at" } else { "reaches" };
            let message = format!("`{name}` {verb} {last:#04X}, which needs {needed} address bits");
            report.error(span, message).other(limit, format!("the chip has {bits}"));
        }
    }
    for Collision { earlier, later, address } in collisions(chip) {
        let [first, second] = [earlier, later].map(|slot| slot.describe(chip));
        let span = |slot: Slot| chip.registers[slot.register].address.span().unwrap_or_default();
        let fault =
            report.error(span(later), format!("{first} and {second} share address {address:#04X}"));
        if earlier.register == later.register {
            fault.help("the array's `stride` is less than the addresses that one element covers");
        } else {
            fault.other(span(earlier), format!("{first} is placed here"));
            fault.help("if that is meant, add `alias: true` to one of them");
        }
    }
}

/// One element of a register.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
    pub register: usize,
    offset: u32,
}

impl Slot {
    fn describe(self, chip: &Lookup<'_>) -> String {
        let Register { head, array, .. } = &chip.registers[self.register];
        match array.given() {
            Some(array) => format!("element {} of `{}`", array.first + self.offset, head.name),
            None => format!("`{}`", head.name),
        }
    }
}

/// Two slots that share an address. `earlier` comes first in the file.
pub struct Collision {
    pub earlier: Slot,
    pub later: Slot,
    pub address: u64,
}

/// One collision for each pair of registers that overlap.
pub fn collisions(chip: &Lookup<'_>) -> Vec<Collision> {
    let mut runs = Vec::new();
    for (at, register) in chip.registers().filter(|(_, each)| each.alias.or(false) == Some(false)) {
        let address = register.address.get().and_then(|address| u32::try_from(address).ok());
        let (Some(address), Some(extent)) = (address, chip.extent(at)) else { continue };
        let (count, stride) = register.array.spacing(extent).unwrap_or_default();
        runs.extend((0..count).map(|offset| {
            let start = u64::from(address) + u64::from(offset) * u64::from(stride);
            (start, Slot { register: at, offset }, start + u64::from(extent))
        }));
    }
    runs.sort_unstable();

    let (mut found, mut reported) = (Vec::new(), HashSet::new());
    let mut furthest: Option<(u64, Slot)> = None;
    for (address, slot, end) in runs {
        if let Some((_, other)) = furthest.filter(|(reach, _)| address < *reach) {
            let (earlier, later) = (slot.min(other), slot.max(other));
            if reported.insert((earlier.register, later.register)) {
                found.push(Collision { earlier, later, address });
            }
        }
        if furthest.is_none_or(|(reach, _)| end > reach) {
            furthest = Some((end, slot));
        }
    }
    found
}
