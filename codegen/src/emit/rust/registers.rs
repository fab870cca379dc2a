//! The `registers` module: a value type for each register that has fields.
//!
//! bitfield-struct lays out the fields and supplies their getters. Its setters can panic, and it
//! cannot express aliases, indexed fields or fields without a getter, so those are emitted here.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::docs::Docs;
use super::ident;
use super::number::{Number, Raw, Shift, decimal, hex};
use super::printer::Printer;
use super::runtime::index_type;
use crate::emit::{prose, text};
use crate::model::{Bits, Chip, Field, Layout, Register};
use crate::names;
use crate::schema::number::ones;

pub fn emit(out: &mut Printer, chip: &Chip) {
    out.nest(quote!(#[doc = " What the registers hold."] pub mod registers), |out| {
        let layouts = || chip.typed_registers().map(|register| &register.layout);
        let fields = layouts().flat_map(|layout| &layout.fields).filter(|field| !is_bool(field));
        let sizes = layouts().map(|layout| Number::unsigned(layout.size));
        let numbers = Number::imports(fields.map(field_number).chain(sizes));
        out.item(quote! {
            #numbers
            use bitfield_struct::bitfield;
            use super::{contents, fields, index};
        });
        out.each(&Vec::from_iter(chip.typed_registers()), |out, register| {
            value_type(out, register)
        });
    });
}

