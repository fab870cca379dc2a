//! Writes a program that uses a generated API in full, and prints every transfer and result.
//!
//! It reads the generated Rust, not the description, so it shares no assumption with `diff`. Types
//! are spelled out, as a caller may. Only the last two parameters of `Reg` are not, since `diff`
//! lets a register gain access or a reset value. Async methods mirror the blocking ones and are
//! left out.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{ImplItemConst, ImplItemFn, Item, ItemEnum, ItemStruct, Type};

use crate::syntax::*;

/// The source of a module with `pub fn run()`, for a sibling module `pac` that holds `generated`.
pub fn write(generated: &str) -> String {
    let file = syn::parse_file(generated).unwrap();
    let chips = chips(&file).map(|(path, items)| {
        let bcd = exports(items, "Bcd").then(|| quote!(sample_bcd!();));
        let parts = [structs(items), bursts(items), enums(items), chip(items), interfaces(items)];
        let failure = failure(items);
        quote!({
            use super::pac #path::{*, arbitrary_int::*};
            type Failure = #failure;
            sample_index!();
            #bcd
            #(#parts)*
        })
    });
    let program = quote!(use crate::harness::*; pub fn run() { #(#chips)* });
    prettyplease::unparse(&syn::parse2(program).unwrap())
}

/// A function `use_chip` that calls each of the chip's methods.
fn chip(items: &[Item]) -> TokenStream {
    let uses = accessors(items).map(|accessor| {
        let (proxy, proxy_type) = (call(quote!(chip.), accessor), output(accessor));
        let uses = match &path(&proxy_type)[..] {
            [reg] if reg == "Reg" => register(&proxy_type),
            [module, name] => {
                let calls = methods(inside(items, &module.to_string()), name);
                let calls = calls.map(|method| show_call(quote!(proxy.), method, &quote!()));
                quote!(let _: &#proxy_type = &proxy; #(#calls)*)
            }
            _ => panic!("no program is known for `{proxy_type}`"),
        };
        let label = format!("use of {}", accessor.sig.ident);
        quote!({ println!(#label); let mut proxy = #proxy; #uses })
    });
    let name = chip_type(items);
    let uses = quote!(let mut chip = #name::new(interface); #(#uses)*);
    if exports(items, "CallInterface") {
        return quote!(fn use_chip<I: CallInterface<Error = Never>>(interface: I) { #uses });
    }
    // One copy then serves every interface, which shortens the build.
    quote! {
        fn use_chip(interface: &mut dyn Interface<Error = Never>) { use_any(interface) }
        fn use_any<I: Interface<Error = Never>>(interface: I) { #uses }
    }
}

/// Runs `use_chip` on a hand-written interface, and on each generated one.
fn interfaces(chip: &[Item]) -> TokenStream {
    let has_pages =
        methods(inside(chip, "address"), "Address").any(|each| each.sig.ident == "page");
    let page = if has_pages { quote!(Address::page) } else { quote!(|_| ()) };
    let calls = exports(chip, "CallInterface").then(|| quote!(own_call_interface!();));
    let mut code = quote!(own_interface!(#page); #calls use_chip(&mut Wire););
    for frame in constants(chip, "Frame").map(|constant| &constant.ident) {
        code.extend(quote! {
            let mut frames = vec![Frame::#frame];
            for (shift, read_flag) in [(0, 0), (0, 0x40), (0, 0x80), (1, 1), (2, 1), (9, 1)] {
                show("Frame::new", Frame::new(shift, read_flag, 0).map(|own| frames.push(own)));
            }
            let frame = pick(&frames);
        });
    }
    for (module, name) in [("spi", quote!(Spi)), ("i2c", quote!(I2c))] {
        let all = || methods(inside(chip, module), &name).chain(methods(chip, &name));
        let status = all().filter(|method| method.sig.ident == "status");
        let status =
            TokenStream::from_iter(status.map(|each| show_call(quote!(bus.), each, &name)));
        let is_constructor = |method: &&ImplItemFn| {
            method.sig.receiver().is_none() && method.sig.generics.params.is_empty()
        };
        for (at, constructor) in all().filter(is_constructor).enumerate() {
            let (bus, uses) =
                (call(quote!(#name::), constructor), quote!(use_chip(&mut bus); #status));
            let uses = (at == 0).then_some(uses);
            code.extend(quote!(let mut bus = #bus; #uses));
        }
    }
    code
}

/// Uses the methods of `proxy` that its type `Reg<'_, I, T, A, R>` allows.
fn register(proxy_type: &TokenStream) -> TokenStream {
    let [port, contents, ..] = &type_arguments(proxy_type)[..] else { panic!("{proxy_type}") };
    let is = |word: &str| words(proxy_type).iter().any(|each| each == word);
    let (can_read, can_write) = (!is("WriteOnly"), !is("ReadOnly"));
    let done = |call| quote!(show::<Result<(), Failure>>("write", proxy.#call););
    let uses = [
        (true, quote!(let _: &Reg<'_, #port, #contents, _, _> = &proxy;)),
        (true, quote!(show("address", proxy.address().get());)),
        (can_read, quote!(show::<Result<#contents, Failure>>("read", proxy.read());)),
        (can_write, done(quote!(write_value(any())))),
        (can_write && !is("UnknownReset"), done(quote!(write(|r| r).and(proxy.reset())))),
        (can_read && can_write && !is("ReadOrWrite"), done(quote!(modify(|r| r)))),
    ];
    uses.into_iter().filter_map(|(is_allowed, code)| is_allowed.then_some(code)).collect()
}

/// Uses each getter, setter and constant of each struct of fields.
fn structs(chip: &[Item]) -> TokenStream {
    let mut code = TokenStream::new();
    for (own_type, ItemStruct { ident: name, fields, .. }, items) in layouts(chip) {
        let is_wide = methods(items, name).any(|method| method.sig.ident == "from_bytes");
        let raw =
            if is_wide { quote!(from_bytes, into_bytes) } else { quote!(from_bits, into_bits) };
        code.extend(quote!(sample_raw!(#own_type, #raw);));
        // bitfield-struct turns each public field into a getter.
        for syn::Field { ident, ty, .. } in fields.iter().filter(|field| is_public(&field.vis)) {
            let (label, ty) = (quote!(#name.#ident).to_string(), public(ty));
            code.extend(quote!(show::<#ty>(#label, any::<#own_type>().#ident());));
        }
        code.extend(members(items, &own_type));
    }
    code
}

/// Builds each burst's struct from a literal, and takes it apart.
fn bursts(chip: &[Item]) -> TokenStream {
    let (items, mut code) = (inside(chip, "bursts"), TokenStream::new());
    for ItemStruct { ident: name, fields, .. } in each_struct(items) {
        let names = Vec::from_iter(fields.iter().map(|field| &field.ident));
        let types = fields.iter().map(|field| public(&field.ty));
        code.extend(quote! {
            impl Sample for bursts::#name {
                fn any() -> Self { Self { #(#names: any::<#types>()),* } }
                fn shown(self) -> String { [#(self.#names.shown()),*].join(" ") }
            }
        });
        code.extend(members(items, &quote!(bursts::#name)));
    }
    code
}

/// Imports, matches and converts each name of each enum, and uses each quantity.
fn enums(chip: &[Item]) -> TokenStream {
    let mut code = TokenStream::new();
    for (module, items) in type_modules(chip) {
        for ItemStruct { ident: name, .. } in each_struct(items) {
            let uses = members(items, &quote!(#module::#name));
            code.extend(quote!(sample_raw!(#module::#name, from_bits, into_bits); #uses));
        }
        for item in items {
            let Item::Enum(ItemEnum { ident: name, variants, .. }) = item else { continue };
            let own_type = quote!(#module::#name);
            let imported = variants.iter().map(|variant| &variant.ident);
            let arms = variants.iter().map(|syn::Variant { ident, .. }| {
                let label = ident.to_string();
                quote!(#own_type::#ident { .. } => #label)
            });
            let named = variants.iter().filter(|each| each.fields.is_empty());
            let aliases = constants(items, name).map(|constant| &constant.ident);
            let named = named.map(|each| &each.ident).chain(aliases);
            code.extend(quote!({
                sample_raw!(#own_type, from_bits, into_bits);
                use #own_type::{#(#imported),*};
                show("match", match any::<#own_type>() { #(#arms),* });
                #(show(stringify!(#named), #own_type::#named);)*
            }));
        }
    }
    code
}

/// Uses each function and constant of a type that `items` declare.
fn members(items: &[Item], own_type: &TokenStream) -> TokenStream {
    let name = path(own_type).pop().unwrap();
    let calls = methods(items, &name).map(|method| match method.sig.receiver() {
        Some(_) => show_call(quote!(any::<#own_type>().), method, own_type),
        None => show_call(quote!(#own_type::), method, own_type),
    });
    let constants = constants(items, &name).map(|ImplItemConst { ident, ty, .. }| {
        let ty = with_own_type(ty, own_type);
        quote!(show::<#ty>(stringify!(#ident), #own_type::#ident);)
    });
    calls.chain(constants).collect()
}

/// `prefix` is the receiver with its `.`, or the type with its `::`.
fn call(prefix: TokenStream, method: &ImplItemFn) -> TokenStream {
    let arguments = parameters(method).map(|(name, written)| match (&name[..], written) {
        ("frame", _) => quote!(frame),
        ("offset", _) => quote!(pick(&[0, 0, 1, 2, 8, 15, 16, 255])),
        ("data", _) => quote!(&mut data),
        (_, Type::ImplTrait(closure)) => {
            let text = closure.to_token_stream().to_string();
            let input = public(&text.split_once("->").unwrap().1.parse::<TokenStream>().unwrap());
            quote!(|start: #input| { show("start", start); any() })
        }
        // A bus or a delay.
        _ if matches!(&words(written)[..], [one] if one.len() == 1) => quote!(Wire),
        _ => {
            let written = public(written);
            quote!(any::<#written>())
        }
    });
    let name = &method.sig.ident;
    quote!(#prefix #name(#(#arguments),*))
}

fn show_call(prefix: TokenStream, method: &ImplItemFn, own_type: &TokenStream) -> TokenStream {
    let (label, call) = (method.sig.ident.to_string(), call(prefix, method));
    let result = with_own_type(&output(method), own_type);
    let shown = quote!(show::<#result>(#label, #call););
    match parameters(method).any(|(name, _)| name == "data") {
        true => quote!(for mut data in slices() { #shown println!("{data:?}"); }),
        false => shown,
    }
}

fn with_own_type(written: &impl ToTokens, own_type: &TokenStream) -> TokenStream {
    public(written).to_string().replace("Self", &own_type.to_string()).parse().unwrap()
}
