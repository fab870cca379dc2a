//! A field allows no more than its register, and has no side effect that cannot happen.

use crate::diagnostic::Report;
use crate::schema::Access;
use crate::schema::lookup::Lookup;

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    for (at, register, field) in chip.fields() {
        let name = &field.head.name;
        if let Some((&allowed, allowed_span)) = register.access.spanned()
            && let Some((own, span)) = field.access_beyond(allowed).zip(field.access.span())
        {
            report
                .error(span, format!("`{name}` is {own}, but its register is {allowed}"))
                .other(allowed_span, format!("`{}` says so here", register.head.name));
        }
        let (key, span, access) = match chip.field_access(at, field) {
            Some(access @ Access::ReadOnly) => ("on_write", field.on_write.span(), access),
            Some(access @ Access::WriteOnly) => ("on_read", field.on_read.span(), access),
            _ => continue,
        };
        let access_span = field.access.span().or(register.access.span());
        if let Some((span, access_span)) = span.zip(access_span) {
            let message = format!("`{name}` is {access}, so `{key}` can never apply");
            report.error(span, message).other(access_span, "the access is set here");
        }
    }
}
