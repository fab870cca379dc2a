//! CMSIS-SVD, with a peripheral for each chip and the chip's own addresses as offsets.
//!
//! What SVD cannot say goes into `vendorExtensions`, as notes that `import` reads back. A note
//! names its subject by the path of SVD names that leads to it.

use std::collections::HashMap;

use xmltree::{Element, EmitterConfig, XMLNode};

use super::prose::hex;
use super::yaml;
use crate::model::{Access, Array, Chip, Field, File, Keyword, OnWrite, Register, Variant};
use crate::names;
use crate::schema::number::ones;

/// The element of `vendorExtensions` that holds the notes.
pub const NOTES: &str = "chipsCodegen";
/// The widest register that SVD tools take.
const WIDEST: u32 = 64;

pub fn generate(file: &File) -> String {
    let (mut peripherals, mut notes, mut base) = (Xml::new("peripherals"), Vec::new(), 0);
    for chip in &file.chips {
        let last = |register: &Register| u64::from(register.element_address(register.count() - 1));
        let ends = chip
            .registers
            .iter()
            .map(|register| last(register) + u64::from(register.layout.size / 8));
        let size = ends.max().unwrap_or(1);
        peripherals = peripherals.child(peripheral(chip, base, size, &mut notes));
        // A chip on a bus has no base address, but peripherals must not overlap.
        base += size.next_multiple_of(0x1000);
    }
    let widest = |chip: &Chip| chip.registers.iter().map(|register| register.layout.size).max();
    let units = file.chips.iter().filter_map(|chip| chip.address_unit_bits.or(widest(chip)));
    let name = if let [chip] = &file.chips[..] { identifier(&chip.name) } else { "chips".into() };
    let device = Xml::new("device")
        .attribute("schemaVersion", "1.3")
        .leaf("name", &name)
        .leaf("version", "1.0")
        .leaf("description", if file.description.is_empty() { &name } else { &file.description })
        .leaf("addressUnitBits", units.min().unwrap_or(8))
        .leaf("width", file.chips.iter().filter_map(widest).max().unwrap_or(8).min(WIDEST))
        .child(peripherals)
        .child(Xml::new("vendorExtensions").child(Xml::new(NOTES).children(notes)));

    let mut text =
        format!("<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<!-- {} -->\n", super::MARK)
            .into_bytes();
    let layout = EmitterConfig::new().perform_indent(true).write_document_declaration(false);
    device.0.write_with_config(&mut text, layout).expect("writing to memory cannot fail");
    String::from_utf8_lossy(&text).into_owned() + "\n"
}

fn peripheral(chip: &Chip, base: u64, size: u64, notes: &mut Vec<Xml>) -> Xml {
    let name = identifier(&chip.name);
    notes.push(
        Xml::new("note").attribute("path", &name).leaf("chip", yaml::without_registers(chip)),
    );
    let svd_name = |register: &Register| Subject::new(&register.name, &register.array, "").name;
    let svd_names: HashMap<_, _> =
        chip.registers.iter().map(|register| (&register.name, svd_name(register))).collect();
    let registers = Vec::from_iter(chip.registers.iter().map(|each| {
        let like = svd_names.get(&each.layout.owner).filter(|_| each.is_like());
        register(each, like.map_or("", String::as_str), &name, notes)
    }));
    let size = hex(size.min(u32::MAX.into()), 8);
    let block =
        Xml::new("addressBlock").leaf("offset", 0).leaf("size", size).leaf("usage", "registers");
    Xml::new("peripheral")
        .leaf("name", &name)
        .leaf("description", &chip.description)
        .leaf("baseAddress", hex(base, 32))
        .child(block)
        .group("registers", registers)
}

fn register(register: &Register, like: &str, chip: &str, notes: &mut Vec<Xml>) -> Xml {
    let layout = &register.layout;
    let mut subject = Subject::new(&register.name, &register.array, chip);
    let fields = Vec::from_iter(
        layout.fields.iter().map(|each| field(each, layout.access, &subject.path, notes)),
    );
    let start = |description: &str, size: u32| {
        let mask = register.reset.map_or(0, |_| ones(size));
        subject
            .start("register", description)
            .leaf("addressOffset", hex(register.address, 8))
            .leaf("size", size)
            .leaf("access", register.access.word())
            .leaf("resetValue", hex(register.reset.unwrap_or(0) & mask, size))
            .leaf("resetMask", hex(mask, size))
    };
    let mut xml = start(&register.description, layout.size).group("fields", fields);
    if layout.size > WIDEST {
        let summary = format!(
            "The low {WIDEST} of {} bits; see vendorExtensions. {}",
            layout.size, register.description
        );
        let whole = std::mem::replace(&mut xml, start(summary.trim_end(), WIDEST));
        subject.note = subject.note.child(whole);
    }
    notes.extend(subject.finish([("alias", flag(register.alias)), ("like", like)]));
    xml
}

