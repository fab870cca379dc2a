//! Prints Rust one item at a time, so that memory does not grow with the syntax tree of a map.

use proc_macro2::TokenStream;
use quote::quote;

const INDENT: &str = "    ";

pub struct Printer {
    text: String,
    depth: usize,
}

impl Printer {
    pub fn new(comment: &str) -> Self {
        Self { text: format!("// {comment}\n"), depth: 0 }
    }

    pub fn finish(self) -> String {
        self.text
    }

    /// Prints items, set apart from the previous ones by a blank line.
    pub fn item(&mut self, tokens: TokenStream) {
        self.paragraph(pretty(tokens).lines());
    }

    /// Prints members of the `impl` block that is open.
    pub fn member(&mut self, tokens: TokenStream) {
        let block = pretty(quote!(impl Block { #tokens }));
        // The block's own first and last line are the ones that are not indented.
        self.paragraph(block.lines().filter_map(|line| line.strip_prefix(INDENT)));
    }

    /// Opens a module or an `impl` block around what `body` prints.
    pub fn nest(&mut self, header: TokenStream, body: impl FnOnce(&mut Self)) {
        let empty_block = pretty(quote!(#header {}));
        self.paragraph(empty_block.trim_end().trim_end_matches('}').lines());
        self.depth += 1;
        body(self);
        self.depth -= 1;
        self.line("}");
    }

    /// Prints each of `items`, in order.
    pub fn each<T>(&mut self, items: impl IntoIterator<Item = T>, print: impl Fn(&mut Self, T)) {
        items.into_iter().for_each(|item| print(self, item));
    }

    /// Prints lines that are already laid out.
    pub fn paragraph<'a>(&mut self, lines: impl Iterator<Item = &'a str>) {
        let mut lines = lines.peekable();
        if lines.peek().is_some() && !self.text.ends_with("{\n") {
            self.text.push('\n');
        }
        lines.for_each(|line| self.line(line));
    }

    fn line(&mut self, line: &str) {
        self.text.extend(std::iter::repeat_n(INDENT, if line.is_empty() { 0 } else { self.depth }));
        self.text.push_str(line);
        self.text.push('\n');
    }
}

fn pretty(tokens: TokenStream) -> String {
    // A description reaches the tokens only as checked identifiers, numbers and doc strings.
    prettyplease::unparse(&syn::parse2(tokens).expect("the emitter's templates are valid Rust"))
}
