//! A checksum's numbers fit its width, and a frame can name it.

use crate::diagnostic::{Report, quoted};
use crate::limits;
use crate::schema::frame::Slot;
use crate::schema::lookup::Lookup;
use crate::schema::number::bits_needed;
use crate::schema::{ByteOrder, Checksum};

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
            let help = "use letters, digits and `_`, and no name of another slot";
            report
                .error(head.span, format!("a frame cannot name a checksum {}", quoted(&head.name)))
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
                        "{terms:#X} is even, so it is not a CRC's polynomial as written high term first"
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
