//! The format as a JSON Schema, for completion and hints in editors.
//!
//! It allows the spellings that the reader does, in lower case, and knows nothing of the checks.

use serde_json::{Value, json};

use crate::limits::REGISTER_BITS;
use crate::schema::keys::{Format, Key, Range, Shape, Table};
use crate::schema::{File, VERSION};

/// A number in each base that `Integer::parse` reads.
const NUMBER: &str = concat!(
    r"\s*_*[-+]?_*([0-9A-Fa-f][0-9A-Fa-f_]*[hH]|0[xX]_*[0-9A-Fa-f][0-9A-Fa-f_]*",
    r"|0[bB]_*[01][01_]*|0[oO]_*[0-7][0-7_]*|[1-9][0-9_]*|0[0_]*)\s*",
);

/// What `Ratio::parse` reads on each side of its `/`.
const DECIMAL: &str = r"\s*[-+]?[0-9_]*\.?[0-9_]*([eE][-+]?[0-9]+)?\s*";

pub fn generate() -> String {
    let mut schema = shape(&File::SHAPE);
    schema["$schema"] = json!("http://json-schema.org/draft-07/schema#");
    schema["title"] = json!("chips-codegen description");
    let version = &mut schema["properties"]["version"];
    (version["minimum"], version["maximum"]) = (1.into(), VERSION.into());
    format!("{schema:#}\n")
}

fn table(table: &Table) -> Value {
    let help = "Plain text for the generated docs.";
    let description = Key { name: "description", required: false, shape: Shape::Text, help };
    let mut schema = json!({ "type": ["object", "null"], "additionalProperties": false });
    let mut required = Vec::new();
    for key in table.keys.iter().chain([&description]) {
        schema["properties"][key.name] = shape(&key.shape);
        schema["properties"][key.name]["description"] = json!(key.explanation());
        if key.name.contains('_') {
            schema["patternProperties"][spellings(&[key.name])] = shape(&key.shape);
        }
        if key.required {
            schema["type"] = json!("object");
            required.push(presence(key.name));
        }
    }
    if !required.is_empty() {
        schema["allOf"] = json!(required);
    }
    schema
}

/// Requires `key`, with any separator between its words.
fn presence(key: &str) -> Value {
    let usual = json!({ "required": [key] });
    let other = json!({ "not": { "propertyNames": { "not": { "pattern": spellings(&[key]) } } } });
    if key.contains('_') { json!({ "anyOf": [usual, other] }) } else { usual }
}

/// A pattern for any of `words`, such as `read-only`, that also matches `read_only` and `readonly`.
fn spellings(words: &[&str]) -> String {
    format!("^ *({}) *$", words.join("|").replace('_', "-").replace('-', "[-_ ]*"))
}

fn shape(shape: &Shape) -> Value {
    let number = |pattern: String| json!({ "type": ["integer", "string"], "pattern": pattern });
    match shape {
        // The reader takes `1.5`, `true` and `Null` as the text that was typed.
        Shape::Text => json!({ "type": ["string", "number", "boolean", "null"] }),
        Shape::Texts => {
            json!({ "type": "array", "items": self::shape(&Shape::Text), "minItems": 1 })
        }
        Shape::Signed => number(format!("^{NUMBER}$")),
        Shape::Number(range) => {
            let mut number = self::shape(&Shape::Signed);
            number["minimum"] = json!(range.map_or(0, |range| range.least));
            if let Some(range) = range {
                number["maximum"] = json!(range.most);
                number["multipleOf"] = json!(if range.whole_bytes { 8 } else { 1 });
            }
            number
        }
        Shape::Size => {
            let size = |least, most, whole_bytes| {
                self::shape(&Shape::Number(Some(Range { least, most, whole_bytes })))
            };
            json!({ "anyOf": [size(1, 128, false), size(136, REGISTER_BITS, true)] })
        }
        Shape::Ratio => {
            json!({ "type": ["number", "string"], "pattern": format!("^{DECIMAL}(/{DECIMAL})?$") })
        }
        Shape::Wait => {
            json!({ "type": "string", "pattern": format!(r"^{DECIMAL}(/{DECIMAL})?[nuµμm]?s\s*$") })
        }
        Shape::Bytes => {
            let byte = Shape::Number(Some(Range { least: 0, most: 0xFF, whole_bytes: false }));
            json!({ "type": "array", "items": self::shape(&byte) })
        }
        Shape::Bits => {
            let range = format!("{NUMBER}(:{NUMBER})?");
            let mut bits = number(format!(r"^({range}|\s*\[{range}\]\s*)$"));
            (bits["minimum"], bits["maximum"]) = (0.into(), (REGISTER_BITS - 1).into());
            // Without quotes, YAML takes `[7:0]` for a list of one item.
            let list = json!({ "type": "array", "items": bits, "minItems": 1, "maxItems": 1 });
            json!({ "anyOf": [bits, list] })
        }
        Shape::Flag => {
            let pattern = spellings(&["true", "false", "yes", "no"]);
            json!({ "type": ["boolean", "string"], "pattern": pattern })
        }
        Shape::Word(words, short_forms) => {
            let pattern = spellings(&[*words, *short_forms].concat());
            json!({ "anyOf": [{ "enum": words }, { "type": "string", "pattern": pattern }] })
        }
        Shape::Map(keys) => table(keys),
        Shape::Named(item) => {
            json!({ "type": ["object", "null"], "additionalProperties": self::shape(item) })
        }
        Shape::Either(one, other) => json!({ "anyOf": [self::shape(one), self::shape(other)] }),
    }
}
