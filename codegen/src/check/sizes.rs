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
            let default_span = chip.register_bits.span().filter(|_| register.like.is_absent());
            let span = register.size.span().or(default_span).unwrap_or(register.head.span);
            let message = format!("`{name}` has {size} bits, so the chip needs a `byte_order`");
            let help =
                "add `byte_order: big` if the high byte is sent first, or `byte_order: little`";
            report.error(span, message).help(help);
        }
        if let Some((reset, span)) = register.oversized_reset(size).zip(register.reset.span()) {
            let need = format!("the reset value {reset:#X} needs {} bits", bits_needed(reset));
            report.error(span, format!("{need}, but `{name}` has {size}"));
        }
    }
}
