//! A field allows no more than its register, and has no side effect that cannot happen.

use crate::diagnostic::Report;
use crate::schema::Access;
use crate::schema::contents::Holder;
use crate::schema::lookup::Lookup;

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    for (contents, field) in chip.fields() {
        let name = &field.head.name;
        let chip_access = chip.access.spanned().filter(|_| contents.holder == Holder::Register);
        let allowed = contents.own_access.spanned().or(chip_access);
        if let Some((&allowed, allowed_span)) = allowed
            && let Some((own, span)) = field.access_beyond(allowed).zip(field.access.span())
        {
            report
                .error(span, format!("`{name}` is {own}, but its register is {allowed}"))
                .other(allowed_span, format!("`{}` gets its access here", contents.name));
        }
        if let Some((span, other)) = field.always.span().zip(field.on_write.span()) {
            report
                .error(span, format!("`{name}` has both `always` and `on_write`"))
                .other(other, "`on_write` is here");
        }
        let access = contents.field_access(field);
        let (key, span, access) = match access {
            Some(access @ Access::ReadOnly) if field.on_write.is_absent() => {
                ("always", field.always.span(), access)
            }
            Some(access @ Access::ReadOnly) => ("on_write", field.on_write.span(), access),
            Some(access @ Access::WriteOnly) => ("on_read", field.on_read.span(), access),
            _ => continue,
        };
        let access_span =
            field.access.span().or(allowed.map(|(_, span)| span)).or(Some(contents.span));
        if let Some((span, access_span)) = span.zip(access_span) {
            let message = format!("`{name}` is {access}, so `{key}` can never apply");
            report.error(span, message).other(access_span, "the access is set here");
        }
    }
}
