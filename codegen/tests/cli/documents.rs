//! The outputs that are not code.

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::support::{Folder, chip, repository_file};

#[test]
fn the_committed_reference_and_schema_are_fresh() {
    let folder = Folder::new().with("chips.yaml", repository_file("chips.yaml"));
    let reference = folder.run("generate chips.yaml --format markdown").succeeds();
    assert!(reference == repository_file("docs/bd9202-registers.md"), "run scripts/regenerate");
    assert!(
        folder.run("schema").succeeds() == repository_file("docs/chips.schema.json"),
        "run scripts/regenerate"
    );
    assert!(
        folder
            .read("chips.yaml")
            .starts_with("# yaml-language-server: $schema=docs/chips.schema.json\n")
    );
}

#[test]
fn the_reference_has_a_table_for_every_kind_of_field() {
    let folder = Folder::new().with("a.yaml", repository_file("tests/cases/accept/access.yaml"));
    insta::assert_snapshot!(folder.run("generate a.yaml --format markdown").succeeds());
}

#[test]
fn the_reference_tells_every_kind_of_item() {
    for case in ["bursts", "calls", "meanings", "pages"] {
        let description = repository_file(&format!("tests/cases/accept/{case}.yaml"));
        let folder = Folder::new().with("a.yaml", description);
        insta::assert_snapshot!(case, folder.run("generate a.yaml --format markdown").succeeds());
    }
}

/// A description of one chip with these keys.
fn described(keys: &str) -> Folder {
    let keys = String::from_iter(keys.lines().map(|line| format!("    {line}\n")));
    Folder::new().with("a.yaml", format!("version: 1\nchips:\n  demo:\n{keys}"))
}

/// The reference for a chip with these keys, without the comment that starts it.
pub fn reference(keys: &str) -> String {
    let page = described(keys).run("generate a.yaml --format markdown").succeeds();
    page.split_once('\n').unwrap().1.into()
}

/// What a Markdown renderer shows, if it finds no markup but paragraphs, tables and our own.
pub fn rendered(markdown: &str) -> String {
    let mut shown = String::new();
    for event in Parser::new_ext(markdown, Options::all()) {
        match event {
            Event::Text(text) | Event::Code(text) => shown += &text,
            Event::Start(
                Tag::Paragraph
                | Tag::Heading { .. }
                | Tag::Table(_)
                | Tag::TableHead
                | Tag::TableRow
                | Tag::TableCell,
            ) => {}
            Event::End(_) | Event::SoftBreak | Event::HardBreak => shown += " ",
            markup => panic!("{markup:?} in\n{markdown}"),
        }
    }
    words(&shown)
}

fn words(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

#[test]
fn a_description_shows_as_it_was_typed() {
    let texts = [
        "DIV[9:5] <Vref> & \"idle\" | standby */ `code` **bold** _it_ ~~no~~ $x$ &amp; a\\b <script>x</script>",
        "first\n\n    indented(code);\n\n```\nfence\n```\n# heading\n- item\n+ item\n1. one\n2) two\n> quote\n---\n===",
        "a | b\n--|--\n1 | 2\n\n[ref]: https://example.com\n[^1] ![i](x) 0..7 -- 'x' ... x^2^ {#id}\n: term\nend\\",
    ];
    for text in texts {
        let registers = format!(
            "A:\n  address: 0\n  description: {text:?}\n  fields: {{ X: {{ bits: 0, description: {text:?} }} }}"
        );
        let folder = Folder::new().with("a.yaml", chip(&registers));
        let page = folder.run("generate a.yaml --format markdown").succeeds();
        let (_comment, page) = page.split_once('\n').unwrap();
        assert_eq!(rendered(page).matches(&words(text)).count(), 2, "{page}");

        let code = folder.run("generate a.yaml").succeeds();
        let above_struct =
            code[code.find("pub mod registers").unwrap()..code.find("#[bitfield").unwrap()].lines();
        let docs =
            Vec::from_iter(above_struct.filter_map(|line| line.trim_start().strip_prefix("///")));
        assert_eq!(rendered(&docs.join("\n")), words(text));
    }
}

/// Every place where the keys for the wire take text. `TEXT` stands for it.
const TEXT_EVERYWHERE: &str = "
address_bits: 8
register_bits: 8
auto_increment: true
bus: { i2c: { address: 1, description: 1 TEXT, command: opcode:8 status data sum } }
checksums: { sum: { bits: 8, polynomial: 7, starts_at: data, description: 2 TEXT } }
status: { size: 8, description: 3 TEXT, unit: 4 TEXT }
pages: { select: P5 TEXT, description: 6 TEXT }
enums: { E7 TEXT: { V8 TEXT: 0 } }
restore: { first: [R9 TEXT], description: 10 TEXT }
registers:
  P5 TEXT: { address: 0 }
  R9 TEXT: { address: 1, page: 1, unit: 11 TEXT }
  F: { address: 2, fields: { X: { bits: 0, enum: E7 TEXT }, Y: { bits: 1, unit: 12 TEXT } } }
values: { V13 TEXT: { parts: [F.Y], unit: 14 TEXT } }
bursts: { B15 TEXT: { registers: [R9 TEXT, F], description: 16 TEXT } }
buffers: { M17 TEXT: { address: 9, description: 18 TEXT } }
commands:
  C19 TEXT: { opcode: 1, description: 20 TEXT, out: { size: 8, description: 21 TEXT } }
";

#[test]
fn names_and_units_show_as_they_were_typed() {
    let text = "a*b*c _d_ `e` <i>f</i> |g| &amp; ~~h~~ $j$ !k(l) \\";
    let keys = TEXT_EVERYWHERE.replace("TEXT", text);
    let shown = rendered(&reference(&keys));
    for place in 1..=21 {
        assert!(shown.contains(&format!("{place} {text}")), "{place} is not in\n{shown}");
    }

    let code = described(&keys).run("generate a.yaml").succeeds();
    let lines = Vec::from_iter(code.lines().map(|line| line.trim_start().strip_prefix("///")));
    let comments = lines
        .split(Option::is_none)
        .map(|lines| Vec::from_iter(lines.iter().flatten().copied()).join("\n"));
    let shown = String::from_iter(
        comments.filter(|docs| docs.contains("amp;")).map(|docs| rendered(&docs)),
    );
    for unit in [4, 11, 12, 14] {
        assert!(shown.contains(&format!("One step is 1 {unit} {text}.")), "{unit}: {shown}");
    }
}

#[test]
fn a_description_that_looks_like_a_number_keeps_its_spelling() {
    for text in ["0x10", "1.50", "1e3", "TRUE", "Null", "+7"] {
        let folder = Folder::new()
            .with("a.yaml", chip(&format!("A: {{ description: {text}, address: 0 }}")));
        let page = folder.run("generate a.yaml --format markdown").succeeds();
        assert!(page.replace('\\', "").contains(&format!("\n{text}\n")), "{page}");
    }
}
