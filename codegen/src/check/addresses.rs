//! Registers and buffers lie inside the address space, and alone on their page unless they are
//! aliases.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Report, Span};
use crate::schema::lookup::Lookup;
use crate::schema::number::bits_needed;
use crate::schema::{Array, Setting};
use crate::sorting;

/// A register or a buffer that has an address.
struct Occupant<'a> {
    name: &'a str,
    address: u128,
    span: Span,
    page: Option<u32>,
    /// How many addresses one element covers.
    extent: u32,
    array: &'a Setting<Array>,
    is_exclusive: bool,
}

/// By position among the registers, and then among the buffers. `None` if a key is faulty.
fn occupants<'a>(chip: &'a Lookup<'_>) -> Vec<Option<Occupant<'a>>> {
    let registers = chip.registers().map(|(at, each)| {
        (&each.head, &each.address, chip.page(at), chip.extent(at), &each.array, &each.alias)
    });
    let buffers = chip.buffers.iter().map(|each| {
        (&each.head, &each.address, &each.page, each.extent(chip), &Setting::Absent, &each.alias)
    });
    let occupants = registers.chain(buffers).map(|(head, address, page, extent, array, alias)| {
        let ((&address, span), page) = (address.spanned()?, page.unless_faulty()?.copied());
        let is_exclusive = alias.or(false) == Some(false);
        Some(Occupant {
            name: &head.name,
            address,
            span,
            page,
            extent: extent?,
            array,
            is_exclusive,
        })
    });
    occupants.collect()
}

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    check_unit_is_known(chip, report);
    let occupants = occupants(chip);
    for &Occupant { name, address, span, extent, array, .. } in occupants.iter().flatten() {
        if let Some(last) = array.last_address(address, extent)
            && let Some((&bits, limit)) = chip.address_bits.spanned()
            && bits_needed(last) > bits
        {
            let (verb, needed) =
                (if address == last { "is at" } else { "reaches" }, bits_needed(last));
            let message = format!("`{name}` {verb} {last:#04X}, which needs {needed} address bits");
            report.error(span, message).other(limit, format!("the chip has {bits}"));
        }
    }
    for Collision { earlier, later, address } in collisions_among(&occupants) {
        let describe = |slot: Slot| {
            let Occupant { name, array, span, .. } = occupants[slot.register].as_ref()?;
            let element =
                array.given().map(|array| format!("element {} of ", array.first + slot.offset));
            Some((format!("{}`{name}`", element.unwrap_or_default()), *span))
        };
        let Some(((first, first_span), (second, span))) = describe(earlier).zip(describe(later))
        else {
            continue;
        };
        let fault =
            report.error(span, format!("{first} and {second} share address {address:#04X}"));
        if earlier.register == later.register {
            let extent = occupants[later.register].as_ref().map_or(1, |each| each.extent);
            fault.help(format!(
                "each element covers {extent} addresses, so `stride` must be at least that"
            ));
        } else {
            fault.other(first_span, format!("{first} is placed here"));
            fault.help("if that is meant, add `alias: true` to one of them");
        }
    }
}

/// `register_bits: 16` does not tell whether the chip counts its addresses in words or in bytes. The
/// default, words, is refused wherever a wrong guess would reach the wire unnoticed.
fn check_unit_is_known(chip: &Lookup<'_>, report: &mut Report) {
    let is_guessed = chip.auto_increment.get() == Some(true) && chip.address_unit_bits.is_absent();
    let Some((&bits, bits_span)) =
        chip.register_bits.spanned().filter(|(bits, _)| is_guessed && **bits > 8)
    else {
        return;
    };
    let arrays = chip.registers().filter_map(|(at, register)| {
        let (count, stride) = register.array.spacing(chip.extent(at)?)?;
        let span = register.array.span().filter(|_| count > 1)?;
        (stride < chip.size(at)? / 8)
            .then(|| (span, format!("the elements of `{}` would overlap", register.head.name)))
    });
    let memories = chip.buffers.iter().filter_map(|buffer| {
        let span = buffer.length.span().filter(|_| !buffer.address.is_absent())?;
        Some((span, format!("the offsets of `{}` would be wrong", buffer.head.name)))
    });
    let buses = chip.bus.given().into_iter().flat_map(|bus| {
        let spi = bus.spi.given().map(|spi| [&spi.burst_read, &spi.burst_write]);
        spi.into_iter().chain(bus.i2c.given().map(|i2c| [&i2c.burst_read, &i2c.burst_write]))
    });
    let frames = buses.flatten().filter_map(Setting::span);
    let frames =
        frames.map(|span| (span, "a single register would need this frame too".to_owned()));
    if let Some((span, consequence)) = arrays.chain(memories).chain(frames).next() {
        let unit = bits.next_multiple_of(8).min(128);
        report
            .error(span, format!("if each address holds one byte, {consequence}"))
            .other(bits_span, "a register has more than one byte")
            .help(format!("say what one address holds: add `address_unit_bits: 8` or `address_unit_bits: {unit}` to the chip"));
    }
}

/// One element of a register, or a buffer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
    /// The buffers are counted on from the last register.
    pub register: usize,
    offset: u32,
}

/// Two slots that share an address. `earlier` comes first in the file.
pub struct Collision {
    pub earlier: Slot,
    pub later: Slot,
    pub address: u64,
}

/// One collision for each pair of registers that overlap.
pub fn collisions(chip: &Lookup<'_>) -> Vec<Collision> {
    collisions_among(&occupants(chip))
}

fn collisions_among(occupants: &[Option<Occupant<'_>>]) -> Vec<Collision> {
    let mut runs = Vec::new();
    for (at, occupant) in occupants.iter().enumerate() {
        let Some(Occupant { address, page, extent, array, is_exclusive: true, .. }) = *occupant
        else {
            continue;
        };
        let Ok(address) = u32::try_from(address) else { continue };
        let (count, stride) = array.spacing(extent).unwrap_or_default();
        runs.extend((0..count).map(|offset| {
            let start = u64::from(address) + u64::from(offset) * u64::from(stride);
            (start, Slot { register: at, offset }, start + u64::from(extent), page)
        }));
    }
    sorting::ascending(&mut runs);

    let (mut found, mut reported) = (Vec::new(), HashSet::new());
    // The slot that reaches furthest so far: of all, of those on every page, and on each page.
    let (mut of_all, mut everywhere, mut on_page) = (None, None, HashMap::new());
    for (address, slot, end, page) in runs {
        let rival =
            page.map_or(of_all, |page| everywhere.max(on_page.get(&page).copied().flatten()));
        if let Some((_, other)) = rival.filter(|(reach, _)| address < *reach) {
            let (earlier, later) = (slot.min(other), slot.max(other));
            if reported.insert((earlier.register, later.register)) {
                found.push(Collision { earlier, later, address });
            }
        }
        let own = page.map_or(&mut everywhere, |page| on_page.entry(page).or_default());
        for furthest in [&mut of_all, own] {
            if furthest.is_none_or(|(reach, _)| end > reach) {
                *furthest = Some((end, slot));
            }
        }
    }
    found
}
