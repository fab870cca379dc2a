//! Encodings, and the formats that a map may come in.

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
