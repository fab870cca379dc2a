//! Reset values fit their registers, and whatever has several bytes has a byte order.

use crate::diagnostic::Report;
use crate::schema::lookup::Lookup;
use crate::schema::number::bits_needed;
use crate::schema::{Bus, ByteOrder};

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    let mut lacks_byte_order = chip.byte_order.is_absent();
    let is_unwired = |bus: &Bus| bus.spi.is_absent() && bus.i2c.is_absent();
    let lacks_bus = chip.bus.unless_faulty().is_some_and(|bus| bus.is_none_or(is_unwired));
    for contents in &chip.contents {
        let (Some(size), name) = (contents.size, &contents.name) else { continue };
        let is_bytes = size.is_multiple_of(8);
        if let Some((ByteOrder::Little, span)) = contents.byte_order.spanned().filter(|_| !is_bytes)
        {
            report
                .error(span, format!("`{name}` is not whole bytes, so it has no byte order"))
                .help("remove the key; such a size always goes out high bit first");
        }
        if !is_bytes && lacks_bus && contents.like.is_absent() {
            let span =
                contents.own_size.span().or(chip.register_bits.span()).unwrap_or(contents.span);
            let help = "only a frame can fill the rest of the byte, so give the chip a `bus`";
            report.error(span, format!("a size of {size} bits is not whole bytes")).help(help);
        }
        if size > 8
            && is_bytes
            && lacks_byte_order
            && contents.byte_order.is_absent()
            && contents.like.is_absent()
        {
            lacks_byte_order = false;
            let span =
                contents.own_size.span().or(chip.register_bits.span()).unwrap_or(contents.span);
            let message = format!("`{name}` has {size} bits, so the chip needs a `byte_order`");
            let help =
                "add `byte_order: big` if the high byte is sent first, or `byte_order: little`";
            report.error(span, message).help(help);
        }
    }
    for (at, register) in chip.registers() {
        let (Some(size), name) = (chip.size(at), &register.head.name) else { continue };
        if let Some((reset, span)) = register.oversized_reset(size).zip(register.reset.span()) {
            let need = format!("the reset value {reset:#X} needs {} bits", bits_needed(reset));
            report.error(span, format!("{need}, but `{name}` has {size}"));
        }
        let Some((bytes, span)) = register.reset_bytes.spanned() else { continue };
        if size <= 128 || !register.reset.is_absent() {
            report.error(
                span,
                "`reset_bytes` is only for a register of more than 128 bits that has no `reset`",
            );
        } else if bytes.len() != size as usize / 8 {
            report.error(
                span,
                format!("`{name}` has {} bytes, but {} are listed", size / 8, bytes.len()),
            );
        }
    }
}
