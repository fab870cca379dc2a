//! Warns of a minus sign that a name loses in Rust, so that -12 dB is named like +12 dB.
//!
//! Only a plain `-` at the start of a name, before a digit, becomes `minus`. That rule is part of
//! the generated API and cannot change, so the other cases get a warning.

use crate::diagnostic::{Report, Span, quoted};
use crate::model::names;

pub fn check(name: &str, span: Span, report: &mut Report) {
    let is_kept = |at| at == 0 && names::snake(name).starts_with("minus_");
    let is_lost = |&(at, dash): &(usize, &str)| {
        is_sign(&name[..at], &name[at + dash.len()..]) && !is_kept(at)
    };
    let Some((_, dash)) = name.match_indices(is_dash).find(is_lost) else { return };
    let (dash, name) = (dash.escape_default(), quoted(name));
    report
        .warning(span, format!("{name} loses its minus sign `{dash}` in Rust, and looks positive"))
        .help("start the name with a plain `-` and a digit, or write `minus`");
}

/// The hyphen, and what datasheets and word processors put in its place.
fn is_dash(character: char) -> bool {
    matches!(character, '\u{2010}'..='\u{2015}')
        || "-\u{AD}\u{2D7}\u{207B}\u{208B}\u{2212}\u{FE58}\u{FE63}\u{FF0D}".contains(character)
}

/// Tells the sign in `-6` and `GAIN -.5` from the separator in `CH-1`, `1-10` and `A - 1`.
fn is_sign(before: &str, after: &str) -> bool {
    let number = if before.is_empty() { after.trim_start() } else { after };
    !before.ends_with(|last: char| last.is_alphanumeric() || "%°)]".contains(last))
        && number.trim_start_matches('.').starts_with(|first: char| first.is_ascii_digit())
}
