//! Every field lies inside its register, and alone unless it is an alias.

use crate::diagnostic::Report;
use crate::schema::lookup::Lookup;
use crate::schema::{Field, Spread};

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    for (contents, field) in chip.fields() {
        check_extent(field, &contents.name, contents.size, report);
        check_stride(field, report);
    }
    for contents in &chip.contents {
        for window in 0..contents.size.map_or(1, |size| size.div_ceil(128)) {
            check_overlaps(contents.fields, window, report);
            check_written_values(contents.fields, window, report);
        }
    }
}

fn check_extent(field: &Field, register: &str, size: Option<u32>, report: &mut Report) {
    if let Some((spread, size)) = field.spread().zip(size)
        && let Some((last, span)) = spread.overhang(size).zip(field.bits.span())
    {
        let room = format!("`{register}` has only bits {}:0", size - 1);
        report.error(span, format!("`{}` reaches bit {last}, but {room}", field.head.name));
    }
}

fn check_stride(field: &Field, report: &mut Report) {
    let overlapping = field.spread().filter(|spread| spread.overlaps_itself());
    if let Some((Spread { first, stride, .. }, span)) = overlapping.zip(field.array.span()) {
        let cause = format!("they are {} bits wide and {stride} apart", first.width);
        report.error(span, format!("the elements of `{}` overlap: {cause}", field.head.name));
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

/// Calls `conflict` with an earlier field, a later one, and the lowest bit that they share in one
/// window of 128 bits.
fn each_overlap<'a>(
    fields: impl Iterator<Item = &'a Field>,
    window: u32,
    mut conflict: impl FnMut(&'a Field, &'a Field, u32),
) {
    let mut holders = Holders::NONE;
    for field in fields {
        let mask = field.spread().map_or(0, |spread| spread.mask_in_window(window));
        holders.of(mask).for_each(|(earlier, bit)| conflict(earlier, field, 128 * window + bit));
        holders.add(field, mask);
    }
}

fn check_overlaps(fields: &[Field], window: u32, report: &mut Report) {
    let exclusive = fields.iter().filter(|field| field.alias.or(false) == Some(false));
    each_overlap(exclusive, window, |earlier, later, bit| {
        let (first, second) = (&earlier.head.name, &later.head.name);
        let span = |field: &Field| field.bits.span().unwrap_or_default();
        report
            .error(span(later), format!("`{first}` and `{second}` both use bit {bit}"))
            .other(span(earlier), format!("`{first}` is placed here"))
            .help("if that is meant, add `alias: true` to one of them");
    });
}

/// Flags that share a bit must agree on the value whose write does nothing, and an `always` field
/// leaves them no say.
fn check_written_values(fields: &[Field], window: u32, report: &mut Report) {
    let flags =
        fields.iter().filter(|field| field.on_write.span().or(field.always.span()).is_some());
    each_overlap(flags, window, |earlier, later, bit| {
        if let Some(span) = later.always.span().or(earlier.always.span()) {
            let (first, second) = (&earlier.head.name, &later.head.name);
            report.error(
                span,
                format!("`{first}` and `{second}` both say what is written to bit {bit}"),
            );
        }
        if let Some((first, first_span)) = earlier.on_write.spanned()
            && let Some((second, span)) = later.on_write.spanned()
            && first.neutral_bit() != second.neutral_bit()
        {
            let message =
                format!("bit {bit} is both {first} and {second}, so no write leaves it alone");
            report
                .error(span, message)
                .other(first_span, format!("`{}` says so here", earlier.head.name));
        }
    });
}
