//! `like` names a register, and agrees with it.

use crate::diagnostic::{Report, quoted};
use crate::schema::lookup::Lookup;

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    for (at, contents) in chip.contents.iter().enumerate() {
        let Some((like, span)) = contents.like.spanned() else { continue };
        let name = &*contents.name;
        if let Some(order) = contents.byte_order.span() {
            let message = format!("`{name}` has both `like` and `byte_order`");
            report.error(order, message).other(span, "its byte order comes from here");
        }
        if let Some(fields) = contents.fields.span() {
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
        if at < chip.registers.len() && chip.leads_to_loop(at) {
            let message = format!("following `like` from `{name}` goes round in a circle");
            report.error(span, message).other(target_span, "it leads here next");
        }
        if let Some((&own, span)) = contents.own_size.spanned()
            && let Some(size) = contents.size.filter(|size| *size != own)
        {
            let message =
                format!("`{name}` has {own} bits, but is like `{like}`, which has {size}");
            report.error(span, message).other(target_span, format!("`{like}` is here"));
        }
    }
}
