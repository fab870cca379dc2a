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

/// What a Markdown renderer shows, if it finds no markup but paragraphs, tables and our own.
fn rendered(markdown: &str) -> String {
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

#[test]
fn a_description_that_looks_like_a_number_keeps_its_spelling() {
    for text in ["0x10", "1.50", "1e3", "TRUE", "Null", "+7"] {
        let folder = Folder::new()
            .with("a.yaml", chip(&format!("A: {{ description: {text}, address: 0 }}")));
        let page = folder.run("generate a.yaml --format markdown").succeeds();
        assert!(page.replace('\\', "").contains(&format!("\n{text}\n")), "{page}");
    }
}
