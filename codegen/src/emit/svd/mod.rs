//! CMSIS-SVD, with a peripheral for each chip and the chip's own addresses as offsets.
//!
//! What SVD cannot say goes into `vendorExtensions`, as notes that `import` reads back. A note
//! names its subject by the path of SVD names that leads to it. It holds the subject's YAML less
//! the keys that SVD has tags for, so a new key gets there without any code here.

mod addresses;
mod subject;
mod xml;

use std::collections::HashMap;

use super::yaml;
use crate::model::{Access, Chip, Field, File, Home, Keyword, OnWrite, Register, Variant};
use crate::model::{hex, ones};
use subject::{Subject, identifier};
use xml::Xml;

/// The element of `vendorExtensions` that holds the notes.
pub const NOTES: &str = "chipsCodegen";
/// The widest register that SVD tools take.
const WIDEST: u32 = 64;

pub fn generate(file: &File) -> String {
    let (mut peripherals, mut notes, mut base) = (Xml::new("peripherals"), Vec::new(), 0);
    // A device has one unit. With the largest, no chip's registers seem to overlap.
    let unit = file.chips.iter().map(addresses::unit).max().unwrap_or(8);
    for chip in &file.chips {
        let size = addresses::block_size(chip, unit);
        peripherals = peripherals.child(peripheral(chip, base, size, unit, &mut notes));
        // A chip on a bus has no base address, but peripherals must not overlap.
        base += size.next_multiple_of(0x1000);
    }
    let widest = |chip: &Chip| chip.registers.iter().map(|each| chip[each.layout].size).max();
    let width = file.chips.iter().filter_map(widest).max().unwrap_or(8).min(WIDEST);
    let name = if let [chip] = &file.chips[..] { identifier(&chip.name) } else { "chips".into() };
    // SVD requires a description, so the name stands in for a missing one. A note marks a real one.
    notes.extend(
        (file.description == name)
            .then(|| Xml::new("note").attribute("path", "").leaf("described", true)),
    );
    let device = Xml::new("device")
        .attribute("schemaVersion", "1.3")
        .leaf("name", &name)
        .leaf("version", "1.0")
        .leaf("description", if file.description.is_empty() { &name } else { &file.description })
        .leaf("addressUnitBits", unit)
        .leaf("width", width.next_multiple_of(8))
        .child(peripherals)
        .child(Xml::new("vendorExtensions").child(Xml::new(NOTES).children(notes)));

    device.document(super::MARK)
}

