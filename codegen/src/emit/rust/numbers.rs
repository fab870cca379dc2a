//! The modules `fields` and `types`, with the enums and the quantities.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::Docs;
use super::printer::Printer;
use super::{ident, quantities};
use crate::emit::text;
use crate::model::{Chip, Enum, Home, Meaning, Number, Variant, names};

pub fn emit(out: &mut Printer, chip: &Chip) {
    out.nest(quote!(#[doc = " The fields' named values, by register."] pub mod fields), |out| {
        for layout in chip.structs() {
            let own = layout.fields.iter().map(|field| field.meaning);
            let own = Vec::from_iter(
                own.filter(|each| matches!(chip.home_of(*each), Some(Home::Layout(_)))),
            );
            if !own.is_empty() {
                let docs = Docs::new(&format!("The named values in {}.", text::name(&layout.name)));
                let name = ident(&names::module(&layout.name));
                module(out, chip, quote!(#docs pub mod #name), &own, &quote!(super::super));
            }
        }
    });
    let types = Vec::from_iter(chip.free_standing_types());
    if !types.is_empty() {
        let docs = Docs::new(
            "The shared enums, and the types of registers and values that are one number.",
        );
        module(out, chip, quote!(#docs pub mod types), &types, &quote!(super));
    }
}

/// `root` is the path from the module up to the chip's.
fn module(
    out: &mut Printer,
    chip: &Chip,
    header: TokenStream,
    types: &[Meaning],
    root: &TokenStream,
) {
    let enums = || types.iter().filter_map(|each| chip.enum_of(*each));
    let quantities = || types.iter().filter_map(|each| chip.quantity_of(*each));
    out.nest(header, |out| {
        out.item(Number::imports(
            enums().map(|each| each.number).chain(quantities().map(|each| each.number)),
        ));
        out.each(enums(), |out, each| enumeration(out, each, root));
        out.each(quantities(), |out, each| quantities::emit(out, each, root));
    });
}

fn enumeration(out: &mut Printer, named: &Enum, root: &TokenStream) {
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
    let from_field = number.from_field(root.clone());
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
