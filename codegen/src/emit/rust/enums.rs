//! The `fields` module: an enum for each field that names its values, in a module per register.

use std::collections::HashMap;

use quote::quote;

use super::docs::Docs;
use super::ident;
use super::printer::Printer;
use crate::emit::text;
use crate::model::{Chip, Enum, Number, Variant, names};

pub fn emit(out: &mut Printer, chip: &Chip) {
    out.nest(quote!(#[doc = " The fields' named values, by register."] pub mod fields), |out| {
        for enums in chip.enums.chunk_by(|a, b| a.home == b.home) {
            let home = &enums[0].home;
            let docs = Docs::new(&format!("The named values in {}.", text::name(home)));
            let module = ident(&names::module(home));
            out.nest(quote!(#docs pub mod #module), |out| {
                out.item(Number::imports(enums.iter().map(|each| each.number)));
                out.each(enums, enumeration);
            });
        }
    });
}

fn enumeration(out: &mut Printer, named: &Enum) {
    let Enum { name, description, home: _, number, variants: entries } = named;
    let (docs, name) = (Docs::titled(name, description), ident(&names::type_name(name)));
    let variant_name = |variant: &Variant| ident(&names::variant(&variant.name));
    let variant_docs = |Variant { description, bits, name: _, is_alias: _ }: &Variant| {
        Docs::default().text(description).markdown(&format!("Value {}.", number.value(*bits)))
    };
    let distinct = Vec::from_iter(named.distinct_variants());
    let variants = Vec::from_iter(distinct.iter().copied().map(variant_name));
    let literals = Vec::from_iter(distinct.iter().map(|variant| number.literal(variant.bits)));

    let unnamed = named.has_unnamed_values();
    let unnamed_variant =
        unnamed.then(|| quote!(#[doc = " A value that has no name."] Unnamed(#number),));
    let docs_each = distinct.iter().copied().map(variant_docs);
    // An enum without `Unnamed` can be cast with `as`, which must give the field's value.
    let primitive = Number { signed: number.signed, ..number.carrier() };
    let repr = (!unnamed).then(|| quote!(#[repr(#primitive)]));
    let discriminants = literals.iter().map(|literal| (!unnamed).then(|| quote!(= #literal)));
    out.item(quote! {
        #docs
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #repr
        pub enum #name { #(#docs_each #variants #discriminants,)* #unnamed_variant }
    });
    let spellings = variants.iter().map(ToString::to_string);
    let unnamed_format =
        unnamed.then(|| quote!(Self::Unnamed(bits) => defmt::write!(f, "Unnamed({})", bits),));
    let arms = quote!(#(Self::#variants => defmt::write!(f, #spellings),)* #unnamed_format);
    out.item(super::defmt_format(&name, quote!(match self { #arms })));

    let originals: HashMap<_, _> = distinct.iter().map(|each| each.bits).zip(&variants).collect();
    let aliases = entries.iter().filter(|entry| entry.is_alias).map(|alias| {
        let (docs, original) = (variant_docs(alias), originals[&alias.bits]);
        let alias = variant_name(alias);
        quote! {
            #docs
            #[allow(non_upper_case_globals)]
            pub const #alias: Self = Self::#original;
        }
    });
    // If every value has a name, the last variant becomes `_`, which keeps the match exhaustive.
    let matched = variants.len() - usize::from(!unnamed);
    let (matched_variants, matched_literals) = (&variants[..matched], &literals[..matched]);
    let rest = variants.get(matched).map_or(quote!(Unnamed(bits)), |last| quote!(#last));
    let primitive = if number.is_primitive() { quote!(bits) } else { quote!(bits.value()) };
    let constants = literals.iter().map(|literal| number.constant(literal));
    let unnamed_arm = unnamed.then(|| quote!(Self::Unnamed(bits) => bits,));
    let from_field = number.constructor().map(|constructor| {
        let carrier = number.carrier();
        quote! {
            pub(in super::super) const fn from_field(bits: #carrier) -> Self {
                Self::from_bits(#constructor(bits))
            }
        }
    });
    out.item(quote! {
        impl #name {
            #(#aliases)*
            #[doc = " The name for a number."]
            pub const fn from_bits(bits: #number) -> Self {
                match #primitive {
                    #(#matched_literals => Self::#matched_variants,)*
                    _ => Self::#rest
                }
            }
            #[doc = " The number for a name."]
            pub const fn into_bits(self) -> #number {
                match self { #(Self::#variants => #constants,)* #unnamed_arm }
            }
            #from_field
        }
    });
}
