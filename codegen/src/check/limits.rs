//! Counts what the arrays expand to, without expanding them.

use crate::diagnostic::Report;
use crate::limits::{FIELDS, REGISTERS, grouped};
use crate::schema::{Array, File, Head, Setting};

pub fn check(file: &File, report: &mut Report) -> Option<()> {
    let registers = || file.chips.iter().flat_map(|chip| chip.registers.iter());
    let fields = registers().flat_map(|register| register.fields.iter());
    count(registers().map(|each| (&each.head, &each.array)), REGISTERS, "registers", report)?;
    count(fields.map(|each| (&each.head, &each.array)), FIELDS, "fields", report)
}

pub fn too_many(limit: u64, noun: &str) -> String {
    format!("with arrays expanded, the file passes the limit of {} {noun}", grouped(limit))
}

fn count<'a>(
    items: impl Iterator<Item = (&'a Head, &'a Setting<Array>)>,
    limit: u64,
    noun: &str,
    report: &mut Report,
) -> Option<()> {
    let mut total = 0;
    for (head, array) in items {
        total += array.given().map_or(1, |array| u64::from(array.count));
        if total > limit {
            report.error(head.span, too_many(limit, noun));
            return None;
        }
    }
    Some(())
}
