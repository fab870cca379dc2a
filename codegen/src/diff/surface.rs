//! The model as a tree of what callers can name, and what each name does on the wire.

use super::item::Item;
use crate::model::*;

pub fn chips(File { description, chips }: &File) -> Vec<Item<'_>> {
    let place = if chips.len() == 1 { "the top level" } else { "a module of its own" };
    chips.iter().map(|each| chip(each, description).typed("its place in the code", place)).collect()
}

fn chip<'a>(chip: &'a Chip, file_description: &str) -> Item<'a> {
    let Chip {
        name,
        description,
        byte_order,
        bus,
        layouts,
        // `members` lists these.
        enums: _,
        registers: _,
        values: _,
        // These show in the address type, the buses and the arrays' strides.
        address_bits: _,
        address_unit_bits: _,
        ..
    } = chip;
    let has_wide_registers = layouts.iter().any(|layout| layout.size > 8);
    let docs = [description, &bus.description, file_description].concat();
    Item::new(name, names::module(name), &docs)
        .holding(|| members(chip))
        .typed("the address type", chip.address_type())
        .wired_if("the byte order", byte_order.filter(|_| has_wide_registers))
}

fn members(chip: &Chip) -> Vec<Item<'_>> {
    let Bus { spi, i2c, description: _ } = &chip.bus;
    let i2c = i2c.iter().map(|I2c { description, address, .. }| {
        Item::new("i2c", "I2c".into(), description)
            .wired("the device address", hex(*address, 7))
            .wired("the number of address bytes", chip.address_bits.div_ceil(8))
    });
    let registers = chip.registers.iter().flat_map(|each| register(chip, each));
    let values = chip.values.iter().map(|each| value(chip, each));
    let spi = spi.iter().zip(chip.bus.header()).map(|(spi, header)| self::spi(chip, spi, header));
    spi.chain(i2c).chain(registers).chain(values).collect()
}

fn spi<'a>(chip: &Chip, spi: &Spi, header: &Header) -> Item<'a> {
    let Spi { description, unverified, .. } = spi;
    let Header { bits: header_bits, address_shift, read_flag, write_flag, read_dummy_bytes } =
        header;
    let docs = [description, unverified.as_deref().unwrap_or_default()].concat();
    Item::new("spi", "Spi".into(), &docs)
        .typed("the frame", format!("Frame::{}", spi.frame_name()))
        .typed("the flags' type", Number::unsigned(*header_bits).carrier())
        .typed("the address width that Frame::new checks", chip.address_bits)
        .offering("Frame::new with equal flags", !chip.needs_direction())
        .wired("header_bits", header_bits)
        .wired("address_shift", address_shift)
        .wired("read_flag", hex(*read_flag, 8))
        .wired("write_flag", hex(*write_flag, 8))
        .wired("read_dummy_bytes", read_dummy_bytes)
}

/// The register, and each of its elements that has a name.
fn register<'a>(chip: &'a Chip, register: &Register) -> Vec<Item<'a>> {
    let Register {
        name,
        description,
        address,
        access,
        reset,
        array,
        layout,
        is_like,
        alias: _,
        ..
    } = register;
    let (layout, can_modify) = (&chip[*layout], register.can_modify(chip));
    let Layout { size, fields, name: _, description: _, reset: _, access: _, .. } = layout;
    let flags = |bit| layout.neutral_mask(bit);
    let rewritten =
        can_modify.then(|| hex(flags(false) | flags(true) | layout.write_only_mask(), 8));
    let start = reset.filter(|_| access.can_write()).map(|reset| hex(layout.neutral(reset), 8));
    let accessor = |name: &str, address: u32| {
        Item::new(name, names::accessor(name), "")
            .typed("the kind", "a register")
            .typed("the type", chip.layout_type(layout))
            .offering("read", access.can_read())
            .offering("write_value", access.can_write())
            .offering("write, reset", start.is_some())
            .offering("modify", can_modify)
            .wired("the address", hex(address, 8))
            .wired("the size", format!("{size} bits"))
            .wired_if("the reset value", reset.map(|reset| hex(reset, 8)))
            .wired_if("the mask of bits that modify does not keep", rewritten.as_ref())
            .wired_if("the mask of bits that modify sets", can_modify.then(|| hex(flags(true), 8)))
            .wired_if("the start of a write", start.as_ref())
    };
    let mut whole = accessor(name, *address).in_array(array.as_ref());
    whole.docs += description;
    if !is_like {
        whole = whole.holding(|| fields.iter().flat_map(|each| field(chip, each)).collect());
        whole = whole.offering("RESET", reset.is_some() && !layout.fields.is_empty());
    }
    let elements = register
        .placed()
        .map_while(|each| Some(accessor(&each.own_name?, each.address).indexed(None)));
    [whole].into_iter().chain(elements).collect()
}

