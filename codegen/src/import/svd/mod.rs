//! Reads CMSIS-SVD: one chip for each peripheral, with its registers at their offsets.

mod document;
mod fields;
mod notes;
mod number;
mod properties;
mod references;
mod registers;
mod unread;
mod variants;
mod xml;

use roxmltree::Node;

use super::chip::Draft;
use super::naming::Scope;
use super::{Item, Log, Stop};
use crate::check::names::CHIP;
use crate::diagnostic::quoted;
use crate::schema::{self, ByteOrder, Chip, File};
use document::{Document, Element};
use properties::Properties;
use xml::{listed, span, text};

pub fn read(source: &str, log: &mut Log) -> Result<File, Stop> {
    let source = xml::prepare(source, log)?;
    let tree = xml::parse(&source, log)?;
    let root = tree.root_element();
    if !root.has_tag_name("device") {
        let found = quoted(root.tag_name().name());
        return log.stop(
            span(root),
            format!("this is not CMSIS-SVD: the root element is {found}, not `device`"),
        );
    }
    let document = Document::new(root);
    let device = document.element(root, None, log)?;
    let defaults = Properties::default().under(&device, log);
    let (mut chips, mut scope, mut template) = (Vec::new(), Scope::default(), None);
    for node in listed(root, "peripherals") {
        let peripheral = document.element(node, None, log)?;
        let mut draft = Draft::new(match notes::chip(&peripheral, log) {
            Some(chip) => chip,
            None => plain_chip(
                &peripheral,
                *template.get_or_insert_with(|| memory_layout(&device, log)),
                log,
            ),
        });
        let properties = defaults.under(&peripheral, log);
        registers::Reader { document: &document, draft: &mut draft, path: Vec::new(), log }
            .members(&peripheral, properties)?;
        let mut chip = draft.finish(log);
        if chip.registers.is_empty() && peripheral.note.is_none() {
            log.leave_out(Item::Peripheral, span(node), &chip.head.name, "it has no registers");
        } else {
            scope.claim(&mut chip.head, CHIP, log);
            chips.push(chip);
        }
    }
    unread::report(root, log);
    if chips.is_empty() {
        return log.stop(span(root), "the device has no register that can be imported");
    }
    let description = Some(device.head().description)
        .filter(|text| text != device.name() || device.noted("described").is_some());
    Ok(File::new(description.unwrap_or_default(), chips))
}

fn plain_chip(
    peripheral: &Element<'_>,
    (byte_order, unit): (ByteOrder, u32),
    log: &mut Log,
) -> Chip {
    let mut head = peripheral.head();
    match peripheral.number("baseAddress") {
        Ok(Some(base)) => {
            let description = format!("{}\n\nBase address {base:#010X}.", head.description);
            head.description = description.trim_start().to_owned();
        }
        Ok(None) => {}
        Err(reason) => {
            log.lose(head.span, format!("{} loses a property: {reason}", quoted(&head.name)))
        }
    }
    if let (true, Ok(Some(count))) = (head.name.contains("%s"), peripheral.number("dim")) {
        head.name = head.name.replace("[%s]", "").replace("%s", "");
        log.lose(
            head.span,
            format!("the {count} instances of peripheral {} become one chip", quoted(&head.name)),
        );
    }
    Chip {
        head,
        byte_order: Some(byte_order).into(),
        address_unit_bits: Some(unit).into(),
        ..Chip::default()
    }
}

/// The byte order, and how many bits an address holds.
fn memory_layout(device: &Element<'_>, log: &mut Log) -> (ByteOrder, u32) {
    let endian = device.child("cpu").and_then(|cpu: Node<'_, '_>| text(cpu, "endian"));
    let byte_order = match endian.and_then(schema::Keyword::from_word) {
        Some(order) => order,
        None => {
            log.warn(
                device.span(),
                "the device gives no fixed byte order, so little-endian is assumed",
            );
            ByteOrder::Little
        }
    };
    let unit = match device.required("addressUnitBits") {
        Ok(unit @ 8..=128) if unit % 8 == 0 => unit,
        _ => {
            log.warn(
                device.span(),
                "the device gives no usable <addressUnitBits>, so 8 is assumed",
            );
            8
        }
    };
    (byte_order, unit)
}
