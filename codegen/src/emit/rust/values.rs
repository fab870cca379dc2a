//! The `values` module: a proxy for each number that is spread over several fields.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::docs::Docs;
use super::ident;
use super::number::{Number, Raw, Shift, decimal, hex};
use super::printer::Printer;
use super::registers::contents_type;
use super::runtime::index_type;
use crate::model::{Chip, Element, Part, Transfer, Value};
use crate::names;
use crate::schema::number::ones;

pub fn emit(out: &mut Printer, chip: &Chip) {
    if chip.values.is_empty() {
        return;
    }
    out.nest(
        quote!(#[doc = " Numbers that are spread over several fields."] pub mod values),
        |out| {
            let transfers = chip.values.iter().flat_map(|value| &value.transfers);
            let words = transfers
                .map(|transfer| Number::unsigned(chip.registers[transfer.register].layout.size));
            let numbers = Number::imports(chip.values.iter().map(number).chain(words));
            out.item(quote!(#numbers use super::{index, interface, registers};));
            for value in &chip.values {
                proxy(out, chip, value);
            }
        },
    );
}

fn number(value: &Value) -> Number {
    Number { signed: value.signed, width: value.width }
}

fn proxy(out: &mut Printer, chip: &Chip, value: &Value) {
    let (name, chip_type) =
        (ident(&names::type_name(&value.name)), ident(&names::chip_type(&chip.name)));
    let docs = Docs::titled(&value.name, &value.description)
        .markdown("The registers are accessed one at a time, so the chip can act between two.");
    let index = Vec::from_iter(value.index.map(index_type));
    out.item(quote! {
        #docs
        #[must_use = "nothing is sent until the value is read or written"]
        pub struct #name<'a, I> {
            pub(super) chip: &'a mut super::#chip_type<I>,
            #(pub(super) index: index::#index,)*
        }
    });
    for (mode, interface) in
        [(Mode::Blocking, quote!(Interface)), (Mode::Async, quote!(AsyncInterface))]
    {
        let methods = Methods { chip, value, mode };
        out.nest(quote!(impl<I: interface::#interface> #name<'_, I>), |out| {
            if value.can_read {
                out.member(methods.read());
            }
            if value.can_write {
                out.member(methods.write());
            }
        });
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    Blocking,
    Async,
}

struct Methods<'a> {
    chip: &'a Chip,
    value: &'a Value,
    mode: Mode,
}

impl Methods<'_> {
    fn named(&self, blocking: &str) -> Ident {
        if self.mode == Mode::Async { format_ident!("{blocking}_async") } else { ident(blocking) }
    }

    fn method(
        &self,
        docs: &str,
        name: &str,
        parameter: TokenStream,
        output: TokenStream,
        body: TokenStream,
    ) -> TokenStream {
        let (docs, name) = (Docs::default().markdown(docs), self.named(name));
        let asyncness = (self.mode == Mode::Async).then(|| quote!(async));
        let result = quote!(core::result::Result<#output, I::Error>);
        quote!(#docs pub #asyncness fn #name(&mut self #parameter) -> #result { #body })
    }

    fn call(&self, transfer: &Transfer, method: &str, argument: TokenStream) -> TokenStream {
        let accessor = ident(&names::accessor(&self.chip.registers[transfer.register].name));
        let index = match transfer.element {
            Element::NotAnArray => quote!(),
            Element::Indexed => quote!(self.index),
            Element::At(offset) => {
                let offset = decimal(offset);
                quote!(index::Index { offset: #offset })
            }
        };
        let (method, wait) =
            (self.named(method), (self.mode == Mode::Async).then(|| quote!(.await)));
        quote!(self.chip.#accessor(#index).#method(#argument) #wait)
    }

    fn word(&self, transfer: &Transfer) -> Number {
        Number::unsigned(self.chip.registers[transfer.register].layout.size)
    }

    fn raw_of(&self, transfer: &Transfer, contents: TokenStream) -> Raw {
        let is_number = self.chip.registers[transfer.register].layout.is_number();
        self.word(transfer).unwrap(if is_number { contents } else { quote!(#contents.into_bits()) })
    }

    fn contents_of(&self, transfer: &Transfer, raw: Raw) -> TokenStream {
        let (layout, word) = (&self.chip.registers[transfer.register].layout, self.word(transfer));
        let (name, bits) = (contents_type(layout), word.wrap(raw.masked(ones(word.width))));
        if layout.is_number() { bits } else { quote!(#name::from_bits(#bits)) }
    }

    fn read(&self) -> TokenStream {
        let number = number(self.value);
        let (mut body, mut pieces) = (TokenStream::new(), Vec::new());
        for (position, transfer) in self.value.transfers.iter().enumerate() {
            let (word, call) =
                (format_ident!("word{position}"), self.call(transfer, "read", quote!()));
            let raw = self.raw_of(transfer, quote!(#call?));
            body.extend(quote!(let #word = #raw;));
            pieces.extend(transfer.parts.iter().map(|part| {
                let bits = Raw::new(quote!(#word), self.word(transfer).carrier())
                    .extract(&place(part), part.bits.width);
                bits.cast(number.carrier()).shifted_left(&Shift::fixed(part.shift))
            }));
        }
        let joined = pieces.into_iter().reduce(Raw::or).map(|raw| number.wrap(raw));
        self.method(
            "Reads the number.",
            "read",
            quote!(),
            quote!(#number),
            quote!(#body Ok(#joined)),
        )
    }

    fn write(&self) -> TokenStream {
        let number = number(self.value);
        let bits = number.unwrap(quote!(value));
        let steps = self.value.transfers.iter().map(|transfer| self.write_register(transfer));
        let docs = match self.value.transfers.iter().all(|transfer| transfer.other_bits.is_some()) {
            true => "Writes the number, without reading.",
            false => {
                "Writes the number. A register that holds more is read first, to keep the rest."
            }
        };
        self.method(
            docs,
            "write",
            quote!(, value: #number),
            quote!(()),
            quote!(let bits = #bits; #(#steps)* Ok(())),
        )
    }

    fn write_register(&self, transfer: &Transfer) -> TokenStream {
        let carrier = self.word(transfer).carrier();
        let mut raw = match transfer.other_bits {
            None => Some(self.raw_of(transfer, quote!(old))),
            Some(0) => None,
            Some(rest) => Some(Raw::new(hex(rest, carrier.width).into_token_stream(), carrier)),
        };
        for part in &transfer.parts {
            let bits = Raw::new(quote!(bits), number(self.value).carrier());
            let piece = bits.extract(&Shift::fixed(part.shift), part.bits.width).cast(carrier);
            raw = Some(match raw {
                None => piece.shifted_left(&place(part)),
                Some(raw) if transfer.other_bits.is_some() && part.stride.is_none() => {
                    raw.or(piece.shifted_left(&place(part)))
                }
                Some(raw) => raw.insert(&place(part), part.bits.width, piece),
            });
        }
        let contents = raw.map(|raw| self.contents_of(transfer, raw));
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
    Shift {
        fixed: part.bits.lsb,
        per_index: part.stride.map(|stride| (quote!(self.index), stride)),
    }
}
