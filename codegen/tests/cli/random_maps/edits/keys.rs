//! Every key of the format, with the values that a random edit may give it.
//!
//! A new key needs a row in `KEYS`. The choices are few on purpose, so that items often share an
//! address, a value or a Rust name. Edits that make the description faulty are dropped.

use serde_yaml::Value;

use super::Dice;
use super::tree::{entries, maps_under};
use Choice::{Made, Map, Named, OneOf};

pub struct Key {
    /// The key that holds this one, such as `fields` for a field's `bits`.
    pub parent: &'static str,
    pub name: &'static str,
    pub is_required: bool,
    /// How often the key is edited, relative to the others.
    pub weight: usize,
    pub choice: Choice,
}

pub enum Choice {
    /// One of these YAML scalars, which spaces separate.
    OneOf(&'static str),
    /// YAML that refers to other items of the description.
    Made(fn(&mut Value, &mut Dice<'_>) -> Option<String>),
    /// A map of the keys that have this one as their parent.
    Map,
    /// Such maps under names, which spaces separate here.
    Named(&'static str),
}

/// The parent of the keys at the top of the file.
pub const FILE: &str = "file";
/// The parent of a key that every map may have.
pub const ANY: &str = "any";

const NAMES: &str = "A B C D E CTRL MODE CH CH0 CH1 CH2 A1 A_1 NEW TYPE";
const ACCESS: Choice = OneOf("read-write read-write read-only write-only");
const FLAG: Choice = OneOf("true true false");
const ON_WRITE: &str =
    "one-to-clear one-to-set one-to-toggle zero-to-clear zero-to-set zero-to-toggle self-clearing";

pub const KEYS: &[Key] = &[
    optional(ANY, "description", 1, OneOf("Old. New.")),
    required(FILE, "chips", 1, Named("adc dac core")),
    required("chips", "address_bits", 2, OneOf("6 6 7 7 8 12")),
    required("chips", "register_bits", 3, OneOf("8 8 8 16")),
    required("chips", "byte_order", 2, OneOf("big little")),
    optional("chips", "address_unit_bits", 1, OneOf("8 16")),
    optional("chips", "bus", 5, Map),
    required("chips", "registers", 10, Named(NAMES)),
    optional("chips", "values", 6, Named("X Y Z CTRL CH0")),
    optional("bus", "spi", 10, Map),
    optional("bus", "i2c", 5, Map),
    required("spi", "header_bits", 2, OneOf("8 8 16 24 32")),
    optional("spi", "address_shift", 2, OneOf("0 1 2")),
    required("spi", "read_flag", 3, OneOf("0 1 0x80 0x80 0x8000")),
    optional("spi", "write_flag", 2, OneOf("0 1 0x80")),
    optional("spi", "read_dummy_bytes", 2, OneOf("0 1 2")),
    optional("spi", "unverified", 2, OneOf("Guessed. Unknown.")),
    required("i2c", "address", 2, OneOf("0x48 0x49")),
    required("registers", "address", 2, OneOf("0 1 2 4 8 12 16 20 24 32 40 48")),
    optional("registers", "size", 3, OneOf("8 16 16 24 72")),
    optional("registers", "access", 3, ACCESS),
    optional("registers", "reset", 4, OneOf("0 1 0x5A 0xFF 0x100")),
    optional("registers", "like", 5, Made(register_name)),
    optional("registers", "alias", 1, FLAG),
    optional("registers", "array", 2, Map),
    optional("registers", "fields", 14, Named(NAMES)),
    required("fields", "bits", 2, OneOf("0 1 2 3 6 7 1:0 3:2 5:4 7:6 6:4 7:0 15:8")),
    optional("fields", "access", 3, ACCESS),
    optional("fields", "signed", 1, FLAG),
    optional("fields", "alias", 2, FLAG),
    optional("fields", "on_write", 3, OneOf(ON_WRITE)),
    optional("fields", "on_read", 1, OneOf("clear")),
    optional("fields", "array", 2, Map),
    optional("fields", "enum", 10, Named("OFF IDLE ON FAST UNNAMED")),
    required("enum", "value", 2, OneOf("0 0 0 1 1 2 3 -1")),
    required("array", "count", 2, OneOf("1 2 2 3")),
    optional("array", "stride", 2, OneOf("1 2 4")),
    optional("array", "first", 2, OneOf("0 1")),
    optional("array", "names", 2, OneOf("CH{n} A{n} E{n}")),
    required("values", "parts", 2, Made(parts)),
    optional("values", "signed", 1, FLAG),
];

const fn optional(parent: &'static str, name: &'static str, weight: usize, choice: Choice) -> Key {
    Key { parent, name, is_required: false, weight, choice }
}

/// A key that every new map starts with. An edit may still remove it.
const fn required(parent: &'static str, name: &'static str, weight: usize, choice: Choice) -> Key {
    Key { is_required: true, ..optional(parent, name, weight, choice) }
}

fn register_name(file: &mut Value, dice: &mut Dice<'_>) -> Option<String> {
    let (name, register) = any_register(file, dice)?;
    Some(name_or_element(name, &register, dice))
}

fn parts(file: &mut Value, dice: &mut Dice<'_>) -> Option<String> {
    let mut parts = Vec::new();
    for _ in 0..=dice.below(2) {
        let (name, register) = any_register(file, dice)?;
        let mut part = name_or_element(name, &register, dice);
        if let Some((name, field)) = dice.pick(entries(&register["fields"]))
            && !dice.one_in(5)
        {
            part += &format!(".{}", name_or_element(name, &field, dice));
        }
        parts.push(part);
    }
    Some(format!("[{}]", parts.join(", ")))
}

fn any_register(file: &mut Value, dice: &mut Dice<'_>) -> Option<(String, Value)> {
    let chips = maps_under(file, FILE, "chips");
    dice.pick(chips.iter().filter_map(|chip| chip.get("registers")).flat_map(entries))
}

fn name_or_element(name: String, item: &Value, dice: &mut Dice<'_>) -> String {
    match item["array"]["names"].as_str() {
        Some(pattern) if dice.one_in(2) => pattern.replace("{n}", "1"),
        _ => name,
    }
}
