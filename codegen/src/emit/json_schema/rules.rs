//! The checks that a schema can make: which keys of one map need or exclude each other.

use serde_json::{Value, json};

use super::Definitions;
use crate::schema::keys::Table;

const QUANTITY: &[&str] = &["scale", "offset", "unit"];

/// No key of the first list goes with one of the second, in any map that has them.
const EXCLUSIONS: &[(&[&str], &[&str])] = &[
    (&["like"], &["fields", "byte_order", "signed", "encoding", "scale", "offset", "unit"]),
    (&["reset"], &["reset_bytes"]),
    (&["always"], &["on_write"]),
    (&["encoding"], QUANTITY),
    (&["header_bits"], &["read", "write"]),
];

fn implies(condition: Value, consequence: Value) -> Value {
    json!({ "if": condition, "then": consequence })
}

/// A map whose `key` fits `schema`.
fn with(key: &str, schema: Value) -> Value {
    json!({ "type": "object", "required": [key], "properties": { key: schema } })
}

impl Definitions {
    fn has_any(&mut self, keys: &[&str]) -> Value {
        match keys {
            [key] => self.has(key),
            _ => json!({ "anyOf": Vec::from_iter(keys.iter().map(|key| self.has(key))) }),
        }
    }

    pub(super) fn rules(&mut self, table: &Table) -> Vec<Value> {
        let knows = |name: &str| table.keys.iter().any(|key| key.name == name);
        let filled = json!({ "type": "object", "minProperties": 1 });
        let mut rules = Vec::new();
        for (keys, others) in EXCLUSIONS.iter().filter(|(keys, _)| knows(keys[0])) {
            rules.push(implies(self.has_any(keys), json!({ "not": self.has_any(others) })));
        }
        if knows("enum") {
            // An `enum` without entries counts as none.
            let has_enum = with("enum", json!({ "anyOf": [filled, { "type": "string" }] }));
            let others = self.has_any(&[QUANTITY, &["encoding"]].concat());
            rules.push(implies(has_enum, json!({ "not": others })));
        }
        match table.noun {
            "chip" => {
                let sizes =
                    json!({ "allOf": [self.has("address_bits"), self.has("register_bits")] });
                let none_placed = json!({ "additionalProperties": { "not": self.has("address") } });
                rules.extend([
                    self.has_any(&["registers", "commands", "buffers"]),
                    implies(self.has("registers"), sizes),
                    implies(
                        with("buffers", json!({ "not": none_placed })),
                        self.has("address_bits"),
                    ),
                    implies(with("bursts", filled), self.has("auto_increment")),
                    json!({ "not": with("status", self.has("max_bytes")) }),
                ]);
            }
            "SPI bus" => {
                let keys = ["address_shift", "read_flag", "write_flag", "read_dummy_bytes"];
                rules.push(implies(self.has_any(&keys), self.has("header_bits")));
            }
            "payload" => rules.extend([
                self.has_any(&["size", "like", "max_bytes"]),
                implies(with("fields", filled), self.has("size")),
            ]),
            "command" => {
                let slices = ["in", "out"].map(|key| with(key, self.has("max_bytes")));
                rules.push(json!({ "not": { "allOf": slices } }));
            }
            _ => {}
        }
        rules
    }
}
