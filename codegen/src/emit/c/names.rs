//! C names for a description's names.
//!
//! These rules are part of the generated API: changing one breaks callers.

use crate::model::names;

/// The first words of macros that the standard C and C++ headers define, such as `INT_LEAST8_MAX`.
const TAKEN_PREFIXES: &[&str] = &[
    "ATOMIC", "BITINT", "BOOL", "CHAR", "CLOCKS", "DBL", "DEC", "DECIMAL", "EXIT", "FE",
    "FILENAME", "FLT", "FOPEN", "FP", "HUGE", "INT", "INTMAX", "INTPTR", "LC", "LDBL", "LLONG",
    "LONG", "MATH", "MB", "ONCE", "PTRDIFF", "RAND", "RSIZE", "SCHAR", "SEEK", "SHRT", "SIG",
    "SIZE", "TIME", "TMP", "TSS", "UCHAR", "UINT", "UINTMAX", "UINTPTR", "ULLONG", "ULONG",
    "USHRT", "WCHAR", "WINT",
];

/// The names that lead to an item, from its chip's on. No two items of a file have the same path,
/// since each has Rust names of its own.
#[derive(Clone)]
pub struct Path(Vec<String>);

/// Only capitals, digits and single underscores, with a letter first.
fn word(name: &str) -> String {
    names::snake(name).to_ascii_uppercase()
}

impl Path {
    pub fn of_chip(name: &str) -> Self {
        let name = word(name);
        let first = name.split('_').next().unwrap_or_default();
        let stem = first.trim_end_matches(|last: char| last.is_ascii_digit());
        let has_width = ["DEC", "FLT", "INT", "UINT"].contains(&stem);
        let is_taken = has_width || TAKEN_PREFIXES.contains(&first);
        Self(if is_taken { vec!["chip".into(), name] } else { vec![name] })
    }

    pub fn join(&self, name: &str) -> Self {
        Self(self.0.iter().cloned().chain([word(name)]).collect())
    }

    /// Like `join`, for a part that is ours, such as a command's `IN`. It is kept in lower case, so
    /// that its long name differs from that of an item which the description calls the same.
    pub fn fixed(&self, part: &str) -> Self {
        Self(self.0.iter().cloned().chain([part.to_ascii_lowercase()]).collect())
    }

    /// The usual name of one `fact` about the item, such as its `MASK`. An enum entry has no fact.
    pub fn short(&self, fact: &str) -> String {
        with_fact(self.0.join("_").to_ascii_uppercase(), fact)
    }

    /// The name that a macro gets if another has the same short one. Lower case marks where each
    /// part ends, so it cannot equal any other name, short or long.
    pub fn long(&self, fact: &str) -> String {
        with_fact(self.0.join("_x_"), &fact.to_ascii_lowercase())
    }
}

fn with_fact(path: String, fact: &str) -> String {
    if fact.is_empty() { path } else { format!("{path}_{fact}") }
}
