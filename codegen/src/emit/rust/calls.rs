//! The `buffers` and `commands` modules: a proxy for each, whose methods make one `Call`.

use std::ops::RangeInclusive;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::docs::Docs;
use super::printer::Printer;
use super::types::{decimal, hex};
use super::{Context, Mode, ident, layouts};
use crate::emit::{prose, text};
use crate::model::wire::Addresses;
use crate::model::{Buffer, Chip, Command, Direction, Holder, Payload, Subject, names};

pub fn emit(out: &mut Printer, context: &Context<'_>) {
    let chip = context.chip;
    if !chip.buffers.is_empty() {
        let docs = Docs::new("FIFOs and memories, which take a slice.");
        out.nest(quote!(#docs pub mod buffers), |out| {
            out.item(context.imports(&["call", "config", "error", "plans"]));
            out.each(chip.buffers.iter().enumerate(), |out, (at, each)| {
                buffer(out, chip, at, each)
            });
        });
    }
    if !chip.commands.is_empty() {
        let docs = Docs::new("The commands, and what they send and receive.");
        out.nest(quote!(#docs pub mod commands), |out| {
            let error = if chip.has_slices() { &["error"][..] } else { &[] };
            out.item(
                context
                    .imports(&[&["call", "config", "contents", "index", "plans"], error].concat()),
            );
            out.item(quote!(
                use bitfield_struct::bitfield;
            ));
            out.each(chip.commands.iter().enumerate(), |out, (at, each)| {
                command(out, chip, at, each)
            });
            layouts::structs(out, chip, |holder| holder == Holder::Command);
        });
    }
}

pub fn buffer_method(context: &Context<'_>, buffer: &Buffer) -> TokenStream {
    let facts = prose::buffer_facts(context.chip, buffer);
    chip_method(context, quote!(buffers), (&buffer.name, &buffer.description), &facts)
}

pub fn command_method(context: &Context<'_>, command: &Command) -> TokenStream {
    chip_method(
        context,
        quote!(commands),
        (&command.name, &command.description),
        &prose::command_facts(command),
    )
}

fn chip_method(
    context: &Context<'_>,
    module: TokenStream,
    (name, description): (&str, &str),
    facts: &str,
) -> TokenStream {
    let docs =
        Docs::default().text(description).markdown(&format!("{}. {facts}", text::name(name)));
    let (method, proxy, port) =
        (ident(&names::accessor(name)), ident(&names::type_name(name)), context.port());
    quote! {
        #docs
        pub fn #method(&mut self) -> #module::#proxy<'_, #port> {
            #module::#proxy { interface: &mut self.interface }
        }
    }
}

/// One method of a proxy, in a form that serves the blocking and the async one.
#[derive(Default)]
struct Method {
    name: &'static str,
    docs: String,
    parameters: TokenStream,
    /// The lengths that the slice may have, if the method takes one.
    lengths: Option<RangeInclusive<i64>>,
    /// The statements before the call.
    prepare: TokenStream,
    call: TokenStream,
    /// The type and the expression of each thing that is returned. `length` is the slice's.
    results: Vec<(TokenStream, TokenStream)>,
    returns_length: bool,
}

impl Method {
    /// Adds a slice that goes one way, and returns its field of the `Call`.
    fn take_slice(&mut self, direction: Direction, lengths: RangeInclusive<i64>) -> TokenStream {
        self.lengths = Some(lengths);
        if direction == Direction::Write {
            self.parameters.extend(quote!(, data: &[u8]));
            return quote!(send: data,);
        }
        self.parameters.extend(quote!(, data: &mut [u8]));
        self.results.push((quote!(usize), quote!(length)));
        self.returns_length = true;
        self.docs += " Returns how many bytes of `data` the chip has filled.";
        quote!(receive: data,)
    }

