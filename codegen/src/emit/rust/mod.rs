//! The Rust API.

mod accesses;
mod bursts;
mod buses;
#[cfg(feature = "cache")]
mod cache;
mod calls;
mod chip;
mod config;
mod context;
mod docs;
mod expression;
#[cfg(feature = "fake")]
mod fake;
mod fields;
mod layouts;
mod numbers;
mod plans;
mod printer;
mod quantities;
mod runtime;
#[cfg(any(feature = "cache", feature = "fake"))]
mod tables;
mod types;
mod values;
mod wide;

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::model::{Chip, File, names};
use context::{Context, Mode};
use docs::Docs;
use printer::Printer;

/// What is generated only on request.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extras {
    pub cache: bool,
    pub fake: bool,
}

/// A file for `include!`.
pub fn generate(file: &File, extras: Extras) -> String {
    chips(Printer::new(super::MARK), file, extras)
}

/// A whole `lib.rs`.
pub fn generate_crate_root(file: &File, extras: Extras) -> String {
    let mut out = Printer::new(super::MARK);
    let docs = Docs::new("Typed registers, generated from a description.");
    let docs = docs.text(&file.description).inner();
    out.item(quote!(#docs #![no_std] #![forbid(unsafe_code)]));
    chips(out, file, extras)
}

fn chips(mut out: Printer, file: &File, extras: Extras) -> String {
    if let [chip] = &file.chips[..] {
        // The private module keeps the including crate from making addresses of its own.
        out.item(unformatted(quote! {
            #[allow(unreachable_pub, unused_imports, reason = "it may be in a private module")]
            pub use self::generated::*;
        }));
        out.nest(allowed_lints(quote!(mod generated)), |out| contents(out, file, chip, extras));
    } else {
        for chip in &file.chips {
            let name = ident(&names::module(&chip.name));
            let docs = Docs::titled(&chip.name, &chip.description);
            out.nest(allowed_lints(quote!(#docs pub mod #name)), |out| {
                contents(out, file, chip, extras)
            });
        }
    }
    out.finish()
}

fn contents(out: &mut Printer, file: &File, chip: &Chip, extras: Extras) {
    let context = Context::new(chip, extras);
    runtime::exports(out, chip, &context.needs);
    chip::emit(out, &context, &file.description);
    layouts::emit(out, &context);
    numbers::emit(out, chip);
    values::emit(out, &context);
    bursts::emit(out, &context);
    calls::emit(out, &context);
    buses::emit(out, &context);
    plans::emit(out, &context);
    #[cfg(feature = "cache")]
    cache::emit(out, &context);
    #[cfg(feature = "fake")]
    fake::emit(out, &context);
    config::emit(out, &context);
    runtime::embed(out, &context.needs);
}

fn allowed_lints(module: TokenStream) -> TokenStream {
    unformatted(quote! {
        #[allow(dead_code, unused_imports, reason = "a driver may use only part of the map")]
        #[allow(unreachable_pub, reason = "the including crate decides what is public")]
        #[allow(unexpected_cfgs, reason = "the `defmt` feature is the including crate's choice")]
        #[allow(
            clippy::enum_variant_names,
            clippy::len_without_is_empty,
            clippy::misnamed_getters,
            clippy::module_inception,
            clippy::self_named_constructors,
            clippy::should_implement_trait,
            clippy::upper_case_acronyms,
            clippy::wrong_self_convention,
            reason = "the names are the datasheet's"
        )]
        #module
    })
}

/// Keeps `cargo fmt` from making the file stale. rustfmt obeys the attribute whatever its condition,
/// and rustc never sees the path, which a chip or module named `rustfmt` would capture.
fn unformatted(item: TokenStream) -> TokenStream {
    quote!(#[cfg_attr(any(), rustfmt::skip)] #item)
}

/// Not a derive: rustc warns of an undeclared feature in `cfg_attr` whatever a module allows.
fn defmt_format(name: &Ident, body: TokenStream) -> TokenStream {
    quote! {
        #[cfg(feature = "defmt")]
        impl defmt::Format for #name {
            fn format(&self, f: defmt::Formatter<'_>) { #body }
        }
    }
}

fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}
