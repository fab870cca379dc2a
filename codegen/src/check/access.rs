//! A field allows no more than its register, and has no side effect that cannot happen.

use crate::diagnostic::Report;
use crate::schema::lookup::Lookup;
use crate::schema::{Access, Keyword};

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    for (at, register) in chip.registers() {
        for field in register.fields.iter() {
            let name = &field.head.name;
            if let Some((&allowed, allowed_span)) = register.access.spanned()
                && let Some((own, span)) = field.access_beyond(allowed).zip(field.access.span())
            {
                let message =
                    format!("`{name}` is {}, but its register is {}", own.word(), allowed.word());
                report
                    .error(span, message)
                    .other(allowed_span, format!("`{}` says so here", register.head.name));
            }
            let (key, span, access) = match chip.field_access(at, field) {
                Some(access @ Access::ReadOnly) => ("on_write", field.on_write.span(), access),
                Some(access @ Access::WriteOnly) => ("on_read", field.on_read.span(), access),
                _ => continue,
            };
            if let (Some(span), Some(access_span)) =
                (span, field.access.span().or(register.access.span()))
            {
                report
                    .error(
                        span,
                        format!("`{name}` is {}, so `{key}` can never apply", access.word()),
                    )
                    .other(access_span, "the access is set here");
            }
        }
    }
}