    fn tokens(&self, mode: Mode) -> TokenStream {
        let Self { name, docs, parameters, lengths, prepare, call, results, returns_length } = self;
        let (docs, name, (asyncness, wait)) = (Docs::new(docs), mode.name(name), mode.keywords());
        let error = if lengths.is_some() { quote!(error::Error) } else { quote!(config::Failure) };
        let limited = lengths.iter().filter(|lengths| **lengths != (0..=u32::MAX.into()));
        let bounds = limited
            .map(|lengths| [lengths.start(), lengths.end()].map(|end| decimal(end.unsigned_abs())));
        let check = bounds.map(
            |[least, most]| quote!(call::check_length::<I::Error>(data.len(), #least, #most)?;),
        );
        let (types, values): (Vec<_>, Vec<_>) = results.iter().cloned().unzip();
        let (result_type, result) = match results.len() {
            1 => (quote!(#(#types)*), quote!(#(#values)*)),
            _ => (quote!((#(#types),*)), quote!((#(#values),*))),
        };
        let length = returns_length.then(|| quote!(let length =));
        quote! {
            #docs
            pub #asyncness fn #name(&mut self #parameters) -> core::result::Result<#result_type, #error<I::Error>> {
                #(#check)*
                #prepare
                let call = #call;
                #length self.interface.call(call) #wait ?;
                Ok(#result)
            }
        }
    }
}

fn proxy(out: &mut Printer, name: &str, description: &str, methods: &[Method]) {
    let (docs, name) = (Docs::titled(name, description), ident(&names::type_name(name)));
    out.item(quote! {
        #docs
        #[derive(Debug)]
        #[must_use = "nothing is sent until one of its methods is called"]
        pub struct #name<'a, I> { pub(super) interface: &'a mut I }
    });
    for mode in Mode::BOTH {
        let interface = mode.type_name("CallInterface");
        out.nest(quote!(impl<I: call::#interface> #name<'_, I>), |out| {
            out.each(methods.iter().map(|method| method.tokens(mode)), Printer::member);
        });
    }
}

/// The `Call`, with `fields` set.
fn call(
    chip: &Chip,
    subject: Subject,
    name: &str,
    page: Option<u16>,
    fields: TokenStream,
) -> TokenStream {
    let route = format_ident!("Route{}", chip.wire.route(subject).map_or(0, |route| route.0));
    let page = page.map(decimal).map_or(quote!(None), |page| quote!(Some(#page)));
    let new = quote!(call::Call::<plans::#route>::new(#name, action, #page));
    if fields.is_empty() { new } else { quote!(call::Call { #fields ..#new }) }
}

fn buffer(out: &mut Printer, chip: &Chip, at: usize, buffer: &Buffer) {
    let Buffer {
        name,
        description,
        address,
        page,
        access,
        length,
        max_bytes,
        alias: _,
        frames: _,
        origins: _,
    } = buffer;
    let method = |direction| {
        let (subject, start) = (Subject::Buffer(at, direction), hex(address.unwrap_or(0), 8));
        let (verb, docs, action) = match direction {
            Direction::Read => ("read", "Fills `data` in one transfer", quote!(ReadBuffer)),
            Direction::Write => ("write", "Sends `data` in one transfer", quote!(WriteBuffer)),
        };
        let place = if length.is_some() { ", from the byte at `offset` on." } else { "." };
        let mut method = Method { name: verb, docs: format!("{docs}{place}"), ..Method::default() };
        method.prepare = match length.map(decimal) {
            None => quote!(let action = call::Action::#action { address: #start };),
            Some(length) => {
                let unit = decimal(buffer.unit_bytes(chip));
                method.parameters = quote!(, offset: u32);
                quote! {
                    let address = call::locate::<#length, #unit, I::Error>(#start, offset, data.len())?;
                    let action = call::Action::#action { address };
                }
            }
        };
        let mut fields = method.take_slice(direction, chip.slice_lengths(subject, *max_bytes));
        if direction == Direction::Write
            && address.is_some_and(|start| {
                chip.reaches_selector(Addresses::repeated(start, None), buffer.extent(chip))
            })
        {
            fields.extend(quote!(may_turn_page: true,));
        }
        Method { call: call(chip, subject, name, *page, fields), ..method }
    };
    let methods = [
        access.can_read().then(|| method(Direction::Read)),
        access.can_write().then(|| method(Direction::Write)),
    ];
    proxy(out, name, description, &Vec::from_iter(methods.into_iter().flatten()));
}

fn command(out: &mut Printer, chip: &Chip, at: usize, command: &Command) {
    let Command {
        name,
        description,
        opcode,
        page,
        input,
        output,
        wait,
        spi: _,
        i2c: _,
        origins: _,
    } = command;
    let opcode =
        opcode.map(|opcode| hex(opcode, 8)).map_or(quote!(None), |opcode| quote!(Some(#opcode)));
    let wait_us = decimal(wait.map_or(0, |wait| wait.micros));
    let prepare =
        quote!(let action = call::Action::Command { opcode: #opcode, wait_us: #wait_us };);
    let mut method =
        Method { name: "run", docs: "Runs the command.".into(), prepare, ..Method::default() };
    let fixed = |payload: &Option<Payload>| {
        let layout = &chip[payload.as_ref()?.layout?];
        Some((chip.layout_type(layout), chip.is_big_endian(layout), !layout.fields.is_empty()))
    };
    let mut fields = TokenStream::new();
    if let Some((contents, big_endian, has_fields)) = fixed(input) {
        if has_fields {
            method.docs += " `fill` sets the fields of its input, which start at 0.";
            method.parameters = quote!(, fill: impl core::ops::FnOnce(#contents) -> #contents);
            method.prepare.extend(quote!(let input = fill(call::zeroed());));
        } else {
            method.parameters = quote!(, input: #contents);
        }
        method.prepare.extend(quote!(let input = contents::Codec::encode(input, #big_endian);));
        fields.extend(quote!(input: &input,));
    }
    if let Some((contents, big_endian, _)) = fixed(output) {
        method.prepare.extend(quote!(let mut output = <#contents as contents::Codec>::BLANK;));
        method
            .results
            .push((quote!(#contents), quote!(contents::Codec::decode(output, #big_endian))));
        fields.extend(quote!(output: &mut output,));
    }
    for (payload, direction) in [(input, Direction::Write), (output, Direction::Read)] {
        if let Some(max_bytes) = payload.as_ref().and_then(|payload| payload.max_bytes) {
            fields.extend(
                method.take_slice(
                    direction,
                    chip.slice_lengths(Subject::Command(at), Some(max_bytes)),
                ),
            );
        }
    }
    method.call = call(chip, Subject::Command(at), name, *page, fields);
    proxy(out, name, description, &[method]);
}
