//! The format as a JSON Schema, for completion and hints in editors.
//!
//! It allows the spellings that the reader does, in lower case. Of the checks, it has those that
//! say which keys go together.

mod rules;

use serde_json::{Map, Value, json};

use crate::limits::REGISTER_BITS;
use crate::schema::keys::{Format, Key, Range, Shape, Table};
use crate::schema::{File, VERSION};

/// A number in each base that `Integer::parse` reads.
const NUMBER: &str = concat!(
    r"\s*_*[-+]?_*([0-9A-Fa-f][0-9A-Fa-f_]*[hH]|0[xX]_*[0-9A-Fa-f][0-9A-Fa-f_]*",
    r"|0[bB]_*[01][01_]*|0[oO]_*[0-7][0-7_]*|[1-9][0-9_]*|0[0_]*)\s*",
);

/// What `Ratio::parse` reads on each side of its `/`.
const DECIMAL: &str = r"\s*_*[-+]?_*([0-9][0-9_]*\.?|\._*[0-9])[0-9_]*([eE][-+]?[0-9_]+)?\s*";

pub fn generate() -> String {
    let Shape::Map(file) = File::SHAPE else { unreachable!("a file is a map of keys") };
    let mut definitions = Definitions::default();
    let mut schema = definitions.table(file);
    schema["$schema"] = json!("http://json-schema.org/draft-07/schema#");
    schema["title"] = json!("chips-codegen description");
    let versions = Range { least: 1, most: VERSION, whole_bytes: false };
    schema["properties"]["version"]["$ref"] = definitions.number(versions)["$ref"].take();
    schema["definitions"] = definitions.0.into();
    layout(&schema, 0, false) + "\n"
}

/// Each shape is defined once, and referred to by name.
#[derive(Default)]
struct Definitions(Map<String, Value>);

impl Definitions {
    fn refer(&mut self, name: &str, define: impl FnOnce(&mut Self) -> Value) -> Value {
        let name = name.replace(' ', "-");
        if !self.0.contains_key(&name) {
            let definition = define(self);
            self.0.insert(name.clone(), definition);
        }
        json!({ "$ref": format!("#/definitions/{name}") })
    }

    fn table(&mut self, table: &Table) -> Value {
        let help = "Plain text for the generated docs.";
        let description = Key { name: "description", required: false, shape: Shape::Text, help };
        let mut schema = json!({ "type": ["object", "null"], "additionalProperties": false });
        let mut conditions = Vec::new();
        for key in table.keys.iter().chain([&description]) {
            let mut value = self.shape(key.name, &key.shape);
            if key.name.contains('_') {
                schema["patternProperties"][spellings(&[key.name])] = value.clone();
            }
            value["description"] = json!(key.explanation());
            schema["properties"][key.name] = value;
            if key.required {
                schema["type"] = json!("object");
                conditions.push(self.has(key.name));
            }
        }
        conditions.extend(self.rules(table));
        if !conditions.is_empty() {
            schema["allOf"] = json!(conditions);
        }
        schema
    }

    /// A map that has `key`, with any separator between its words.
    fn has(&mut self, key: &str) -> Value {
        let usual = json!({ "type": "object", "required": [key] });
        if !key.contains('_') {
            return usual;
        }
        let lacks = json!({ "propertyNames": { "not": { "pattern": spellings(&[key]) } } });
        self.refer(&format!("has {key}"), |_| json!({ "anyOf": [usual, { "not": lacks }] }))
    }

    fn number(&mut self, range: Range) -> Value {
        self.shape("", &Shape::Number(Some(range)))
    }

    /// `key` is the one that takes the shape.
    fn shape(&mut self, key: &str, shape: &Shape) -> Value {
        self.refer(&name_of(key, shape), |all| all.define(key, shape))
    }

