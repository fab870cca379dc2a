//! Doc comments.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::emit::text;

#[derive(Default)]
pub struct Docs(Vec<String>);

impl Docs {
    /// Starts with a paragraph of our own words.
    pub fn new(markdown: &str) -> Self {
        Self::default().markdown(markdown)
    }

    /// Starts with the description, or with the name if there is none.
    pub fn titled(name: &str, description: &str) -> Self {
        match description {
            "" => Self::new(&format!("{}.", text::name(name))),
            _ => Self::default().text(description),
        }
    }

    /// Adds a paragraph of a description's text.
    pub fn text(self, text: &str) -> Self {
        self.paragraph(text::block(text))
    }

    /// Adds a paragraph of our own words, in which a description's text is already escaped.
    pub fn markdown(self, markdown: &str) -> Self {
        self.paragraph(text::wrap_markdown(markdown))
    }

    /// The docs of the enclosing crate.
    pub fn inner(&self) -> TokenStream {
        let lines = self.strings();
        quote!(#(#![doc = #lines])*)
    }

    /// None has a line break.
    pub fn lines(&self) -> &[String] {
        &self.0
    }

    fn strings(&self) -> impl Iterator<Item = String> {
        self.0.iter().map(|line| format!(" {line}"))
    }

    fn paragraph(mut self, mut lines: Vec<String>) -> Self {
        if self.0.is_empty() {
            self.0 = lines;
        } else if !lines.is_empty() {
            self.0.push(String::new());
            self.0.append(&mut lines);
        }
        self
    }
}

impl ToTokens for Docs {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let lines = self.strings();
        tokens.extend(quote!(#(#[doc = #lines])*));
    }
}
