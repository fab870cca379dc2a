//! A type for each number that stands for a physical quantity.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::Docs;
use super::ident;
use super::printer::Printer;
use super::types::signed;
use crate::emit::prose;
use crate::model::{Number, Quantity, names};

/// `root` is the path from the type's module up to the chip's.
pub fn emit(out: &mut Printer, quantity: &Quantity, root: &TokenStream) {
    let Quantity { name, description, number, scale, offset, unit, home: _ } = quantity;
    let docs = Docs::titled(name, description).markdown(&prose::quantity_facts(quantity));
    let name = ident(&names::type_name(name));
    out.item(quote! {
        #docs
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub struct #name(#number);
    });
    let terms = number.scaling(*scale, *offset).unwrap_or_default().map(signed);
    let scale = quote!(#root::scale::Scale::<#(#terms),*>);
    let primitive = Number { signed: number.signed, ..number.carrier() };
    let raw = if number.is_primitive() { quote!(self.0) } else { quote!(self.0.value()) };
    let (raw, narrowed) = match primitive == (Number { signed: true, width: 64 }) {
        true => (raw, quote!(raw)),
        false => (quote!(#raw as i64), quote!(raw as #primitive)),
    };
    let ((least, most), value) = (number.range(), number.constant(narrowed));
    let (least, most) = (signed(least as i64), signed(most as i64));
    let parts = [
        ("whole", "whole units", 1),
        ("milli", "thousandths of the unit", 1_000),
        ("micro", "millionths of the unit", 1_000_000),
    ];
    let conversions = parts.map(|(method, noun, parts)| {
        let to_docs = Docs::new(&format!("The quantity in {noun}, rounded to the nearest."));
        let from_docs = Docs::new(&format!(
            "The nearest value to so many {noun}, or `None` if that is out of range."
        ));
        let (to, from, parts) = (ident(method), ident(&format!("from_{method}")), signed(parts));
        quote! {
            #to_docs
            pub const fn #to(self) -> i64 { #scale::apply::<#parts>(#raw) }
            #from_docs
            pub const fn #from(quantity: i64) -> core::option::Option<Self> {
                match #scale::invert::<#parts>(quantity, #least, #most) {
                    core::option::Option::Some(raw) => core::option::Option::Some(Self(#value)),
                    _ => core::option::Option::None,
                }
            }
        }
    });
    let from_field = number.from_field(root.clone());
    out.item(quote! {
        impl #name {
            #[doc = " The unit, as the description names it."]
            pub const UNIT: &'static str = #unit;
            #[doc = " Takes the number as the chip holds it."]
            pub const fn from_bits(bits: #number) -> Self { Self(bits) }
            #[doc = " The number as the chip holds it."]
            pub const fn into_bits(self) -> #number { self.0 }
            #(#conversions)*
            #[doc = " The quantity in the unit. Only this method uses floating point."]
            pub const fn to_f32(self) -> f32 { #scale::to_f32(#raw) }
            #from_field
        }
    });
    let format = format!("{name}({{}})");
    out.item(super::defmt_format(&name, quote!(defmt::write!(f, #format, self.0);)));
}