/// The field, and each of its elements that has a name.
fn field<'a>(chip: &'a Chip, field: &Field) -> Vec<Item<'a>> {
    let Field {
        name,
        description,
        bits,
        access,
        meaning,
        on_write,
        on_read,
        array,
        signed: _,
        alias: _,
        ..
    } = field;
    let accessor = |name: &str, bits: Bits| {
        Item::new(name, names::getter(name), "")
            .typed("the type", chip.field_type(field))
            .offering("its getter", access.can_read())
            .offering("its setter", access.can_write())
            .wired("the position", bits.in_words())
    };
    let mut whole = accessor(name, *bits)
        .in_array(array.as_ref())
        .wired("on_write", on_write.map_or("none", Keyword::word))
        .wired("on_read", on_read.map_or("none", Keyword::word));
    whole.docs += description;
    let named = chip.enum_of(*meaning);
    whole = whole.holding(move || named.map(variants).unwrap_or_default());
    let elements = field.named_runs().into_iter().filter(|_| array.is_some());
    let elements = elements.map(|(name, bits)| accessor(&name, bits).indexed(None));
    [whole].into_iter().chain(elements).collect()
}

fn variants(named: &Enum) -> Vec<Item<'_>> {
    const INCOMPLETE: Option<&str> = Some("so an exhaustive `match` lacks an arm");
    let Enum { number, variants, name: _, description: _, home: _ } = named;
    let items = variants.iter().map(|Variant { name, description, bits, is_alias }| Item {
        adding_breaks: INCOMPLETE.filter(|_| !is_alias),
        ..Item::new(name, names::variant(name), description)
            .typed("the kind", if *is_alias { "a constant" } else { "a variant" })
            .wired("the value", number.value(*bits))
    });
    let unnamed = Item { adding_breaks: INCOMPLETE, ..Item::new("Unnamed", "Unnamed".into(), "") };
    items.chain(named.has_unnamed_values().then_some(unnamed)).collect()
}

fn value<'a>(chip: &Chip, value: &SplitValue) -> Item<'a> {
    let SplitValue { name, description, number, index, words, .. } = value;
    let step = |stride: Option<u32>| stride.map(|stride| format!("+{stride}n")).unwrap_or_default();
    let (mut places, mut reads, mut writes) = (Vec::new(), Vec::new(), Vec::new());
    for Word { register, element, parts, other_bits } in words {
        let register = &chip[*register];
        let array = register.array.as_ref().filter(|_| *element == Element::Indexed);
        let address = hex(register.element_address(element.offset()), 8)
            + &step(array.map(|array| array.stride));
        for Part { bits, stride, shift, access: _ } in parts {
            places.push((shift, format!("{address}[{bits}{}]", step(*stride))));
        }
        let layout = &chip[register.layout];
        let [cleared, set] = [false, true].map(|bit| hex(layout.neutral_mask(bit), 8));
        let has_flags = layout.fields.iter().any(|field| field.on_write.is_some());
        reads.push(format!("{} bits at {address}", layout.size));
        writes.push(match other_bits {
            Some(rest) => format!("write {address} over {}", hex(*rest, 8)),
            None if has_flags => format!("modify {address} clearing {cleared} and setting {set}"),
            None => format!("modify {address}"),
        });
    }
    places.sort_by_key(|(shift, _)| std::cmp::Reverse(*shift));
    Item::new(name, names::accessor(name), description)
        .typed("the kind", "a value")
        .typed("the type", number)
        .indexed(*index)
        .offering("read", value.can_read())
        .offering("write", value.can_write())
        .wired("the source", Vec::from_iter(places.into_iter().map(|(_, place)| place)).join(" "))
        .wired("the list of transfers", format!("({})", reads.join(", ")))
        .wired_if("a write", value.can_write().then(|| format!("({})", writes.join(", "))))
}
