//! The chip's own type, with a method for each register and value.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::Docs;
use super::ident;
use super::printer::Printer;
use super::types::{decimal, hex, index_type};
use crate::emit::{prose, text};
use crate::model::{self, Access, Bus, Chip, I2c, Number, Register, SplitValue, names};

pub fn emit(out: &mut Printer, chip: &Chip, file_description: &str) {
    let Chip {
        name,
        description,
        bus: Bus { description: bus_description, spi, i2c },
        layouts,
        registers,
        values,
        // `runtime` turns these into constants.
        address_bits: _,
        byte_order: _,
        // This only decides which addresses collide.
        address_unit_bits: _,
        enums: _,
    } = chip;
    let mut docs = Docs::titled(name, description).text(file_description).text(bus_description);
    let name = ident(&names::chip_type(name));
    if let Some(spi) = spi.as_ref().filter(|spi| spi.unverified.is_some()) {
        let frame = spi.frame_name();
        docs = docs.markdown(&format!("{} See [`Frame::{frame}`].", prose::UNVERIFIED));
    }
    if let Some(I2c { description, address }) = i2c {
        let address = model::hex(*address, 7);
        docs = docs.markdown(&format!("Its [`I2c`] address is {address}.")).text(description);
    }
    out.item(Number::imports(layouts.iter().map(|layout| layout.word())));
    out.item(quote! {
        #docs
        #[derive(Debug)]
        pub struct #name<I> {
            interface: I,
        }
    });
    out.nest(quote!(impl<I> #name<I>), |out| {
        out.member(quote! {
            #[doc = " Takes an [`Interface`] or an [`AsyncInterface`]. Sends nothing."]
            pub const fn new(interface: I) -> Self { Self { interface } }
        });
        out.member(quote! {
            #[doc = " Borrows the interface."]
            pub fn interface(&mut self) -> &mut I { &mut self.interface }
        });
        out.member(quote! {
            #[doc = " Gives the interface back."]
            pub fn release(self) -> I { self.interface }
        });
        out.each(registers, |out, register| register_methods(out, chip, register));
        out.each(values.iter().map(value_method), Printer::member);
    });
}

fn register_methods(out: &mut Printer, chip: &Chip, register: &Register) {
    let Register {
        name,
        description,
        address,
        array,
        access: _,
        reset: _,
        layout: _,
        is_like: _,
        alias: _,
    } = register;
    let ((proxy, reset), method) = (proxy(chip, register), ident(&names::accessor(name)));
    let facts = format!("{}. {}", text::name(name), prose::register_facts(chip, register));
    let mut docs = Docs::default().text(description).markdown(&facts);
    if let Some(hazard) = register.modify_hazard(chip) {
        docs = docs.markdown(&format!("There is no `modify`: {hazard}."));
    }
    let first = hex(*address, chip.address_bits);
    let (mut index, mut address) = (quote!(), quote!(Address(#first)));
    if let Some(array) = array {
        let stride = decimal(array.stride * u32::from(array.count > 1));
        let index_type = index_type(array.shape());
        (index, address) = (quote!(, index: #index_type), quote!(index.address(#first, #stride)));
        docs = docs.text(&array.description);
    }
    out.member(quote! {
        #docs
        pub fn #method(&mut self #index) -> #proxy {
            Reg::new(&mut self.interface, #address, #reset)
        }
    });
    for element in register.placed() {
        let (Some(name), Some(array)) = (element.own_name, array) else { return };
        let number = decimal(array.first + element.offset);
        let address = model::hex(element.address, chip.address_bits);
        let facts =
            format!("{} at {address}: element {number} of [`Self::{method}`].", text::name(&name));
        let (docs, name) = (Docs::new(&facts), ident(&names::accessor(&name)));
        out.member(quote! {
            #docs
            pub fn #name(&mut self) -> #proxy { self.#method(Index::numbered(#number)) }
        });
    }
}

/// The proxy's type, and the reset value that it is built with.
fn proxy(chip: &Chip, register: &Register) -> (TokenStream, TokenStream) {
    let (layout, can_modify) = (&chip[register.layout], register.can_modify(chip));
    let contents = chip.layout_type(layout);
    let access = match register.access {
        Access::ReadOnly => quote!(access::ReadOnly),
        Access::WriteOnly => quote!(access::WriteOnly),
        Access::ReadWrite if can_modify => quote!(access::ReadWrite),
        Access::ReadWrite => quote!(access::ReadOrWrite),
    };
    let Some(reset) = register.reset else {
        let unknown = quote!(access::UnknownReset);
        return (quote!(Reg<'_, I, #contents, #access, #unknown>), unknown);
    };
    let number = layout.word().constant(hex(reset, layout.size));
    let reset = match (layout.is_number(), register.is_like) {
        (true, _) => number,
        (false, true) => quote!(#contents::from_bits(#number)),
        (false, false) => quote!(#contents::RESET),
    };
    let access = (!can_modify).then(|| quote!(, #access));
    (quote!(Reg<'_, I, #contents #access>), quote!(access::Reset(#reset)))
}

fn value_method(value: &SplitValue) -> TokenStream {
    let (name, proxy) =
        (ident(&names::accessor(&value.name)), ident(&names::type_name(&value.name)));
    let facts = format!("{}. {}", text::name(&value.name), prose::value_facts(value));
    let docs = Docs::default().text(&value.description).markdown(&facts);
    let index_type = Vec::from_iter(value.index.map(index_type));
    let index = value.index.map(|_| quote!(, index));
    quote! {
        #docs
        pub fn #name(&mut self #(, index: #index_type)*) -> values::#proxy<'_, I> {
            values::#proxy { chip: self #index }
        }
    }
}
