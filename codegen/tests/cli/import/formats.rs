//! Encodings, and the formats that a map may come in.

use super::assert_has;
use crate::support::{Folder, Run};

fn import(name: &str, contents: impl AsRef<[u8]>) -> Run {
    Folder::new().with(name, contents).run(&format!("import {name}"))
}

fn declared_as(encoding: &str, description: &[u8]) -> Run {
    let start = format!(
        "<?xml version='1.0' encoding = '{encoding}'?>\n<device><peripherals><peripheral>\
         <name>P</name><registers><register><name>R</name><addressOffset>0</addressOffset>\n\
         <description>"
    );
    let end = b"</description></register></registers></peripheral></peripherals></device>";
    import("a.svd", [start.as_bytes(), description, end].concat())
}

#[test]
fn svd_is_read_in_the_encoding_that_it_declares() {
    let run = import("a.svd", include_bytes!("cases/declared-encoding.svd"));
    assert!(run.succeeds().contains("Регистр управления"));
    for (encoding, bytes, text) in [
        ("GB2312", &b"\xBC\xC4\xB4\xE6\xC6\xF7"[..], "寄存器"),
        ("Shift_JIS", b"\x83\x8C\x83\x57\x83\x58\x83\x5E", "レジスタ"),
        ("iso-8859-7", b"10 k\xD9", "10 kΩ"),
        // Saved again as UTF-8, with the declaration left as it was.
        ("ISO-8859-1", "10 µA".as_bytes(), "10 µA"),
    ] {
        assert!(declared_as(encoding, bytes).succeeds().contains(text), "{encoding}");
    }
}

#[test]
fn a_declared_encoding_that_does_not_fit_is_refused() {
    declared_as("IBM437", b"\xE6A").fails(1, "the encoding `IBM437` is unknown");
    let run = declared_as("Shift_JIS", b"ab\x83 ");
    run.fails(1, "this is not the declared `Shift_JIS`");
    run.fails(1, "a.svd:3:16");
}

#[test]
fn other_files_are_refused_with_the_reason() {
    for (contents, message) in [
        ("<html></html>", "the root element is `html`"),
        ("<device>\n  <name></device>", "a.txt:2:9"),
        ("<device/>", "no register that can be imported"),
        ("name: value", "neither CMSIS-SVD nor a device-driver"),
        (
            "config: { default_byte_order: middle }\nA: { type: register }",
            "`default_byte_order` cannot be `middle`",
        ),
    ] {
        Folder::new().with("a.txt", contents).run("import a.txt").fails(1, message);
    }
}

#[test]
fn other_formats_of_device_driver_are_named() {
    for (contents, format) in [
        (include_str!("cases/manifest.toml"), "looks like TOML"),
        ("# A fan.\nR = { type = \"register\", address = 1 }", "looks like TOML"),
        (include_str!("cases/manifest.ddsl"), "device-driver 2's own language"),
        ("config {\n    type RegisterAddressType = u8;\n}", "device-driver's DSL"),
        ("/// A fan.\nregister R {\n    const ADDRESS = 1;\n}", "device-driver's DSL"),
        ("{\n  \"R\": { \"type\" \"register\" }\n}", "this is not valid JSON"),
        ("// A fan.\n{\n  \"R\": {}\n}", "this is not valid JSON"),
        ("config:\n  a: b: c", "this is not valid YAML"),
    ] {
        import("a.txt", contents).fails(1, format);
    }
}

#[test]
fn json_is_read_with_its_escapes() {
    let description = import("a.json", include_str!("cases/manifest.json")).succeeds();
    assert_has(&description, &["😀 a/b", "x: { bits: 0 }"]);

    let json = "{\"R\"\n\t:{\"description\":\"\\uD83D\\uDE00\\\\ud \\\"\\u00b5\\\"\",\"cfg\":\"x\",\n\
                \"type\":\"register\",\"address\":1,\"size_bits\":8}}";
    let run = import("a.json", json);
    assert_has(&run.stderr, &["a.json:2:49: warning: the key `cfg`"]);
    let description = run.succeeds();
    let description: serde_yaml::Value = serde_yaml::from_str(&description).unwrap();
    assert_eq!(description["chips"]["a"]["registers"]["R"]["description"], "😀\\ud \"µ\"");
}