/// What a register holds, as the chip's module names it.
pub fn contents_type(layout: &Layout) -> TokenStream {
    let (number, name) = (Number::unsigned(layout.size), ident(&names::type_name(&layout.owner)));
    if layout.is_number() { quote!(#number) } else { quote!(registers::#name) }
}

pub fn field_number(field: &Field) -> Number {
    Number { signed: field.signed, width: field.bits.width }
}

pub fn is_bool(field: &Field) -> bool {
    field_number(field) == Number::unsigned(1) && field.variants.is_empty()
}

/// Whether bitfield-struct supplies the getters for the field's names.
fn is_in_struct(field: &Field) -> bool {
    field.access.can_read()
        && !field.alias
        && field.array.as_ref().is_none_or(|array| array.names.is_some())
}

/// One getter and setter: of a field, of a named element, or of an array by index.
struct Accessor<'a> {
    register: &'a Register,
    field: &'a Field,
    name: String,
    /// `None` takes an index.
    bits: Option<Bits>,
}

fn value_type(out: &mut Printer, register: &Register) {
    let layout = &register.layout;
    let (name, word) = (ident(&names::type_name(&register.name)), Number::unsigned(layout.size));
    let mut accessors = Vec::new();
    for field in &layout.fields {
        let indexed = field.array.as_ref().map(|_| (field.name.clone(), None));
        let named = field.named_runs().into_iter().map(|(name, bits)| (name, Some(bits)));
        accessors.extend(indexed.into_iter().chain(named).map(|(name, bits)| Accessor {
            register,
            field,
            name,
            bits,
        }));
    }

    let (carrier, members) = (word.carrier(), members(&accessors, word));
    let repr = (!word.is_primitive())
        .then(|| quote!(repr = #word, from = #word::new, into = #word::value,));
    // The macro prints only the fields that it knows, so others fall back to the number.
    let prints_fields = layout.fields.iter().all(is_in_struct);
    let (printing, debug_derive) = match prints_fields {
        true => (quote!(defmt = cfg(feature = "defmt")), quote!()),
        false => (quote!(debug = false), quote!(Debug,)),
    };
    let docs = Docs::titled(&register.name, &register.description);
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
        let (name, mask) = (ident(name), hex(mask, layout.size));
        quote!(const #name: u128 = #mask;)
    });
    let reset = register.reset.map(|reset| {
        let reset = word.constant(hex(reset, layout.size));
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
    let mut placed: Vec<_> =
        in_struct.filter_map(|accessor| Some((accessor.bits?, accessor))).collect();
    placed.sort_by_key(|(bits, _)| bits.lsb);
    let padding = |from: u32, to: u32| {
        let (name, width) =
            (format_ident!("_bit{from}"), to.checked_sub(from).filter(|width| *width > 0)?);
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
    fn enum_type(&self) -> Option<TokenStream> {
        (!self.field.variants.is_empty()).then(|| {
            let (module, name) = (
                ident(&names::module(&self.register.name)),
                ident(&names::type_name(&self.field.name)),
            );
            quote!(fields::#module::#name)
        })
    }

    fn value_type(&self) -> TokenStream {
        let number = field_number(self.field);
        self.enum_type()
            .unwrap_or_else(|| if is_bool(self.field) { quote!(bool) } else { quote!(#number) })
    }

    fn docs(&self) -> Docs {
        let (field, name) = (self.field, text::name(&self.name));
        let notes = prose::field_notes(field, self.register.access).join(" ");
        match (&field.array, self.bits) {
            (Some(_), Some(_)) => Docs::default()
                .markdown(&format!("{name}, an element of {}. {notes}", text::name(&field.name))),
            (Some(array), None) => Docs::default()
                .text(&field.description)
                .markdown(&format!(
                    "{name}, in {}{}. {notes}",
                    field.bits.in_words(),
                    prose::step(array)
                ))
                .text(&array.description),
            (None, _) => Docs::titled(&field.name, &field.description).markdown(&notes),
        }
    }

    fn member(&self) -> TokenStream {
        let (docs, name, value_type) =
            (self.docs(), ident(&names::getter(&self.name)), self.value_type());
        let number = field_number(self.field);
        let from = match self.enum_type() {
            Some(name) => (!number.is_primitive()).then(|| quote!(#name::from_field)),
            None => number.constructor().filter(|_| !is_bool(self.field)),
        };
        let (width, from) = (decimal(number.width), from.iter());
        quote!(#docs #[bits(#width, access = RO #(, from = #from)*)] pub #name: #value_type)
    }

    /// The index parameter, if any, and where it puts the bits.
    fn place(&self) -> (TokenStream, Shift) {
        match (self.bits, &self.field.array) {
            (None, Some(array)) => {
                let index = index_type(array.shape());
                let shift = Shift {
                    fixed: self.field.bits.lsb,
                    per_index: Some((quote!(index), array.stride)),
                };
                (quote!(, index: index::#index), shift)
            }
            (bits, _) => (quote!(), Shift::fixed(bits.unwrap_or(self.field.bits).lsb)),
        }
    }

    fn getter(&self) -> Option<TokenStream> {
        if !self.field.access.can_read() || (is_in_struct(self.field) && self.bits.is_some()) {
            return None;
        }
        let (number, (index, shift)) = (field_number(self.field), self.place());
        let raw = Number::unsigned(self.register.layout.size)
            .unwrap(quote!(self.0))
            .extract(&shift, number.width);
        let value = if is_bool(self.field) { raw.into_bool() } else { number.wrap(raw) };
        let value = match self.enum_type() {
            Some(name) => quote!(#name::from_bits(#value)),
            None => value,
        };
        let (docs, name, value_type) =
            (self.docs(), ident(&names::getter(&self.name)), self.value_type());
        Some(quote!(#docs pub const fn #name(&self #index) -> #value_type { #value }))
    }

    fn setter(&self) -> Option<TokenStream> {
        if !self.field.access.can_write() {
            return None;
        }
        let (word, number) =
            (Number::unsigned(self.register.layout.size), field_number(self.field));
        let value = match (is_bool(self.field), self.field.variants.is_empty()) {
            (true, _) => Raw::from_bool(quote!(value), word.carrier()),
            (_, true) => number.unwrap(quote!(value)),
            (_, false) => number.unwrap(quote!(value.into_bits())),
        };
        let (index, shift) = self.place();
        let raw = word.unwrap(quote!(self.0)).insert(&shift, number.width, value);
        let bits = word.wrap(raw.masked(ones(word.width)));
        let docs = match self.field.access.can_read() {
            true => {
                Docs::default().markdown(&format!("Sets [`Self::{}`].", names::getter(&self.name)))
            }
            false => self.docs(),
        };
        let (name, value_type) = (ident(&names::setter(&self.name)), self.value_type());
        Some(quote! {
            #docs
            #[must_use]
            pub const fn #name(self #index, value: #value_type) -> Self { Self(#bits) }
        })
    }
}
