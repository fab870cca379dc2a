//! The header's text, and the literals in it.

use std::collections::HashSet;
use std::fmt::{Display, Write};

use super::comment;
use super::names::Path;
use crate::model::{Array, hex};

#[derive(Default)]
pub struct Writer {
    text: String,
    short_names: HashSet<String>,
    /// The short names that more than one macro wants. None of them gets it, so that adding an item
    /// never makes an existing name mean something else.
    contested: HashSet<String>,
}

impl Writer {
    /// What `write` produces. It runs again if it turns out that names collide.
    pub fn run(write: impl Fn(&mut Self)) -> String {
        let mut writer = Self::default();
        write(&mut writer);
        if !writer.contested.is_empty() {
            writer = Self { contested: writer.contested, ..Self::default() };
            write(&mut writer);
        }
        writer.text
    }

    /// Takes the name for one fact about an item. Each is taken once.
    pub fn claim(&mut self, path: &Path, fact: &str) -> String {
        let short = path.short(fact);
        if !self.short_names.insert(short.clone()) {
            self.contested.insert(short.clone());
        }
        if self.contested.contains(&short) { path.long(fact) } else { short }
    }

    pub fn line(&mut self, line: impl Display) {
        let _ = writeln!(self.text, "{line}");
    }

    pub fn comment(&mut self, paragraphs: &[&str]) {
        self.text += &comment::block(paragraphs);
    }

    /// An empty line, and a comment with an item's name, its description and `notes`.
    pub fn section(&mut self, name: &str, description: &str, notes: &[&str]) {
        self.line("");
        // Without a description, a note of one line can stand beside the name.
        let (lead, notes) = match notes {
            [first, rest @ ..] if description.is_empty() && !first.contains('\n') => (*first, rest),
            _ => (description, notes),
        };
        self.comment(&[&[&titled(name, lead.trim())[..]], notes].concat());
    }

    pub fn define(&mut self, path: &Path, fact: &str, value: impl Display) {
        self.function(path, fact, "", value);
    }

    pub fn define_if(&mut self, path: &Path, fact: &str, value: Option<impl Display>) {
        value.into_iter().for_each(|value| self.define(path, fact, value));
    }

    /// A macro with `parameters`, which come with their parentheses. Returns its name.
    pub fn function(
        &mut self,
        path: &Path,
        fact: &str,
        parameters: &str,
        value: impl Display,
    ) -> String {
        let name = self.claim(path, fact);
        self.line(format_args!("#define {name}{parameters} {value}"));
        name
    }

    /// A number that grows by `stride` for each element of an array, as a macro of `n`.
    pub fn stepped(
        &mut self,
        path: &Path,
        fact: &str,
        [start, stride]: [String; 2],
        first: u32,
    ) -> String {
        let steps = if first == 0 { "(n)".into() } else { format!("((n) - {})", count(first)) };
        self.function(path, fact, "(n)", format_args!("({start} + {stride} * {steps})"))
    }

    /// Which `n` an array has.
    pub fn range(&mut self, path: &Path, array: &Array) {
        let Array { first, count: elements, description: _, stride: _, names: _ } = array;
        self.define(path, "FIRST", count(*first));
        self.define(path, "COUNT", count(*elements));
    }
}

pub fn titled(name: &str, description: &str) -> String {
    if description.is_empty() { name.to_owned() } else { format!("{name}: {description}") }
}

pub fn count(number: impl Into<u64>) -> String {
    format!("{}u", number.into())
}

/// A constant whose type has at least `width` bits even where `int` has 16, so that `~` and `<<`
/// keep all of a register.
pub fn constant(number: impl Into<u128>, width: u32) -> String {
    typed(hex(number, width.max(8)), width)
}

pub fn typed(digits: impl Display, width: u32) -> String {
    match width {
        ..=16 => format!("{digits}u"),
        17..=32 => format!("UINT32_C({digits})"),
        _ => format!("UINT64_C({digits})"),
    }
}

/// The initializer of a `uint8_t` array.
pub fn bytes(bytes: &[u8]) -> String {
    let line = |bytes: &[u8]| Vec::from_iter(bytes.iter().map(|byte| hex(*byte, 8))).join(", ");
    format!("{{ \\\n    {} }}", Vec::from_iter(bytes.chunks(16).map(line)).join(", \\\n    "))
}
