//! Finds things in generated Rust, for the tests that write programs against it.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{FnArg, Ident, ImplItem, ImplItemConst, ImplItemFn, Item, ItemStruct};
use syn::{ReturnType, Type, Visibility};

pub fn modules(items: &[Item]) -> impl Iterator<Item = (&Ident, &[Item])> {
    items.iter().filter_map(|item| match item {
        Item::Mod(module) => Some((&module.ident, &module.content.as_ref()?.1[..])),
        _ => None,
    })
}

/// Nothing, if there is no such module.
pub fn inside<'a>(items: &'a [Item], module: &str) -> &'a [Item] {
    modules(items).find(|(name, _)| *name == module).map_or(&[], |(_, items)| items)
}

/// Each chip's path from the module that includes `file`, and its items.
pub fn chips(file: &syn::File) -> impl Iterator<Item = (TokenStream, &[Item])> {
    let path = |name: &Ident| if name == "generated" { quote!() } else { quote!(::#name) };
    modules(&file.items).map(move |(name, items)| (path(name), items))
}

/// The chip's methods for its registers, values, bursts, buffers and commands.
pub fn accessors(chip: &[Item]) -> impl Iterator<Item = &ImplItemFn> {
    let is_proxy = |method: &&ImplItemFn| output(method).to_string().contains("< '_");
    methods(chip, chip_type(chip)).filter(is_proxy)
}

pub fn chip_type(chip: &[Item]) -> &Ident {
    &each_struct(chip).next().unwrap().ident
}

/// Whether the chip's module makes this name public.
pub fn exports(chip: &[Item], name: &str) -> bool {
    let is_export = |item: &&Item| matches!(item, Item::Use(each) if is_public(&each.vis));
    chip.iter().filter(is_export).any(|export| words(export).iter().any(|word| word == name))
}

/// The structs of fields, with their paths.
pub fn layouts(chip: &[Item]) -> impl Iterator<Item = (TokenStream, &ItemStruct, &[Item])> {
    let holders = modules(chip).filter(|(name, _)| *name == "registers" || *name == "commands");
    holders.flat_map(|(module, items)| {
        let plain = each_struct(items).filter(|each| each.generics.params.is_empty());
        plain.map(move |each @ ItemStruct { ident, .. }| (quote!(#module::#ident), each, items))
    })
}

/// The modules that hold enums and quantities, with their paths.
pub fn type_modules(chip: &[Item]) -> impl Iterator<Item = (TokenStream, &[Item])> {
    let fields = modules(inside(chip, "fields"));
    let fields = fields.map(|(module, items)| (quote!(fields::#module), items));
    fields.chain([(quote!(types), inside(chip, "types"))])
}

/// The error that an access gives when the bus's own is `Never`.
pub fn failure(chip: &[Item]) -> TokenStream {
    let is_checked = inside(chip, "config").iter().any(|item| {
        matches!(item, Item::Type(alias) if alias.ident == "Failure" && words(&alias.ty).len() > 1)
    });
    if is_checked { quote!(Error<Never>) } else { quote!(Never) }
}

/// A type of a generated signature, as a caller would write it.
pub fn public(written: &impl ToTokens) -> TokenStream {
    let text = format!(" {}", written.to_token_stream()).replace('[', "[ ").replace('(', "( ");
    let text = text.replace(" index :: Index", " Index").replace(" bcd :: Bcd", " Bcd");
    let text = text.replace(" error :: Error", " Error").replace(" super :: ", " ");
    text.replace("config :: Failure < I :: Error >", "Failure")
        .replace("I :: Error", "Never")
        .parse()
        .unwrap()
}

/// The names and types of a function's parameters, without `self`.
pub fn parameters(method: &ImplItemFn) -> impl Iterator<Item = (String, &Type)> {
    method.sig.inputs.iter().filter_map(|input| match input {
        FnArg::Typed(each) => Some((each.pat.to_token_stream().to_string(), &*each.ty)),
        FnArg::Receiver(_) => None,
    })
}

/// A path's type parameters, without its lifetime.
pub fn type_arguments(of: &TokenStream) -> Vec<TokenStream> {
    let path: syn::Path = syn::parse2(of.clone()).unwrap();
    let syn::PathArguments::AngleBracketed(list) = &path.segments.last().unwrap().arguments else {
        return Vec::new();
    };
    let types = list.args.iter().filter(|each| matches!(each, syn::GenericArgument::Type(_)));
    types.map(public).collect()
}

pub fn each_struct(items: &[Item]) -> impl Iterator<Item = &ItemStruct> {
    items.iter().filter_map(|item| if let Item::Struct(each) = item { Some(each) } else { None })
}

/// What the inherent `impl` blocks of the type `name` hold.
fn members(items: &[Item], name: impl ToString) -> impl Iterator<Item = &ImplItem> {
    let name = name.to_string();
    let blocks = items.iter().filter_map(move |item| match item {
        Item::Impl(block) if block.trait_.is_none() && path(&block.self_ty)[0] == name => {
            Some(block)
        }
        _ => None,
    });
    blocks.flat_map(|block| &block.items)
}

pub fn methods(items: &[Item], name: impl ToString) -> impl Iterator<Item = &ImplItemFn> {
    members(items, name).filter_map(|member| match member {
        ImplItem::Fn(each) if is_public(&each.vis) && each.sig.asyncness.is_none() => Some(each),
        _ => None,
    })
}

pub fn constants(items: &[Item], name: impl ToString) -> impl Iterator<Item = &ImplItemConst> {
    members(items, name).filter_map(|member| match member {
        ImplItem::Const(each) if is_public(&each.vis) => Some(each),
        _ => None,
    })
}

pub fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

pub fn output(method: &ImplItemFn) -> TokenStream {
    match &method.sig.output {
        ReturnType::Type(_, output) => output.to_token_stream(),
        ReturnType::Default => quote!(()),
    }
}

/// A type's path, without its parameters.
pub fn path(of: &impl ToTokens) -> Vec<Ident> {
    let path: syn::Path = syn::parse2(of.to_token_stream()).unwrap();
    path.segments.into_iter().map(|segment| segment.ident).collect()
}

pub fn words(of: &impl ToTokens) -> Vec<String> {
    let text = of.to_token_stream().to_string();
    text.split(|c: char| !c.is_alphanumeric()).map(String::from).collect()
}
