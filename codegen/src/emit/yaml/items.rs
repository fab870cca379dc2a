//! What a chip's API can reach: registers, values, bursts, buffers and commands.

use std::collections::HashMap;

use super::bus::own_frames;
use super::layouts::{array_keys, layout_keys, meaning_keys, payload_keys};
use super::writer::{Map, Node};
use crate::model::*;

pub fn registers(chip: &Chip) -> Map {
    let usual_size = super::usual_size(chip);
    let owners = chip.registers.iter().filter(|register| !register.is_like);
    let owners = HashMap::<_, _>::from_iter(owners.map(|owner| (owner.layout.0, owner.access)));
    Map::named(&chip.registers, |register| {
        let default_access =
            if register.is_like { owners[&register.layout.0] } else { Access::ReadWrite };
        let defaults = [
            (chip[register.layout].size == usual_size).then_some("size"),
            (register.access == default_access).then_some("access"),
        ];
        let keys = register_keys(chip, register).without(defaults.into_iter().flatten());
        (&register.name, Node::Short(keys))
    })
}

/// Includes `size` and `access`, whose defaults depend on other registers.
pub fn register_keys(chip: &Chip, register: &Register) -> Map {
    let Register {
        description,
        address,
        page,
        access,
        reset,
        reset_bytes,
        alias,
        volatile,
        reads_back,
        array,
        layout,
        is_like,
        frames,
        name: _,
        origins: _,
    } = register;
    let layout = &chip[*layout];
    let (shape, contents) = match is_like {
        true => (Map::default().text("like", &layout.name), Map::default()),
        false => layout_keys(chip, layout),
    };
    let reset = if reset_bytes.iter().any(|byte| *byte != 0) {
        let bytes = Vec::from_iter(reset_bytes.iter().map(|byte| hex(*byte, 8)));
        Map::default().plain("reset_bytes", format!("[{}]", bytes.join(", ")))
    } else {
        let bits = if layout.is_wide() { 8 } else { layout.size };
        Map::default().maybe("reset", reset.map(|reset| hex(reset, bits)))
    };
    Map::described(description)
        .plain("address", hex(*address, chip.address_bits))
        .maybe("page", *page)
        .and(shape)
        .plain("access", access)
        .and(reset)
        .flag("alias", *alias)
        .flag("volatile", *volatile)
        .maybe("reads_back", (!reads_back).then_some(false))
        .section("array", array.as_ref().map(array_keys))
        .and(own_frames(frames))
        .and(contents)
}

pub fn value<'a>(chip: &Chip, value: &'a SplitValue) -> (&'a String, Node) {
    let SplitValue {
        name,
        description,
        number,
        meaning,
        part_names,
        read_order,
        write_order,
        origins: _,
        // These follow from the parts.
        index: _,
        words: _,
        reads: _,
        writes: _,
    } = value;
    let keys = Map::described(description)
        .flag("signed", number.signed)
        .list("parts", part_names)
        .maybe("read_order", *read_order)
        .maybe("write_order", *write_order)
        .and(meaning_keys(chip, *meaning));
    (name, Node::Short(keys))
}

pub fn burst(burst: &Burst) -> (&String, Node) {
    let Burst {
        name,
        description,
        members,
        is_indexed,
        frames,
        origins: _,
        // These follow from the members.
        address: _,
        page: _,
        bytes: _,
        access: _,
    } = burst;
    let keys = Map::described(description)
        .list("registers", members.iter().map(|member| &member.name))
        .flag("indexed", *is_indexed)
        .and(own_frames(frames));
    (name, Node::Short(keys))
}

pub fn buffer<'a>(chip: &Chip, buffer: &'a Buffer) -> (&'a String, Node) {
    let Buffer {
        name,
        description,
        address,
        page,
        access,
        length,
        max_bytes,
        alias,
        frames,
        origins: _,
    } = buffer;
    let keys = Map::described(description)
        .maybe("address", address.map(|address| hex(address, chip.address_bits)))
        .maybe("page", *page)
        .maybe("access", Some(access).filter(|access| **access != Access::ReadWrite))
        .maybe("length", *length)
        .maybe("max_bytes", *max_bytes)
        .flag("alias", *alias)
        .and(own_frames(frames));
    (name, Node::Short(keys))
}

pub fn command<'a>(chip: &Chip, command: &'a Command) -> (&'a String, Node) {
    let Command { name, description, opcode, page, input, output, wait, spi, i2c, origins: _ } =
        command;
    let keys = Map::described(description)
        .maybe("opcode", opcode.map(|opcode| hex(opcode, 8)))
        .maybe("page", *page)
        .maybe("wait", *wait)
        .maybe_text("spi", spi.as_ref())
        .maybe_text("i2c", i2c.as_ref())
        .section("in", input.as_ref().map(|payload| payload_keys(chip, payload)))
        .section("out", output.as_ref().map(|payload| payload_keys(chip, payload)));
    (name, Node::Short(keys))
}

pub fn pages_keys(Pages { description, select }: &Pages) -> Map {
    Map::described(description).text("select", &select.name)
}

pub fn restore_keys(chip: &Chip, Restore { description, first, last }: &Restore) -> Map {
    let name = |register: &Id<Register>| &chip[*register].name;
    Map::described(description)
        .list("first", first.iter().map(name))
        .list("last", last.iter().map(name))
}
