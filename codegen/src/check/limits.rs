//! Counts what the arrays expand to, without expanding them.

use std::collections::HashMap;

use crate::diagnostic::{Report, Span};
use crate::limits::{BULK, FIELDS, REGISTERS, SHARED_ENTRIES, WIRE_ITEMS, grouped};
use crate::schema::lookup::{Element, Lookup};
use crate::schema::{Array, File, Head, Setting, Variant};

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
    let Some(extra) = { others }.nth(WIRE_ITEMS as usize) else { return Some(()) };
    let limit = grouped(WIRE_ITEMS);
    let message = format!("the file passes the limit of {limit} bursts, buffers and commands");
    report.error(extra.span, message);
    None
}

/// One line can name a wide register, a long array or a long enum, and the work on that is then done
/// again.
pub fn check_reuse(chips: &[Lookup<'_>], report: &mut Report) -> Option<()> {
    if let Some(span) = first_beyond(BULK, chips.iter().flat_map(bulk)) {
        let limit = grouped(BULK);
        let message =
            format!("bursts and wide registers pass the file's limit of {limit} bytes and fields");
        report.error(span, message).help("a buffer takes a slice of any length");
        return None;
    }
    if let Some(span) = first_beyond(SHARED_ENTRIES, chips.iter().flat_map(shared_entries)) {
        let limit = grouped(SHARED_ENTRIES);
        let message =
            format!("counted at each use, shared enums pass the file's limit of {limit} entries");
        report.error(span, message).help("registers that are `like` one another count as one use");
        return None;
    }
    Some(())
}

fn first_beyond(limit: u64, mut weights: impl Iterator<Item = (Span, u64)>) -> Option<Span> {
    let mut total = 0;
    weights.find_map(|(span, weight)| {
        total += weight;
        (total > limit).then_some(span)
    })
}

/// The place and the weight of each use of a shared enum.
fn shared_entries<'a>(chip: &'a Lookup<'_>) -> impl Iterator<Item = (Span, u64)> + 'a {
    let weight = |entry: &Variant| 1 + entry.head.description.len() as u64 / 1000;
    let weights =
        chip.enums.iter().map(|each| (&*each.head.name, each.variants.iter().map(weight).sum()));
    let weights = HashMap::<_, u64>::from_iter(weights);
    let numbers = (!weights.is_empty()).then(|| chip.numbers()).into_iter().flatten();
    numbers.filter_map(move |number| {
        Some((number.span, *weights.get(number.meaning.shared_enum()?.0)?))
    })
}

/// The place and the weight of each of the chip's wide contents and of each member of a burst.
fn bulk<'a>(chip: &'a Lookup<'_>) -> impl Iterator<Item = (Span, u64)> + 'a {
    let weight = |at: usize, count: u64| {
        let contents = &chip.contents[at];
        let owner = contents.like.given().and_then(|like| chip.owner(chip.position(like)?));
        let fields = chip.contents[owner.unwrap_or(at)].fields.iter();
        let bytes = count * u64::from(contents.size.unwrap_or(8).div_ceil(8));
        bytes + fields.map(|field| elements(&field.array)).sum::<u64>()
    };
    let wide = chip.contents.iter().enumerate().filter(|(_, each)| each.size > Some(128));
    let members = chip.bursts.iter().flat_map(|burst| burst.registers.iter());
    let members = members.filter_map(move |(name, span)| {
        let (at, element) = chip.element(name)?;
        let is_whole_array = element == Element::Indexed;
        Some((
            *span,
            weight(at, if is_whole_array { elements(&chip.registers[at].array) } else { 1 }),
        ))
    });
    wide.map(move |(at, contents)| (contents.span, weight(at, 1))).chain(members)
}

fn elements(array: &Setting<Array>) -> u64 {
    array.given().map_or(1, |array| array.count.into())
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
        total += elements(array);
        if total > limit {
            report.error(head.span, too_many(limit, noun));
            return None;
        }
    }
    Some(())
}
