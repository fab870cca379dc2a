//! Reads the YAML in the notes of an SVD file that we wrote.

use super::document::Element;
use crate::diagnostic::{Report, Span, quoted};
use crate::import::Log;
use crate::input::yaml::{self, Kind, Node};
use crate::schema::keys::Format;
use crate::schema::{self, Chip, Head, Setting};

/// Everything about a peripheral but its registers.
pub fn chip(peripheral: &Element<'_>, log: &mut Log) -> Option<Chip> {
    let read = |tree: &Node<'_>, report: &mut Report| schema::read(tree, report)?.chips.pop();
    let mut chip = parse(peripheral.noted("chip")?, peripheral, read, log)?;
    chip.head = Head { name: chip.head.name, ..peripheral.head() };
    chip.registers.clear();
    Some(chip)
}

/// The keys of a register or a field that SVD has no tag for.
pub fn keys<F: Format<Value: Default>>(element: &Element<'_>, log: &mut Log) -> F::Value {
    let read = |tree: &Node<'_>, report: &mut Report| F::read("", tree, report);
    element.noted("keys").and_then(|text| parse(text, element, read, log)).unwrap_or_default()
}

/// Earlier releases noted a flag as a tag of its own, and not among the keys.
pub fn flag(element: &Element<'_>, tag: &str, key: &Setting<bool>) -> Option<bool> {
    element.noted(tag).map(|_| true).or(key.get())
}

fn parse<T>(
    text: &str,
    subject: &Element<'_>,
    read: impl FnOnce(&Node<'_>, &mut Report) -> Option<T>,
    log: &mut Log,
) -> Option<T> {
    let mut report = Report::default();
    let found = yaml::parse(text, &mut report).and_then(|mut tree| {
        relocate(&mut tree, subject.span());
        read(&tree, &mut report)
    });
    let found = found.filter(|_| !report.has_errors());
    if found.is_none() {
        let name = quoted(subject.name());
        log.lose(subject.span(), format!("the note on {name} is damaged, and is left out"));
    }
    found
}

/// The tree's spans are offsets into the note, so this points them at its subject instead.
fn relocate(node: &mut Node<'_>, span: Span) {
    node.span = span;
    match &mut node.kind {
        Kind::List(items) => items.iter_mut().for_each(|item| relocate(item, span)),
        Kind::Map(entries) => entries.iter_mut().for_each(|entry| {
            entry.span = span;
            relocate(&mut entry.value, span);
        }),
        Kind::Null(_) | Kind::Scalar(_) => {}
    }
}
