//! Reads a register's fields and their named values.

use svd_parser::svd::{ModifiedWriteValues, ReadAction};

use super::document::{Document, Element, child};
use super::properties;
use crate::diagnostic::quoted;
use crate::import::chip::LayoutKey;
use crate::import::fields::{Layout, SideEffects};
use crate::import::path;
use crate::import::{Item, Log, Stop};
use crate::schema::number::ones;
use crate::schema::{Bits, Field, Head, Integer, OnRead, OnWrite, Variant};

pub fn read<'a>(
    document: &Document<'a>,
    register: &Element<'a>,
    key: LayoutKey,
    log: &mut Log,
) -> Result<Layout, Stop> {
    let LayoutKey { size, side_effects: (on_write, on_read), signed, .. } = key;
    let mut fields = Vec::new();
    for node in document.members(register, "fields", log)? {
        let element = document.element(node, Some(register), log)?;
        let placed = bits(&element)
            .and_then(|bits| Ok((bits.width, [properties::level(&element, bits.lsb)?])));
        let (width, path) = match placed {
            Ok((width, path)) if (1..=128).contains(&path::count(&path)) => (width, path),
            other => {
                let reason = other.err().unwrap_or("it is not repeated 1 to 128 times".into());
                log.leave_out(Item::Field, element.span(), element.name(), &reason);
                continue;
            }
        };
        let template = field(document, &element, width, (on_write, on_read), log)?;
        for (copy, place) in path::flatten(&path).enumerate() {
            if copy > 0 {
                log.spend_on_copy(&template.head, &template.variants)?;
            }
            let lsb = place.offset.try_into().unwrap_or(u32::MAX);
            let head = Head { name: place.name, ..template.head.clone() };
            fields.push(Field {
                head,
                bits: Some(Bits { lsb, width }).into(),
                array: place.array.into(),
                ..template.clone()
            });
        }
    }
    if signed && !fields.is_empty() {
        log.lose(
            register.span(),
            format!("{} loses its <dataType>: it has fields", quoted(register.name())),
        );
    }
    if fields.is_empty() && (on_write.is_some() || on_read.is_some() || signed) {
        // Only a field can have a side effect or a sign.
        let head = Head { name: "VALUE".into(), span: register.span(), description: String::new() };
        let bits = Some(Bits { lsb: 0, width: size }).into();
        fields.push(Field {
            head,
            bits,
            on_write: on_write.into(),
            on_read: on_read.into(),
            signed: Some(signed).into(),
            ..Field::default()
        });
    }
    Ok(Layout { fields, ..Layout::default() })
}

fn field<'a>(
    document: &Document<'a>,
    element: &Element<'a>,
    width: u32,
    inherited: SideEffects,
    log: &mut Log,
) -> Result<Field, Stop> {
    warn_of_constraint(element, log);
    let (on_write, on_read) = side_effects(element, inherited, log);
    let signed = element.noted("signed").is_some();
    let mut variants = Vec::new();
    for list in element.children("enumeratedValues") {
        let list = document.element(list, Some(element), log)?;
        for node in list.children("enumeratedValue") {
            variants.extend(variant(
                &document.element(node, Some(element), log)?,
                width,
                signed,
                log,
            ));
        }
    }
    // Second names for a value stand in the field's note.
    let notes = element.note.into_iter().flat_map(|note| note.children());
    for (node, position) in
        notes.filter_map(|node| Some((node, node.attribute("position")?.parse().ok()?)))
    {
        let at = variants.len().min(position);
        let alias = variant(&document.element(node, Some(element), log)?, width, signed, log);
        variants.splice(at..at, alias);
    }
    Ok(Field {
        head: element.head(),
        access: properties::access(element, log).into(),
        signed: Some(signed).into(),
        alias: element.noted("alias").map(|_| true).into(),
        on_write: element.noted("selfClearing").map(|_| OnWrite::SelfClearing).or(on_write).into(),
        on_read: on_read.into(),
        variants,
        ..Field::default()
    })
}

