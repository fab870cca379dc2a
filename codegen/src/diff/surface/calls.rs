//! Buffers, commands and the status.

use std::ops::RangeInclusive;

use super::{PAGE_AFTER_WRITE, Surface, buses, place};
use crate::diff::item::Item;
use crate::diff::signals::Numbers;
use crate::model::*;

/// A hand-written `CallInterface` may tell calls apart by this name, so its spelling counts.
fn call<'a>(name: &str, description: &str, kind: &str) -> Item<'a> {
    Item::new(name, names::accessor(name), description)
        .typed("the kind", kind)
        .typed("the name in its Call", name)
}

/// A call with a slice of another length is refused, so each limit decides what is sent.
fn lengths(lengths: RangeInclusive<i64>, room: Option<u32>) -> String {
    match (lengths.start(), (*lengths.end()).min(room.unwrap_or(u32::MAX).into())) {
        (0, most) if most == i64::from(u32::MAX) => "any".into(),
        (least, most) => format!("{least} to {most} bytes"),
    }
}

impl<'a> Surface<'a> {
    pub(super) fn buffer(&self, at: usize, buffer: &Buffer) -> Item<'a> {
        let chip = self.chip;
        let Buffer {
            name,
            description,
            address,
            page,
            access,
            length,
            max_bytes,
            // `moved` compares the frames that apply.
            frames: _,
            alias: _,
            origins: _,
        } = buffer;
        let (first, extent) = (address.unwrap_or(0), buffer.extent(chip));
        let numbers =
            Numbers { addresses: (first, first + (extent - 1)), page: *page, ..Numbers::default() };
        let slice =
            |way| lengths(chip.slice_lengths(Subject::Buffer(at, way), *max_bytes), *length);
        let kind = if length.is_some() { "a buffer with an offset" } else { "a buffer" };
        let after_write = self.page_after_write(*access, (first, None), extent);
        call(name, description, kind)
            .offering("read", access.can_read())
            .offering("write", access.can_write())
            .wired("the address", place(address.map_or("none".into(), |at| hex(at, 8)), *page))
            .wired_if("the length", length.map(|bytes| format!("{bytes} bytes")))
            .wired_if(
                "the number of bytes at each address",
                length.map(|_| buffer.unit_bytes(chip)),
            )
            .wired_if("the length of a read", access.can_read().then(|| slice(Direction::Read)))
            .wired_if("the length of a write", access.can_write().then(|| slice(Direction::Write)))
            .wired_if(PAGE_AFTER_WRITE, address.and(after_write))
            .moved(chip, |way| Subject::Buffer(at, way), numbers)
    }

    pub(super) fn command(&self, at: usize, command: &'a Command) -> Item<'a> {
        let (chip, subject) = (self.chip, Subject::Command(at));
        let Command {
            name,
            description,
            opcode,
            page,
            input,
            output,
            wait,
            // `framed` compares the frames that apply.
            spi: _,
            i2c: _,
            origins: _,
        } = command;
        let numbers = Numbers { page: *page, opcode: *opcode, wait: *wait, ..Numbers::default() };
        let slice = command.max_bytes().map(|most| chip.slice_lengths(subject, Some(most)));
        let masks = input.as_ref().and_then(|input| input.layout).map(|id| &self.masks[id.0]);
        let payloads = move || {
            let both = [("in", input), ("out", output)].into_iter();
            both.filter_map(|(key, each)| Some(argument(chip, key, each.as_ref()?))).collect()
        };
        call(name, description, "a command")
            .holding(payloads)
            .wired_or_none("the opcode", opcode.map(|opcode| hex(opcode, 8)))
            .wired_or_none("the page", *page)
            .wired_or_none("the wait", *wait)
            .wired_if("the length of its slice", slice.map(|slice| lengths(slice, None)))
            .wired_if("the start of its input", masks.map(|masks| &masks.set))
            .wired_if("always", masks.map(|masks| masks.always()))
            .framed(chip, buses::COMMAND, &[(subject, numbers)])
    }

    pub(super) fn status(&self, status: &Payload) -> Item<'a> {
        payload(self.chip, "status", "Status", status)
    }
}

/// A command's `in` or `out`.
fn argument<'a>(chip: &'a Chip, key: &str, argument: &Payload) -> Item<'a> {
    let form = match (argument.layout, argument.max_bytes) {
        (Some(_), Some(_)) => "a fixed part and a slice",
        (Some(_), None) => "a fixed part",
        (None, _) => "a slice",
    };
    let item = payload(chip, key, key, argument).typed("the form", form);
    Item { adding_breaks: Some("so `run` has another signature"), ..item }
}

fn payload<'a>(chip: &'a Chip, name: &str, rust_name: &str, payload: &Payload) -> Item<'a> {
    // The command reports the slice's limits, which also depend on its frames.
    let Payload { description, layout, is_like, max_bytes: _ } = payload;
    let item = Item::new(name, rust_name.into(), description);
    layout.iter().fold(item, |item, layout| item.laid_out(chip, &chip[*layout], !is_like))
}
