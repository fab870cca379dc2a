//! Writes a program that uses a generated API in full, and prints every transfer and result.
//!
//! It reads the generated Rust, not the description, so it shares no assumption with `diff`. Types
//! are spelled out, as a caller may. Only the parameters of `Reg` are not, since `diff` lets a
//! register gain access or a reset value. Async methods mirror the blocking ones and are left out.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{FnArg, ImplItemFn, Item, ItemEnum, ItemStruct};

use super::syntax::*;

/// The source of a module with `pub fn run()`, for a sibling module `pac` that holds `generated`.
pub fn write(generated: &str) -> String {
    let file = syn::parse_file(generated).unwrap();
    let chips = modules(&file.items).map(|(name, items)| {
        let path = if name == "generated" { quote!(super::pac) } else { quote!(super::pac::#name) };
        let (structs, enums, chip) = (structs(items), enums(items), chip(items));
        quote!({ use #path::{*, arbitrary_int::*}; #structs #enums #chip })
    });
    let program = quote!(use crate::harness::*; pub fn run() { #(#chips)* });
    prettyplease::unparse(&syn::parse2(program).unwrap())
}

/// Calls each of the chip's methods on each of its interfaces.
fn chip(items: &[Item]) -> TokenStream {
    let name = &each_struct(items).next().unwrap().ident;
    let own = ["new", "interface", "release"];
    let accessors =
        methods(items, name).filter(|each| !own.iter().any(|own| each.sig.ident == own));
    let uses = accessors.map(|accessor| {
        let (proxy, proxy_type) = (call(quote!(chip), accessor), output(accessor));
        let uses = match &path(&proxy_type)[..] {
            [reg] if reg == "Reg" => register(&proxy_type),
            [module, name] => {
                let calls = methods(inside(items, &module.to_string()), name);
                let calls = calls.map(|method| show_call(quote!(proxy), method));
                quote!(let _: &#module::#name<'_, _> = &proxy; #(#calls)*)
            }
            _ => panic!("no program is known for `{proxy_type}`"),
        };
        let label = accessor.sig.ident.to_string();
        quote!({ println!(#label); let mut proxy = #proxy; #uses })
    });
    let frames = constants(items, "Frame").map(|frame| {
        quote! {
            use_chip(&mut Spi::new(Wire, Frame::#frame));
            for (shift, read_flag) in [(0, 0), (0, 0x40), (0, 0x80), (1, 1), (2, 1), (9, 1)] {
                show("Frame::new", &Frame::new(shift, read_flag, 0).map(drop));
            }
        }
    });
    let mut exports = items.iter().filter(|item| matches!(item, Item::Use(_)));
    let has_i2c = exports.any(|export| words(export).contains(&"I2c".to_owned()));
    let i2c = has_i2c.then(|| quote!(use_chip(&mut I2c::new(Wire));));
    quote! {
        own_interface!();
        fn use_chip(interface: &mut dyn Interface<Error = Never>) {
            let mut chip = #name::new(interface);
            #(#uses)*
        }
        use_chip(&mut Wire);
        #(#frames)*
        #i2c
    }
}

/// Uses the methods of `proxy` that its type `Reg<'_, I, T, A, R>` allows.
fn register(proxy_type: &TokenStream) -> TokenStream {
    let segment: syn::PathSegment = syn::parse2(proxy_type.clone()).unwrap();
    let syn::PathArguments::AngleBracketed(parameters) = segment.arguments else { panic!() };
    let contents = parameters.args[2].to_token_stream();
    let is = |word: &str| words(proxy_type).iter().any(|each| each == word);
    let (value, read) = (any(&contents), show("read", &contents, quote!(proxy.read().unwrap())));
    let (can_read, can_write) = (!is("WriteOnly"), !is("ReadOnly"));
    let uses = [
        (true, quote!(show_with_type("address", proxy.address().get());)),
        (can_read, read),
        (can_write, quote!(proxy.write_value(#value).unwrap();)),
        (can_write && !is("UnknownReset"), quote!(proxy.write(|r| r).and(proxy.reset()).unwrap();)),
        (can_read && can_write && !is("ReadOrWrite"), quote!(proxy.modify(|r| r).unwrap();)),
    ];
    uses.into_iter().filter_map(|(is_allowed, code)| is_allowed.then_some(code)).collect()
}

/// Uses each getter, setter and constant in the module `registers`.
fn structs(chip: &[Item]) -> TokenStream {
    let (items, mut code) = (inside(chip, "registers"), TokenStream::new());
    for ItemStruct { ident: name, fields, .. } in each_struct(items) {
        let own_type = quote!(registers::#name);
        let value = any(&own_type);
        // bitfield-struct turns each public field into a getter.
        for syn::Field { ident, ty, .. } in fields.iter().filter(|field| is_public(&field.vis)) {
            let label = quote!(#name.#ident).to_string();
            code.extend(show(&label, &ty.to_token_stream(), quote!(#value.#ident())));
        }
        let calls = methods(items, name).map(|method| show_call(value.clone(), method));
        let constants = constants(items, name)
            .map(|constant| show(&constant.to_string(), &own_type, quote!(#own_type::#constant)));
        code.extend(calls.chain(constants));
    }
    code
}

/// Imports, matches and converts each name of each enum in the module `fields`.
fn enums(chip: &[Item]) -> TokenStream {
    let mut code = TokenStream::new();
    for (module, items) in modules(inside(chip, "fields")) {
        for item in items {
            let Item::Enum(ItemEnum { ident: name, variants, .. }) = item else { continue };
            let own_type = quote!(fields::#module::#name);
            let imported = variants.iter().map(|variant| &variant.ident);
            let arms = variants.iter().map(|syn::Variant { ident, .. }| {
                let label = ident.to_string();
                quote!(#own_type::#ident { .. } => #label)
            });
            let named = variants.iter().filter(|each| each.fields.is_empty());
            let named = named.map(|each| &each.ident).chain(constants(items, name));
            let value = any(&own_type);
            code.extend(quote!({
                use #own_type::{#(#imported),*};
                show("match", &match #value { #(#arms),* });
                #(show_with_type(stringify!(#named), #own_type::#named.into_bits());)*
            }));
        }
    }
    code
}

fn call(receiver: TokenStream, method: &ImplItemFn) -> TokenStream {
    let arguments = method.sig.inputs.iter().filter_map(|input| match input {
        FnArg::Typed(argument) => Some(any(&argument.ty.to_token_stream())),
        FnArg::Receiver(_) => None,
    });
    let name = &method.sig.ident;
    quote!(#receiver.#name(#(#arguments),*))
}

fn show_call(receiver: TokenStream, method: &ImplItemFn) -> TokenStream {
    let (label, call) = (method.sig.ident.to_string(), call(receiver, method));
    match output(method) {
        own if own.to_string() == "Self" => quote!(show_with_type(#label, #call.into_bits());),
        result => {
            show(&label, &result.to_string().replace("I :: Error", "_").parse().unwrap(), call)
        }
    }
}

/// Prints `value`, which must have this type. A struct shows its bits, since its `Debug` output
/// grows with each new field.
fn show(label: &str, value_type: &TokenStream, value: TokenStream) -> TokenStream {
    let value = quote!(identity::<#value_type>(#value));
    match &path(value_type)[0].to_string()[..] {
        "registers" => quote!(show_with_type(#label, #value.into_bits());),
        _ => quote!(show(#label, &#value);),
    }
}

/// An expression for a random value of this type.
fn any(value_type: &TokenStream) -> TokenStream {
    match &path(value_type)[0].to_string()[..] {
        "bool" => quote!(pick(&[false, true])),
        "registers" | "fields" => quote!(#value_type::from_bits(number())),
        "index" | "Index" => {
            let public = value_type.to_string().replace("index ::", "");
            let public: TokenStream = public.parse().unwrap();
            quote!(pick(&<#public>::ALL))
        }
        _ => quote!(number::<#value_type>()),
    }
}
