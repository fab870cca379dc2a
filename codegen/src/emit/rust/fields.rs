//! The getters and setters of a layout's fields, apart from their bodies.

use proc_macro2::TokenStream;
use quote::quote;

use super::docs::Docs;
use super::expression::Shift;
use super::ident;
use super::printer::Printer;
use super::types::index_type;
use crate::emit::{prose, text};
use crate::model::{Array, Bits, Chip, Field, Layout, Type, names};

/// One getter and setter: of a field, of a named element, or of an array by index.
pub struct Accessor<'a> {
    layout: &'a Layout,
    pub field: &'a Field,
    pub value_type: Type,
    pub name: String,
    /// `None` for an array, whose accessors take an index.
    pub bits: Option<Bits>,
}

impl<'a> Accessor<'a> {
    pub fn all(chip: &Chip, layout: &'a Layout) -> Vec<Self> {
        let mut accessors = Vec::new();
        for field in &layout.fields {
            let indexed = field.array.as_ref().map(|_| (field.name.clone(), None));
            let named = field.named_runs().into_iter().map(|(name, bits)| (name, Some(bits)));
            for (name, bits) in indexed.into_iter().chain(named) {
                accessors.push(Self {
                    layout,
                    field,
                    value_type: chip.field_type(field),
                    name,
                    bits,
                });
            }
        }
        accessors
    }

    pub fn docs(&self) -> Docs {
        let (field, name) = (self.field, text::name(&self.name));
        let notes = prose::field_notes(field, self.layout.access).join(" ");
        let Some(array) = &field.array else {
            return Docs::titled(&field.name, &field.description).markdown(&notes);
        };
        if self.bits.is_some() {
            let array_name = text::name(&field.name);
            return Docs::new(&format!("{name}, an element of {array_name}. {notes}"));
        }
        let facts = format!("{name}, in {}{}. {notes}", field.bits.in_words(), prose::step(array));
        Docs::default().text(&field.description).markdown(&facts).text(&array.description)
    }

    fn indexed_array(&self) -> Option<&Array> {
        self.field.array.as_ref().filter(|_| self.bits.is_none())
    }

    /// Where the bits are.
    pub fn shift(&self) -> Shift {
        let fixed = self.bits.unwrap_or(self.field.bits).lsb;
        Shift { fixed, stride: self.indexed_array().map(|array| array.stride) }
    }

    fn index_parameter(&self) -> Option<TokenStream> {
        self.indexed_array()
            .map(|array| index_type(array.shape()))
            .map(|index| quote!(, index: index::#index))
    }

    /// Prints nothing for a field that cannot be read.
    pub fn getter(&self, out: &mut Printer, body: TokenStream) {
        if self.field.access.can_read() {
            let (name, index, value_type) =
                (ident(&names::getter(&self.name)), self.index_parameter(), &self.value_type);
            out.docs(&self.docs());
            out.code(quote!(#[inline] pub const fn #name(&self #index) -> #value_type { #body }));
        }
    }

    /// Prints nothing for a field without a setter. `contents` makes the struct's new contents.
    pub fn setter(&self, out: &mut Printer, contents: TokenStream) {
        if self.field.has_setter() {
            let (name, index, value_type) =
                (ident(&names::setter(&self.name)), self.index_parameter(), &self.value_type);
            out.docs(&match self.field.access.can_read() {
                true => Docs::new(&format!("Sets [`Self::{}`].", names::getter(&self.name))),
                false => self.docs(),
            });
            out.code(quote! {
                #[inline]
                #[must_use]
                pub const fn #name(self #index, value: #value_type) -> Self { Self(#contents) }
            });
        }
    }
}
