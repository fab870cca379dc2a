//! A checksum's numbers fit its width, and a frame can name it.

use std::collections::HashSet;

use crate::diagnostic::{Report, quoted};
use crate::limits;
use crate::model::Chip;
use crate::schema::frame::Slot;
use crate::schema::lookup::Lookup;
use crate::schema::number::bits_needed;
use crate::schema::{ByteOrder, Checksum, Head};

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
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

/// A checksum is only sent or checked where a frame names it, which is easy to forget.
pub fn check_used(declared: &Lookup<'_>, chip: &Chip, report: &mut Report) {
    let slots = chip.wire.plans.iter().flat_map(|plan| plan.frame.slots());
    let used = HashSet::<_>::from_iter(slots.filter_map(|slot| match slot {
        Slot::Checksum(name) => Some(name),
        _ => None,
    }));
    let heads = declared.checksums.iter().map(|checksum| &checksum.head);
    for Head { name, span, .. } in heads.filter(|head| !used.contains(&head.name)) {
        report
            .warning(*span, format!("no frame in use has `{name}`, so it is never sent or checked"))
            .help(format!("add it to the frames, like `read: address:8 data {name}`"));
    }
}
