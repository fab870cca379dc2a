//! The `fake_map` module: the description, as the tables that the fake runs on.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::printer::Printer;
use super::tables::{address, address_bytes, reset_bytes, variant};
use super::types::{bytes, decimal};
use super::{Context, ident};
use crate::model::{
    Array, Bits, Chip, Direction, Field, Id, Layout, Meaning, Register, Source, Subject, names,
};

pub fn emit(out: &mut Printer, context: &Context<'_>) {
    let chip = context.chip;
    if !context.needs.has("fake") {
        return;
    }
    out.nest(quote!(#[cfg(all(any(unix, windows), panic = "unwind"))] mod fake_map), |out| {
        let name = ident(&names::chip_type(&chip.name));
        let port = if chip.pages.is_some() { quote!(super::Paged<Fake>) } else { quote!(Fake) };
        let (address_bytes, auto_increment) = (decimal(address_bytes(chip)), chip.auto_increment);
        out.item(context.imports(&["interface"]));
        out.item(quote! {
            use super::fake::Fake;
            use super::fake_table::{Access::*, OnWrite::*, *};
            use super::interface::Address;
            pub type Chip = super::#name<Fake>;
            pub type Port = #port;
            pub const ADDRESS_BYTES: usize = #address_bytes;
            pub const AUTO_INCREMENT: bool = #auto_increment;
        });
        for word in chip.pages.iter().flat_map(|pages| &pages.select.words) {
            let bits = word.parts[0].bits;
            let [register, offset, start, end] =
                [word.register.0 as u32, word.element.offset(), bits.lsb, bits.msb() + 1].map(decimal);
            out.item(quote! {
                #[doc = " The selector's position in `REGISTERS`, its element and its bits."]
                pub const SELECTOR: (usize, u32, core::ops::Range<u32>) = (#register, #offset, #start..#end);
            });
        }
        let rows = Id::all(&chip.registers).map(|id| register(context, id));
        out.item(quote!(pub const REGISTERS: &[Register] = &[#(#rows),*];));
        for id in Id::all(&chip.layouts) {
            out.item(layout(chip, id));
        }
        if chip.has_calls() {
            calls(out, chip);
        }
    });
}

fn elements(name: &str, array: &Option<Array>) -> TokenStream {
    let Some(array) = array else { return quote!(one(#name)) };
    let name = array.names.clone().unwrap_or_else(|| format!("{name}[{{n}}]"));
    let [first, count, stride] = [array.first, array.count, array.stride].map(decimal);
    quote!(array(#name, #first, #count, #stride))
}

/// A row of the type `name`, with those fields replaced whose condition holds.
fn row(name: TokenStream, plain: TokenStream, changes: &[(bool, TokenStream)]) -> TokenStream {
    let changes = Vec::from_iter(changes.iter().filter(|each| each.0).map(|each| &each.1));
    if changes.is_empty() { plain } else { quote!(#name { #(#changes,)* ..#plain }) }
}

fn layout_name(id: Id<Layout>) -> Ident {
    format_ident!("LAYOUT_{}", id.0)
}

fn register(context: &Context<'_>, id: Id<Register>) -> TokenStream {
    let register = &context.chip[id];
    let (elements, address) = (elements(&register.name, &register.array), address(context, id, 0));
    let (access, layout) = (variant(register.access), layout_name(register.layout));
    let reset = bytes(&reset_bytes(context.chip, register));
    row(
        quote!(Register),
        quote!(register(#elements, #address, #access, &#layout, &#reset)),
        &[
            (!register.reads_back, quote!(reads_back: false)),
            (register.alias, quote!(is_alias: true)),
        ],
    )
}

fn layout(chip: &Chip, id: Id<Layout>) -> TokenStream {
    let layout @ &Layout { size, access, signed, meaning, .. } = &chip[id];
    let (name, description, on_write, on_read, always, array, alias) = Default::default();
    let bits = Bits { lsb: 0, width: size };
    let whole = [Field {
        name,
        description,
        bits,
        access,
        signed,
        meaning,
        alias,
        on_write,
        on_read,
        always,
        array,
    }];
    let fields = if layout.fields.is_empty() { &whole[..] } else { &layout.fields };
    let fields = fields.iter().map(|each| field(chip, each));
    let (name, bits, is_big_endian) = (layout_name(id), decimal(size), chip.is_big_endian(layout));
    quote! {
        const #name: Layout = Layout { bits: #bits, is_big_endian: #is_big_endian, fields: &[#(#fields),*] };
    }
}

fn field(chip: &Chip, field: &Field) -> TokenStream {
    let Field {
        name,
        bits,
        access,
        signed,
        meaning,
        on_write,
        on_read,
        array,
        description: _,
        // The fake lets any fields overlap, and stores what the generated code writes.
        alias: _,
        always: _,
    } = field;
    let (elements, access) = (elements(name, array), variant(access));
    let (lsb, width, effect) = (decimal(bits.lsb), decimal(bits.width), on_write.map(variant));
    let variants = chip.enum_of(*meaning).into_iter().flat_map(|each| each.distinct_variants());
    let variants = Vec::from_iter(variants.map(|each| {
        let (bits, name) = (decimal(each.bits), &each.name);
        quote!((#bits, #name))
    }));
    row(
        quote!(Field),
        quote!(field(#elements, #lsb, #width, #access)),
        &[
            (effect.is_some(), quote!(on_write: Some(#effect))),
            (on_read.is_some(), quote!(clears_on_read: true)),
            (*signed, quote!(is_signed: true)),
            (*meaning == Meaning::Bcd, quote!(is_bcd: true)),
            (!variants.is_empty(), quote!(variants: &[#(#variants),*])),
        ],
    )
}

fn optional(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

fn calls(out: &mut Printer, chip: &Chip) {
    let (mut rows, mut impls) = (Vec::new(), TokenStream::new());
    let mut add = |name: &str, page: Option<u16>, subject, kind, traits: &[(&str, TokenStream)]| {
        let module = if let Subject::Command(_) = subject { "commands" } else { "buffers" };
        let (module, proxy) = (ident(module), ident(&names::type_name(name)));
        let (at, page) = (decimal(rows.len() as u64), optional(page.map(decimal)));
        for (name, items) in traits {
            let name = ident(name);
            impls.extend(quote! {
                impl<I> #name for super::#module::#proxy<'_, I> { const CALLEE: usize = #at; #items }
            });
        }
        let counts =
            chip.wire.plans_of(subject).any(|plan| plan.frame.mask(Source::ReplyCount) != 0);
        rows.push(
            quote!(Callee { name: #name, page: #page, kind: Kind::#kind, counts_reply: #counts }),
        );
    };
    for (at, buffer) in chip.buffers.iter().enumerate() {
        let (address, unit) =
            (optional(buffer.address.map(decimal)), decimal(buffer.unit_bytes(chip)));
        let (kind, name) = match buffer.length.map(decimal) {
            Some(length) => (
                quote!(Memory { address: #address, address_bytes: #unit, length: #length }),
                "Memory",
            ),
            None => (quote!(Fifo), "Stream"),
        };
        add(
            &buffer.name,
            buffer.page,
            Subject::Buffer(at, Direction::Read),
            kind,
            &[(name, quote!())],
        );
    }
    for (at, command) in chip.commands.iter().enumerate() {
        let layouts = [&command.input, &command.output]
            .map(|each| each.as_ref().and_then(|each| each.layout));
        let [input, output] =
            layouts.map(|id| optional(id.map(layout_name).map(|name| quote!(&#name))));
        let reply = layouts[1].map(|id| chip.layout_type(&chip[id]));
        let replies = reply.map(|reply| ("Replies", quote!(type Reply = #reply;)));
        let traits = Vec::from_iter(
            replies.into_iter().chain(command.max_bytes().map(|_| ("Stream", quote!()))),
        );
        add(
            &command.name,
            command.page,
            Subject::Command(at),
            quote!(Command(#input, #output)),
            &traits,
        );
    }
    out.item(quote! {
        use super::fake_calls::{Callee, Kind, Memory, Replies, Stream};
        pub const CALLEES: &[Callee] = &[#(#rows),*];
        #impls
    });
}
