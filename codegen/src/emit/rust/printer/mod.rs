//! Prints Rust one item at a time, so that memory does not grow with the tokens of a map.
//!
//! The layout is decided from the tokens alone. Building a syntax tree for a formatter takes several
//! times as long as the rest of the generator, and users pay for that unoptimised, in a build script.

mod lines;
#[cfg(test)]
mod tests;
mod wrap;

use proc_macro2::TokenStream;

use super::docs::Docs;
use lines::Lines;

pub struct Printer {
    text: String,
    depth: usize,
    /// The depth of the current item, which does not count towards the width of its lines.
    margin: usize,
}

impl Printer {
    pub fn new(comment: &str) -> Self {
        Self { text: format!("// {comment}\n"), depth: 0, margin: 0 }
    }

    pub fn finish(self) -> String {
        self.text
    }

    /// Prints items, set apart from the previous ones by a blank line.
    pub fn item(&mut self, tokens: TokenStream) {
        if !tokens.is_empty() {
            self.set_apart().code(tokens);
        }
    }

    /// Prints members of the `impl` block that is open.
    pub fn member(&mut self, tokens: TokenStream) {
        self.item(tokens);
    }

    /// Opens a module or an `impl` block around the items that `body` prints.
    pub fn nest(&mut self, header: TokenStream, body: impl FnOnce(&mut Self)) {
        self.set_apart().open(header);
        self.margin += 1;
        body(self);
        self.margin -= 1;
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
}

/// These print an item piece by piece. They are for what a map has thousands of, because `quote!`
/// copies every token that it interpolates.
impl Printer {
    /// Leaves a blank line, except at the start of a block.
    pub fn set_apart(&mut self) -> &mut Self {
        if !matches!(self.text.as_bytes(), [.., b'{', b'\n']) {
            self.text.push('\n');
        }
        self
    }

    pub fn docs(&mut self, docs: &Docs) -> &mut Self {
        for line in docs.lines() {
            push_line(&mut self.text, self.depth, &comment("///", line));
        }
        self
    }

    pub fn code(&mut self, tokens: TokenStream) {
        Lines::print(&mut self.text, self.margin, self.depth, tokens);
    }

    /// Prints `header {`.
    pub fn open(&mut self, header: TokenStream) {
        self.code(header);
        self.text.pop();
        self.text.push_str(" {\n");
        self.depth += 1;
    }

    pub fn close(&mut self) {
        self.depth -= 1;
        push_line(&mut self.text, self.depth, "}");
    }
}

const INDENT: usize = 4;

fn comment(marker: &str, text: &str) -> String {
    if text.is_empty() { marker.to_owned() } else { format!("{marker} {text}") }
}

fn push_line(text: &mut String, depth: usize, line: &str) {
    const SPACES: &str = "                                                                ";
    if !line.is_empty() {
        text.push_str(SPACES.get(..depth * INDENT).unwrap_or(SPACES));
    }
    text.push_str(line);
    text.push('\n');
}