    fn define(&mut self, key: &str, shape: &Shape) -> Value {
        let range = |least, most, whole_bytes| Range { least, most, whole_bytes };
        let ratio = format!("{DECIMAL}(/{DECIMAL})?");
        match shape {
            // The reader takes `1.5`, `true` and `Null` as the text that was typed.
            Shape::Text => json!({ "type": ["string", "number", "boolean", "null"] }),
            Shape::Texts => {
                json!({ "type": "array", "items": self.shape(key, &Shape::Text), "minItems": 1 })
            }
            Shape::Signed => {
                json!({ "type": ["integer", "string"], "pattern": format!("^{NUMBER}$") })
            }
            Shape::Number(range) => {
                let mut number = json!({ "allOf": [self.shape(key, &Shape::Signed)] });
                number["minimum"] = json!(range.map_or(0, |range| range.least));
                if let Some(range) = range {
                    number["maximum"] = json!(range.most);
                    if range.whole_bytes {
                        number["multipleOf"] = json!(8);
                    }
                }
                number
            }
            Shape::Size => {
                let sizes = [range(1, 128, false), range(136, REGISTER_BITS, true)];
                json!({ "anyOf": sizes.map(|sizes| self.number(sizes)) })
            }
            Shape::Ratio => {
                json!({ "type": ["number", "string"], "pattern": format!("^{ratio}$") })
            }
            Shape::Wait => {
                json!({ "type": "string", "pattern": format!(r"^{ratio}[nuµμm]?s\s*$") })
            }
            Shape::Bytes => json!({ "type": "array", "items": self.number(range(0, 0xFF, false)) }),
            Shape::Bits => {
                let run = format!("{NUMBER}(:{NUMBER})?");
                let bits = self.refer("bit or range", |_| {
                    let pattern = format!(r"^({run}|\s*\[{run}\]\s*)$");
                    let most = REGISTER_BITS - 1;
                    json!({ "type": ["integer", "string"], "pattern": pattern, "minimum": 0, "maximum": most })
                });
                // Without quotes, YAML takes `[7:0]` for a list of one item.
                let list = json!({ "type": "array", "items": bits, "minItems": 1, "maxItems": 1 });
                json!({ "anyOf": [bits, list] })
            }
            Shape::Flag => {
                let pattern = spellings(&["true", "false", "yes", "no"]);
                json!({ "type": ["boolean", "string"], "pattern": pattern })
            }
            Shape::Word(words, short_forms) => {
                // Datasheets write the short forms in capitals.
                let capitals = Vec::from_iter(short_forms.iter().map(|form| form.to_uppercase()));
                let capitals = Vec::from_iter(capitals.iter().map(String::as_str));
                let pattern = spellings(&[words, short_forms, &capitals[..]].concat());
                json!({ "anyOf": [{ "enum": words }, { "type": "string", "pattern": pattern }] })
            }
            Shape::Map(keys) => self.table(keys),
            Shape::Named(item) => {
                json!({ "type": ["object", "null"], "additionalProperties": self.shape(key, item) })
            }
            Shape::Either(one, other) => {
                json!({ "anyOf": [self.shape(key, one), self.shape(key, other)] })
            }
        }
    }
}

fn name_of(key: &str, shape: &Shape) -> String {
    match shape {
        Shape::Text => "text".into(),
        Shape::Texts => "names".into(),
        Shape::Signed => "integer".into(),
        Shape::Number(None) => "unsigned".into(),
        Shape::Number(Some(Range { least, most, whole_bytes })) => {
            format!("{least} to {most}{}", if *whole_bytes { " in whole bytes" } else { "" })
        }
        Shape::Size => "size".into(),
        Shape::Ratio => "ratio".into(),
        Shape::Wait => "time".into(),
        Shape::Bytes => "bytes".into(),
        Shape::Bits => "bits".into(),
        Shape::Flag => "flag".into(),
        Shape::Word(_, _) => format!("{key} word"),
        Shape::Map(table) => table.noun.into(),
        Shape::Named(item) => format!("named {}", name_of(key, item)),
        Shape::Either(one, other) => format!("{} or {}", name_of(key, one), name_of(key, other)),
    }
}

/// A pattern for any of `words`, such as `read-only`, that also matches `read_only` and `readonly`.
fn spellings(words: &[&str]) -> String {
    format!("^ *({}) *$", words.join("|").replace('_', "-").replace('-', "[-_ ]*"))
}

/// JSON with one line for each key of the format, each condition and each simple definition.
fn layout(value: &Value, indent: usize, is_in_table: bool) -> String {
    let is_table = value.get("additionalProperties") == Some(&json!(false));
    // A table holds lists of keys, conditions or definitions. Only these are broken into lines.
    let child = |inner: &Value| layout(inner, indent + 2, is_table);
    let (brackets, parts) = match value {
        Value::Object(map) => {
            let entry = |(key, inner): (&String, _)| format!("{}: {}", json!(key), child(inner));
            (['{', '}'], Vec::from_iter(map.iter().map(entry)))
        }
        Value::Array(items) => (['[', ']'], Vec::from_iter(items.iter().map(child))),
        scalar => return scalar.to_string(),
    };
    let ([open, close], line) = (brackets, parts.join(", "));
    if is_table || (is_in_table && line.len() > 100) {
        let gap = format!("\n{}", " ".repeat(indent));
        format!("{open}{gap}  {}{gap}{close}", parts.join(&format!(",{gap}  ")))
    } else {
        format!("{open}{line}{close}")
    }
}
