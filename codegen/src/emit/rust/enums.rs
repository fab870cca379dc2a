//! The `fields` module: an enum for each field that names its values, in a module per register.

use std::collections::HashMap;

use quote::quote;

use super::docs::Docs;
use super::ident;
use super::number::Number;
use super::printer::Printer;
use super::registers::field_number;
use crate::emit::text;
use crate::model::{Chip, Field, Variant};
use crate::names;

pub fn emit(out: &mut Printer, chip: &Chip) {
    out.nest(quote!(#[doc = " The fields' named values, by register."] pub mod fields), |out| {
        for register in chip.typed_registers() {
            let fields = Vec::from_iter(
                register.layout.fields.iter().filter(|field| !field.variants.is_empty()),
            );
            if fields.is_empty() {
                continue;
            }
            let docs = Docs::default()
                .markdown(&format!("The named values in {}.", text::name(&register.name)));
            let module = ident(&names::module(&register.name));
            out.nest(quote!(#docs pub mod #module), |out| {
                out.item(Number::imports(fields.iter().copied().map(field_number)));
                fields.into_iter().for_each(|field| enumeration(out, field));
            });
        }
    });
}

fn enumeration(out: &mut Printer, field: &Field) {
    let (name, number) = (ident(&names::type_name(&field.name)), field_number(field));
    let variant_name = |variant: &Variant| ident(&names::variant(&variant.name));
    let variant_docs = |variant: &Variant| {
        let value = field.value_of(variant);
        Docs::default().text(&variant.description).markdown(&format!("Value {value}."))
    };
    let distinct = field.distinct_variants();
    let variants = Vec::from_iter(distinct.iter().copied().map(variant_name));
    let literals = Vec::from_iter(distinct.iter().map(|variant| number.literal(variant.bits)));

    let unnamed = field.has_unnamed_values();
    let unnamed_variant =
        unnamed.then(|| quote!(#[doc = " A value that has no name."] Unnamed(#number),));
    let (docs, docs_each) =
        (Docs::titled(&field.name, &field.description), distinct.iter().copied().map(variant_docs));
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
    out.item(super::defmt_format(
        &name,
        quote! {
            match self { #(Self::#variants => defmt::write!(f, #spellings),)* #unnamed_format }
        },
    ));

    let originals: HashMap<_, _> =
        distinct.iter().map(|variant| (variant.bits, *variant)).collect();
    let aliases = field.variants.iter().filter_map(|alias| {
        let original = originals.get(&alias.bits).filter(|original| original.name != alias.name)?;
        let (docs, alias, original) =
            (variant_docs(alias), variant_name(alias), variant_name(original));
        Some(quote! {
            #docs
            #[allow(non_upper_case_globals)]
            pub const #alias: Self = Self::#original;
        })
    });
    // With every value named, the last name takes the arm that the primitive's range calls for.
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
