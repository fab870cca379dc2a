//! A description as a person would write it: hexadecimal where datasheets use it, no defaults.

mod writer;

use std::collections::{BTreeMap, HashMap};

use super::prose::hex;
use crate::model::{Access, Array, Bus, Chip, Field, File, Keyword, Register, Value};
use crate::schema::VERSION;
use writer::{Map, Node};

pub fn generate(file: &File) -> String {
    // An SVD's derived peripherals repeat whole maps, which YAML can say once.
    let maps = Vec::from_iter(file.chips.iter().map(registers));
    let mut first_use = HashMap::new();
    let originals = Vec::from_iter(
        maps.iter().enumerate().map(|(at, map)| *first_use.entry(map).or_insert(at)),
    );
    let mut is_repeated = vec![false; maps.len()];
    for (at, &original) in originals.iter().enumerate() {
        is_repeated[original] |= original != at;
    }
    let mut chips = Map::default();
    for (at, (chip, map)) in file.chips.iter().zip(maps).enumerate() {
        let anchor = || crate::names::module(&file.chips[originals[at]].name);
        let registers = match (originals[at] == at, is_repeated[at]) {
            (true, false) => Node::Block(map),
            (true, true) => Node::Anchored(anchor(), map),
            (false, _) => Node::Plain(format!("*{}", anchor())),
        };
        chips = chips.with(&chip.name, Node::Block(chip_keys(chip, registers)));
    }
    document(&file.description, chips)
}

/// A description of everything about the chip but its registers.
pub fn without_registers(chip: &Chip) -> String {
    document(
        "",
        Map::default().with(&chip.name, Node::Block(chip_keys(chip, Node::Block(Map::default())))),
    )
}

fn document(description: &str, chips: Map) -> String {
    Map::default()
        .plain("version", VERSION)
        .text("description", description)
        .with("chips", Node::Block(chips))
        .to_text()
}

fn usual_size(chip: &Chip) -> u32 {
    let mut counts = BTreeMap::<u32, usize>::new();
    for register in &chip.registers {
        *counts.entry(register.layout.size).or_default() += 1;
    }
    counts.into_iter().rev().max_by_key(|(_, count)| *count).map_or(8, |(size, _)| size)
}

fn chip_keys(chip: &Chip, registers: Node) -> Map {
    let values = Map::named(&chip.values, |value| (&value.name, Node::Short(value_keys(value))));
    Map::described(&chip.description)
        .plain("address_bits", chip.address_bits)
        .plain("register_bits", usual_size(chip))
        .maybe("address_unit_bits", chip.address_unit_bits)
        .maybe("byte_order", chip.byte_order.map(Keyword::word))
        .block("bus", bus_keys(&chip.bus))
        .with("registers", registers)
        .block("values", values)
}

fn bus_keys(bus: &Bus) -> Map {
    let spi = bus.spi.as_ref().map(|spi| {
        Map::described(&spi.description)
            .plain("header_bits", spi.header_bits)
            .plain("address_shift", spi.address_shift)
            .plain("read_flag", hex(spi.read_flag, spi.header_bits))
            .plain("write_flag", hex(spi.write_flag, spi.header_bits))
            .maybe("read_dummy_bytes", Some(spi.read_dummy_bytes).filter(|bytes| *bytes > 0))
            .text("unverified", spi.unverified.as_deref().unwrap_or_default())
    });
    let i2c = bus
        .i2c
        .as_ref()
        .map(|i2c| Map::described(&i2c.description).plain("address", hex(i2c.address, 7)));
    Map::described(&bus.description)
        .block("spi", spi.unwrap_or_default())
        .block("i2c", i2c.unwrap_or_default())
}

fn registers(chip: &Chip) -> Map {
    let usual_size = usual_size(chip);
    let access_of: HashMap<_, _> =
        chip.registers.iter().map(|register| (&register.name, register.access)).collect();
    Map::named(&chip.registers, |register| {
        let inherited = access_of.get(&register.layout.owner).filter(|_| register.is_like());
        let default_access = inherited.copied().unwrap_or(Access::ReadWrite);
        (
            &register.name,
            Node::Short(register_keys(register, chip.address_bits, usual_size, default_access)),
        )
    })
}

fn register_keys(
    register: &Register,
    address_bits: u32,
    usual_size: u32,
    default_access: Access,
) -> Map {
    let layout = &register.layout;
    let (like, fields) =
        if register.is_like() { (&layout.owner[..], &[][..]) } else { ("", &layout.fields[..]) };
    Map::described(&register.description)
        .plain("address", hex(register.address, address_bits))
        .text("like", like)
        .maybe("size", Some(layout.size).filter(|size| *size != usual_size && !register.is_like()))
        .maybe("access", (register.access != default_access).then(|| register.access.word()))
        .maybe("reset", register.reset.map(|reset| hex(reset, layout.size)))
        .flag("alias", register.alias)
        .short("array", array_keys(&register.array))
        .block(
            "fields",
            Map::named(fields, |field| {
                (&field.name, Node::Short(field_keys(field, layout.access)))
            }),
        )
}

fn field_keys(field: &Field, default_access: Access) -> Map {
    let bits =
        if field.bits.width == 1 { field.bits.to_string() } else { format!("\"{}\"", field.bits) };
    let variants = Map::named(&field.variants, |variant| {
        let value = field.value_of(variant);
        let node = match &variant.description[..] {
            "" => Node::Plain(value.to_string()),
            description => {
                Node::Short(Map::default().plain("value", value).text("description", description))
            }
        };
        (&variant.name, node)
    });
    Map::default()
        .plain("bits", bits)
        .maybe("access", (field.access != default_access).then(|| field.access.word()))
        .flag("signed", field.signed)
        .flag("alias", field.alias)
        .maybe("on_write", field.on_write.map(Keyword::word))
        .maybe("on_read", field.clears_on_read.then_some("clear"))
        .short("array", array_keys(&field.array))
        .text("description", &field.description)
        .short("enum", variants)
}

fn array_keys(array: &Option<Array>) -> Map {
    array.as_ref().map_or_else(Map::default, |array| {
        Map::default()
            .plain("count", array.count)
            .plain("stride", array.stride)
            .maybe("first", Some(array.first).filter(|first| *first > 0))
            .text("names", array.names.as_deref().unwrap_or_default())
            .text("description", &array.description)
    })
}

fn value_keys(value: &Value) -> Map {
    Map::described(&value.description).flag("signed", value.signed).list("parts", &value.part_names)
}
