//! Reads a field's `enumeratedValues`. SVD can have one list for reading and one for writing,
//! and a description has a single enum.

use std::collections::HashMap;

use super::document::{Document, Element};
use super::number;
use crate::diagnostic::quoted;
use crate::import::{Item, Log, Stop};
use crate::model::names;
use crate::schema::number::ones;
use crate::schema::{Access, Integer, Variant};

/// `access` is the field's own, if it has one.
pub fn read<'a>(
    document: &Document<'a>,
    field: &Element<'a>,
    access: Option<Access>,
    width: u32,
    signed: bool,
    log: &mut Log,
) -> Result<Vec<Variant>, Stop> {
    let (mut entries, mut positions) = (Vec::<(Variant, Access)>::new(), HashMap::new());
    for list in field.children("enumeratedValues") {
        let list = document.element(list, Some(field), log)?;
        let usage = match list.text("usage").map(str::to_ascii_lowercase).as_deref() {
            Some("read") => Access::ReadOnly,
            Some("write") => Access::WriteOnly,
            _ => Access::ReadWrite,
        };
        for node in list.children("enumeratedValue") {
            let element = document.element(node, Some(field), log)?;
            let Some(variant) = variant(&element, width, signed, log) else { continue };
            // The same entry often stands in both lists.
            let key = (element.name(), element.number("value"));
            let at = *positions.entry(key).or_insert(entries.len());
            match entries.get_mut(at) {
                Some((_, known)) => *known = known.union(usage),
                None => entries.push((variant, usage)),
            }
        }
    }
    // A value is read as the first of its names, so those that are only written go last.
    entries.sort_by_key(|(_, usage)| !usage.can_read());
    mark_usage(&mut entries, field, access.unwrap_or(Access::ReadWrite), log);
    let mut variants = Vec::from_iter(entries.into_iter().map(|(variant, _)| variant));

    // Our own export keeps further names for a value in the field's note.
    let notes = field.note.into_iter().flat_map(|note| note.children());
    for (node, position) in
        notes.filter_map(|node| Some((node, node.attribute("position")?.parse().ok()?)))
    {
        let at = variants.len().min(position);
        let alias = variant(&document.element(node, Some(field), log)?, width, signed, log);
        variants.splice(at..at, alias);
    }
    Ok(variants)
}

/// Says in its description that an entry is only read or only written. If one name has two
/// values, using the wrong entry would do the opposite, so then the names say it too.
fn mark_usage(
    entries: &mut [(Variant, Access)],
    field: &Element<'_>,
    access: Access,
    log: &mut Log,
) {
    let mut usages = HashMap::new();
    let clash = entries.iter().find(|(variant, usage)| {
        usages.insert(names::snake(&variant.head.name), *usage).is_some_and(|other| other != *usage)
    });
    let clash = clash.map(|(variant, _)| quoted(&variant.head.name));
    if let Some(name) = &clash {
        let fact = format!(
            "{name} of field {} is read as one value and written as another",
            quoted(field.name())
        );
        let advice = "the entries for reading end in `_READ`, and those for writing in `_WRITE`";
        log.warn(field.span(), format!("{fact}: {advice}"));
    }
    for (Variant { head, .. }, usage) in entries {
        let (suffix, remark) = match usage {
            Access::ReadOnly => ("_READ", "(when read)"),
            Access::WriteOnly => ("_WRITE", "(when written)"),
            Access::ReadWrite => continue,
        };
        if clash.is_some() {
            head.name += suffix;
        } else if *usage != access {
            head.description = format!("{} {remark}", head.description).trim_start().to_owned();
        }
    }
}

fn variant(element: &Element<'_>, width: u32, signed: bool, log: &mut Log) -> Option<Variant> {
    let bits = match element.number("value") {
        Ok(Some(bits)) => bits,
        other => {
            let reason = other
                .err()
                .unwrap_or("it has no value of its own, and unnamed values stay readable".into());
            log.leave_out(Item::EnumEntry, element.span(), element.name(), &reason);
            return None;
        }
    };
    if let Some(typed) = element.text("value").filter(|typed| number::has_open_bits(typed)) {
        let (name, typed) = (quoted(element.name()), quoted(typed));
        log.lose(
            element.span(),
            format!("enum entry {name} keeps only the value {bits} of {typed}"),
        );
    }
    let value = Integer::from_field(bits, width, signed && bits <= ones(width));
    Some(Variant { head: element.head(), value: Some(value).into() })
}
