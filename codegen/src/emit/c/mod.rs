//! A C99 header of the numbers in a description.
//!
//! Everything is a macro. Unlike an `enum` constant, that can be wider than `int`, and works in `#if`.

mod buses;
mod comment;
mod contents;
mod items;
mod names;
mod wide;
mod writer;

use crate::model::{Chip, File};
use contents::Emitter;
use names::Path;
use writer::{Writer, count};

pub fn generate(File { description, chips }: &File) -> String {
    Writer::run(|out| {
        out.comment(&[super::MARK]);
        out.comment(&[description]);
        out.line("\n#include <stdint.h>");
        chips.iter().for_each(|each| chip(out, each));
    })
}

fn chip(out: &mut Writer, chip: &Chip) {
    let Chip {
        name,
        description,
        address_bits,
        auto_increment,
        status,
        pages,
        registers,
        values,
        bursts,
        buffers,
        commands,
        // `buses` emits these.
        bus: _,
        checksums: _,
        wire: _,
        // Each item emits what it uses of these.
        address_unit_bits: _,
        byte_order: _,
        layouts: _,
        enums: _,
        quantities: _,
        // Only the generated cache has use for it.
        restore: _,
        origin: _,
        status_origin: _,
    } = chip;
    let path = Path::of_chip(name);
    let guard = out.claim(&path, "GENERATED_H");
    let runs_on = "A transfer that is longer than its register goes on at the next address.";
    out.section(name, description, &[if *auto_increment { runs_on } else { "" }]);
    out.line(format_args!("#ifndef {guard}\n#define {guard}"));
    if !registers.is_empty() || buffers.iter().any(|buffer| buffer.address.is_some()) {
        out.line("");
        out.define(&path, "ADDRESS_BITS", count(*address_bits));
    }
    buses::emit(out, chip, &path);
    let emitter = Emitter::new(out, chip, path);
    emitter.shared_enums(out);
    pages.iter().for_each(|pages| emitter.pages(out, pages));
    status.iter().for_each(|status| emitter.status(out, status));
    registers.iter().for_each(|register| emitter.register(out, register));
    values.iter().for_each(|value| emitter.value(out, value));
    bursts.iter().for_each(|burst| emitter.burst(out, burst));
    buffers.iter().enumerate().for_each(|(at, buffer)| emitter.buffer(out, at, buffer));
    commands.iter().enumerate().for_each(|(at, command)| emitter.command(out, at, command));
    out.line(format_args!("\n#endif /* {guard} */"));
}
