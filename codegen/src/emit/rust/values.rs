//! The `values` module: a proxy for each number that is spread over several fields.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::docs::Docs;
use super::expression::{Expression, Shift};
use super::ident;
use super::printer::Printer;
use super::types::{decimal, index_type};
use crate::model::{Chip, Element, Number, Part, SplitValue, Transfer, Type, names, ones};

pub fn emit(out: &mut Printer, chip: &Chip) {
    if chip.values.is_empty() {
        return;
    }
    let transfers = chip.values.iter().flat_map(|value| &value.transfers);
    let words = transfers.map(|transfer| chip[chip[transfer.register].layout].word());
    let numbers = Number::imports(chip.values.iter().map(|value| value.number).chain(words));
    let docs = Docs::new("Numbers that are spread over several fields.");
    out.nest(quote!(#docs pub mod values), |out| {
        out.item(quote!(#numbers use super::{index, interface, registers};));
        out.each(&chip.values, |out, value| proxy(out, chip, value));
    });
}

fn proxy(out: &mut Printer, chip: &Chip, value: &SplitValue) {
    let SplitValue {
        name,
        description,
        index,
        can_read,
        can_write,
        number: _,
        transfers: _,
        part_names: _,
    } = value;
    let docs = Docs::titled(name, description)
        .markdown("The registers are accessed one at a time, so the chip can act between two.");
    let (name, chip_type) = (ident(&names::type_name(name)), ident(&names::chip_type(&chip.name)));
    let index = Vec::from_iter(index.map(index_type));
    out.item(quote! {
        #docs
        #[derive(Debug)]
        #[must_use = "nothing is sent until the value is read or written"]
        pub struct #name<'a, I> {
            pub(super) chip: &'a mut super::#chip_type<I>,
            #(pub(super) index: index::#index,)*
        }
    });
    for (is_async, interface) in [(false, quote!(Interface)), (true, quote!(AsyncInterface))] {
        let methods = Methods { chip, value, is_async };
        out.nest(quote!(impl<I: interface::#interface> #name<'_, I>), |out| {
            out.each(can_read.then(|| methods.read()), Printer::member);
            out.each(can_write.then(|| methods.write()), Printer::member);
        });
    }
}

/// Writes the blocking or the async methods of a value's proxy.
struct Methods<'a> {
    chip: &'a Chip,
    value: &'a SplitValue,
    is_async: bool,
}

impl Methods<'_> {
    fn named(&self, blocking: &str) -> Ident {
        if self.is_async { format_ident!("{blocking}_async") } else { ident(blocking) }
    }

    fn method(&self, docs: &str, signature: TokenStream, body: TokenStream) -> TokenStream {
        let (docs, asyncness) = (Docs::new(docs), self.is_async.then(|| quote!(async)));
        // Before edition 2021, a closure that named `self.index` would borrow all of `self`.
        let index = self.value.index.map(|_| quote!(let index = self.index;));
        quote!(#docs pub #asyncness fn #signature { #index #body })
    }

    fn call(&self, transfer: &Transfer, method: &str, argument: TokenStream) -> TokenStream {
        let accessor = ident(&names::accessor(&self.chip[transfer.register].name));
        let index = match transfer.element {
            Element::NotAnArray => quote!(),
            Element::Indexed => quote!(index),
            Element::At(offset) => {
                let offset = decimal(offset);
                quote!(index::Index { offset: #offset })
            }
        };
        let (method, wait) = (self.named(method), self.is_async.then(|| quote!(.await)));
        quote!(self.chip.#accessor(#index).#method(#argument) #wait)
    }

    fn contents(&self, transfer: &Transfer) -> Type {
        self.chip.layout_type(&self.chip[self.chip[transfer.register].layout])
    }

    fn read(&self) -> TokenStream {
        let (name, number) = (self.named("read"), self.value.number);
        let (mut body, mut pieces) = (TokenStream::new(), Vec::new());
        for (position, transfer) in self.value.transfers.iter().enumerate() {
            let word = format_ident!("word{position}");
            let (call, contents) = (self.call(transfer, "read", quote!()), self.contents(transfer));
            let carrier = contents.number().carrier();
            let raw = contents.unwrap(quote!(#call?), carrier);
            body.extend(quote!(let #word = #raw;));
            for part in &transfer.parts {
                let word = Expression::new(quote!(#word), carrier);
                let bits = word.extract(&place(part), part.bits.width).cast(number.carrier());
                pieces.push(bits.shifted_left(&Shift::fixed(part.shift)));
            }
        }
        let joined = pieces.into_iter().reduce(Expression::or).map(|raw| number.wrap(raw));
        let signature = quote!(#name(&mut self) -> core::result::Result<#number, I::Error>);
        self.method("Reads the number.", signature, quote!(#body Ok(#joined)))
    }

    fn write(&self) -> TokenStream {
        let (name, number) = (self.named("write"), self.value.number);
        let bits = number.unwrap(quote!(value));
        let steps = self.value.transfers.iter().map(|transfer| self.write_register(transfer));
        let docs = if self.value.transfers.iter().all(|transfer| transfer.other_bits.is_some()) {
            "Writes the number, without reading."
        } else {
            "Writes the number. A register that holds more is read first, to keep the rest."
        };
        let signature =
            quote!(#name(&mut self, value: #number) -> core::result::Result<(), I::Error>);
        self.method(docs, signature, quote!(let bits = #bits; #(#steps)* Ok(())))
    }

    fn write_register(&self, transfer: &Transfer) -> TokenStream {
        let contents = self.contents(transfer);
        let (word, carrier) = (contents.number(), contents.number().carrier());
        let mut raw = match transfer.other_bits {
            None => Some(contents.unwrap(quote!(old), carrier)),
            Some(0) => None,
            Some(rest) => Some(Expression::constant(rest, carrier)),
        };
        for part in &transfer.parts {
            let bits = Expression::new(quote!(bits), self.value.number.carrier());
            let piece = bits.extract(&Shift::fixed(part.shift), part.bits.width).cast(carrier);
            raw = Some(match raw {
                None => piece.shifted_left(&place(part)),
                Some(raw) if transfer.other_bits.is_some() && part.stride.is_none() => {
                    raw.or(piece.shifted_left(&place(part)))
                }
                Some(raw) => raw.insert(&place(part), part.bits.width, piece),
            });
        }
        let contents = raw.map(|raw| contents.wrap(raw.masked(ones(word.width))));
        if transfer.other_bits.is_some() {
            let call = self.call(transfer, "write_value", quote!(word));
            quote!(let word = #contents; #call?;)
        } else {
            let call = self.call(transfer, "modify", quote!(|old| #contents));
            quote!(#call?;)
        }
    }
}

fn place(part: &Part) -> Shift {
    Shift { fixed: part.bits.lsb, stride: part.stride }
}
