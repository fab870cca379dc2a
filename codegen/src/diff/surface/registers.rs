//! Registers and bursts, which callers reach through a `Reg`.

use std::iter::once;

use super::masks::Wide;
use super::{PAGE_AFTER_WRITE, Surface, cache, place};
use crate::diff::item::Item;
use crate::diff::signals::Numbers;
use crate::model::*;

/// The methods of a `Reg`.
fn offering_reg(item: Item<'_>, access: Access, has_reset: bool, can_modify: bool) -> Item<'_> {
    item.offering("read", access.can_read())
        .offering("write_value", access.can_write())
        .offering("write, reset", access.can_write() && has_reset)
        .offering("modify", can_modify)
}

impl<'a> Surface<'a> {
    /// The register, and each of its elements that has a name.
    pub(super) fn register(&self, id: Id<Register>) -> Vec<Item<'a>> {
        let (chip, register) = (self.chip, &self.chip[id]);
        let Register {
            name,
            description,
            address,
            page,
            access,
            volatile,
            reads_back,
            array,
            layout,
            is_like,
            // `Wide::reset_of` reads these, and `moved` compares the frames that apply.
            reset: _,
            reset_bytes: _,
            frames: _,
            alias: _,
            origins: _,
        } = register;
        let (masks, can_modify) = (&self.masks[layout.0], self.can_modify[id.0]);
        let (layout, reset) = (&chip[*layout], Wide::reset_of(chip, register));
        let rewritten = can_modify.then(|| masks.cleared.or(&masks.set).or(&masks.write_only));
        let start = reset.as_ref().filter(|_| access.can_write());
        let start = start.map(|reset| reset.without(&masks.cleared).or(&masks.set));
        let role = access.can_write().then(|| cache::in_words(&self.cache_roles[id.0]));
        let accessor = |name: &str, address: u32, own_array: Option<&Array>, is_whole: bool| {
            let item = Item::new(name, names::accessor(name), "")
                .typed("the kind", "a register")
                .wired("the address", place(hex(address, 8), *page))
                .laid_out(chip, layout, is_whole && !is_like)
                .wired_if("the reset value", reset.as_ref())
                .wired_if("the mask of bits that modify does not keep", rewritten.as_ref())
                .wired_if("the mask of bits that modify sets", can_modify.then_some(&masks.set))
                .wired_if("the start of a write", start.as_ref())
                .wired_if("always", access.can_write().then(|| masks.always()))
                // These three decide what a cache keeps, and it never keeps a read-only register.
                .wired_if("volatile", access.can_write().then_some(volatile))
                .wired_if("reads_back", (*access == Access::ReadWrite).then_some(reads_back))
                .wired_if("its role in a cache", role.as_ref())
                .in_array(own_array)
                .moved(
                    chip,
                    |way| Subject::Register(id.0, way),
                    Numbers::at(address, own_array, *page),
                );
            offering_reg(item, *access, reset.is_some(), can_modify)
        };
        // An element goes through its array's method, so it loses the page whenever that does.
        let after_write =
            self.page_after_write(*access, (*address, array.as_ref()), chip.extent(register));

        let mut whole = accessor(name, *address, array.as_ref(), true)
            .offering("RESET", !is_like && reset.is_some() && !layout.fields.is_empty());
        whole.docs += description;
        let elements =
            register.placed().map_while(|Placed { address, own_name, register: _, offset: _ }| {
                Some(accessor(&own_name?, address, None, false))
            });
        once(whole)
            .chain(elements)
            .map(|item| item.wired_if(PAGE_AFTER_WRITE, after_write))
            .collect()
    }

    pub(super) fn burst(&self, at: usize, burst: &'a Burst) -> Item<'a> {
        let chip = self.chip;
        let Burst {
            name,
            description,
            members,
            address,
            page,
            bytes,
            access,
            // These show in the index, and in the frames that apply.
            is_indexed: _,
            frames: _,
            origins: _,
        } = burst;
        let (array, has_reset) = (burst.index(chip), burst.has_reset(chip));
        let can_modify = members.iter().all(|member| self.can_modify[member.register.0]);
        let after_write = self.page_after_write(*access, (*address, array), burst.extent(chip));
        let item = Item::new(name, names::accessor(name), description)
            .holding(|| members.iter().map(|each| member(chip, each)).collect())
            .typed("the kind", "a burst")
            .offering("RESET", has_reset)
            .wired("the address", place(hex(*address, 8), *page))
            .wired("the size", format!("{} bits", bytes * 8))
            .wired_if(PAGE_AFTER_WRITE, after_write)
            .in_array(array)
            .moved(chip, |way| Subject::Burst(at, way), Numbers::at(*address, array, *page));
        offering_reg(item, *access, has_reset, can_modify)
    }
}

/// A member has the name of its register, whose own item reports a change to its contents.
fn member<'a>(chip: &Chip, member: &Member) -> Item<'a> {
    let Member { name, register, count, at, step, element: _, origin: _ } = member;
    let contents = chip.layout_type(&chip[chip[*register].layout]);
    let item = Item::new(name, names::accessor(name), "")
        .typed(
            "the type",
            count.map_or(contents.to_string(), |count| format!("[{contents}; {count}]")),
        )
        .wired("the position", format!("byte {at}"))
        .wired_if("the number of bytes between its elements", count.map(|_| step));
    Item { adding_breaks: Some("so a struct literal lacks a member"), ..item }
}
