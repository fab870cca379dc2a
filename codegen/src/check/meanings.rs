//! A number has one meaning, which fits its width: an enum, BCD or a scale.

use std::collections::HashMap;

use crate::diagnostic::{Report, quoted};
use crate::limits::NAME_CHARS;
use crate::model::Number;
use crate::schema::contents::DeclaredNumber;
use crate::schema::lookup::Lookup;
use crate::schema::number::ones;
use crate::schema::{Integer, Ratio, Variant};

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    for contents in &chip.contents {
        let Some(span) = contents.meaning.span() else { continue };
        let cause = match (contents.fields.is_empty(), contents.like.is_absent(), contents.size) {
            (false, ..) => "it has fields",
            (_, false, _) => "it is `like` a register",
            (.., Some(129..)) => "it has more than 128 bits",
            _ if contents.own_size.is_absent() && contents.size.is_none() => "it has no `size`",
            _ => continue,
        };
        let message = format!("`{}` is not one number, since {cause}", contents.name);
        let help =
            "`signed`, `enum`, `encoding`, `scale`, `offset` and `unit` then belong on a field";
        report.error(span, message).help(help);
    }
    let shared = HashMap::<_, _>::from_iter(chip.enums.iter().map(|each| (&*each.head.name, each)));
    let mut first_users = HashMap::new();
    for declared in chip.numbers() {
        check_one_meaning(&declared, report);
        let number = declared.width.zip(declared.meaning.signed.or(false));
        let number = number.map(|(width, signed)| Number { signed, width });
        if let Some((name, span)) = declared.meaning.shared_enum() {
            let Some(named) = shared.get(name) else {
                if chip.enums.unless_faulty().is_some() {
                    let nearest =
                        report.nearest(name, chip.enums.iter().map(|each| &each.head.name));
                    let help = "list the entries like `{ Off: 0, On: 1 }`, or name one of the chip's `enums`";
                    report
                        .error(span, format!("no enum is named {}", quoted(name)))
                        .help(help)
                        .suggest(nearest);
                }
                continue;
            };
            match (first_users.get(name).copied(), number) {
                (None, _) => {
                    first_users.insert(name, (number, declared.span));
                    number.inspect(|number| {
                        check_entries(&declared, *number, &named.variants, report)
                    });
                }
                (Some((Some(expected), first)), Some(number)) if expected != number => {
                    let message = format!(
                        "`{}` is {number}, but the enum `{name}` is {expected}",
                        declared.name
                    );
                    report
                        .error(declared.span, message)
                        .other(first, "the enum takes its width and its sign from here")
                        .help("a shared enum is one Rust type, so give this number an enum of its own");
                }
                _ => {}
            }
        } else if let Some(number) = number {
            check_entries(&declared, number, declared.meaning.variants, report);
            check_encoding(&declared, number, report);
        }
    }
    for named in chip.enums.iter() {
        let (name, span) = (&named.head.name, named.head.span);
        if named.variants.is_empty() {
            report.error(span, format!("the enum `{name}` has no entries"));
        } else if !first_users.contains_key(&**name) {
            let help =
                format!("an enum takes its width from its users: add `enum: {name}` to a field");
            report.error(span, format!("nothing uses the enum `{name}`")).help(help);
        }
    }
    for (_, field) in chip.fields() {
        if let Some((value, span)) = field.always.spanned()
            && let Some((bits, signed)) = field.bits.get().zip(field.signed.or(false))
            && value.to_field(bits.width, signed).is_none()
        {
            let (name, width) = (&field.head.name, bits.width);
            report.error(span, format!("{value} does not fit the {width}-bit field `{name}`"));
        }
    }
}

fn check_one_meaning(declared: &DeclaredNumber<'_>, report: &mut Report) {
    let keys = declared.meaning;
    let meanings = [
        ("an enum", keys.enum_span()),
        ("an `encoding`", keys.encoding.span()),
        ("a scale or a unit", keys.quantity_span()),
    ];
    let mut given = meanings.into_iter().filter_map(|(what, span)| Some((what, span?)));
    if let Some(((first, first_span), (second, span))) = given.next().zip(given.next()) {
        let message = format!("`{}` has both {first} and {second}", declared.name);
        report
            .error(span, message)
            .other(first_span, "it has this too")
            .help("remove one of the two");
    }
}

fn check_entries(
    declared: &DeclaredNumber<'_>,
    Number { signed, width }: Number,
    entries: &[Variant],
    report: &mut Report,
) {
    for variant in entries {
        if let Some((value, span)) = variant.value.spanned()
            && value.to_field(width, signed).is_none()
        {
            let highest = ones(width - u32::from(signed));
            let lowest = Integer::from_field(!highest & ones(width), width, signed);
            let place = format!("the {width}-bit {} `{}`", declared.noun, declared.name);
            report
                .error(
                    span,
                    format!("`{}` is {value}, which does not fit {place}", variant.head.name),
                )
                .other(declared.width_span, format!("it holds {lowest} to {highest}"));
        }
    }
}

fn check_encoding(declared: &DeclaredNumber<'_>, number: Number, report: &mut Report) {
    let (keys, name) = (declared.meaning, declared.name);
    if let Some(span) = keys.encoding.span().filter(|_| number.signed || number.width > 32) {
        report.error(
            span,
            format!("BCD is for unsigned numbers of up to 32 bits, but `{name}` is {number}"),
        );
    }
    if let Some((_, span)) =
        keys.unit.spanned().filter(|(unit, _)| unit.chars().count() > NAME_CHARS)
    {
        report.error(span, format!("`unit` passes the limit of {NAME_CHARS} characters"));
    }
    let Some(span) = keys.quantity_span() else { return };
    let scale = keys.scale.given().map_or(Ratio::ONE, |scale| **scale);
    let offset = keys.offset.given().map_or(Ratio::ZERO, |offset| **offset);
    if scale == Ratio::ZERO {
        report.error(span, format!("the `scale` of `{name}` is 0"));
    } else if number.scaling(scale, offset).is_none() {
        report
            .error(span, format!("the scale of `{name}` passes the limit of 64-bit arithmetic"))
            .help(
                "a quantity can reach 10^12 units, in steps of at least 10^-12; round `scale` and \
             `offset` to fewer digits, or choose another `unit`",
            );
    }
}
