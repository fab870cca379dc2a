//! The `values` module: a proxy for each number that is spread over several fields.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::accesses::{self, Target};
use super::docs::Docs;
use super::expression::{Expression, Shift};
use super::printer::Printer;
use super::types::{decimal, index_type};
use super::{Context, Mode, ident};
use crate::model::{
    Chip, Direction, Element, Layout, Part, SplitValue, Subject, Word, names, ones,
};

pub fn emit(out: &mut Printer, context: &Context<'_>) {
    if context.chip.values.is_empty() {
        return;
    }
    let docs = Docs::new("Numbers that are spread over several fields.");
    let runs =
        if context.needs.has("runs") { &["access", "burst", "contents", "reg"][..] } else { &[] };
    out.nest(quote!(#docs pub mod values), |out| {
        out.item(context.imports(&[&["index", "interface"], runs].concat()));
        out.each(context.chip.values.iter().enumerate(), |out, (at, value)| {
            proxy(out, context, at, value)
        });
    });
}

fn proxy(out: &mut Printer, context: &Context<'_>, at: usize, value: &SplitValue) {
    let SplitValue {
        name,
        description,
        index,
        reads,
        writes,
        // `Methods` reads these.
        number: _,
        meaning: _,
        words: _,
        // These have gone into the words and their transfers.
        part_names: _,
        read_order: _,
        write_order: _,
        origins: _,
    } = value;
    let docs = Docs::titled(name, description).markdown(match reads.len().max(writes.len()) {
        1 => "It moves in one transfer.",
        _ => "It takes several transfers, so the chip can act between two.",
    });
    let (name, chip_type) =
        (ident(&names::type_name(name)), ident(&names::chip_type(&context.chip.name)));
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
    let error = if context.needs.has("checked") {
        quote!(super::Error<I::Error>)
    } else {
        quote!(I::Error)
    };
    for mode in Mode::BOTH {
        let (methods, interface) = (
            Methods { chip: context.chip, at, value, mode, error: &error },
            mode.type_name("Interface"),
        );
        out.nest(quote!(impl<I: interface::#interface> #name<'_, I>), |out| {
            out.each(value.can_read().then(|| methods.read()), Printer::member);
            out.each(value.can_write().then(|| methods.write()), Printer::member);
        });
    }
}

/// Writes the blocking or the async methods of a value's proxy.
struct Methods<'a> {
    chip: &'a Chip,
    /// The value's position in the chip's list.
    at: usize,
    value: &'a SplitValue,
    mode: Mode,
    error: &'a TokenStream,
}