fn peripheral(chip: &Chip, base: u64, size: u64, unit: u32, notes: &mut Vec<Xml>) -> Xml {
    let name = identifier(&chip.name);
    notes.push(
        Xml::new("note").attribute("path", &name).leaf("chip", yaml::without_registers(chip)),
    );
    let subjects = Subject::all(chip.registers.iter().map(|each| (&each.name, &each.array)), &name);
    let svd_names: HashMap<_, _> = chip
        .registers
        .iter()
        .zip(&subjects)
        .map(|(each, subject)| (&each.name, subject.name.clone()))
        .collect();
    let alternates = addresses::alternates(chip, &subjects, unit);
    let registers = chip.registers.iter().zip(subjects).zip(alternates);
    let registers = Vec::from_iter(registers.map(|((each, subject), alternate)| {
        let like = svd_names.get(&chip[each.layout].name).filter(|_| each.is_like);
        register(chip, each, like.map_or("", String::as_str), &alternate, subject, notes)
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

fn register(
    chip: &Chip,
    register: &Register,
    like: &str,
    alternate: &str,
    mut subject: Subject<'_>,
    notes: &mut Vec<Xml>,
) -> Xml {
    let Register {
        description,
        address,
        access,
        reset,
        layout,
        // The subject has these.
        name: _,
        array: _,
        // The note has these.
        is_like: _,
        page: _,
        reset_bytes: _,
        alias: _,
        volatile: _,
        reads_back: _,
        frames: _,
        origins: _,
    } = register;
    let layout = &chip[*layout];
    let subjects =
        Subject::all(layout.fields.iter().map(|each| (&each.name, &each.array)), &subject.path);
    let fields = layout.fields.iter().zip(subjects);
    let fields = Vec::from_iter(
        fields.map(|(each, subject)| field(chip, each, layout.access, subject, notes)),
    );
    let start = |description: &str, size: u32| {
        let mask = reset.map_or(0, |_| ones(size));
        subject
            .start("register", description)
            .leaf("alternateRegister", alternate)
            .leaf("addressOffset", hex(*address, 8))
            .leaf("size", size)
            .leaf("access", access.word())
            .leaf("resetValue", hex(reset.unwrap_or(0) & mask, size))
            .leaf("resetMask", hex(mask, size))
    };
    let mut xml = start(description, layout.size.min(128)).group("fields", fields);
    if layout.size > WIDEST {
        let summary = format!(
            "The low {WIDEST} of {} bits; see vendorExtensions. {}",
            layout.size, description
        );
        let whole = std::mem::replace(&mut xml, start(summary.trim_end(), WIDEST));
        subject.note = subject.note.child(whole);
    }
    // `import` rounds other tools' sizes up to bytes, and reads reset values of up to 128 bits.
    let is_usual_size = layout.size.is_multiple_of(8) && !layout.is_wide();
    let keys = yaml::register_keys(chip, register)
        .without(["description", "like", "size", "access", "array", "fields"])
        .without((!layout.is_wide()).then_some("reset"))
        .maybe("size", (!is_usual_size).then_some(layout.size));
    subject.note = subject.note.leaf("like", like);
    notes.extend(subject.noting(&keys).finish());
    xml
}

fn field(
    chip: &Chip,
    field: &Field,
    default_access: Access,
    mut subject: Subject<'_>,
    notes: &mut Vec<Xml>,
) -> Xml {
    let Field {
        description,
        bits,
        access,
        meaning,
        on_write,
        on_read,
        // The subject has these.
        name: _,
        array: _,
        // The note has these.
        signed: _,
        alias: _,
        always: _,
    } = field;
    let variants = chip.enum_of(*meaning).into_iter().flat_map(|named| &named.variants);
    let mut values = Vec::new();
    for (position, each) in variants.enumerate() {
        let xml = variant(each, &subject.path, notes);
        // Two names for one value would not compile in svd2rust's output.
        if !each.is_alias {
            values.push(xml);
        } else {
            subject.note = subject.note.child(xml.attribute("position", &position.to_string()));
        }
    }
    let effect = on_write.map_or("", |effect| match effect {
        OnWrite::OneToClear => "oneToClear",
        OnWrite::OneToSet | OnWrite::SelfClearing => "oneToSet",
        OnWrite::OneToToggle => "oneToToggle",
        OnWrite::ZeroToClear => "zeroToClear",
        OnWrite::ZeroToSet => "zeroToSet",
        OnWrite::ZeroToToggle => "zeroToToggle",
    });
    let xml = subject
        .start("field", description)
        .leaf("bitOffset", bits.lsb)
        .leaf("bitWidth", bits.width)
        .leaf("access", if *access == default_access { "" } else { access.word() })
        .leaf("modifiedWriteValues", effect)
        .leaf("readAction", on_read.map_or("", Keyword::word))
        .group("enumeratedValues", values);
    let has_own_enum = chip.enum_of(*meaning).is_some_and(|named| named.home != Home::Shared);
    let keys = yaml::field_keys(chip, field, default_access)
        .without(["description", "access", "on_read", "array"])
        .without((*on_write != Some(OnWrite::SelfClearing)).then_some("on_write"))
        .without(has_own_enum.then_some("enum"));
    notes.extend(subject.noting(&keys).finish());
    xml
}

fn variant(variant: &Variant, field: &str, notes: &mut Vec<Xml>) -> Xml {
    let subject = Subject::new(identifier(&variant.name), &variant.name, None, field);
    let xml = subject.start("enumeratedValue", &variant.description).leaf("value", variant.bits);
    notes.extend(subject.finish());
    xml
}
