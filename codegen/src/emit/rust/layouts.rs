//! The `registers` module: a struct for each layout that has fields.
//!
//! bitfield-struct lays out the fields and supplies their getters. Its setters can panic, and it
//! cannot express aliases, indexed fields or fields without a getter, so those are emitted here.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::docs::Docs;
use super::expression::Shift;
use super::ident;
use super::printer::Printer;
use super::types::{decimal, hex, index_type};
use crate::emit::{prose, text};
use crate::model::{Bits, Chip, Field, Layout, Number, Type, names, ones};

pub fn emit(out: &mut Printer, chip: &Chip) {
    out.nest(quote!(#[doc = " What the registers hold."] pub mod registers), |out| {
        let fields = chip.structs().flat_map(|layout| &layout.fields);
        let numbers =
            fields.filter(|field| chip.field_type(field) != Type::Bool).map(Field::number);
        let numbers = Number::imports(numbers.chain(chip.structs().map(Layout::word)));
        out.item(quote! {
            #numbers
            use bitfield_struct::bitfield;
            use super::{contents, fields, index};
        });
        out.each(chip.structs(), |out, layout| layout_struct(out, chip, layout));
    });
}

/// Whether bitfield-struct supplies the getters for the field's names.
fn is_in_struct(field: &Field) -> bool {
    field.access.can_read()
        && !field.alias
        && field.array.as_ref().is_none_or(|array| array.names.is_some())
}

/// One getter and setter: of a field, of a named element, or of an array by index.
struct Accessor<'a> {
    layout: &'a Layout,
    field: &'a Field,
    value_type: Type,
    name: String,
    /// `None` for an array, whose accessors take an index.
    bits: Option<Bits>,
}

