//! What is allowed but probably a mistake is located, and does not fail the run.

use chips_codegen::Description;

use crate::support::{Folder, accepted, chip};

/// The first two names have U+2212 and an en dash, as pasted from a datasheet.
pub fn pasted_gains() -> String {
    let gains = r#"{ "−12dB": 0, "–6dB": 1, "-3dB": 2, "+9dB": 3 }"#;
    chip(&format!("PGA: {{ address: 0, fields: {{ GAIN: {{ bits: '1:0', enum: {gains} }} }} }}"))
}

fn warnings(text: &str) -> Vec<String> {
    Description::parse("a.yaml", text).unwrap().warnings().map(String::from).collect()
}

#[test]
fn every_command_prints_warnings_and_succeeds() {
    let folder = Folder::new().with("a.yaml", pasted_gains()).with("b.yaml", pasted_gains());
    for command in [
        "check a.yaml",
        "generate a.yaml -o a.rs",
        "generate a.yaml -o a.rs --check",
        "generate a.yaml --format crate -o pac",
        "diff a.yaml b.yaml",
        "diff b.yaml a.yaml",
    ] {
        let run = folder.run(command);
        run.fails(0, "a.yaml:7:66: warning: `−12dB` loses its minus sign `\\u{2212}`");
        run.fails(0, "a.yaml:7:78: warning: `–6dB` loses its minus sign `\\u{2013}`");
        assert_eq!(run.stderr.matches("a.yaml:").count(), 2, "{}", run.stderr);
    }
    let code = folder.read("a.rs");
    for released in ["N12dB", "N6dB", "Minus3dB", "N9dB"] {
        assert!(code.contains(&format!(" {released}")), "{released}");
    }
}

#[test]
fn a_checksum_that_no_frame_has_is_named() {
    let keys = "    checksums: { pec: { bits: 8, polynomial: 7, starts_at: i2c-start } }\n";
    let with_bus =
        |bus: &str| warnings(&format!("{}{keys}    bus: {bus}", chip("A: { address: 0 }")));
    let forgotten = with_bus("{ i2c: { address: 0x5A } }");
    assert!(forgotten[0].starts_with("a.yaml:8:18: warning: no frame has `pec`"), "{forgotten:?}");
    assert!(with_bus("{ i2c: { address: 0x5A, read: address:32 data pec } }").is_empty());
}

#[test]
fn a_warning_explains_the_collision_that_it_causes() {
    let folder = Folder::new().with("a.yaml", pasted_gains().replace("+9dB", "+12dB"));
    let run = folder.run("check a.yaml");
    run.fails(1, "`−12dB` loses its minus sign");
    run.fails(1, "a.yaml has 1 fault");
}

#[test]
fn every_kind_of_name_is_warned_of_once() {
    let text = "version: 1
chips:
  −1chip:
    address_bits: 8
    register_bits: 8
    registers:
      −2register: { address: 0 }
      REGISTERS: { address: 1, array: { count: 3, names: '−{n}' } }
      FIELDS:
        address: 4
        fields:
          −3field: { bits: 0 }
          ARRAY: { bits: 1, array: { count: 3, names: '−{n}' } }
          ENUM: { bits: 4, enum: { −4entry: 0 } }
    values:
      −5value: { parts: [FIELDS.−3field] }
";
    let lines = warnings(text).into_iter().map(|line| line.split(':').nth(1).unwrap().to_owned());
    assert_eq!(Vec::from_iter(lines), ["3", "7", "8", "12", "13", "14", "16"]);
}

#[test]
fn a_sign_is_told_from_a_separator() {
    let count = |name| warnings(&chip(&format!("'{name}': {{ address: 0 }}"))).len();
    for lost in ["‐1", "‑1", "—1", "－1", "− 1", "- 1", "-.5", "GAIN -6", "T_−40", "-40..-10"]
    {
        assert_eq!(count(lost), 1, "{lost}");
    }
    for fine in ["-1", "CH-1", "1–10", "10%-20%", "A - 1", "–A", "+1", "minus 1"] {
        assert_eq!(count(fine), 0, "{fine}");
    }
}

#[test]
fn our_own_descriptions_have_no_warnings() {
    for (name, text) in accepted() {
        assert_eq!(warnings(&text), [""; 0], "{name}");
    }
}

#[test]
fn import_warns_at_the_place_in_its_source() {
    let map = "R: { type: register, address: 0, size_bits: 8, reset_value: 0, fields: {
  gain: { base: uint, start: 0, conversion: { name: Gain, −12dB: 0 } } } }";
    let run = Folder::new().with("map.yaml", map).run("import map.yaml");
    run.fails(0, "map.yaml:2:59: warning: `−12dB` loses its minus sign");
}
