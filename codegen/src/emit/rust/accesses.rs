//! The address, the access and the reset value that a `Reg` is built from.

use proc_macro2::TokenStream;
use quote::quote;

use super::types::{bytes, decimal, hex};
use crate::model::wire::Addresses;
use crate::model::{
    Access, Array, ByteOrder, Chip, Direction, Element, Id, Register, Subject, Type,
};

/// Where one transfer goes.
pub struct Target<'a> {
    pub address: u32,
    /// The array whose element the variable `index` picks.
    pub indexed: Option<&'a Array>,
    pub page: Option<u16>,
    /// How many addresses the transfer covers.
    pub extent: u32,
    /// What a read and a write are planned as.
    pub subjects: [Subject; 2],
}

impl Target<'_> {
    /// An `Address`, for a place that has the module `interface` in scope.
    pub fn tokens(&self, chip: &Chip) -> TokenStream {
        let Self { address, indexed, page, extent, subjects } = *self;
        let routes = subjects.map(|subject| match chip.wire.route(subject) {
            Some(route) => {
                let route = decimal(route.0 as u64);
                quote!(Some(#route))
            }
            None => quote!(None),
        });
        let number = self.number(chip);
        let page = page.into_iter().map(decimal);
        let starts = Addresses::repeated(address, indexed);
        let turning = chip.reaches_selector(starts, extent).then(|| quote!(.turning_page()));
        quote!(interface::Address::new(#number #(, #routes)*) #(.on_page(#page))* #turning)
    }

    fn number(&self, chip: &Chip) -> TokenStream {
        let first = hex(self.address, chip.address_bits);
        self.indexed.map_or(quote!(#first), |array| {
            let stride = decimal(array.stride * u32::from(array.count > 1));
            quote!(index.address(#first, #stride))
        })
    }
}

pub fn register_address(chip: &Chip, id: Id<Register>, element: Element) -> TokenStream {
    let (register, target) = (&chip[id], register_target(chip, id, element));
    let (address, layout) = (target.tokens(chip), &chip[register.layout]);
    let is_other = chip.is_big_endian(layout) != (chip.byte_order == Some(ByteOrder::Big));
    let order =
        (is_other && layout.size > 8 && !layout.is_wide()).then(|| quote!(.in_other_byte_order()));
    quote!(#address #order)
}

/// The address in a basic chip is just its number.
pub fn basic_address(chip: &Chip, id: Id<Register>) -> TokenStream {
    let number = register_target(chip, id, Element::Indexed).number(chip);
    quote!(Address(#number))
}

fn register_target(chip: &Chip, id: Id<Register>, element: Element) -> Target<'_> {
    let register = &chip[id];
    Target {
        address: register.element_address(element.offset()),
        indexed: register.array.as_ref().filter(|_| element == Element::Indexed),
        page: register.page,
        extent: chip.extent(register),
        subjects: [Direction::Read, Direction::Write].map(|way| Subject::Register(id.0, way)),
    }
}

/// The register's reset value as a constant of its type.
pub fn reset_value(chip: &Chip, register: &Register) -> Option<TokenStream> {
    let (reset, layout) = (register.reset?, &chip[register.layout]);
    let (contents, bytes) = (chip.layout_type(layout), bytes(&register.reset_bytes));
    Some(match (layout.fields.is_empty(), register.is_like, layout.is_wide()) {
        (false, false, _) => quote!(#contents::RESET),
        (false, true, true) => quote!(#contents::from_bytes(#bytes)),
        (true, _, true) => bytes,
        (.., false) => contents.constant(reset),
    })
}

/// The type and the value of a `Reg`'s reset parameter.
pub fn reset(contents: &Type, value: Option<TokenStream>) -> (TokenStream, TokenStream) {
    match value {
        Some(value) => (quote!(access::Reset<#contents>), quote!(access::Reset(#value))),
        None => (quote!(access::UnknownReset), quote!(access::UnknownReset)),
    }
}

/// The type of a `Reg`, with the parameters that are its defaults left out.
pub fn proxy(
    port: &TokenStream,
    contents: &Type,
    access: Access,
    can_modify: bool,
    has_reset: bool,
    is_uncached: bool,
) -> TokenStream {
    let access = match access {
        Access::ReadOnly => quote!(access::ReadOnly),
        Access::ReadWrite if can_modify => quote!(access::ReadWrite),
        // Without this mark, a cache would give these a `modify` that starts from the reset value.
        Access::WriteOnly if is_uncached && has_reset => quote!(cache::Uncached<access::WriteOnly>),
        Access::ReadWrite if is_uncached && has_reset => {
            quote!(cache::Uncached<access::ReadOrWrite>)
        }
        Access::WriteOnly => quote!(access::WriteOnly),
        Access::ReadWrite => quote!(access::ReadOrWrite),
    };
    match (has_reset, can_modify) {
        (true, true) => quote!(Reg<'_, #port, #contents>),
        (true, false) => quote!(Reg<'_, #port, #contents, #access>),
        (false, _) => quote!(Reg<'_, #port, #contents, #access, access::UnknownReset>),
    }
}
