//! The chip's own type, with a method for each register, value, burst, buffer and command.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::Docs;
use super::printer::Printer;
use super::types::{decimal, index_type};
use super::{Context, accesses, bursts, calls, ident};
use crate::emit::{prose, text};
use crate::model::{self, Bus, Chip, Element, I2c, Id, Register, SplitValue, names};

pub fn emit(out: &mut Printer, context: &Context<'_>, file_description: &str) {
    let chip = context.chip;
    let Chip {
        name,
        description,
        bus: Bus { description: bus_description, spi, i2c },
        pages,
        registers,
        values,
        bursts,
        buffers,
        commands,
        // `layouts` and `numbers` emit these.
        layouts: _,
        enums: _,
        quantities: _,
        // `config` turns these into constants.
        address_bits: _,
        byte_order: _,
        status: _,
        // These have gone into the wire, which `plans` emits.
        address_unit_bits: _,
        auto_increment: _,
        checksums: _,
        wire: _,
        // Only a cache has use for it.
        restore: _,
        origin: _,
        status_origin: _,
    } = chip;
    let mut docs = Docs::titled(name, description).text(file_description).text(bus_description);
    let name = ident(&names::chip_type(name));
    if let Some(spi) = spi.as_ref().filter(|spi| spi.unverified.is_some()) {
        let place = if spi.header.is_some() { "Frame::ASSUMED" } else { "Spi::assumed" };
        docs = docs.markdown(&format!("{} See [`{place}`].", prose::UNVERIFIED));
    }
    if let Some(I2c { description, address, frames: _ }) = i2c {
        let address = model::hex(*address, 7);
        docs = docs.markdown(&format!("Its [`I2c`] address is {address}.")).text(description);
    }
    if let Some(pages) = pages {
        docs = docs.markdown(&prose::page_facts(pages)).text(&pages.description);
    }
    let port = context.port();
    out.item(context.number_imports.clone());
    out.item(quote! {
        #docs
        #[derive(Debug)]
        pub struct #name<I> {
            interface: #port,
        }
    });
    out.nest(quote!(impl<I> #name<I>), |out| {
        out.each(own_methods(pages.is_some()), Printer::member);
        out.each(Id::all(registers), |out, id| register_methods(out, context, id));
        out.each(values.iter().map(|value| value_method(chip, value)), Printer::member);
        out.each(
            bursts.iter().enumerate().map(|(at, burst)| bursts::method(context, at, burst)),
            Printer::member,
        );
        out.each(
            buffers.iter().map(|buffer| calls::buffer_method(context, buffer)),
            Printer::member,
        );
        out.each(
            commands.iter().map(|command| calls::command_method(context, command)),
            Printer::member,
        );
    });
}

fn own_methods(is_paged: bool) -> Vec<TokenStream> {
    let new = Docs::new("Takes an [`Interface`] or an [`AsyncInterface`]. Sends nothing.");
    let release = Docs::new("Gives the interface back.");
    if !is_paged {
        return vec![
            quote!(#new pub const fn new(interface: I) -> Self { Self { interface } }),
            quote! {
                #[doc = " Borrows the interface."]
                pub fn interface(&mut self) -> &mut I { &mut self.interface }
            },
            quote!(#release pub fn release(self) -> I { self.interface }),
        ];
    }
    let forget = Docs::new(
        "Makes the next access select its page again. Call it after a reset or a power cycle \
         that did not go through a command.",
    );
    vec![
        quote!(#new pub const fn new(interface: I) -> Self { Self { interface: Paged::new(interface) } }),
        quote! {
            #[doc = " Borrows the interface, and forgets the page, which the borrower may change."]
            pub fn interface(&mut self) -> &mut I { self.forget_page(); &mut self.interface.interface }
        },
        quote!(#release pub fn release(self) -> I { self.interface.interface }),
        quote!(#forget pub fn forget_page(&mut self) { self.interface.page = None; }),
    ]
}

fn register_methods(out: &mut Printer, context: &Context<'_>, id: Id<Register>) {
    let (chip, register) = (context.chip, &context.chip[id]);
    let Register {
        name,
        description,
        access,
        array,
        layout,
        // `accesses` makes the address and the reset value of these.
        address: _,
        page: _,
        frames: _,
        reset: _,
        reset_bytes: _,
        is_like: _,
        alias: _,
        volatile: _,
        reads_back: _,
        origins: _,
    } = register;
    let (contents, reset) =
        (chip.layout_type(&chip[*layout]), accesses::reset_value(chip, register));
    let proxy = accesses::proxy(
        &context.port(),
        &contents,
        *access,
        register.can_modify(chip),
        reset.is_some(),
        context.is_uncached([id].into_iter()),
    );
    let ((_, reset), method) = (accesses::reset(&contents, reset), ident(&names::accessor(name)));
    let facts = format!("{}. {}", text::name(name), prose::register_facts(chip, register));
    let mut docs = Docs::default().text(description).markdown(&facts);
    if let Some(hazard) = register.modify_hazard(chip) {
        docs = docs.markdown(&format!("There is no `modify`: {hazard}."));
    }
    let docs = docs.text(array.as_ref().map_or("", |array| &array.description));
    let address = match context.needs.has("framed") {
        true => accesses::register_address(chip, id, Element::Indexed),
        false => accesses::basic_address(chip, id),
    };
    let (index, inline) = (array.iter().map(|array| index_type(array.shape())), context.inline());
    out.set_apart().docs(&docs).code(quote! {
        #inline
        pub fn #method(&mut self #(, index: #index)*) -> #proxy {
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
        out.set_apart().docs(&docs).code(quote! {
            #inline
            pub fn #name(&mut self) -> #proxy { self.#method(Index::numbered(#number)) }
        });
    }
}

fn value_method(chip: &Chip, value: &SplitValue) -> TokenStream {
    let (name, proxy) =
        (ident(&names::accessor(&value.name)), ident(&names::type_name(&value.name)));
    let facts = format!("{}. {}", text::name(&value.name), prose::value_facts(chip, value));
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
