//! Sizes, fields, and what numbers mean.

use super::writer::{Map, Node};
use crate::model::*;
use crate::schema::Encoding;

/// The keys that give a layout its shape, and those that give it its contents.
pub fn layout_keys(chip: &Chip, layout: &Layout) -> (Map, Map) {
    let Layout {
        size,
        byte_order,
        fields,
        signed,
        meaning,
        // These come from the items that use the layout.
        access,
        name: _,
        description: _,
        reset: _,
        reset_bytes: _,
        holder: _,
    } = layout;
    let fields =
        Map::named(fields, |each| (&each.name, Node::Short(field_keys(chip, each, *access))));
    let contents = Map::default().flag("signed", *signed).and(meaning_keys(chip, *meaning));
    let shape = Map::default().plain("size", size).maybe("byte_order", *byte_order);
    (shape, contents.block("fields", fields))
}

pub fn payload_keys(chip: &Chip, payload: &Payload) -> Map {
    let Payload { description, layout, is_like, max_bytes } = payload;
    let (shape, contents) = match layout.map(|layout| &chip[layout]) {
        Some(layout) if *is_like => (Map::default().text("like", &layout.name), Map::default()),
        Some(layout) => layout_keys(chip, layout),
        None => Default::default(),
    };
    Map::described(description).and(shape).maybe("max_bytes", *max_bytes).and(contents)
}

pub fn field_keys(chip: &Chip, field: &Field, default_access: Access) -> Map {
    let Field {
        description,
        bits,
        access,
        signed,
        meaning,
        alias,
        on_write,
        on_read,
        always,
        array,
        name: _,
    } = field;
    Map::default()
        .plain("bits", if bits.width == 1 { bits.to_string() } else { format!("\"{bits}\"") })
        .maybe("access", (*access != default_access).then_some(access))
        .flag("signed", *signed)
        .flag("alias", *alias)
        .maybe("on_write", *on_write)
        .maybe("on_read", *on_read)
        .maybe("always", always.map(|bits| field.number().value(bits)))
        .section("array", array.as_ref().map(array_keys))
        .text("description", description)
        .and(meaning_keys(chip, *meaning))
}

pub fn meaning_keys(chip: &Chip, meaning: Meaning) -> Map {
    let keys = Map::default();
    match meaning {
        Meaning::Plain => keys,
        Meaning::Bcd => keys.plain("encoding", Encoding::Bcd),
        Meaning::Enum(id) if chip[id].home == Home::Shared => keys.text("enum", &chip[id].name),
        Meaning::Enum(id) => keys.with("enum", entries(&chip[id])),
        Meaning::Quantity(id) => {
            let Quantity { scale, offset, unit, name: _, description: _, home: _, number: _ } =
                &chip[id];
            // Even a scale of 1 is written, since some key must make the number a quantity.
            keys.plain("scale", scale)
                .maybe("offset", Some(offset).filter(|offset| **offset != Ratio::ZERO))
                .text("unit", unit)
        }
    }
}

pub fn entries(Enum { number, variants, name: _, description: _, home: _ }: &Enum) -> Node {
    Node::Short(Map::named(variants, |Variant { name, description, bits, is_alias: _ }| {
        let value = number.value(*bits);
        if description.is_empty() {
            return (name, Node::Plain(value.to_string()));
        }
        (name, Node::Short(Map::default().plain("value", value).text("description", description)))
    }))
}

pub fn array_keys(Array { description, count, stride, first, names }: &Array) -> Map {
    Map::default()
        .plain("count", count)
        .plain("stride", stride)
        .maybe("first", Some(first).filter(|first| **first > 0))
        .text("names", names.as_deref().unwrap_or_default())
        .text("description", description)
}
