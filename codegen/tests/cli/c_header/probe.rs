//! Writes the Rust program that measures a generated API. It reads that API, not the description.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{ImplItemFn, Item, ItemEnum, ItemStruct, Type};

use crate::syntax::*;

/// What is left of a name in both languages: its letters and digits, as capitals.
pub fn key(name: impl ToString) -> String {
    name.to_string().chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_uppercase()
}

/// The source of a module with `pub fn run()`, for a sibling module `pac` that holds `generated`.
/// It prints `== ` before each chip.
pub fn write(generated: &str) -> String {
    let file = syn::parse_file(generated).unwrap();
    let chips = chips(&file).map(|(path, items)| {
        let (name, failure) = (chip_type(items), failure(items));
        let calls = exports(items, "CallInterface").then(|| quote!(spy_on_calls!(#failure);));
        let bcd = quote!(raw!([T: Raw] Bcd<T>, Bcd::<T>::from_bits, Bcd::into_bits););
        let bcd = exports(items, "Bcd").then_some(bcd);
        let accesses = accessors(items).map(|accessor| access(items, accessor));
        let parts = [structs(items), types(items), buses(items)];
        quote!({
            use super::pac #path::{self as pac, arbitrary_int::*, *};
            use crate::harness::{Never, Spy};
            println!("== ");
            spy!(#failure);
            #calls #bcd
            // Through a reference, a register called `INTO` wins over `Into::into`.
            let chip = &mut pac::#name::new(Spy);
            #(#accesses)* #(#parts)*
        })
    });
    let program = quote!(use crate::harness::*; pub fn run() { #(#chips)* });
    prettyplease::unparse(&syn::parse2(program).unwrap())
}

/// Runs `body` once, or for each element if the method takes an index. There, `index` is the
/// argument for Rust and `n` the one for C.
fn each_element(
    key: &str,
    method: &ImplItemFn,
    body: impl Fn(TokenStream) -> TokenStream,
) -> TokenStream {
    let Some((_, index)) = parameters(method).find(|(name, _)| name == "index") else {
        let body = body(quote!());
        return quote!({ let n = ""; #body });
    };
    let (index, body) = (public(index), body(quote!(index,)));
    quote! {
        ask(#key, "FIRST", "", <#index>::ALL[0].number().into());
        ask(#key, "COUNT", "", <#index>::ALL.len() as u128);
        for index in <#index>::all() { let n = &format!("({})", index.number()); #body }
    }
}

fn access(chip: &[Item], accessor: &ImplItemFn) -> TokenStream {
    let (name, key) = (&accessor.sig.ident, key(&accessor.sig.ident));
    match &path(&output(accessor))[..] {
        [_reg] => {
            let has_pages =
                methods(inside(chip, "address"), "Address").any(|each| each.sig.ident == "page");
            let page =
                quote!(proxy.address().page().map(|page| ask(#key, "PAGE", "", page.into())););
            // An element that has a name of its own gets only its address under that name.
            let is_element = quote!(#accessor).to_string().contains(": element ");
            let rest = [has_pages.then_some(page), Some(transfers(chip, accessor))];
            let rest = TokenStream::from_iter(rest.into_iter().flatten().filter(|_| !is_element));
            each_element(&key, accessor, |index| {
                quote! {
                    let mut proxy = chip.#name(#index);
                    ask(#key, "ADDR", n, proxy.address().get().into());
                    #rest
                }
            })
        }
        [module, _] if module == "values" => quote!(),
        [module, proxy] => {
            let calls = methods(inside(chip, &module.to_string()), proxy);
            calls.map(|method| call(&key, quote!(chip.#name()), method)).collect()
        }
        other => panic!("no program is known for {other:?}"),
    }
}

/// What the reads and writes of a `Reg` called `proxy` show.
fn transfers(chip: &[Item], accessor: &ImplItemFn) -> TokenStream {
    let (proxy_type, key) = (output(accessor), key(&accessor.sig.ident));
    let is = |word: &str| words(&proxy_type).iter().any(|each| each == word);
    let contents = &type_arguments(&proxy_type)[1];
    let length = quote!(ask(#key, "BYTES", "", LENGTH.get() as u128););
    if words(contents)[0] == "bursts" {
        let members = members(chip, accessor, contents);
        return if is("WriteOnly") {
            quote!()
        } else {
            quote!(proxy.read().unwrap(); #length #members)
        };
    }
    let mut code =
        quote!(let width = <#contents as Raw>::width(); ask(#key, "WIDTH", "", width as u128););
    code.extend(match is("WriteOnly") {
        true => quote!(proxy.write_value(Raw::of(&[])).unwrap(); #length),
        false => quote! {
            ONE_AT.set(0);
            let is_big = proxy.read().unwrap().bytes()[0] == 0;
            (9..=128).contains(&width).then(|| ask(#key, "BIGENDIAN", "", is_big.into()));
            #length
        },
    });
    // Without fields, a write starts at exactly the reset value. A struct has `RESET`.
    if !is("ReadOnly") && !is("UnknownReset") && words(contents)[0] != "registers" {
        code.extend(quote!(proxy.write(|reset| { ask_reset(#key, reset); reset }).unwrap();));
    }
    code
}

fn members(chip: &[Item], burst: &ImplItemFn, contents: &TokenStream) -> TokenStream {
    let name = path(contents).pop().unwrap();
    let declared = each_struct(inside(chip, "bursts")).find(|each| each.ident == name).unwrap();
    let member = |syn::Field { ident, .. }: &syn::Field| {
        let key = key(&name) + &key(ident.to_token_stream());
        let register =
            accessors(chip).find(|each| Some(&each.sig.ident) == ident.as_ref()).unwrap();
        match parameters(register).next().filter(|_| parameters(burst).next().is_none()) {
            None => quote!(ask(#key, "OFFSET", "", offset(|| proxy.read().unwrap().#ident));),
            Some((_, index)) => {
                let index = public(index);
                quote!(for each in <#index>::all() {
                    let at = offset(|| proxy.read().unwrap().#ident[each.offset()]);
                    ask(#key, "OFFSET", &format!("({})", each.number()), at);
                })
            }
        }
    };
    declared.fields.iter().map(member).collect()
}

fn call(key: &str, proxy: TokenStream, method: &ImplItemFn) -> TokenStream {
    let arguments = parameters(method).map(|(name, written)| match (&name[..], written) {
        ("offset", _) => quote!(offset),
        ("data", _) => quote!(data),
        (_, Type::ImplTrait(_)) => quote!(|input| input),
        _ => quote!(Raw::of(&[])),
    });
    let receives = parameters(method).any(|(_, written)| words(written).contains(&"mut".into()));
    let (name, has_offset) =
        (&method.sig.ident, parameters(method).any(|(name, _)| name == "offset"));
    let limit = match (name == "run", receives) {
        (true, true) => "OUTMAXSLICEBYTES",
        (true, false) => "INMAXSLICEBYTES",
        (false, true) => "MAXREADBYTES",
        (false, false) => "MAXWRITEBYTES",
    };
    quote!(ask_call(#key, #limit, #has_offset, |offset, data| #proxy.#name(#(#arguments),*).is_ok());)
}

fn structs(chip: &[Item]) -> TokenStream {
    let mut code = TokenStream::new();
    for (own, ItemStruct { ident: name, fields, .. }, items) in layouts(chip) {
        let holder = key(name);
        code.extend(match methods(items, name).any(|method| method.sig.ident == "from_bytes") {
            true => quote!(raw!([] #own, #own::from_bytes, #own::into_bytes);),
            false => quote!(raw!([] #own, #own::from_bits, #own::into_bits);),
        });
        code.extend(quote!(ask(#holder, "WIDTH", "", <#own as Raw>::width() as u128);));
        let reset = constants(items, name).find(|constant| constant.ident == "RESET");
        code.extend(reset.map(|_| quote!(ask_reset(#holder, #own::RESET);)));
        // bitfield-struct turns each public field into a getter.
        for syn::Field { ident, .. } in fields.iter().filter(|field| is_public(&field.vis)) {
            let field = key(ident.to_token_stream());
            code.extend(quote!(getter([#holder, #field, ""], |all| #own::#ident(&all));));
        }
        let is_field = |method: &&ImplItemFn| {
            !["from_bytes", "into_bytes"].iter().any(|other| method.sig.ident == other)
        };
        for method in methods(items, name).filter(is_field) {
            let (name, is_setter) =
                (&method.sig.ident, parameters(method).any(|(name, _)| name == "value"));
            let field = key(&name.to_string()[if is_setter { "with_".len() } else { 0 }..]);
            code.extend(each_element(&format!("{holder}{field}"), method, |index| match is_setter {
                true => quote!(setter([#holder, #field, n], |all: #own, value| all.#name(#index value));),
                false => quote!(getter([#holder, #field, n], |all| #own::#name(&all, #index));),
            }));
        }
    }
    code
}

fn types(chip: &[Item]) -> TokenStream {
    let mut code = TokenStream::new();
    for (module, items) in type_modules(chip) {
        let holder = path(&module).get(1).map(key).unwrap_or_default();
        for item in items {
            let (name, variants) = match item {
                Item::Struct(ItemStruct { ident, .. }) => (ident, None),
                Item::Enum(ItemEnum { ident, variants, .. }) => (ident, Some(variants)),
                _ => continue,
            };
            let own = quote!(#module::#name);
            code.extend(quote!(raw!([] #own, #own::from_bits, #own::into_bits);));
            let Some(variants) = variants else { continue };
            let named =
                variants.iter().filter(|each| each.fields.is_empty()).map(|each| &each.ident);
            for entry in named.chain(constants(items, name).map(|alias| &alias.ident)) {
                let key = format!("{holder}{}{}", key(name), key(entry));
                code.extend(quote!(ask_entry(#key, #own::#entry);));
            }
        }
    }
    code
}

fn buses(chip: &[Item]) -> TokenStream {
    let mut code = TokenStream::new();
    for frame in constants(chip, "Frame").map(|constant| &constant.ident) {
        let key = if frame == "ASSUMED" { "SPIASSUMED" } else { "SPI" };
        code.extend(quote! {
            let facts = ["ADDRESSSHIFT", "READFLAG", "WRITEFLAG"].into_iter();
            facts.zip(numbers_in(Frame::#frame)).for_each(|(fact, value)| ask(#key, fact, "", value));
        });
    }
    for new in methods(inside(chip, "i2c"), "I2c").filter(|method| method.sig.ident == "new") {
        let arguments = parameters(new).map(|_| quote!(Spy));
        code.extend(quote!(ask("I2C", "ADDRESS", "", numbers_in(I2c::new(#(#arguments),*))[0]);));
    }
    code
}
