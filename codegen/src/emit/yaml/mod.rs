//! A description as a person would write it: hexadecimal where datasheets use it, no defaults.

mod bus;
mod items;
mod layouts;
mod writer;

use std::collections::{BTreeMap, HashMap};

use crate::model::{Chip, File, Home, names};
use crate::schema::VERSION;
pub use items::register_keys;
pub use layouts::field_keys;
pub use writer::Map;
use writer::Node;

pub fn generate(file: &File) -> String {
    let File { description, chips } = file;
    // An SVD's derived peripherals repeat whole maps, which YAML can say once.
    let maps = Vec::from_iter(chips.iter().map(items::registers));
    let mut users = HashMap::<_, Vec<_>>::new();
    for (chip, map) in chips.iter().zip(&maps) {
        users.entry(map).or_default().push(&chip.name);
    }
    let mut by_name = Map::default();
    for (chip, map) in chips.iter().zip(&maps) {
        let registers = match users[map][..] {
            _ if chip.registers.is_empty() => Node::Block(Map::default()),
            [first, ..] if *first != chip.name => Node::Plain(format!("*{}", names::module(first))),
            [first, _, ..] => Node::Anchored(names::module(first), map.clone()),
            _ => Node::Block(map.clone()),
        };
        by_name = by_name.block(&chip.name, chip_keys(chip, registers));
    }
    document(description, by_name)
}

/// A description of everything about the chip but its registers.
pub fn without_registers(chip: &Chip) -> String {
    document("", Map::default().block(&chip.name, chip_keys(chip, Node::Block(Map::default()))))
}

fn document(description: &str, chips: Map) -> String {
    let head = Map::default().plain("version", VERSION).text("description", description);
    head.with("chips", Node::Block(chips)).to_text()
}

fn usual_size(chip: &Chip) -> u32 {
    let mut counts = BTreeMap::<u32, usize>::new();
    for register in &chip.registers {
        *counts.entry(chip[register.layout].size).or_default() += 1;
    }
    counts.into_iter().rev().max_by_key(|(_, count)| *count).map_or(8, |(size, _)| size)
}

fn chip_keys(chip: &Chip, registers: Node) -> Map {
    let Chip {
        description,
        address_bits,
        address_unit_bits,
        byte_order,
        auto_increment,
        bus,
        checksums,
        status,
        pages,
        enums,
        values,
        bursts,
        buffers,
        commands,
        restore,
        name: _,
        registers: _,
        // These are written by the items that declare them.
        layouts: _,
        quantities: _,
        origin: _,
        status_origin: _,
        wire: _,
    } = chip;
    let shared_enums = enums.iter().filter(|each| each.home == Home::Shared);
    Map::described(description)
        .plain("address_bits", address_bits)
        .plain("register_bits", usual_size(chip))
        .maybe("address_unit_bits", *address_unit_bits)
        .maybe("byte_order", *byte_order)
        .flag("auto_increment", *auto_increment)
        .block("bus", bus::bus_keys(bus))
        .block("checksums", Map::named(checksums, bus::checksum))
        .section("status", status.as_ref().map(|status| layouts::payload_keys(chip, status)))
        .section("pages", pages.as_ref().map(items::pages_keys))
        .block("enums", Map::named(shared_enums, |each| (&each.name, layouts::entries(each))))
        .with("registers", registers)
        .block("values", Map::named(values, |each| items::value(chip, each)))
        .block("bursts", Map::named(bursts, items::burst))
        .block("buffers", Map::named(buffers, |each| items::buffer(chip, each)))
        .block("commands", Map::named(commands, |each| items::command(chip, each)))
        .short("restore", items::restore_keys(chip, restore))
}
