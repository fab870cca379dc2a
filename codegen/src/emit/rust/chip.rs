//! The chip's own type, with a method for each register and value.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::Docs;
use super::number::{Number, decimal, hex};
use super::printer::Printer;
use super::runtime::index_type;
use super::{ident, registers};
use crate::emit::{prose, text};
use crate::model::{Access, Chip, Register, Value};
use crate::names;

pub fn emit(out: &mut Printer, chip: &Chip, file_description: &str) {
    let name = ident(&names::chip_type(&chip.name));
    let mut docs = Docs::titled(&chip.name, &chip.description)
        .text(file_description)
        .text(&chip.bus.description);
    if let Some(spi) = chip.bus.spi.as_ref().filter(|spi| spi.unverified.is_some()) {
        docs =
            docs.markdown(&format!("{} See [`Frame::{}`].", prose::UNVERIFIED, spi.frame_name()));
    }
    if let Some(i2c) = &chip.bus.i2c {
        docs = docs
            .markdown(&format!("Its [`I2c`] address is {}.", prose::hex(i2c.address, 7)))
            .text(&i2c.description);
    }
    out.item(Number::imports(
        chip.registers.iter().map(|register| Number::unsigned(register.layout.size)),
    ));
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
        out.each(&chip.registers, |out, register| register_methods(out, chip, register));
        for value in &chip.values {
            out.member(value_method(value));
        }
    });
}

fn register_methods(out: &mut Printer, chip: &Chip, register: &Register) {
    let (proxy, reset) = proxy(register);
    let method = |docs: Docs, name: &str, parameter: TokenStream, address: TokenStream| {
        let name = ident(&names::accessor(name));
        quote! {
            #docs
            pub fn #name(&mut self #parameter) -> #proxy {
                Reg::new(&mut self.interface, #address, #reset)
            }
        }
    };
    let facts = prose::register_facts(register, chip.address_bits);
    let mut docs = Docs::default()
        .text(&register.description)
        .markdown(&format!("{}. {facts}", text::name(&register.name)));
    if let Some(hazard) = register.modify_hazard() {
        docs = docs.markdown(&format!("There is no `modify`: {hazard}."));
    }
    let first = hex(register.address, chip.address_bits);
    let Some(array) = &register.array else {
        return out.member(method(docs, &register.name, quote!(), quote!(Address(#first))));
    };
    let (index, stride) =
        (index_type(array.shape()), decimal(array.stride * u32::from(array.count > 1)));
    let docs = docs.text(&array.description);
    out.member(method(
        docs,
        &register.name,
        quote!(, index: #index),
        quote!(index.address(#first, #stride)),
    ));
    for (offset, name) in (0..).zip(array.element_names()) {
        let address = register.element_address(offset);
        let docs = Docs::default().markdown(&format!(
            "{} at {}: element {} of [`Self::{}`].",
            text::name(&name),
            prose::hex(address, chip.address_bits),
            array.first + offset,
            names::accessor(&register.name),
        ));
        let address = hex(address, chip.address_bits);
        out.member(method(docs, &name, quote!(), quote!(Address(#address))));
    }
}

/// The proxy's type, and the reset value that it is built with.
fn proxy(register: &Register) -> (TokenStream, TokenStream) {
    let layout = &register.layout;
    let contents = registers::contents_type(layout);
    let access = match register.access {
        Access::ReadOnly => quote!(access::ReadOnly),
        Access::WriteOnly => quote!(access::WriteOnly),
        Access::ReadWrite if register.can_modify() => quote!(access::ReadWrite),
        Access::ReadWrite => quote!(access::ReadOrWrite),
    };
    let Some(reset) = register.reset else {
        return (
            quote!(Reg<'_, I, #contents, #access, access::UnknownReset>),
            quote!(access::UnknownReset),
        );
    };
    let number = Number::unsigned(layout.size).constant(hex(reset, layout.size));
    let reset = match (layout.is_number(), register.is_like()) {
        (true, _) => number,
        (false, true) => quote!(#contents::from_bits(#number)),
        (false, false) => quote!(#contents::RESET),
    };
    let proxy = if register.can_modify() {
        quote!(Reg<'_, I, #contents>)
    } else {
        quote!(Reg<'_, I, #contents, #access>)
    };
    (proxy, quote!(access::Reset(#reset)))
}

fn value_method(value: &Value) -> TokenStream {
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
