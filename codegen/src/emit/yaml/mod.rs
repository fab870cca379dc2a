//! A description as a person would write it: hexadecimal where datasheets use it, no defaults.

mod writer;

use std::collections::{BTreeMap, HashMap};

use crate::model::*;
use crate::schema::VERSION;
use writer::{Map, Node};

pub fn generate(file: &File) -> String {
    // An SVD's derived peripherals repeat whole maps, which YAML can say once.
    let maps = Vec::from_iter(file.chips.iter().map(registers));
    let mut users = HashMap::<_, Vec<_>>::new();
    for (chip, map) in file.chips.iter().zip(&maps) {
        users.entry(map).or_default().push(&chip.name);
    }
    let mut chips = Map::default();
    for (chip, map) in file.chips.iter().zip(&maps) {
        let registers = match users[map][..] {
            [first, ..] if *first != chip.name => Node::Plain(format!("*{}", names::module(first))),
            [first, _, ..] => Node::Anchored(names::module(first), map.clone()),
            _ => Node::Block(map.clone()),
        };
        chips = chips.block(&chip.name, chip_keys(chip, registers));
    }
    document(&file.description, chips)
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
        bus,
        values,
        name: _,
        registers: _,
        layouts: _,
        enums: _,
        ..
    } = chip;
    Map::described(description)
        .plain("address_bits", address_bits)
        .plain("register_bits", usual_size(chip))
        .maybe("address_unit_bits", *address_unit_bits)
        .maybe("byte_order", *byte_order)
        .block("bus", bus_keys(bus))
        .with("registers", registers)
        .block("values", Map::named(values, |value| (&value.name, Node::Short(value_keys(value)))))
}

fn bus_keys(Bus { description, spi, i2c }: &Bus) -> Map {
    let spi =
        spi.as_ref().and_then(|spi| Some((spi, spi.header.as_ref()?))).map(|(spi, header)| {
            let Spi { description, unverified, .. } = spi;
            let Header {
                bits: header_bits,
                address_shift,
                read_flag,
                write_flag,
                read_dummy_bytes,
            } = header;
            Map::described(description)
                .plain("header_bits", header_bits)
                .plain("address_shift", address_shift)
                .plain("read_flag", hex(*read_flag, *header_bits))
                .plain("write_flag", hex(*write_flag, *header_bits))
                .maybe("read_dummy_bytes", Some(read_dummy_bytes).filter(|bytes| **bytes > 0))
                .text("unverified", unverified.as_deref().unwrap_or_default())
        });
    let i2c = i2c.as_ref().map(|I2c { description, address, .. }| {
        Map::described(description).plain("address", hex(*address, 7))
    });
    Map::described(description)
        .block("spi", spi.unwrap_or_default())
        .block("i2c", i2c.unwrap_or_default())
}

fn registers(chip: &Chip) -> Map {
    let usual_size = usual_size(chip);
    let owners = chip.registers.iter().filter(|register| !register.is_like);
    let owners = HashMap::<_, _>::from_iter(owners.map(|owner| (owner.layout.0, owner)));
    Map::named(&chip.registers, |register| {
        let like = Some(owners[&register.layout.0]).filter(|_| register.is_like);
        (&register.name, Node::Short(register_keys(chip, register, like, usual_size)))
    })
}

fn register_keys(
    chip: &Chip,
    register: &Register,
    like: Option<&Register>,
    usual_size: u32,
) -> Map {
    let Register {
        description,
        address,
        access,
        reset,
        alias,
        array,
        layout,
        is_like,
        name: _,
        ..
    } = register;
    let Layout { size, access: shared_access, fields, name: _, description: _, reset: _, .. } =
        &chip[*layout];
    let default_access = like.map_or(Access::ReadWrite, |owner| owner.access);
    let fields = Map::named(if *is_like { &[] } else { fields }, |field| {
        (&field.name, Node::Short(field_keys(chip, field, *shared_access)))
    });
    Map::described(description)
        .plain("address", hex(*address, chip.address_bits))
        .text("like", like.map_or("", |owner| &owner.name))
        .maybe("size", Some(size).filter(|size| **size != usual_size && !is_like))
        .maybe("access", (*access != default_access).then_some(access))
        .maybe("reset", reset.map(|reset| hex(reset, *size)))
        .flag("alias", *alias)
        .short("array", array.as_ref().map(array_keys).unwrap_or_default())
        .block("fields", fields)
}

fn field_keys(chip: &Chip, field: &Field, default_access: Access) -> Map {
    let Field {
        description,
        bits,
        access,
        signed,
        meaning,
        alias,
        on_write,
        on_read,
        array,
        name: _,
        ..
    } = field;
    Map::default()
        .plain("bits", if bits.width == 1 { bits.to_string() } else { format!("\"{bits}\"") })
        .maybe("access", (*access != default_access).then_some(access))
        .flag("signed", *signed)
        .flag("alias", *alias)
        .maybe("on_write", *on_write)
        .maybe("on_read", *on_read)
        .short("array", array.as_ref().map(array_keys).unwrap_or_default())
        .text("description", description)
        .short("enum", chip.enum_of(*meaning).map(enum_keys).unwrap_or_default())
}

fn enum_keys(Enum { number, variants, name: _, description: _, home: _ }: &Enum) -> Map {
    Map::named(variants, |Variant { name, description, bits, is_alias: _ }| {
        let value = number.value(*bits);
        if description.is_empty() {
            return (name, Node::Plain(value.to_string()));
        }
        (name, Node::Short(Map::default().plain("value", value).text("description", description)))
    })
}

fn array_keys(Array { description, count, stride, first, names }: &Array) -> Map {
    Map::default()
        .plain("count", count)
        .plain("stride", stride)
        .maybe("first", Some(first).filter(|first| **first > 0))
        .text("names", names.as_deref().unwrap_or_default())
        .text("description", description)
}

fn value_keys(value: &SplitValue) -> Map {
    let SplitValue { description, number, part_names, .. } = value;
    Map::described(description).flag("signed", number.signed).list("parts", part_names)
}
