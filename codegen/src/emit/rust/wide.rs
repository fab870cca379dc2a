//! The struct for a layout of more than 128 bits: its bytes, with a getter and a setter per field.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::Docs;
use super::expression::Expression;
use super::fields::Accessor;
use super::ident;
use super::printer::Printer;
use super::types::{bytes, decimal};
use crate::model::{Chip, Holder, Layout, Number, names, ones};

pub fn emit(out: &mut Printer, chip: &Chip, layout: &Layout) {
    let (docs, name) =
        (Docs::titled(&layout.name, &layout.description), ident(&names::type_name(&layout.name)));
    let (size, big_endian) = (decimal(layout.size / 8), chip.is_big_endian(layout));
    out.item(quote! {
        #docs
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct #name([u8; #size]);
    });
    let reset = layout.reset.map(|_| bytes(&layout.reset_bytes)).into_iter();
    let zero = (layout.holder == Holder::Command)
        .then(|| quote!(#[doc = " Every bit is 0."] pub const ZERO: Self = Self([0; #size]);));
    out.set_apart().open(quote!(impl #name));
    out.code(quote! {
        #(#[doc = " The value after a reset."] pub const RESET: Self = Self(#reset);)*
        #zero
        #[doc = " Takes the bytes in the order of the wire."]
        pub const fn from_bytes(bytes: [u8; #size]) -> Self { Self(bytes) }
        #[doc = " The bytes in the order of the wire."]
        pub const fn into_bytes(self) -> [u8; #size] { self.0 }
    });
    out.each(&Accessor::all(chip, layout), |out, accessor| methods(out, accessor, big_endian));
    out.close();
    // Gives the bits of a mask their values from `from`, unless the mask is empty.
    let replace = |mask: fn(&Layout) -> u128, from: TokenStream| {
        let mask =
            Some(chip.wide_mask(layout, mask)).filter(|mask| mask.iter().any(|byte| *byte != 0));
        mask.map(|mask| bytes(&mask)).map(|mask| quote!(wide::replace(bytes, &#mask, &#from)))
    };
    let always =
        replace(|each| each.always().0, bytes(&chip.wide_mask(layout, |each| each.always().1)));
    let neutral_ones = bytes(&chip.wide_mask(layout, |each| each.neutral_mask(true)));
    let flags = replace(|each| each.neutral_mask(false) | each.neutral_mask(true), neutral_ones);
    let write_only =
        replace(Layout::write_only_mask, quote!(reset.map_or([0; #size], Self::into_bytes)));
    let reset = if write_only.is_some() { quote!(reset) } else { quote!(_) };
    let replacements = flags.into_iter().chain(write_only);
    let encode = always.map_or(quote!(self.0), |always| quote!(let bytes = self.0; #always));
    out.item(quote! {
        impl contents::Codec for #name {
            type Bytes = [u8; #size];
            const BLANK: Self::Bytes = [0; #size];
            fn encode(self, _: bool) -> Self::Bytes { #encode }
            fn decode(bytes: Self::Bytes, _: bool) -> Self { Self(bytes) }
            fn neutral(self, #reset: core::option::Option<Self>) -> Self {
                let bytes = self.0;
                #(let bytes = #replacements;)*
                Self(bytes)
            }
        }
    });
    let format = format!("{name}({{:#04x}})");
    out.item(super::defmt_format(&name, quote!(defmt::write!(f, #format, self.0);)));
}

fn methods(out: &mut Printer, accessor: &Accessor<'_>, big_endian: bool) {
    let (carrier, width) = (Number::unsigned(128), accessor.field.bits.width);
    let (lsb, bits) = (accessor.shift().amount(), decimal(width));
    let raw = Expression::new(quote!(wide::get(&self.0, #big_endian, #lsb, #bits)), carrier);
    accessor.getter(out, accessor.value_type.wrap(raw.masked(ones(width))));
    let value = accessor.value_type.unwrap(quote!(value), carrier);
    accessor.setter(out, quote!(wide::with(self.0, #big_endian, #lsb, #bits, #value)));
}
