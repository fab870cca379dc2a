//! Every field lies inside its register, and alone unless it is an alias.

use crate::diagnostic::Report;
use crate::schema::lookup::Lookup;
use crate::schema::{Field, Keyword};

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
    if let Some(last) = field.spread().and_then(|spread| spread.overhang(size))
        && let Some(span) = field.bits.span()
    {
        let name = &field.head.name;
        report.error(
            span,
            format!("`{name}` reaches bit {last}, but `{register}` has only bits {}:0", size - 1),
        );
    }
}

fn check_stride(field: &Field, report: &mut Report) {
    if let (Some(span), Some(spread)) = (field.array.span(), field.spread())
        && spread.overlaps_itself()
    {
        let (name, width, stride) = (&field.head.name, spread.first.width, spread.stride);
        report.error(
            span,
            format!(
                "the elements of `{name}` overlap: they are {width} bits wide and {stride} apart"
            ),
        );
    }
}

/// The first holder of each bit of a register.
pub struct Holders<T> {
    /// Only one that covers a new bit is kept, so there are at most 128.
    masks: Vec<(T, u128)>,
    taken: u128,
}

impl<T: Copy> Holders<T> {
    pub const NONE: Self = Self { masks: Vec::new(), taken: 0 };

    /// Each holder of a bit in `mask`, with the lowest such bit.
    pub fn of(&self, mask: u128) -> impl Iterator<Item = (T, u32)> {
        let met = self.masks.iter().filter(move |(_, held)| held & mask != 0);
        met.map(move |&(holder, held)| (holder, (held & mask).trailing_zeros()))
    }

    pub fn add(&mut self, holder: T, mask: u128) {
        if mask & !self.taken != 0 {
            self.masks.push((holder, mask & !self.taken));
            self.taken |= mask;
        }
    }
}

/// Calls `conflict` with an earlier field, a later one, and the lowest bit that they share.
fn each_overlap<'a>(
    fields: impl Iterator<Item = &'a Field>,
    mut conflict: impl FnMut(&'a Field, &'a Field, u32),
) {
    let mut holders = Holders::NONE;
    for field in fields {
        let mask = field.mask();
        holders.of(mask).for_each(|(earlier, bit)| conflict(earlier, field, bit));
        holders.add(field, mask);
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
