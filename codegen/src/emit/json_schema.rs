//! The format as a JSON Schema, for completion and hints in editors.
//!
//! It knows each key only in its usual spelling, and nothing of the checks.

use serde_json::{Map, Value, json};

use crate::schema::File;
use crate::schema::keys::{Format, Shape, Table};

const NUMBER: &str = "^[-+]?(0[xXbBoO])?[0-9A-Fa-f_]+[hH]?$";

pub fn generate() -> String {
    let mut schema = shape(&File::SHAPE);
    schema["$schema"] = json!("http://json-schema.org/draft-07/schema#");
    schema["title"] = json!("chips-codegen description");
    format!("{schema:#}\n")
}

fn table(table: &Table) -> Value {
    let properties = table.keys.iter().map(|key| {
        let mut property = shape(&key.shape);
        property["description"] = json!(key.explanation());
        (key.name.to_owned(), property)
    });
    let mut description = shape(&Shape::Text);
    description["description"] = json!("Plain text for the generated docs.");
    let required = table.keys.iter().filter(|key| key.required).map(|key| key.name);
    json!({
        "type": "object",
        "properties": Map::from_iter(properties.chain([("description".into(), description)])),
        "required": Vec::from_iter(required),
        "additionalProperties": false,
    })
}

fn shape(shape: &Shape) -> Value {
    match shape {
        Shape::Text => json!({ "type": ["string", "number"] }),
        Shape::Texts => json!({ "type": "array", "items": { "type": "string" }, "minItems": 1 }),
        Shape::Number(range) => {
            let mut number = json!({ "type": ["integer", "string"], "pattern": NUMBER });
            if let Some(range) = range {
                (number["minimum"], number["maximum"]) = (range.least.into(), range.most.into());
                number["multipleOf"] = json!(if range.whole_bytes { 8 } else { 1 });
            }
            number
        }
        Shape::Bits => {
            json!({ "type": ["integer", "string"], "pattern": r"^\[? *\d+( *: *\d+)? *\]?$" })
        }
        Shape::Flag => json!({ "type": "boolean" }),
        Shape::Word(words) => json!({ "enum": words }),
        Shape::Map(keys) => table(keys),
        Shape::Named(item) => {
            json!({ "type": "object", "additionalProperties": self::shape(item) })
        }
        Shape::Either(one, other) => json!({ "anyOf": [self::shape(one), self::shape(other)] }),
    }
}
