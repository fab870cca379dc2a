//! From the schema to the model.
//!
//! An item with a faulty key is left out, and so is whatever refers to it. The checks have reported
//! the key, and the rest of the chip can still be examined.

mod bus;
mod items;
mod layouts;

use std::collections::HashMap;

use super::*;
use crate::diagnostic::Span;
use crate::schema::{self, Head, Setting, lookup::Lookup};

/// Leaves the chip's `wire` empty, since only a chip without faults can be planned.
pub fn resolve(declared: &Lookup<'_>) -> Option<Chip> {
    let schema::Chip {
        head,
        address_bits,
        byte_order,
        auto_increment,
        bus,
        checksums,
        status,
        pages,
        enums,
        registers,
        values,
        bursts,
        buffers,
        commands,
        restore,
        // `Lookup` applies these defaults.
        register_bits: _,
        address_unit_bits: _,
        access: _,
    } = declared.declared();
    let chip = Chip {
        name: head.name.clone(),
        description: head.description.clone(),
        origin: Origin(head.span),
        address_bits: address_bits.or(8)?,
        address_unit_bits: declared.unit_bits()?,
        byte_order: byte_order.get(),
        auto_increment: auto_increment.or(false)?,
        bus: bus.given().map(bus::bus).unwrap_or_default(),
        checksums: checksums.iter().filter_map(bus::checksum).collect(),
        status_origin: Origin(status.span().unwrap_or_default()),
        ..Chip::default()
    };
    let mut resolver = Resolver {
        declared,
        chip,
        shared_enums: HashMap::new(),
        layouts: Vec::new(),
        registers: Vec::new(),
    };
    resolver.add_shared_enums(enums);
    resolver.layouts = (0..declared.contents.len()).map(|at| resolver.layout(at)).collect();
    resolver.registers = (0..registers.len()).map(|at| resolver.register(at)).collect();
    resolver.chip.values = values.iter().filter_map(|value| resolver.value(value)).collect();
    resolver.chip.pages = pages.given().and_then(|pages| resolver.pages(pages));
    resolver.chip.bursts = bursts.iter().filter_map(|burst| resolver.burst(burst)).collect();
    resolver.chip.buffers = buffers.iter().filter_map(|buffer| resolver.buffer(buffer)).collect();
    resolver.chip.restore = restore.given().map(|each| resolver.restore(each)).unwrap_or_default();

    // The payloads' layouts follow the registers', in the order in which they are asked for here.
    let mut own_layouts = resolver.layouts[registers.len()..].iter().copied();
    let mut payload = |payload: &Setting<Box<schema::Payload>>| {
        payload.given().map(|payload| resolver.payload(payload, own_layouts.next().flatten()))
    };
    let status = payload(status);
    let commands = commands
        .iter()
        .map(|each| items::command(each, payload(&each.input), payload(&each.output)));
    let commands = commands.collect();
    Some(Chip { status, commands, ..resolver.chip })
}

struct Resolver<'a> {
    declared: &'a Lookup<'a>,
    chip: Chip,
    shared_enums: HashMap<&'a str, Id<Enum>>,
    /// By position in the declared contents. `None` if it is left out, or declares no layout.
    layouts: Vec<Option<Id<Layout>>>,
    /// By position in the declared registers.
    registers: Vec<Option<Id<Register>>>,
}

fn origins(head: &Head, address: Option<Span>, page: Option<Span>) -> Origins {
    let origin = |span: Option<Span>| Origin(span.unwrap_or(head.span));
    Origins { name: origin(None), address: origin(address), page: origin(page) }
}

fn array(array: &Setting<schema::Array>, extent: u32) -> Option<Array> {
    let schema::Array { description, count, stride, first, names } = array.given()?.clone();
    // An array of one element never steps, so nothing has checked that its stride would fit.
    let stride = stride.filter(|_| count > 1).unwrap_or(extent);
    Some(Array { description, count, stride, first, names })
}
