//! Rust names for a description's names.
//!
//! These rules are part of the generated API: changing one breaks callers.

use heck::ToSnakeCase;

/// In alphabetical order.
const KEYWORDS: &[&str] = &[
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "crate",
    "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "gen", "if", "impl",
    "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
    "return", "self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// Names that the chip's type must not take, since its module defines or uses them.
const ROOT_TYPES: &[&str] = &[
    "Address",
    "AsyncInterface",
    "Frame",
    "FrameError",
    "I",
    "I2c",
    "Index",
    "Interface",
    "Option",
    "Reg",
    "Result",
    "Self",
    "Spi",
];

/// Whether a Rust name can be made of `name` at all.
pub fn is_usable(name: &str) -> bool {
    name.bytes().any(|byte| byte.is_ascii_alphanumeric())
}

/// `LED3EN` is `led3en`, `GainSel` is `gain_sel`, `32CYC` is `n32cyc` and `-6dB` is `minus_6d_b`.
pub fn snake(name: &str) -> String {
    if is_snake_in_one_case(name) {
        return name.to_ascii_lowercase();
    }
    let is_negative = name.strip_prefix('-').is_some_and(starts_with_digit);
    let ascii = |character: char| match character {
        'µ' | 'μ' => 'u',
        _ if character.is_ascii() => character,
        _ => '_',
    };
    let words = name.chars().map(ascii).collect::<String>().to_snake_case();
    match (is_negative, starts_with_digit(&words)) {
        (true, _) => format!("minus_{words}"),
        // Not an underscore: bitfield-struct takes that for padding.
        (_, true) => format!("n{words}"),
        _ => words,
    }
}

/// Most names are like `OUT_X` or `gain2`. They can skip heck, which is slow when unoptimised.
fn is_snake_in_one_case(name: &str) -> bool {
    let (mut rest, mut has_upper, mut has_lower) = (name.as_bytes(), false, false);
    while let [first, after @ ..] = rest {
        match (first, after) {
            (b'A'..=b'Z', _) => has_upper = true,
            (b'a'..=b'z', _) => has_lower = true,
            (b'_', [] | [b'_', ..]) => return false,
            (b'0'..=b'9' | b'_', _) if has_upper || has_lower => {}
            _ => return false,
        }
        rest = after;
    }
    has_upper != has_lower
}

/// Keeps an underscore between digits, so that `1.8V` and `18V` stay apart.
fn camel(name: &str) -> String {
    let mut joined = String::new();
    for word in snake(name).split('_') {
        if joined.ends_with(|last: char| last.is_ascii_digit()) && starts_with_digit(word) {
            joined.push('_');
        }
        let (first, rest) = word.split_at(word.len().min(1));
        joined += &first.to_ascii_uppercase();
        joined += rest;
    }
    joined
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit())
}

fn avoiding(taken: &[&str], mut name: String) -> String {
    if taken.contains(&name.as_str()) || KEYWORDS.binary_search(&name.as_str()).is_ok() {
        name.push('_');
    }
    name
}

pub fn chip_type(name: &str) -> String {
    let name = camel(name);
    if ROOT_TYPES.contains(&name.as_str()) { name + "Chip" } else { name }
}

/// The module of a chip, or of a register's enums.
pub fn module(name: &str) -> String {
    avoiding(&["core", "std"], snake(name))
}

/// The chip's method for a register or a value.
pub fn accessor(name: &str) -> String {
    avoiding(&["new", "interface", "release"], snake(name))
}

/// The type of a register, an enum or a value's proxy.
pub fn type_name(name: &str) -> String {
    // bitfield-struct's output says `From`, and `I` is the interface's type parameter.
    avoiding(&["Self", "From", "I"], camel(name))
}

pub fn getter(name: &str) -> String {
    avoiding(&["new", "from_bits", "into_bits"], snake(name))
}

pub fn setter(name: &str) -> String {
    format!("with_{}", snake(name))
}

pub fn variant(name: &str) -> String {
    avoiding(&["Self", "Unnamed"], camel(name))
}

#[cfg(test)]
mod tests {
    use heck::{ToSnakeCase, ToUpperCamelCase};

    #[test]
    fn every_short_name_is_spelt_as_heck_spells_it() {
        for number in 0..5_usize.pow(5) {
            let letters = (0..5).map(|at| ["", "a", "B", "1", "_"][number / 5_usize.pow(at) % 5]);
            let name = String::from_iter(letters);
            assert_eq!(super::snake(&name).trim_start_matches('n'), name.to_snake_case());
            let camel = super::snake(&name).to_upper_camel_case();
            assert_eq!(super::camel(&name).replace('_', ""), camel);
        }
    }

    #[test]
    fn the_keywords_are_sorted() {
        assert!(super::KEYWORDS.is_sorted());
    }
}
