//! The JSON Schema agrees with `check`, as judged by another YAML parser and a real validator.

use std::collections::BTreeSet;

use chips_codegen::Description;
use serde_json::{Map, Value};
use yaml_rust2::{Yaml, YamlLoader};

use crate::support::{Folder, accepted, chip};

struct Editor {
    schema: String,
    compiled: boon::Schemas,
    root: boon::SchemaIndex,
}

impl Editor {
    fn new() -> Self {
        let schema = Folder::new().run("schema").succeeds();
        let (mut compiler, mut compiled) = (boon::Compiler::new(), boon::Schemas::new());
        compiler.add_resource("urn:chips", serde_json::from_str(&schema).unwrap()).unwrap();
        let root = compiler.compile("urn:chips", &mut compiled).unwrap();
        Self { schema, compiled, root }
    }

    fn objection(&self, text: &str) -> Option<String> {
        self.compiled.validate(&parse(text), self.root).err().map(|error| format!("{error:#}"))
    }

    /// Tells a key of the format from the name of a register or a field.
    fn knows(&self, key: &str) -> bool {
        self.schema.contains(&format!("\"{key}\": {{\"$ref\""))
    }
}

/// The schema, with each `$ref` replaced by its definition.
pub fn without_references() -> Value {
    fn expand(value: &Value, root: &Value) -> Value {
        match (value, value["$ref"].as_str()) {
            (_, Some(reference)) => expand(root.pointer(&reference[1..]).unwrap(), root),
            (Value::Array(items), _) => items.iter().map(|item| expand(item, root)).collect(),
            (Value::Object(map), _) => {
                map.iter().map(|(key, inner)| (key.clone(), expand(inner, root))).collect()
            }
            _ => value.clone(),
        }
    }
    let schema = serde_json::from_str(&Folder::new().run("schema").succeeds()).unwrap();
    expand(&schema, &schema)
}

fn parse(text: &str) -> Value {
    to_json(&YamlLoader::load_from_str(text).unwrap()[0])
}

fn to_json(yaml: &Yaml) -> Value {
    match yaml {
        Yaml::Boolean(flag) => (*flag).into(),
        Yaml::Integer(number) => (*number).into(),
        Yaml::Real(_) => yaml.as_f64().into(),
        Yaml::String(text) => text.as_str().into(),
        Yaml::Array(items) => items.iter().map(to_json).collect(),
        Yaml::Hash(entries) => {
            let mut map = Map::new();
            for (key, value) in entries {
                match (to_json(key), to_json(value)) {
                    (key, Value::Object(merged)) if key == "<<" => map.extend(merged),
                    (Value::String(key), value) => drop(map.insert(key, value)),
                    (key, value) => drop(map.insert(key.to_string(), value)),
                }
            }
            map.into()
        }
        _ => Value::Null,
    }
}

fn check_passes(text: &str) -> bool {
    Description::parse("a.yaml", text).is_ok()
}

#[test]
fn every_valid_description_fits_the_schema() {
    let editor = Editor::new();
    for (name, text) in accepted() {
        // The schema knows each key and word in lower case only.
        let text = text.replace("Access: Read-Only", "access: read-only");
        assert_eq!(editor.objection(&text), None, "{name}");
    }
}

#[rustfmt::skip]
const SPELLINGS: &[&str] = &[
    "", "~", "null", "''", "{}", "[]", "true", "false", "yes", "no", "' true '", "word", "1.50",
    "0", "00", "1", "+1", "-1", "-0", "'-0'", "8", "'8'", "' 8 '", "0x8", "0X08", "8h", "0_8h", "0b1000",
    "0b_10_00", "0o10", "1_6", "_8_", "-1h", "[0]", "[1:0]", "['1:0']", "1:0", "'[ 1 : 0 ]'", "0x1:0h",
    "read-only", "read_only", "readonly", "read only", "one_to_clear", "' clear '", "little",
    "RW", "R", "WO", "r/w", "low_first", "bcd", ".5", "5.", "-2.5e-6", "1_000", "' 1 / 3 '", "10ms", "1.5 µs", "1/3 s",
];

/// Lists the JSON pointer of each kind of value below `value` that is not yet in `seen`.
fn places(
    editor: &Editor,
    (value, pointer, parent): (&Value, &str, &str),
    seen: &mut BTreeSet<(String, String)>,
) -> Vec<String> {
    let mut found = Vec::new();
    for (key, inner) in value.as_object().into_iter().flatten() {
        let pointer = format!("{pointer}/{}", key.replace('~', "~0").replace('/', "~1"));
        let kind = if editor.knows(key) { key.clone() } else { format!("an entry of {parent}") };
        found.extend(places(editor, (inner, &pointer, &kind), seen));
        if seen.insert((parent.into(), kind)) {
            found.push(pointer);
        }
    }
    found
}

/// Tries each spelling for each key that our descriptions use, and leaves the key out. So a new
/// key is covered by its case.
#[test]
fn the_schema_allows_every_spelling_that_check_does() {
    let (editor, mut seen, mut compared) = (Editor::new(), BTreeSet::new(), 0);
    let mut documents = Vec::from_iter(accepted().iter().map(|(_, text)| parse(text)));
    // Leaves out the cases that have capitals in their keys, or numbers too large for JSON.
    documents.retain(|document| {
        let text = format!("{document:#}");
        editor.objection(&text).is_none() && check_passes(&text)
    });
    documents.sort_by_cached_key(|document| document.to_string().len());
    for document in documents {
        for pointer in places(&editor, (&document, "", ""), &mut seen) {
            let mut template = document.clone();
            let (parent, key) = pointer.rsplit_once('/').unwrap();
            template.pointer_mut(parent).unwrap().as_object_mut().unwrap().remove(key);
            let text = format!("{template:#}");
            if check_passes(&text) {
                assert_eq!(editor.objection(&text), None, "without {pointer}");
            }
            let mut template = document.clone();
            *template.pointer_mut(&pointer).unwrap() = "PLACE".into();
            let template = format!("{template:#}");
            for spelling in SPELLINGS {
                let text = template.replace("\"PLACE\"", spelling);
                if check_passes(&text) {
                    assert_eq!(editor.objection(&text), None, "{pointer}: {spelling}");
                    compared += 1;
                }
            }
        }
    }
    assert!(compared > 300, "only {compared} spellings were valid");
}

