//! A checksum's numbers fit its width, and a frame can name it.

use std::collections::HashSet;

use crate::diagnostic::{Report, quoted};
use crate::limits;
use crate::schema::frame::{Slot, Word, unknown_slot};
use crate::schema::lookup::Lookup;
use crate::schema::number::{Refusal, bits_needed};
use crate::schema::{ByteOrder, Checksum, Head, Keyword};

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    check_uses(chip, report);
    if let Some(extra) = chip.checksums.get(limits::CHECKSUMS) {
        report.error(
            extra.head.span,
            format!("the chip passes the limit of {} checksums", limits::CHECKSUMS),
        );
    }
    for Checksum { head, bits, polynomial, init, final_xor, byte_order, .. } in
        chip.checksums.iter()
    {
        if !Slot::can_be_checksum(&head.name) {
            let help = "use up to 200 letters, digits and `_`, start with a letter, and avoid the words of other slots";
            report
                .error(
                    head.span,
                    format!("{} cannot be the name of a checksum", quoted(&head.name)),
                )
                .help(help);
        }
        let Some((&bits, bits_span)) = bits.spanned() else { continue };
        let mut refuse = |span, message: String| {
            report.error(span, message).other(bits_span, "the width is set here");
        };
        if let Some((&terms, span)) = polynomial.spanned() {
            if bits_needed(terms) > bits + 1 {
                refuse(span, format!("the polynomial {terms:#X} is too long for {bits} bits"));
            } else if terms & 1 == 0 {
                refuse(
                    span,
                    format!(
                        "the polynomial {terms:#X} is even; write it with its x^0 term in bit 0, not mirrored"
                    ),
                );
            }
        }
        for (key, value) in [("init", init), ("final_xor", final_xor)] {
            if let Some((_, span)) =
                value.spanned().filter(|(value, _)| bits_needed((**value).into()) > bits)
            {
                refuse(span, format!("`{key}` does not fit {bits} bits"));
            }
        }
        if let Some((ByteOrder::Little, span)) =
            byte_order.spanned().filter(|_| !bits.is_multiple_of(8))
        {
            refuse(span, format!("{bits} bits are not whole bytes, so they have no byte order"));
        }
    }
}

/// A frame names only checksums that exist. One that no frame names has probably been forgotten.
fn check_uses(chip: &Lookup<'_>, report: &mut Report) {
    let declared = HashSet::<_>::from_iter(chip.checksums.iter().map(|each| &each.head.name));
    let (mut used, mut are_all_read) = (HashSet::new(), chip.checksums.unless_faulty().is_some());
    for frame in chip.frames() {
        are_all_read &= frame.unless_faulty().is_some();
        let Some((frame, span)) = frame.spanned() else { continue };
        for slot in frame.slots() {
            let Slot::Checksum(name) = slot else { continue };
            used.insert(name);
            if !declared.contains(name) && chip.checksums.unless_faulty().is_some() {
                let names = chip.checksums.iter().map(|each| &*each.head.name);
                let nearest = report.nearest(name, names.chain(Word::WORDS.iter().copied()));
                let Refusal { cause, help } = unknown_slot(name);
                report.error(span, cause).help(help.unwrap_or_default()).suggest(nearest);
            }
        }
    }
    let heads = chip.checksums.iter().map(|checksum| &checksum.head);
    let usable = heads.filter(|head| are_all_read && Slot::can_be_checksum(&head.name));
    for Head { name, span, .. } in usable.filter(|head| !used.contains(&head.name)) {
        report
            .warning(*span, format!("no frame has `{name}`, so it is never sent or checked"))
            .help(format!("add it to the frames, like `read: address:8 data {name}`"));
    }
}
