//! Prints Rust one item at a time, so that memory does not grow with the tokens of a map.
//!
//! The layout is decided from the tokens alone. Building a syntax tree for a formatter takes several
//! times as long as the rest of the generator, and users pay for that unoptimised, in a build script.

mod lines;
#[cfg(test)]
mod tests;
mod wrap;

use proc_macro2::TokenStream;

use lines::Lines;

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
        if !tokens.is_empty() {
            self.set_apart();
            Lines::print(&mut self.text, self.depth, tokens);
        }
    }

    /// Prints members of the `impl` block that is open.
    pub fn member(&mut self, tokens: TokenStream) {
        self.item(tokens);
    }

    /// Opens a module or an `impl` block around what `body` prints.
    pub fn nest(&mut self, header: TokenStream, body: impl FnOnce(&mut Self)) {
        self.open(header);
        body(self);
        self.close();
    }

    /// Prints each of `items`, in order.
    pub fn each<T>(&mut self, items: impl IntoIterator<Item = T>, print: impl Fn(&mut Self, T)) {
        for item in items {
            print(self, item);
        }
    }

    /// Prints lines that are already laid out.
    pub fn paragraph<'a>(&mut self, lines: impl Iterator<Item = &'a str>) {
        for (at, line) in lines.enumerate() {
            if at == 0 {
                self.set_apart();
            }
            push_line(&mut self.text, self.depth, line);
        }
    }

    fn open(&mut self, header: TokenStream) {
        self.item(header);
        self.text.pop();
        self.text.push_str(" {\n");
        self.depth += 1;
    }

    fn close(&mut self) {
        self.depth -= 1;
        push_line(&mut self.text, self.depth, "}");
    }

    fn set_apart(&mut self) {
        if !matches!(self.text.as_bytes(), [.., b'{', b'\n']) {
            self.text.push('\n');
        }
    }
}

const INDENT: &str = "    ";

fn push_line(text: &mut String, mut depth: usize, line: &str) {
    while depth > 0 && !line.is_empty() {
        text.push_str(INDENT);
        depth -= 1;
    }
    text.push_str(line);
    text.push('\n');
}
