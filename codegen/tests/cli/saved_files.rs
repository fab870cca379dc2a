//! Files as people save them give the output of a clean one.

use crate::support::{Folder, chip, repository_file};

const CLEAN: &str = "\
A:
  description: |
    10 µA at 25 °C
    – or “less”
  address: 16
  access: read-only
  fields: { X: { bits: \"3:0\", signed: true } }
B:
  address: 17
  access: read-only
  fields: { X: { bits: \"3:0\", signed: true } }";

fn windows_1252(text: &str) -> Vec<u8> {
    let byte = |character| match character {
        '–' => 0x96,
        '“' => 0x93,
        '”' => 0x94,
        latin => u8::try_from(latin).unwrap(),
    };
    text.chars().map(byte).collect()
}

fn ways_to_save(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{FEFF}{text}");
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| Vec::from_iter(text.encode_utf16().flat_map(order));
    vec![
        ("UTF-8 with a BOM", marked.clone().into()),
        ("UTF-16 LE", utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 without a BOM", utf16(text, u16::to_le_bytes)),
        ("Windows-1252", windows_1252(text)),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("blank lines", format!("\n\n{text}\n  \n").into()),
        ("no final line end", text.trim_end().into()),
    ]
}

fn output(command: &str, contents: impl AsRef<[u8]>) -> String {
    Folder::new().with("a.txt", contents).run(&format!("{command} a.txt")).succeeds()
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    for (command, text) in [
        ("generate", chip(CLEAN)),
        ("import", repository_file("tests/maps/timer.svd")),
        ("import", repository_file("tests/maps/charger.yaml")),
    ] {
        let clean = output(command, &text);
        assert!(clean.contains(" µ") && clean.contains(" °C"));
        for (way, bytes) in ways_to_save(&text) {
            assert!(output(command, bytes) == clean, "{command} of {way}");
        }
    }
}

#[test]
fn yaml_styles_change_nothing() {
    let text = chip(CLEAN);
    let (a, _) = CLEAN.split_once("B:").unwrap();
    let anchored = a.replace("A:", "A: &a");
    let clean = output("generate", &text);
    for styled in [
        format!("%YAML 1.2\n---\n{text}...\n"),
        format!("---\n{text}---\n"),
        text.replace("16", "\"16\"")
            .replace("17", "'0x11'")
            .replace("version: 1", "version: \"1\""),
        text.replace("address", "ADDRESS")
            .replace("bits", "Bits")
            .replace("read-only", "Read-Only")
            .replace("true", "TRUE"),
        text.replace("\"3:0\"", "[3:0]"),
        text.replace("address: 16", "address: # a comment\n          &n 0x10"),
        chip(&format!("{anchored}B: {{ <<: *a, Address: 17, description: }}")),
        chip(&format!(
            "{anchored}B: {{ address: 17, description: '', <<: [*a, {{ access: write-only }}] }}"
        )),
    ] {
        assert!(output("generate", &styled) == clean, "{styled}");
    }
}

#[test]
fn an_encoding_in_doubt_is_not_guessed() {
    let with_description = |bytes: &[u8]| {
        [chip("A:\n  address: 0").as_bytes(), b"        description: ", bytes].concat()
    };
    for (contents, message) in [
        (
            with_description(b"\xC2\xB5A and \xB0C"),
            "byte B0h is not UTF-8, but other text in the file is",
        ),
        (with_description(b"\xD0\xE5\xE3\xE8\xF1\xF2\xF0"), "neither UTF-8 nor Windows-1252"),
        (with_description(b"x\x81"), "neither UTF-8 nor Windows-1252"),
    ] {
        let run = Folder::new().with("a.yaml", contents).run("check a.yaml");
        run.fails(1, message);
        run.fails(1, "a.yaml:9:");
    }
    Folder::new()
        .with("a.yaml", b"\xFF\xFEv\0e")
        .run("check a.yaml")
        .fails(1, "middle of a UTF-16 character");
    Folder::new().with("a.yaml", b"\xFF\xFE\0\0v\0\0\0").run("check a.yaml").fails(1, "UTF-32");
}
