//! The format as a JSON Schema, for completion and hints in editors.
//!
//! It knows each key only in its usual spelling, and nothing of the checks.

use serde_json::{Map, Value, json};

use crate::schema::keys::{self, Shape, Table};

const NUMBER: &str = "^[-+]?(0[xXbBoO])?[0-9A-Fa-f_]+[hH]?$";

pub fn generate() -> String {
    let mut schema = table(&keys::FILE);
    schema["$schema"] = json!("http://json-schema.org/draft-07/schema#");
    schema["title"] = json!("chips-codegen description");
    format!("{schema:#}\n")
}

fn table(table: &Table) -> Value {
    let properties = table.keys.iter().map(|key| {
        let mut property = shape(&key.shape);
        property["description"] = json!(key.doc);
        (key.name.to_owned(), property)
    });
    let required = table.keys.iter().filter(|key| key.required).map(|key| key.name);
    json!({
        "type": "object",
        "properties": Map::from_iter(properties),
        "required": Vec::from_iter(required),
        "additionalProperties": false,
    })
}

fn shape(shape: &Shape) -> Value {
    let number = || json!({ "type": ["integer", "string"], "pattern": NUMBER });
    let named = |item: Value| json!({ "type": "object", "additionalProperties": item });
    match shape {
        Shape::Text => json!({ "type": ["string", "number"] }),
        Shape::Texts => json!({ "type": "array", "items": { "type": "string" }, "minItems": 1 }),
        Shape::Number => number(),
        Shape::Bits => {
            json!({ "type": ["integer", "string"], "pattern": r"^\[? *\d+( *: *\d+)? *\]?$" })
        }
        Shape::Flag => json!({ "type": "boolean" }),
        Shape::Word(words) => json!({ "enum": words }),
        Shape::Map(keys) => table(keys),
        Shape::Named(keys) => named(table(keys)),
        Shape::Enum => named(json!({ "anyOf": [number(), table(&keys::VARIANT)] })),
    }
}
