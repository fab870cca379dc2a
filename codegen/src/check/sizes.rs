//! Reset values fit their registers, and wide registers have a byte order.

use crate::diagnostic::Report;
use crate::schema::lookup::Lookup;
use crate::schema::number::bits_needed;

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    let mut lacks_byte_order = chip.byte_order.is_absent();
    for (at, register) in chip.registers() {
        let Some(size) = chip.size(at) else { continue };
        let name = &register.head.name;
        if size > 8 && lacks_byte_order {
            lacks_byte_order = false;
            let span = register
                .size
                .span()
                .or(chip.register_bits.span().filter(|_| register.like.is_absent()));
            report
                .error(
                    span.unwrap_or(register.head.span),
                    format!("`{name}` has {size} bits, so the chip needs a `byte_order`"),
                )
                .help(
                    "add `byte_order: big` if the high byte is sent first, or `byte_order: little`",
                );
        }
        if let Some((reset, span)) = register.oversized_reset(size).zip(register.reset.span()) {
            let needed = bits_needed(reset);
            report.error(
                span,
                format!("the reset value {reset:#X} needs {needed} bits, but `{name}` has {size}"),
            );
        }
    }
}
