//! Every field lies inside its register, and alone unless it is an alias.

use crate::diagnostic::Report;
use crate::schema::lookup::Lookup;
use crate::schema::{Field, Keyword, Spread};

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    for (at, register) in chip.registers() {
        for field in register.fields.iter() {
            if let Some(size) = chip.size(at) {
                check_extent(field, &register.head.name, size, report);
            }
            check_stride(field, report);
        }
        check_overlaps(&register.fields, report);
        check_neutral_values(&register.fields, report);
    }
}

fn check_extent(field: &Field, register: &str, size: u32, report: &mut Report) {
    if let (Some(end), Some(span)) = (field.spread().map(Spread::end), field.bits.span())
        && end > size.into()
    {
        let (name, last) = (&field.head.name, end - 1);
        report.error(
            span,
            format!("`{name}` reaches bit {last}, but `{register}` has only bits {}:0", size - 1),
        );
    }
}

fn check_stride(field: &Field, report: &mut Report) {
    if let (Some((array, span)), Some(bits)) = (field.array.spanned(), field.bits.get())
        && let Some(stride) = array.stride.filter(|stride| array.count > 1 && *stride < bits.width)
    {
        let (name, width) = (&field.head.name, bits.width);
        report.error(
            span,
            format!(
                "the elements of `{name}` overlap: they are {width} bits wide and {stride} apart"
            ),
        );
    }
}

/// Calls `conflict` with an earlier field, a later one, and the lowest bit that they share.
fn each_overlap<'a>(
    fields: impl Iterator<Item = &'a Field>,
    mut conflict: impl FnMut(&'a Field, &'a Field, u32),
) {
    // Only a field that covers a new bit is kept, so there are at most 128.
    let (mut holders, mut taken) = (Vec::new(), 0);
    for field in fields {
        let mask = field.mask();
        for &(earlier, held) in holders.iter().filter(|(_, held)| held & mask != 0) {
            conflict(earlier, field, u128::trailing_zeros(held & mask));
        }
        if mask & !taken != 0 {
            holders.push((field, mask & !taken));
            taken |= mask;
        }
    }
}

fn check_overlaps(fields: &[Field], report: &mut Report) {
    each_overlap(
        fields.iter().filter(|field| field.alias.or(false) == Some(false)),
        |earlier, later, bit| {
            let (first, second) = (&earlier.head.name, &later.head.name);
            report
                .error(
                    later.bits.span().unwrap_or_default(),
                    format!("`{first}` and `{second}` both use bit {bit}"),
                )
                .other(earlier.bits.span().unwrap_or_default(), format!("`{first}` is placed here"))
                .help("if that is meant, add `alias: true` to one of them");
        },
    );
}

fn check_neutral_values(fields: &[Field], report: &mut Report) {
    each_overlap(
        fields.iter().filter(|field| field.on_write.given().is_some()),
        |earlier, later, bit| {
            if let (Some((first, first_span)), Some((second, span))) =
                (earlier.on_write.spanned(), later.on_write.spanned())
                && first.neutral_bit() != second.neutral_bit()
            {
                let message = format!(
                    "bit {bit} is both {} and {}, so no write leaves it alone",
                    first.word(),
                    second.word()
                );
                report
                    .error(span, message)
                    .other(first_span, format!("`{}` says so here", earlier.head.name));
            }
        },
    );
}
