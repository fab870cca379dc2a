//! The `bursts` module: a struct of registers for each burst, which a `Reg` moves in one transfer.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::accesses::{self, Target};
use super::docs::Docs;
use super::printer::Printer;
use super::types::{decimal, index_type};
use super::{Context, ident};
use crate::emit::{prose, text};
use crate::model::{Burst, Chip, Direction, Member, Subject, names};

const MEMBER_DOCS_BYTES: usize = 200;

pub fn emit(out: &mut Printer, context: &Context<'_>) {
    if context.chip.bursts.is_empty() {
        return;
    }
    let docs = Docs::new("What the bursts hold: several registers, from one transfer.");
    out.nest(quote!(#docs pub mod bursts), |out| {
        out.item(context.imports(&["burst", "contents"]));
        out.each(&context.chip.bursts, |out, burst| contents(out, context.chip, burst));
    });
}

/// The chip's method for the burst.
pub fn method(context: &Context<'_>, at: usize, burst: &Burst) -> TokenStream {
    let (
        chip,
        Burst {
            name,
            description,
            address,
            page,
            access,
            bytes: _,
            members: _,
            is_indexed: _,
            frames: _,
            origins: _,
        },
    ) = (context.chip, burst);
    let (contents, has_reset) = (burst.rust_type(), burst.has_reset(chip));
    let is_uncached = context.is_uncached(burst.members.iter().map(|member| member.register));
    let proxy = accesses::proxy(
        &context.port(),
        &contents,
        *access,
        burst.can_modify(chip),
        has_reset,
        is_uncached,
    );
    let (_, reset) = accesses::reset(&contents, has_reset.then(|| quote!(#contents::RESET)));
    let subjects = [Direction::Read, Direction::Write].map(|way| Subject::Burst(at, way));
    let (indexed, extent) = (burst.index(chip), burst.extent(chip));
    let address = Target { address: *address, indexed, page: *page, extent, subjects }.tokens(chip);
    let facts = format!("{}. {}", text::name(name), prose::burst_facts(chip, burst));
    let (docs, name) =
        (Docs::default().text(description).markdown(&facts), ident(&names::accessor(name)));
    let index = indexed.iter().map(|array| index_type(array.shape()));
    quote! {
        #docs
        #[inline(always)]
        pub fn #name(&mut self #(, index: #index)*) -> #proxy {
            Reg::new(&mut self.interface, #address, #reset)
        }
    }
}

/// What one member adds to each part of the struct's code.
struct MemberCode {
    name: Ident,
    declaration: TokenStream,
    reset: Option<TokenStream>,
    encode: TokenStream,
    decode: TokenStream,
    neutral: TokenStream,
}

fn member_code(chip: &Chip, member: &Member) -> MemberCode {
    let Member { name, register, count, at, step, element: _, origin: _ } = member;
    let (register, layout) = (&chip[*register], &chip[chip[*register].layout]);
    // Any number of bursts can list a register, so a long description is not repeated.
    let description = Some(&*register.description).filter(|text| text.len() <= MEMBER_DOCS_BYTES);
    let (docs, name) =
        (Docs::titled(name, description.unwrap_or_default()), ident(&names::accessor(name)));
    let (contents, reset) = (chip.layout_type(layout), accesses::reset_value(chip, register));
    let (at, step, big_endian) = (decimal(*at), decimal(*step), chip.is_big_endian(layout));
    let known = reset.as_ref().map_or(quote!(None), |reset| quote!(Some(#reset)));
    match count.map(decimal) {
        None => MemberCode {
            declaration: quote!(#docs pub #name: #contents),
            encode: quote!(burst::put(&mut bytes, #at, #big_endian, self.#name);),
            decode: quote!(burst::take(&bytes, #at, #big_endian)),
            neutral: quote!(contents::Codec::neutral(self.#name, #known)),
            reset,
            name,
        },
        Some(count) => MemberCode {
            declaration: quote!(#docs pub #name: [#contents; #count]),
            encode: quote!(burst::put_each(&mut bytes, #at, #step, #big_endian, &self.#name);),
            decode: quote!(burst::take_each(&bytes, #at, #step, #big_endian)),
            neutral: quote!(self.#name.map(|each| contents::Codec::neutral(each, #known))),
            reset: reset.map(|reset| quote!([#reset; #count])),
            name,
        },
    }
}

fn contents(out: &mut Printer, chip: &Chip, burst: &Burst) {
    let (docs, name) =
        (Docs::titled(&burst.name, &burst.description), ident(&names::type_name(&burst.name)));
    let members = Vec::from_iter(burst.members.iter().map(|member| member_code(chip, member)));
    let each = |part: fn(&MemberCode) -> &TokenStream| members.iter().map(part);
    let (names, declarations) =
        (Vec::from_iter(members.iter().map(|each| &each.name)), each(|each| &each.declaration));
    out.item(quote! {
        #docs
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct #name { #(#declarations,)* }
    });
    if let Some(resets) = members.iter().map(|each| each.reset.as_ref()).collect::<Option<Vec<_>>>()
    {
        out.item(quote! {
            impl #name {
                #[doc = " The registers after a reset."]
                pub const RESET: Self = Self { #(#names: #resets),* };
            }
        });
    }
    let (encode, decode, neutral) =
        (each(|each| &each.encode), each(|each| &each.decode), each(|each| &each.neutral));
    let bytes = decimal(burst.bytes);
    out.item(quote! {
        impl contents::Codec for #name {
            type Bytes = [u8; #bytes];
            const BLANK: Self::Bytes = [0; #bytes];
            #[inline(always)]
            fn encode(self, _: bool) -> Self::Bytes { let mut bytes = [0; #bytes]; #(#encode)* bytes }
            #[inline(always)]
            fn decode(bytes: Self::Bytes, _: bool) -> Self { Self { #(#names: #decode),* } }
            fn neutral(self, _: core::option::Option<Self>) -> Self { Self { #(#names: #neutral),* } }
        }
    });
    let fields = Vec::from_iter(names.iter().map(|name| format!("{name}: {{}}")));
    let format = format!("{name} {{{{ {} }}}}", fields.join(", "));
    out.item(super::defmt_format(&name, quote!(defmt::write!(f, #format #(, self.#names)*);)));
}
