//! Warns of every part of an SVD file that the other modules do not read.

use std::collections::BTreeMap;

use roxmltree::Node;

use super::number;
use super::xml::{span, text};
use crate::diagnostic::{Span, counted, quoted};
use crate::import::{Item, Log};

/// What the importer does with a tag inside its parent.
enum Use {
    /// It holds other tags, and may be repeated.
    List,
    Text,
    Number,
    /// It is about the vendor, the CPU or C headers, and not about registers.
    Ignored,
    Unread(String),
}

#[rustfmt::skip]
fn use_of(parent: &str, tag: &str) -> Use {
    match (parent, tag) {
        ("device", "peripherals")
        | ("device" | "peripherals", "peripheral")
        | ("peripheral" | "cluster", "registers")
        | ("peripheral" | "cluster" | "registers", "cluster" | "register")
        | ("register", "fields")
        | ("register" | "fields", "field")
        | ("field", "enumeratedValues")
        | ("enumeratedValues", "enumeratedValue") => Use::List,
        ("device" | "peripheral" | "cluster" | "register" | "field", "access" | "dimIndex")
        | ("register", "dataType" | "alternateRegister" | "alternateGroup")
        | ("register" | "field", "modifiedWriteValues" | "readAction")
        | ("field", "bitRange")
        | ("enumeratedValues", "usage")
        | ("enumeratedValue", "isDefault")
        | (_, "name" | "description") => Use::Text,
        ("device" | "peripheral" | "cluster" | "register", "size" | "resetValue" | "resetMask")
        | ("peripheral" | "cluster" | "register" | "field", "dim" | "dimIncrement")
        | ("device", "addressUnitBits")
        | ("peripheral", "baseAddress")
        | ("cluster" | "register", "addressOffset")
        | ("field", "lsb" | "msb" | "bitOffset" | "bitWidth")
        | ("enumeratedValue", "value") => Use::Number,
        ("device", "vendor" | "vendorID" | "series" | "licenseText" | "cpu" | "width" | "vendorExtensions")
        | ("device", "headerSystemFilename" | "headerDefinitionsPrefix")
        | ("peripheral", "addressBlock" | "groupName" | "alternatePeripheral")
        | (_, "version" | "alternateCluster" | "dimName" | "headerStructName" | "headerEnumName") => Use::Ignored,
        (_, "displayName" | "prependToName" | "appendToName" | "dimArrayIndex" | "protection")
        | (_, "disableCondition" | "writeConstraint" | "interrupt") => {
            Use::Unread("a description has nothing like it".into())
        }
        ("description", _) => Use::Unread("so is the rest of the <description> after it".into()),
        _ => Use::Unread(format!("SVD has no such tag inside <{parent}>")),
    }
}

/// The first place and the number of places, for each tag and reason.
type Findings = BTreeMap<(String, String), (Span, usize)>;

/// Gives one warning for each tag, since some files have one on every register.
pub fn report(device: Node<'_, '_>, log: &mut Log) {
    let mut findings = Findings::new();
    visit(device, &mut findings, log);
    for ((what, reason), (first, count)) in findings {
        log.warn(first, format!("{what} is left out in {}: {reason}", counted(count, "place")));
    }
}

fn visit(parent: Node<'_, '_>, findings: &mut Findings, log: &mut Log) {
    let mut leaves: Vec<Node<'_, '_>> = Vec::new();
    for node in parent.children().filter(Node::is_element) {
        let tag = node.tag_name().name();
        let reason = match use_of(parent.tag_name().name(), tag) {
            Use::Ignored => continue,
            Use::Unread(reason) => Some(reason),
            Use::List => None,
            leaf => match leaves.iter().find(|first| first.has_tag_name(tag)) {
                Some(first) if first.text() == node.text() => None,
                Some(_) => Some("it is given twice, and the first counts".into()),
                None => {
                    if matches!(leaf, Use::Number) {
                        number::warn_of_guess(node, log);
                    }
                    leaves.push(node);
                    None
                }
            },
        };
        let mut find = |what: String, reason: String, log: &mut Log| {
            log.count(Item::Detail, span(node));
            findings.entry((what, reason)).or_insert((span(node), 0)).1 += 1;
        };
        if let Some(reason) = reason {
            if !leave_out_items(node, &reason, log) {
                find(format!("<{tag}>"), reason, log);
            }
            continue;
        }
        for other in node.attributes().filter(|other| other.name() != "derivedFrom") {
            find(
                format!("the attribute {}", quoted(other.name())),
                "SVD does not have it".into(),
                log,
            );
        }
        visit(node, findings, log);
    }
}

/// Names the outermost items in an unread tag. Returns whether the tag is an item itself.
fn leave_out_items(node: Node<'_, '_>, reason: &str, log: &mut Log) -> bool {
    let name = text(node, "name").unwrap_or_default();
    match node.tag_name().name().to_ascii_lowercase().as_str() {
        "register" => log.skip(span(node), name, 1, reason),
        "peripheral" => log.leave_out(Item::Peripheral, span(node), name, reason),
        "interrupt" => log.leave_out(Item::Interrupt, span(node), name, reason),
        "field" => log.leave_out(Item::Field, span(node), name, reason),
        "enumeratedvalue" => log.leave_out(Item::EnumEntry, span(node), name, reason),
        _ => {
            let reason = format!("the <{}> around it is not read", node.tag_name().name());
            for child in node.children().filter(Node::is_element) {
                leave_out_items(child, &reason, log);
            }
            return false;
        }
    }
    true
}