fn layout_struct(out: &mut Printer, chip: &Chip, layout: &Layout) {
    let Layout { name, description, reset, size, access: _, fields } = layout;
    let docs = Docs::titled(name, description);
    let (name, word) = (ident(&names::type_name(name)), layout.word());
    let mut accessors = Vec::new();
    for field in fields {
        let indexed = field.array.as_ref().map(|_| (field.name.clone(), None));
        let named = field.named_runs().into_iter().map(|(name, bits)| (name, Some(bits)));
        for (name, bits) in indexed.into_iter().chain(named) {
            let value_type = chip.field_type(field);
            accessors.push(Accessor { layout, field, value_type, name, bits });
        }
    }

    let (carrier, members) = (word.carrier(), members(&accessors, word));
    let repr = (!word.is_primitive())
        .then(|| quote!(repr = #word, from = #word::new, into = #word::value,));
    // The macro's `Debug` would leave out the fields that it does not know, so such a register
    // prints its number instead.
    let prints_fields = fields.iter().all(is_in_struct);
    let (printing, debug_derive) = match prints_fields {
        true => (quote!(defmt = cfg(feature = "defmt")), quote!()),
        false => (quote!(debug = false), quote!(Debug,)),
    };
    out.item(quote! {
        #docs
        #[bitfield(#carrier, #repr new = false, default = false, #printing)]
        #[derive(#debug_derive PartialEq, Eq)]
        pub struct #name { #(#members),* }
    });
    if !prints_fields {
        let (format, raw) = (format!("{name}({{:#x}})"), word.unwrap(quote!(self.0)));
        out.item(super::defmt_format(&name, quote!(defmt::write!(f, #format, #raw);)));
    }

    let masks = [
        ("NEUTRAL_0", layout.neutral_mask(false)),
        ("NEUTRAL_1", layout.neutral_mask(true)),
        ("WRITE_ONLY", layout.write_only_mask()),
    ];
    let masks = masks.into_iter().filter(|(_, mask)| *mask != 0).map(|(name, mask)| {
        let (name, mask) = (ident(name), hex(mask, *size));
        quote!(const #name: u128 = #mask;)
    });
    let reset = reset.map(|reset| {
        let reset = word.constant(hex(reset, *size));
        quote!(#[doc = " The value after a reset."] pub const RESET: Self = Self(#reset);)
    });
    let getters = accessors.iter().filter_map(Accessor::getter);
    let setters = accessors.iter().filter_map(Accessor::setter);
    let methods: TokenStream = reset.into_iter().chain(getters).chain(setters).collect();
    if !methods.is_empty() {
        out.item(quote!(impl #name { #methods }));
    }
    out.item(quote!(impl contents::Contents for #name { type Word = #word; #(#masks)* }));
}

/// The struct's fields from bit 0 up, with padding for the bits that have no getter there.
fn members(accessors: &[Accessor<'_>], word: Number) -> Vec<TokenStream> {
    let in_struct = accessors.iter().filter(|accessor| is_in_struct(accessor.field));
    let mut placed = Vec::from_iter(in_struct.filter_map(|each| Some((each.bits?, each))));
    placed.sort_by_key(|(bits, _)| bits.lsb);
    let padding = |from: u32, to: u32| {
        let width = to.checked_sub(from).filter(|width| *width > 0)?;
        let name = format_ident!("_padding_from_{from}");
        let (carrier, width) = (Number::unsigned(width).carrier(), decimal(width));
        Some(quote!(#[bits(#width)] #name: #carrier))
    };
    let (mut members, mut next) = (Vec::new(), 0);
    for (bits, accessor) in placed {
        members.extend(padding(next, bits.lsb));
        members.push(accessor.member());
        next = bits.msb() + 1;
    }
    members.extend(padding(next, word.carrier().width));
    members
}

impl Accessor<'_> {
    fn docs(&self) -> Docs {
        let (field, name) = (self.field, text::name(&self.name));
        let notes = prose::field_notes(field, self.layout.access).join(" ");
        let Some(array) = &field.array else {
            return Docs::titled(&field.name, &field.description).markdown(&notes);
        };
        if self.bits.is_some() {
            let array_name = text::name(&field.name);
            return Docs::new(&format!("{name}, an element of {array_name}. {notes}"));
        }
        let facts = format!("{name}, in {}{}. {notes}", field.bits.in_words(), prose::step(array));
        Docs::default().text(&field.description).markdown(&facts).text(&array.description)
    }

    fn member(&self) -> TokenStream {
        let (docs, name) = (self.docs(), ident(&names::getter(&self.name)));
        let value_type = &self.value_type;
        let from = match value_type {
            Type::Bool => None,
            Type::Number(number) => number.constructor(),
            Type::Named(_, number) => number.constructor().map(|_| quote!(#value_type::from_field)),
        };
        let (width, from) = (decimal(self.field.bits.width), from.iter());
        quote!(#docs #[bits(#width, access = RO #(, from = #from)*)] pub #name: #value_type)
    }

    /// The index parameter, if any, and where it puts the bits.
    fn place(&self) -> (TokenStream, Shift) {
        let array = self.field.array.as_ref().filter(|_| self.bits.is_none());
        let index = array.map(|array| index_type(array.shape())).into_iter();
        let fixed = self.bits.unwrap_or(self.field.bits).lsb;
        let shift = Shift { fixed, stride: array.map(|array| array.stride) };
        (quote!(#(, index: index::#index)*), shift)
    }

    fn getter(&self) -> Option<TokenStream> {
        if !self.field.access.can_read() || (is_in_struct(self.field) && self.bits.is_some()) {
            return None;
        }
        let ((index, shift), value_type) = (self.place(), &self.value_type);
        let word = self.layout.word().unwrap(quote!(self.0));
        let value = value_type.wrap(word.extract(&shift, self.field.bits.width));
        let (docs, name) = (self.docs(), ident(&names::getter(&self.name)));
        Some(quote!(#docs pub const fn #name(&self #index) -> #value_type { #value }))
    }

    fn setter(&self) -> Option<TokenStream> {
        if !self.field.access.can_write() {
            return None;
        }
        let (word, value_type) = (self.layout.word(), &self.value_type);
        let value = value_type.unwrap(quote!(value), word.carrier());
        let (index, shift) = self.place();
        let raw = word.unwrap(quote!(self.0)).insert(&shift, self.field.bits.width, value);
        let bits = word.wrap(raw.masked(ones(word.width)));
        let docs = match self.field.access.can_read() {
            true => Docs::new(&format!("Sets [`Self::{}`].", names::getter(&self.name))),
            false => self.docs(),
        };
        let name = ident(&names::setter(&self.name));
        Some(quote! {
            #docs
            #[must_use]
            pub const fn #name(self #index, value: #value_type) -> Self { Self(#bits) }
        })
    }
}
