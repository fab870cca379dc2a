//! The model as a tree of what callers can name, and what each name does on the wire.

mod buses;
mod calls;
mod contents;
mod masks;
mod registers;
mod values;

use std::collections::{HashMap, HashSet};

use super::fact::{Fact, State};
use super::item::Item;
use crate::model::*;
use masks::Masks;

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
        checksums,
        pages,
        layouts,
        restore,
        // `Surface::members` lists these.
        status: _,
        enums: _,
        quantities: _,
        registers: _,
        values: _,
        bursts: _,
        buffers: _,
        commands: _,
        // These show in the address type, the arrays' strides, and each item's transfers and frames.
        address_bits: _,
        address_unit_bits: _,
        auto_increment: _,
        wire: _,
        origin: _,
        status_origin: _,
    } = chip;
    let uses_byte_order = layouts
        .iter()
        .any(|layout| contents::has_byte_order(layout) && layout.byte_order.is_none());
    let mut docs = [description, &bus.description, file_description, &restore.description].concat();
    docs.extend(checksums.iter().map(|checksum| &checksum.description[..]));
    let mut item = Item::new(name, names::module(name), &docs)
        .holding(|| Surface::new(chip).members())
        .typed("the address type", chip.address_type())
        .typed("the error of an access", if chip.checks_replies() { "Error<E>" } else { "E" })
        .typed("the interface in its types", if pages.is_some() { "Paged<I>" } else { "I" })
        .offering("Address::page", !chip.is_basic())
        .wired_if("the byte order", byte_order.filter(|_| uses_byte_order));
    item.wire.push(restore_order(chip, restore));
    item
}

/// A description without `restore` says that the order does not matter to the chip.
fn restore_order<'a>(chip: &'a Chip, restore: &Restore) -> Fact<'a> {
    let Restore { first, last, description: _ } = restore;
    let listed: HashSet<_> = first.iter().chain(last).map(|id| id.0).collect();
    let others = Id::all(&chip.registers).filter(|id| !listed.contains(&id.0));
    let all = first.iter().copied().chain(others).chain(last.iter().copied()).map(|id| &chip[id]);
    let writable = all.filter(|register| register.access.can_write());
    let order = writable.map(|register| (names::accessor(&register.name), &register.name[..]));
    let fact = Fact::new("the order in which a cache restores", State::Order(order.collect()));
    Fact { is_default: listed.is_empty(), ..fact }
}

/// One chip, with the results that take a pass over a layout's fields. Any number of registers can
/// share a layout, so these are worked out once.
struct Surface<'a> {
    chip: &'a Chip,
    /// By layout.
    masks: Vec<Masks>,
    /// By register.
    can_modify: Vec<bool>,
}

impl<'a> Surface<'a> {
    fn new(chip: &'a Chip) -> Self {
        let mut known = HashMap::new();
        let can_modify = chip.registers.iter().map(|each| {
            let key = (each.layout.0, each.access.word(), each.reads_back, each.reset.is_some());
            *known.entry(key).or_insert_with(|| each.can_modify(chip))
        });
        let masks = chip.layouts.iter().map(Masks::of).collect();
        Self { chip, masks, can_modify: can_modify.collect() }
    }

    fn members(&self) -> Vec<Item<'a>> {
        let chip = self.chip;
        let mut items = buses::items(chip);
        items.extend(chip.status.iter().map(|status| self.status(status)));
        items.extend(chip.pages.iter().map(|pages| self.pages(pages)));
        items.extend(chip.free_standing_types().map(|meaning| contents::free_type(chip, meaning)));
        items.extend(Id::all(&chip.registers).flat_map(|id| self.register(id)));
        items.extend(chip.values.iter().enumerate().map(|(at, each)| self.value(at, each)));
        items.extend(chip.bursts.iter().enumerate().map(|(at, each)| self.burst(at, each)));
        items.extend(chip.buffers.iter().enumerate().map(|(at, each)| self.buffer(at, each)));
        items.extend(chip.commands.iter().enumerate().map(|(at, each)| self.command(at, each)));
        items
    }

    /// A write of `extent` addresses, at `first` or at any element of the array that starts there,
    /// may reach the page selector. The next access then selects its page again.
    fn page_after_write(
        &self,
        access: Access,
        (first, array): (u32, Option<&Array>),
        extent: u32,
    ) -> Option<&'static str> {
        self.chip.pages.as_ref().filter(|_| access.can_write())?;
        let reaches = self.chip.reaches_selector(wire::Addresses::repeated(first, array), extent);
        Some(if reaches { "unknown" } else { "known" })
    }
}

const PAGE_AFTER_WRITE: &str = "the page after a write";

/// An address with its page.
fn place(address: impl ToString, page: Option<u16>) -> String {
    address.to_string() + &page.map(|page| format!(" on page {page}")).unwrap_or_default()
}