impl Methods<'_> {
    fn method(&self, docs: &str, signature: TokenStream, body: TokenStream) -> TokenStream {
        let (docs, (asyncness, _)) = (Docs::new(docs), self.mode.keywords());
        // Before edition 2021, a closure that named `self.index` would borrow all of `self`.
        let index = self.value.index.map(|(_, count)| {
            // The one element of an array needs no index to be found.
            let may_be_unused = (count == 1).then(|| quote!(#[allow(unused_variables)]));
            quote!(#may_be_unused let index = self.index;)
        });
        quote!(#docs pub #asyncness fn #signature { #index #body })
    }

    fn layout(&self, word: &Word) -> &Layout {
        &self.chip[self.chip[word.register].layout]
    }

    /// Calls a method of the word's own register.
    fn call(&self, word: &Word, method: &str, argument: TokenStream) -> TokenStream {
        let accessor = ident(&names::accessor(&self.chip[word.register].name));
        let index = match word.element {
            Element::NotAnArray => quote!(),
            Element::Indexed => quote!(index),
            Element::At(offset) => {
                let offset = decimal(offset);
                quote!(index::Index { offset: #offset })
            }
        };
        let (method, (_, wait)) = (self.mode.name(method), self.mode.keywords());
        quote!(self.chip.#accessor(#index).#method(#argument) #wait)
    }

    /// For a transfer of several words: where each starts in it, its size in bytes, and a `Reg` of
    /// those bytes.
    fn run(
        &self,
        transfer: usize,
        words: &[usize],
        direction: Direction,
    ) -> (Vec<u32>, u32, TokenStream) {
        let (chip, first) = (self.chip, &self.value.words[words[0]]);
        let (mut starts, mut bytes, mut extent) = (Vec::new(), 0, 0);
        for word in words.iter().map(|word| &self.value.words[*word]) {
            starts.push(bytes);
            bytes += self.layout(word).size / 8;
            extent += chip.extent(&chip[word.register]);
        }
        let subjects = [Subject::Value { value: self.at, transfer, direction }; 2];
        let (address, indexed, page) =
            (first.address(chip), first.indexed_array(chip), chip[first.register].page);
        let (address, size) =
            (Target { address, indexed, page, extent, subjects }.tokens(chip), decimal(bytes));
        let reg = quote!(reg::Reg::<_, [u8; #size], access::ReadWrite, _>::new(&mut self.chip.interface, #address, access::UnknownReset));
        (starts, bytes, reg)
    }

    fn read(&self) -> TokenStream {
        let (name, number, (_, wait)) =
            (self.mode.name("read"), self.value.number, self.mode.keywords());
        let (mut body, mut pieces) = (TokenStream::new(), Vec::new());
        for (transfer, words) in self.value.reads.iter().enumerate() {
            let run = (words.len() > 1).then(|| self.run(transfer, words, Direction::Read));
            body.extend(run.iter().map(|(.., reg)| quote!(let bytes = #reg.#name() #wait ?;)));
            for (nth, position) in words.iter().enumerate() {
                let (word, variable) =
                    (&self.value.words[*position], format_ident!("word{position}"));
                let (contents, big_endian) = (
                    self.chip.layout_type(self.layout(word)),
                    self.chip.is_big_endian(self.layout(word)),
                );
                let source = match run.as_ref().map(|(starts, ..)| decimal(starts[nth])) {
                    Some(start) => quote!(burst::take::<#contents>(&bytes, #start, #big_endian)),
                    None => {
                        self.call(word, "read", quote!()).into_iter().chain(quote!(?)).collect()
                    }
                };
                let carrier = contents.number().carrier();
                let raw = contents.unwrap(source, carrier);
                body.extend(quote!(let #variable = #raw;));
                for part in &word.parts {
                    let bits = Expression::new(quote!(#variable), carrier)
                        .extract(&place(part), part.bits.width);
                    pieces
                        .push(bits.cast(number.carrier()).shifted_left(&Shift::fixed(part.shift)));
                }
            }
        }
        let (value_type, error) = (self.chip.value_type(self.value), self.error);
        let joined = pieces.into_iter().reduce(Expression::or).map(|raw| value_type.wrap(raw));
        let signature = quote!(#name(&mut self) -> core::result::Result<#value_type, #error>);
        self.method("Reads the number.", signature, quote!(#body Ok(#joined)))
    }

    fn write(&self) -> TokenStream {
        let (name, value_type, error) =
            (self.mode.name("write"), self.chip.value_type(self.value), self.error);
        let bits = value_type.unwrap(quote!(value), self.value.number.carrier());
        let steps = self.value.writes.iter().enumerate().map(|(transfer, words)| match words[..] {
            [word] => self.write_register(&self.value.words[word]),
            _ => self.write_run(transfer, words),
        });
        let docs = if self.value.words.iter().all(|word| word.other_bits.is_some()) {
            "Writes the number, without reading."
        } else {
            "Writes the number. A register that holds more is read first, to keep the rest."
        };
        let signature =
            quote!(#name(&mut self, value: #value_type) -> core::result::Result<(), #error>);
        self.method(docs, signature, quote!(let bits = #bits; #(#steps)* Ok(())))
    }

    fn write_register(&self, word: &Word) -> TokenStream {
        let contents = self.new_contents(word);
        if word.other_bits.is_some() {
            let call = self.call(word, "write_value", quote!(word));
            quote!(let word = #contents; #call?;)
        } else {
            let call = self.call(word, "modify", quote!(|old| #contents));
            quote!(#call?;)
        }
    }

    fn write_run(&self, transfer: usize, words: &[usize]) -> TokenStream {
        let (starts, size, reg) = self.run(transfer, words, Direction::Write);
        let steps = words.iter().zip(starts).map(|(position, start)| {
            let (word, start) = (&self.value.words[*position], decimal(start));
            let (contents, big_endian) = (
                self.chip.layout_type(self.layout(word)),
                self.chip.is_big_endian(self.layout(word)),
            );
            let old = word.other_bits.is_none().then(|| {
                let reset = accesses::reset_value(self.chip, &self.chip[word.register]);
                let (read, reset) = (
                    self.call(word, "read", quote!()),
                    reset.map_or(quote!(None), |reset| quote!(Some(#reset))),
                );
                quote!(let old = contents::Codec::neutral(#read?, #reset);)
            });
            let new = self.new_contents(word);
            quote!(#old burst::put::<#contents>(&mut bytes, #start, #big_endian, #new);)
        });
        let (size, write, (_, wait)) =
            (decimal(size), self.mode.name("write_value"), self.mode.keywords());
        quote!(let mut bytes = [0; #size]; #(#steps)* #reg.#write(bytes) #wait ?;)
    }

    /// The word with its parts of `bits`, over `old` if the rest of it has to be read.
    fn new_contents(&self, word: &Word) -> Option<TokenStream> {
        let contents = self.chip.layout_type(self.layout(word));
        let (width, carrier) = (contents.number().width, contents.number().carrier());
        let mut raw = match word.other_bits {
            None => Some(contents.unwrap(quote!(old), carrier)),
            Some(0) => None,
            Some(rest) => Some(Expression::constant(rest, carrier)),
        };
        for part in &word.parts {
            let bits = Expression::new(quote!(bits), self.value.number.carrier());
            let piece = bits.extract(&Shift::fixed(part.shift), part.bits.width).cast(carrier);
            raw = Some(match raw {
                None => piece.shifted_left(&place(part)),
                Some(raw) if word.other_bits.is_some() && part.stride.is_none() => {
                    raw.or(piece.shifted_left(&place(part)))
                }
                Some(raw) => raw.insert(&place(part), part.bits.width, piece),
            });
        }
        raw.map(|raw| contents.wrap(raw.masked(ones(width))))
    }
}

fn place(part: &Part) -> Shift {
    Shift { fixed: part.bits.lsb, stride: part.stride }
}
