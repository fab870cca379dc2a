//! Finds things in parsed Rust.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{ImplItem, ImplItemFn, Item, ItemStruct, ReturnType, Visibility};

pub fn modules(items: &[Item]) -> impl Iterator<Item = (&syn::Ident, &[Item])> {
    items.iter().filter_map(|item| match item {
        Item::Mod(module) => Some((&module.ident, &module.content.as_ref()?.1[..])),
        _ => None,
    })
}

pub fn inside<'a>(items: &'a [Item], module: &str) -> &'a [Item] {
    modules(items).find(|(name, _)| *name == module).unwrap().1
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

pub fn constants(items: &[Item], name: impl ToString) -> impl Iterator<Item = &syn::Ident> {
    members(items, name).filter_map(|member| match member {
        ImplItem::Const(each) if is_public(&each.vis) => Some(&each.ident),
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
pub fn path(of: &impl ToTokens) -> Vec<syn::Ident> {
    let path: syn::Path = syn::parse2(of.to_token_stream()).unwrap();
    path.segments.into_iter().map(|segment| segment.ident).collect()
}

pub fn words(of: &impl ToTokens) -> Vec<String> {
    let text = of.to_token_stream().to_string();
    text.split(|c: char| !c.is_alphanumeric()).map(String::from).collect()
}