fn variant(element: &Element<'_>, width: u32, signed: bool, log: &mut Log) -> Option<Variant> {
    let name = quoted(element.name());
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
    let typed = element.text("value").unwrap_or_default();
    if (typed.starts_with('#') || typed.starts_with("0b")) && typed.contains(['x', 'X']) {
        log.lose(
            element.span(),
            format!("enum entry {name} keeps only the value {bits} of {}", quoted(typed)),
        );
    }
    let value = Integer::from_field(bits, width, signed && bits <= ones(width));
    Some(Variant { head: element.head(), value: Some(value).into() })
}

/// `Err` says why the field has none.
fn bits(element: &Element<'_>) -> Result<Bits, String> {
    let notation =
        |node| ["bitRange", "lsb", "bitOffset"].into_iter().find(|tag| child(node, tag).is_some());
    let range = match element.chain().find_map(notation) {
        Some("bitRange") => element.text("bitRange").unwrap_or_default().to_owned(),
        Some("lsb") => format!("{}:{}", element.required("msb")?, element.required("lsb")?),
        _ => {
            let lsb = u64::from(element.required("bitOffset")?);
            let width = if element.child("bitWidth").is_some() {
                element.required("bitWidth")?
            } else {
                1
            };
            format!("{}:{lsb}", lsb + u64::from(width.checked_sub(1).ok_or("it has no bits")?))
        }
    };
    Bits::parse(&range).map_err(|refusal| refusal.cause)
}

/// The bits that the register's fields cover.
pub fn mask<'a>(
    document: &Document<'a>,
    register: &Element<'a>,
    log: &mut Log,
) -> Result<u128, Stop> {
    let mut mask = 0;
    for node in document.members(register, "fields", log)? {
        let element = document.element(node, Some(register), log)?;
        let Ok(bits) = bits(&element) else { continue };
        let (count, stride) =
            (element.required("dim").unwrap_or(1), element.required("dimIncrement").unwrap_or(0));
        for offset in 0..count.min(128) {
            mask |= bits.mask().checked_shl(offset.saturating_mul(stride)).unwrap_or(0);
        }
    }
    Ok(mask)
}

pub fn side_effects(element: &Element<'_>, inherited: SideEffects, log: &mut Log) -> SideEffects {
    let mut lose = |tag: &str, word: &str| {
        let (name, word) = (quoted(element.name()), quoted(word));
        log.lose(
            element.span(),
            format!("{name} loses its <{tag}> {word}: a description has no such effect"),
        );
    };
    let on_write = element.text("modifiedWriteValues").map(|word| {
        match ModifiedWriteValues::parse_str(word) {
            Some(ModifiedWriteValues::OneToClear) => Some(OnWrite::OneToClear),
            Some(ModifiedWriteValues::OneToSet) => Some(OnWrite::OneToSet),
            Some(ModifiedWriteValues::OneToToggle) => Some(OnWrite::OneToToggle),
            Some(ModifiedWriteValues::ZeroToClear) => Some(OnWrite::ZeroToClear),
            Some(ModifiedWriteValues::ZeroToSet) => Some(OnWrite::ZeroToSet),
            Some(ModifiedWriteValues::ZeroToToggle) => Some(OnWrite::ZeroToToggle),
            Some(ModifiedWriteValues::Modify) => None,
            _ => {
                lose("modifiedWriteValues", word);
                None
            }
        }
    });
    let on_read = element.text("readAction").map(|word| {
        let clears = ReadAction::parse_str(word) == Some(ReadAction::Clear);
        if !clears {
            lose("readAction", word);
        }
        clears.then_some(OnRead::Clear)
    });
    (on_write.unwrap_or(inherited.0), on_read.unwrap_or(inherited.1))
}

pub fn warn_of_constraint(element: &Element<'_>, log: &mut Log) {
    if child(element.node(), "writeConstraint").is_some() {
        log.lose(element.span(), format!("{} loses its <writeConstraint>", quoted(element.name())));
    }
}
