//! A value's parts exist, do not repeat, and agree on their index.

use crate::diagnostic::{Report, Span, quoted};
use crate::model;
use crate::schema::lookup::{Element, Lookup, Miss, Target};

struct Part<'a> {
    text: &'a str,
    span: Span,
    target: Target<'a>,
}

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    for value in chip.values.iter() {
        let mut parts = Vec::new();
        for (text, span) in value.parts.iter() {
            match chip.target(text) {
                Ok(target) if chip.size(target.register).is_some_and(|size| size > 128) => {
                    let message = format!("`{text}` is in a register of more than 128 bits");
                    report
                        .error(*span, message)
                        .help("a value takes its parts from narrower registers");
                }
                Ok(target) => parts.push(Part { text, span: *span, target }),
                Err(miss) => report_miss(chip, text, *span, miss, report),
            }
        }
        let width = |part: &Part<'_>| chip.target_bits(part.target).map_or(1, |bits| bits.width);
        let width: u64 = parts.iter().map(width).map(u64::from).sum();
        if width > 128 {
            let message = format!("`{}` has {width} bits; the most is 128", value.head.name);
            report.error(value.parts.span().unwrap_or_default(), message);
        } else {
            // These compare every pair of parts, which is quick only for at most 128 of them.
            check_repeats(chip, &parts, report);
            check_index(chip, &parts, report);
        }
    }
}

/// Whether a value can be used depends on its transfers, which only the model has.
pub fn check_usable(chip: &model::Chip, report: &mut Report) {
    for value in chip.values.iter().filter(|value| !value.can_read() && !value.can_write()) {
        let message = format!("`{}` can be neither read nor written", value.name);
        report.error(value.origins.name.0, message).help(
            "reading needs every part to be readable; writing needs every part to be writable, \
             and the rest of each register to be readable or, with a `reset` value, unused",
        );
    }
}

pub fn report_miss(chip: &Lookup<'_>, text: &str, span: Span, miss: Miss, report: &mut Report) {
    let (message, suggestion) = match miss {
        Miss::Faulty => return,
        Miss::Register => {
            let (name, field) = text.split_at(text.find('.').unwrap_or(text.len()));
            let nearest = report.nearest(name, chip.registers.iter().map(|each| &each.head.name));
            let suggestion = nearest.map(|nearest| format!("{nearest}{field}"));
            (format!("no register is named {}", quoted(name)), suggestion)
        }
        Miss::Field { register, dot } => {
            let (name, field) = (&text[..dot], &text[dot + 1..]);
            let fields = chip.owner(register).map_or(&[][..], |at| &chip.registers[at].fields);
            let nearest = report.nearest(field, fields.iter().map(|field| &field.head.name));
            let nearest = nearest.map(|nearest| format!("{name}.{nearest}"));
            let suggestion = if fields.is_empty() { Some(name.to_owned()) } else { nearest };
            (format!("`{name}` has no field {}", quoted(field)), suggestion)
        }
    };
    report.error(span, message).suggest(suggestion);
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
            let message = format!("`{}` holds bits that are already part of the value", part.text);
            report.error(part.span, message).other(earlier.span, "they are listed here");
        }
    }
}

fn check_index<'a>(chip: &Lookup<'a>, parts: &[Part<'a>], report: &mut Report) {
    let mut first_indexed = None;
    for &Part { text, span, target } in parts {
        let mut arrays = chip.indexed_arrays(target).filter_map(|array| array.given());
        let Some(array) = arrays.next() else { continue };
        if arrays.next().is_some() {
            report
                .error(span, format!("`{text}` is an array of fields in an array of registers"))
                .help("a value takes one index, so name one element of either array");
            continue;
        }
        let range = format!("{} to {}", array.first, array.last());
        let (first_span, expected) = first_indexed.get_or_insert((span, range.clone()));
        if range != *expected {
            report
                .error(span, format!("`{text}` is numbered {range}, unlike the other parts"))
                .other(*first_span, format!("this one is numbered {expected}"));
        }
    }
}
