//! A value's parts exist, do not repeat, and agree on their index.

use crate::diagnostic::{Report, Span, quoted};
use crate::model;
use crate::schema::SplitValue;
use crate::schema::lookup::{Element, Lookup, Miss, Target};

#[derive(Clone, Copy)]
struct Part<'a> {
    text: &'a str,
    span: Span,
    target: Target<'a>,
}

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    for value in chip.values.iter() {
        let mut parts = Vec::new();
        for (text, span) in value.parts.given().into_iter().flatten() {
            match chip.target(text) {
                Ok(target) => parts.push(Part { text, span: *span, target }),
                Err(miss) => report_miss(chip, text, *span, miss, report),
            }
        }
        // A value that is too wide may have any number of parts, and pairs of them are compared.
        if check_width(chip, value, &parts, report).is_some() {
            check_repeats(chip, &parts, report);
            check_index(chip, &parts, report);
        }
    }
}

/// Whether a value can be used depends on its transfers, which only the model has.
pub fn check_usable(declared: &Lookup<'_>, chip: &model::Chip, report: &mut Report) {
    let mut declared = declared.values.iter();
    for value in chip.values.iter().filter(|value| !value.can_read && !value.can_write) {
        let Some(declared) = declared.find(|each| each.head.name == value.name) else { return };
        let message = format!("`{}` can be neither read nor written", value.name);
        report.error(declared.head.span, message).help(
            "reading needs every part to be readable; writing needs every part to be writable, \
             and the rest of each register to be readable or, with a `reset` value, unused",
        );
    }
}

fn report_miss(chip: &Lookup<'_>, text: &str, span: Span, miss: Miss, report: &mut Report) {
    match miss {
        Miss::Faulty => {}
        Miss::Register => {
            let (name, field) = text.split_at(text.find('.').unwrap_or(text.len()));
            let nearest =
                report.nearest(name, chip.registers().map(|(_, register)| &register.head.name));
            report
                .error(span, format!("no register is named {}", quoted(name)))
                .suggest(nearest.map(|nearest| format!("{nearest}{field}")));
        }
        Miss::Field { register, dot } => {
            let (name, field) = (&text[..dot], &text[dot + 1..]);
            let fields =
                chip.owner(register).map_or(&[][..], |owner| &chip.registers[owner].fields);
            let nearest = report.nearest(field, fields.iter().map(|field| &field.head.name));
            report.error(span, format!("`{name}` has no field {}", quoted(field))).suggest(
                match fields {
                    [] => Some(name.to_owned()),
                    _ => nearest.map(|nearest| format!("{name}.{nearest}")),
                },
            );
        }
    }
}

fn check_width(
    chip: &Lookup<'_>,
    value: &SplitValue,
    parts: &[Part<'_>],
    report: &mut Report,
) -> Option<()> {
    let widths = parts
        .iter()
        .map(|part| chip.target_bits(part.target).map_or(1, |bits| u64::from(bits.width)));
    let width: u64 = widths.sum();
    if width > 128 {
        let message = format!("`{}` has {width} bits; the most is 128", value.head.name);
        report.error(value.parts.span()?, message);
        return None;
    }
    Some(())
}

fn check_repeats(chip: &Lookup<'_>, parts: &[Part<'_>], report: &mut Report) {
    let mask = |target: Target<'_>| match target.field {
        Some((field, Element::Indexed)) => field.mask(),
        _ => chip.target_bits(target).map_or(0, |bits| bits.mask()),
    };
    for (at, part) in parts.iter().enumerate() {
        let overlaps = |earlier: &&Part<'_>| {
            let (a, b) = (earlier.target, part.target);
            let same_element =
                a.element == b.element || [a.element, b.element].contains(&Element::Indexed);
            a.register == b.register && same_element && mask(a) & mask(b) != 0
        };
        if let Some(earlier) = parts[..at].iter().find(overlaps) {
            report
                .error(
                    part.span,
                    format!("`{}` holds bits that are already part of the value", part.text),
                )
                .other(earlier.span, "they are listed here");
        }
    }
}

fn check_index<'a>(chip: &Lookup<'a>, parts: &[Part<'a>], report: &mut Report) {
    let mut first_indexed = None;
    for part in parts {
        let arrays: Vec<_> =
            chip.indexed_arrays(part.target).filter_map(|array| array.given()).collect();
        match arrays[..] {
            [] => {}
            [array] => {
                let range = format!("{} to {}", array.first, array.first + array.count - 1);
                let (first, expected) = first_indexed.get_or_insert((part, range.clone()));
                if range != *expected {
                    report
                        .error(
                            part.span,
                            format!("`{}` is numbered {range}, unlike the other parts", part.text),
                        )
                        .other(first.span, format!("this one is numbered {expected}"));
                }
            }
            _ => {
                report
                    .error(
                        part.span,
                        format!("`{}` is an array of fields in an array of registers", part.text),
                    )
                    .help("a value takes one index, so name one element of either array");
            }
        }
    }
}