fn field(field: &Field, default_access: Access, register: &str, notes: &mut Vec<Xml>) -> Xml {
    let mut subject = Subject::new(&field.name, &field.array, register);
    let distinct = field.distinct_variants();
    let mut values = Vec::new();
    for each in &field.variants {
        let xml = variant(each, &subject.path, notes);
        // Two names for one value would not compile in svd2rust's output.
        if distinct.get(values.len()).is_some_and(|next| next.name == each.name) {
            values.push(xml);
        } else {
            subject.note = subject.note.child(xml);
        }
    }
    let on_write = field.on_write.map_or("", |effect| match effect {
        OnWrite::OneToClear => "oneToClear",
        OnWrite::OneToSet | OnWrite::SelfClearing => "oneToSet",
        OnWrite::OneToToggle => "oneToToggle",
        OnWrite::ZeroToClear => "zeroToClear",
        OnWrite::ZeroToSet => "zeroToSet",
        OnWrite::ZeroToToggle => "zeroToToggle",
    });
    let xml = subject
        .start("field", &field.description)
        .leaf("bitOffset", field.bits.lsb)
        .leaf("bitWidth", field.bits.width)
        .leaf("access", if field.access == default_access { "" } else { field.access.word() })
        .leaf("modifiedWriteValues", on_write)
        .leaf("readAction", if field.clears_on_read { "clear" } else { "" })
        .group("enumeratedValues", values);
    let self_clearing = flag(field.on_write == Some(OnWrite::SelfClearing));
    notes.extend(subject.finish([
        ("alias", flag(field.alias)),
        ("signed", flag(field.signed)),
        ("selfClearing", self_clearing),
    ]));
    xml
}

fn variant(variant: &Variant, field: &str, notes: &mut Vec<Xml>) -> Xml {
    let subject = Subject::new(&variant.name, &None, field);
    let xml = subject.start("enumeratedValue", &variant.description).leaf("value", variant.bits);
    notes.extend(subject.finish([]));
    xml
}

fn flag(is_set: bool) -> &'static str {
    if is_set { "true" } else { "" }
}

fn is_identifier(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

fn identifier(name: &str) -> String {
    if is_identifier(name) { name.to_owned() } else { names::snake(name).to_uppercase() }
}

/// Something with an SVD name, and the note that keeps its real one.
struct Subject<'a> {
    name: String,
    array: Option<&'a Array>,
    path: String,
    note: Xml,
}

impl<'a> Subject<'a> {
    fn new(real_name: &str, array: &'a Option<Array>, parent: &str) -> Self {
        let (mut name, mut note) = (identifier(real_name), Xml::new("note"));
        if let Some(array) = array {
            let pattern = array.names.as_deref().unwrap_or_default();
            let is_usable =
                pattern.contains("{n}") && is_identifier(&pattern.replacen("{n}", "0", 1));
            name = if is_usable { pattern.replace("{n}", "%s") } else { name + "_%s" };
            note = note.leaf("names", pattern).leaf("arrayDescription", &array.description);
        }
        note = note.leaf("name", if name == real_name { "" } else { real_name });
        Self { path: format!("{parent}/{name}"), name, array: array.as_ref(), note }
    }

    fn start(&self, tag: &str, description: &str) -> Xml {
        let mut xml = Xml::new(tag);
        if let Some(array) = self.array {
            let numbers = format!("{}-{}", array.first, array.last());
            xml = xml
                .leaf("dim", array.count)
                .leaf("dimIncrement", array.stride)
                .leaf("dimIndex", numbers);
        }
        xml.leaf("name", &self.name).leaf("description", description)
    }

    fn finish<const N: usize>(self, facts: [(&str, &str); N]) -> Option<Xml> {
        let note = facts.into_iter().fold(self.note, |note, (tag, text)| note.leaf(tag, text));
        (!note.0.children.is_empty()).then(|| note.attribute("path", &self.path))
    }
}

struct Xml(Element);

impl Xml {
    fn new(tag: &str) -> Self {
        Self(Element::new(tag))
    }

    fn attribute(mut self, name: &str, value: &str) -> Self {
        self.0.attributes.insert(name.into(), value.into());
        self
    }

    fn child(self, child: Self) -> Self {
        self.children([child])
    }

    fn children(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.0.children.extend(children.into_iter().map(|child| XMLNode::Element(child.0)));
        self
    }

    /// Left out if it would be empty, which SVD forbids.
    fn group(self, tag: &str, children: Vec<Self>) -> Self {
        if children.is_empty() { self } else { self.child(Self::new(tag).children(children)) }
    }

    /// Left out if it would be empty.
    fn leaf(self, tag: &str, text: impl ToString) -> Self {
        let xml_refuses = |c: char| {
            (c < ' ' && !matches!(c, '\n' | '\t')) || matches!(c, '\u{FFFE}' | '\u{FFFF}')
        };
        let text = text.to_string().replace(xml_refuses, "\u{FFFD}");
        if text.is_empty() {
            return self;
        }
        let mut leaf = Self::new(tag);
        leaf.0.children.push(XMLNode::Text(text));
        self.child(leaf)
    }
}