#[test]
fn both_accept_and_refuse_the_same_forms() {
    let register = |keys: &str| chip(&format!("A: {{ address: 0, {keys} }}"));
    let field = |keys: &str| register(&format!("fields: {{ X: {{ {keys} }} }}"));
    let plain = register("");
    let bare = |keys: &str| format!("version: 1\nchips: {{ demo: {{ {keys} }} }}");
    let command = |keys: &str| bare(&format!("commands: {{ GO: {{ opcode: 1, {keys} }} }}"));
    let spi = |keys: &str| format!("{plain}    bus: {{ spi: {{ {keys} }} }}\n");
    let frames = "read: 0x01 address:32 data, write: 0x02 address:32 data";
    let burst = plain.clone() + "    bursts: { ALL: { registers: [A] } }\n";
    let valid = [
        register("access: RO"),
        register("access: r/w, signed: true, scale: 1/3, offset: -.5, enum: {}"),
        register("size: 136, byte_order: big"),
        bare("buffers: { LOG: }"),
        bare("address-bits: 8, buffers: { LOG: { address: 1 } }"),
        command("wait: 1.5 ms, in: { max-bytes: 4 }, out: { size: 8 }"),
        spi(frames),
        spi("header-bits: 40, read_flag: 0x8000000000"),
        burst.clone() + "    auto_increment: true\n",
        plain.clone() + "    bursts:\n",
        field("bits: [3:0]"),
        field("bits: 0, enum: , on-write: one to clear, signed: no"),
        register("description: , fields: "),
        chip("1: { address: 0 }\nNull: { address: 1, like: 1 }\nB: { address: 2, like: Null }"),
        chip("1: { address: 0 }\n2: { address: 1 }") + "    values: { V: { parts: [1, 2] } }\n",
        plain.replace("address_bits", "address-bits").replace("register_bits", "registerbits"),
        plain.clone() + "    bus:\n    values:\n",
    ];
    let resets = ["", "-1", "1.5", "FF", "0x", "0xG", "0b2", "0o8", "'010'", "_", "[1]", "true"];
    let bits = ["", "8192", "[]", "[3, 0]", "[3: 0]", "3-0", "'3:'", "'[3:0'", "{}"];
    let faulty = [
        field(""),
        field("bits: 0, signed: maybe"),
        field("bits: 0, signed: 1"),
        field("bits: 0, on-write: clear"),
        field("bits: 0, enum: [A, B]"),
        field("bits: 0, enum: { A: }"),
        field("bits: 0, always: 1, on_write: one-to-set"),
        field("bits: 0, encoding: bcd, unit: s"),
        field("bits: 0, enum: { A: 0 }, scale: 2"),
        field("bits: 0, scale: 1/"),
        field("bits: 0, scale: half"),
        register("size: 130, byte_order: big"),
        register("size: 8200, byte_order: big"),
        register("size: 136, byte_order: big, reset: 0, reset_bytes: []"),
        register("access: rx"),
        register("page: 65536"),
        chip("A: { address: 0 }\nB: { address: 1, like: A, fields: }"),
        chip("A: { address: 0 }\nB: { address: 1, like: A, byte-order: big }"),
        chip("A: { address: 0 }\nB: { address: 1, like: A, signed: true }"),
        bare(""),
        bare("address_bits: 8, register_bits: 8"),
        bare("buffers: { LOG: { address: 1 } }"),
        bare("buffers: { LOG: }, status: { size: 8, max_bytes: 1 }"),
        bare("buffers: { LOG: }, checksums: { crc: { bits: 8, polynomial: 7 } }"),
        command("wait: 10"),
        command("wait: ms"),
        command("in: "),
        command("in: { max_bytes: 4, fields: { X: { bits: 0 } } }"),
        command("in: { max_bytes: 4 }, out: { max-bytes: 4 }"),
        spi(&format!("{frames}, read-flag: 1")),
        spi(&format!("{frames}, header_bits: 40, read_flag: 0x8000000000")),
        burst,
        plain.clone() + "    pages: {}\n",
        plain.replace("    register_bits: 8\n", ""),
        register("array: "),
        register("array: { count: 0 }"),
        register("description: [a]"),
        register("adress: 0"),
        plain.replace("version: 1", "version: 2"),
        plain.replace("address_bits: 32", "address-bits: 33"),
        plain.replace("    address_bits: 32\n", ""),
        plain.clone() + "    values: { V: { parts: [] } }\n",
    ];
    let faulty = faulty.into_iter().chain(resets.map(|reset| register(&format!("reset: {reset}"))));
    let faulty = faulty.chain(bits.map(|bits| field(&format!("bits: {bits}"))));

    let editor = Editor::new();
    for (text, is_valid) in
        valid.map(|text| (text, true)).into_iter().chain(faulty.map(|text| (text, false)))
    {
        let objection = editor.objection(&text);
        assert_eq!(check_passes(&text), is_valid, "check of\n{text}");
        assert_eq!(objection.is_none(), is_valid, "the schema says {objection:?} of\n{text}");
    }
}
