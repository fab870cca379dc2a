//! `like` names a register, and agrees with it.

use crate::diagnostic::{Report, quoted};
use crate::schema::lookup::Lookup;

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    for (at, register) in chip.registers() {
        let Some((like, span)) = register.like.spanned() else { continue };
        let name = &register.head.name;
        if let Some(fields) = register.fields.span() {
            report
                .error(fields, format!("`{name}` has both `like` and `fields`"))
                .other(span, "its fields come from here")
                .help("remove one of the two");
        }
        let Some(target) = chip.position(like) else {
            let names = chip.registers.iter().map(|other| &other.head.name);
            let nearest = report.nearest(like, names.filter(|other| *other != name));
            report.error(span, format!("no register is named {}", quoted(like))).suggest(nearest);
            continue;
        };
        let target_span = chip.registers[target].head.span;
        if chip.leads_to_loop(at) {
            let message = format!("following `like` from `{name}` goes round in a circle");
            report.error(span, message).other(target_span, "it leads here next");
        }
        if let Some((&own, span)) = register.size.spanned()
            && let Some(size) = chip.size(at).filter(|size| *size != own)
        {
            let message =
                format!("`{name}` has {own} bits, but is like `{like}`, which has {size}");
            report.error(span, message).other(target_span, format!("`{like}` is here"));
        }
    }
}
