//! Counts what the arrays expand to, without expanding them.

use crate::diagnostic::Report;
use crate::limits::{FIELDS, REGISTERS, WIRE_ITEMS, grouped};
use crate::schema::{Array, File, Head, Setting};

pub fn check(file: &File, report: &mut Report) -> Option<()> {
    let registers = || file.chips.iter().flat_map(|chip| chip.registers.iter());
    let commands = file.chips.iter().flat_map(|chip| chip.commands.iter());
    let payloads = commands.flat_map(|command| [&command.input, &command.output]);
    let payloads =
        payloads.chain(file.chips.iter().map(|chip| &chip.status)).filter_map(Setting::given);
    let fields = registers().map(|each| &each.fields).chain(payloads.map(|each| &each.fields));
    let others = file.chips.iter().flat_map(|chip| {
        let bursts = chip.bursts.iter().map(|each| &each.head);
        bursts
            .chain(chip.buffers.iter().map(|each| &each.head))
            .chain(chip.commands.iter().map(|each| &each.head))
    });
    count(registers().map(|each| (&each.head, &each.array)), REGISTERS, "registers", report)?;
    count(
        fields.flat_map(|fields| fields.iter()).map(|each| (&each.head, &each.array)),
        FIELDS,
        "fields",
        report,
    )?;
    count(
        others.map(|head| (head, &Setting::Absent)),
        WIRE_ITEMS,
        "bursts, buffers and commands",
        report,
    )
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
