//! What the tables of the cache and of the fake share.

use std::fmt::Debug;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::types::hex;
use super::{Context, accesses, ident};
use crate::limits;
use crate::model::{Chip, Element, Id, Layout, Register};

/// The `Address` of one element of a register, for a place that has that type and its module.
pub fn address(context: &Context<'_>, id: Id<Register>, offset: u32) -> TokenStream {
    let chip = context.chip;
    if !context.needs.has("framed") {
        let number = hex(chip[id].element_address(offset), chip.address_bits);
        return quote!(Address(#number));
    }
    let address = accesses::register_address(chip, id, Element::At(offset));
    // A row stands for the later elements as well, and the selector may be one of them.
    let mut selector = chip.pages.iter().flat_map(|pages| &pages.select.words);
    let is_later = selector.any(|word| word.register == id && word.element.offset() > offset);
    if is_later { quote!(#address.turning_page()) } else { address }
}

/// How many bytes one address holds. If each register takes one address, that holds any register.
pub fn address_bytes(chip: &Chip) -> u32 {
    chip.address_unit_bits.unwrap_or(limits::REGISTER_BITS) / 8
}

/// One of a layout's masks, in the order of the wire.
pub fn wire_bytes(chip: &Chip, layout: &Layout, mask: &dyn Fn(&Layout) -> u128) -> Vec<u8> {
    if layout.is_wide() { chip.wide_mask(layout, mask) } else { narrow(chip, layout, mask(layout)) }
}

/// The reset value in the order of the wire. Empty if it is unknown.
pub fn reset_bytes(chip: &Chip, register: &Register) -> Vec<u8> {
    let layout = &chip[register.layout];
    let reset = register.reset.filter(|_| !layout.is_wide());
    reset.map_or(register.reset_bytes.clone(), |reset| narrow(chip, layout, reset))
}

fn narrow(chip: &Chip, layout: &Layout, bits: u128) -> Vec<u8> {
    let mut bytes = bits.to_le_bytes()[..layout.size.div_ceil(8) as usize].to_vec();
    if chip.is_big_endian(layout) {
        bytes.reverse();
    }
    bytes
}

/// The name of a variant of ours, for an enum of the runtime that has the same names.
pub fn variant(value: impl Debug) -> Ident {
    ident(&format!("{value:?}"))
}
