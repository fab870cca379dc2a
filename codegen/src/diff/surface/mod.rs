//! The model as a tree of what callers can name, and what each name does on the wire.

mod buses;
mod cache;
mod calls;
mod contents;
mod masks;
mod registers;
mod values;

use std::collections::{BTreeSet, HashMap};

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
    item.wire.push(cache::restore_order(chip, restore));
    item
}

/// One chip, with the results that take a pass over many items. They are worked out once, which
/// keeps the time linear.
struct Surface<'a> {
    chip: &'a Chip,
    /// By layout.
    masks: Vec<Masks>,
    /// By register.
    can_modify: Vec<bool>,
    cache_roles: Vec<BTreeSet<&'static str>>,
}

impl<'a> Surface<'a> {
    fn new(chip: &'a Chip) -> Self {
        let mut known = HashMap::new();
        let can_modify = chip.registers.iter().map(|each| {
            let key = (each.layout.0, each.access.word(), each.reads_back, each.reset.is_some());
            *known.entry(key).or_insert_with(|| each.can_modify(chip))
        });
        let masks = chip.layouts.iter().map(Masks::of).collect();
        Self { chip, masks, can_modify: can_modify.collect(), cache_roles: cache::roles(chip) }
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
