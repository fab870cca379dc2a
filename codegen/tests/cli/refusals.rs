use std::collections::BTreeSet;

use crate::support::{Folder, cases, chip};

#[test]
fn each_case_is_refused_at_its_marked_lines_and_nothing_is_written() {
    for (name, text) in cases("refuse") {
        let folder = Folder::new().with("chips.yaml", &text);
        let run = folder.run("generate chips.yaml -o out.rs");
        assert_eq!((run.status, &run.stdout[..]), (1, ""), "{name}");
        assert_eq!(folder.list("."), ["chips.yaml"], "{name}");

        let marked = (1..).zip(text.lines()).filter(|(_, line)| line.ends_with("# <- error"));
        let places =
            run.stderr.lines().filter_map(|line| line.trim_start().strip_prefix("--> chips.yaml:"));
        let reported =
            places.map(|place| place.split(':').next().unwrap().parse::<usize>().unwrap());
        assert_eq!(
            BTreeSet::from_iter(reported),
            BTreeSet::from_iter(marked.map(|(number, _)| number)),
            "{name}\n{}",
            run.stderr
        );
        insta::assert_snapshot!(name, run.stderr);
    }
}

#[test]
fn no_fault_is_dropped_from_a_long_report() {
    let registers =
        String::from_iter((0..150).map(|n| format!("R{n}: {{ address: {n}, reset: 256 }}\n")));
    let run = Folder::new().with("a.yaml", chip(&registers)).run("check a.yaml");
    run.fails(1, "a.yaml:156:36: error: the reset value 0x100 needs 9 bits, but `R149` has 8");
    assert_eq!(run.stderr.matches("needs 9 bits").count(), 150);
}

#[test]
fn columns_count_characters_not_bytes() {
    let text = chip("A: { description: µ°é, address: 010 }");
    Folder::new().with("a.yaml", text).run("check a.yaml").fails(1, "a.yaml:7:39");
}

#[test]
fn broken_yaml_is_located_and_explained() {
    for (text, place, cause) in [
        (String::new(), "1:1", "the file is empty"),
        ("just words".into(), "1:1", "expected the keys of the description"),
        (chip("A:\n\taddress: 0"), "8:7", "this line has a tab"),
        (chip("A:\n  description: Note: µ\n  address: 0"), "8:26", "put quotes around text"),
        (chip("A: { address: 0, description: µµµ, like: *none }"), "7:48", "unknown anchor"),
        (chip("A: { address: !hex 0 }"), "7:21", "tags are not supported"),
        (chip("A: { address: 0, fields: { X: { bits: “1:0” } } }"), "7:45", "straight quotes"),
        (chip("A:\n  address:\u{A0}0\n  reset: 0"), "8:17", "a no-break space follows this colon"),
        (format!("```yaml\n{}```\n", chip("A: { address: 0 }")), "1:1", "Markdown code fence"),
        (chip("A: { address: 0, spi: { read: address[6:0] } }"), "7:44", "text that contains `[`"),
        (chip("A: { address: 0, spi: address:8 data }"), "7:29", "its keys are `read`, `write`"),
        (chip("A: { address: 0, spi: { read: { data: 8 } } }"), "7:31", "takes one frame"),
        (chip("A: { address: 1.5 }"), "7:21", "`1.5` is not a whole number"),
        (chip("A: { address: 0, reset: }"), "7:24", "`reset` has no value"),
        (chip("A: { address: \u{1B}[0m }"), "7:21", "control character U+001B"),
        (chip("A: { address: 0 }") + "---\nversion: 1\n", "9:1", "a second YAML document"),
    ] {
        let run = Folder::new().with("a.yaml", text).run("check a.yaml");
        run.fails(1, &format!("a.yaml:{place}"));
        run.fails(1, cause);
    }
}
