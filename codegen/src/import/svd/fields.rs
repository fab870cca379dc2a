//! Reads a register's fields.

use roxmltree::Node;
use svd_parser::svd::{ModifiedWriteValues, ReadAction};

use super::document::{Document, Element};
use super::xml::text;
use super::{notes, number, properties, variants};
use crate::diagnostic::quoted;
use crate::import::chip::LayoutKey;
use crate::import::fields::{Layout, SideEffects};
use crate::import::path;
use crate::import::{Item, Log, Stop};
use crate::schema::{Bits, Entries, Field, Head, OnRead, OnWrite, Spread};

pub fn read<'a>(
    document: &Document<'a>,
    register: &Element<'a>,
    key: LayoutKey,
    log: &mut Log,
) -> Result<Layout, Stop> {
    let LayoutKey { size, side_effects: (on_write, on_read), signed, .. } = key;
    let (mut fields, most) = (Vec::new(), size.max(128));
    for node in document.members(register, "fields", log)? {
        let element = document.element(node, Some(register), log)?;
        let placed = bits(&element)
            .and_then(|bits| Ok((bits.width, [properties::level(&element, bits.lsb)?])));
        let (width, path) = match placed {
            Ok((width, path)) if (1..=most.into()).contains(&path::count(&path)) => (width, path),
            other => {
                let reason = other.err().unwrap_or(format!("it is not repeated 1 to {most} times"));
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
    let (on_write, on_read) = side_effects(element, inherited, log);
    let noted = notes::keys::<Field>(element, log);
    let signed = notes::flag(element, "signed", &noted.signed) == Some(true);
    let access = properties::access(element, log);
    let self_clearing = element.noted("selfClearing").map(|_| OnWrite::SelfClearing);
    let variants = match noted.variants.given() {
        Some(shared) => shared.clone(),
        None => Entries {
            own: variants::read(document, element, access, width, signed, log)?,
            shared: None,
        },
    };
    Ok(Field {
        head: element.head(),
        access: access.into(),
        signed: Some(signed).into(),
        alias: notes::flag(element, "alias", &noted.alias).into(),
        on_write: self_clearing.or(noted.on_write.get()).or(on_write).into(),
        on_read: on_read.into(),
        variants: Some(variants).into(),
        ..noted
    })
}

/// `Err` says why the field has none.
fn bits(element: &Element<'_>) -> Result<Bits, String> {
    let (lsb, width) = position(&Vec::from_iter(element.chain()))?;
    let msb = lsb.saturating_add(width.checked_sub(1).ok_or("it has no bits")?);
    Bits::parse(&format!("{msb}:{lsb}")).map_err(|refusal| refusal.cause)
}

/// The lowest bit and the width. A derived field may give just one of them, and its base may
/// use another of SVD's three notations.
fn position(chain: &[Node<'_, '_>]) -> Result<(u128, u128), String> {
    let (&node, bases) = chain.split_first().ok_or("it has no <bitOffset>, <lsb> or <bitRange>")?;
    let between = |msb: u128, lsb: u128| match msb.checked_sub(lsb) {
        Some(steps) => Ok((lsb, steps.saturating_add(1))),
        None => Err(format!("`{msb}:{lsb}` has the low bit first")),
    };
    if let Some(range) = text(node, "bitRange") {
        let inner = range.trim_matches(['[', ']']);
        let (msb, lsb) = inner.split_once(':').unwrap_or((inner, inner));
        let ends = number::parse(msb.trim()).zip(number::parse(lsb.trim()));
        let (msb, lsb) = ends.ok_or_else(|| format!("{} is not a range of bits", quoted(range)))?;
        return between(msb, lsb);
    }
    let (own_lsb, inherited) = (number::read(node, "lsb")?, position(bases));
    let lsb = match own_lsb.or(number::read(node, "bitOffset")?) {
        Some(lsb) => lsb,
        None => inherited.clone()?.0,
    };
    match (number::read(node, "msb")?, number::read(node, "bitWidth")?, inherited) {
        (Some(msb), ..) => between(msb, lsb),
        (_, Some(width), _) | (_, _, Ok((_, width))) => Ok((lsb, width)),
        _ if own_lsb.is_some() => Err("it has no <msb>".into()),
        _ => Ok((lsb, 1)),
    }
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
        let count = properties::count(&element).clamp(1, 128);
        mask |=
            Spread { first: bits, count, stride: element.required("dimIncrement").unwrap_or(0) }
                .mask();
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
