//! SVD's lists, numbers and enums, and what stands where it should not.

use super::{assert_has, device, expect_parts, register};
use crate::support::Folder;

#[test]
fn every_list_is_read() {
    let stderr = expect_parts(include_str!("cases/two-register-lists.svd"), &["FIRST:", "SECOND:"]);
    assert!(stderr.ends_with("imported 2 registers, skipped 0\n"), "{stderr}");

    let field =
        |name, bit| format!("<field><name>{name}</name><bitOffset>{bit}</bitOffset></field>");
    let fields = format!(
        "<fields>{}</fields>{}<fields>{}</fields>",
        field("A", 0),
        field("B", 1),
        field("C", 2)
    );
    let map = device(&format!(
        "<registers>{}</registers>{}</peripheral></peripherals><peripherals><peripheral><name>Q</name>{}",
        register("R", "0", &fields),
        register("BESIDE", "1", ""),
        register("S", "0", ""),
    ));
    let stderr = expect_parts(&map, &["A:", "B:", "C:", "BESIDE:", "Q:"]);
    assert_eq!(stderr, "imported 3 registers, skipped 0\n");
}

#[test]
fn what_is_not_read_is_warned_of_and_counted() {
    let entry = "<enumeratedValue><name>On</name><value>1</value></enumeratedValue>";
    for (rest, warning, counts) in [
        ("<readaction>clear</readaction>", "<readaction> is left out in 1 place", "1 detail"),
        ("<addressOffset>1</addressOffset>", "it is given twice", "1 detail"),
        ("<description>a<br/>b</description>", "the rest of the <description>", "1 detail"),
        ("<fields derivedfrom='X'/>", "the attribute `derivedfrom`", "1 detail"),
        ("<writeConstraint/><protection>s</protection>", "<writeConstraint>", "2 details"),
        (
            &format!("<enumeratedValues>{entry}</enumeratedValues>"),
            "enum entry `On` is left out",
            "1 enum entry, 1 detail",
        ),
        (
            "<bits><field><name>F</name></field></bits>",
            "field `F` is left out",
            "1 field, 1 detail",
        ),
    ] {
        let stderr = expect_parts(&device(&register("R", "0", rest)), &["R:"]);
        assert_has(&stderr, &[warning, &format!("skipped 0 (also left out: {counts})\n")]);
    }
    let nested = device(&register("R", "0", &register("INNER", "1", "")));
    assert_has(&expect_parts(&nested, &["R:"]), &["`INNER` is skipped", "skipped 1\n"]);
}

#[test]
fn a_cluster_without_an_address_counts_all_its_registers() {
    let three = "<dim>3</dim><dimIncrement>1</dimIncrement>";
    let map = device(&format!(
        "<cluster><name>A</name><addressOffset>0</addressOffset>{}</cluster>
         <cluster derivedFrom='A'><dim>2</dim><name>B%s</name><addressOffset>8</addressOffset></cluster>",
        register("R%s", "0", three)
    ));
    let stderr = Folder::new().with("a.svd", map).run("import a.svd").stderr;
    assert_has(
        &stderr,
        &["in `B%s`, it has no <dimIncrement>", "imported 3 registers, skipped 6\n"],
    );
}

#[test]
fn a_comment_does_not_end_a_text() {
    let rest =
        "<description>Before <!-- µ --> after.</description><resetValue><!-- x -->5</resetValue>";
    expect_parts(&device(&register("R", "0", rest)), &["Before after.", "reset: 0x05"]);
}

#[test]
fn numbers_are_read_in_every_spelling_of_the_schema() {
    let reset = |typed: &str, value: u64| {
        let rest = format!("<size>64</size><resetValue>{typed}</resetValue>");
        expect_parts(&device(&register("R", "0", &rest)), &[&format!("reset: {value:#018X}")])
    };
    for (typed, value) in [
        ("+12", 12),
        ("010", 10),
        ("+0X1f", 31),
        ("+#101", 5),
        (" 0b11 ", 3),
        ("4k", 4096),
        ("0x10K", 16_384),
        ("#10M", 2_097_152),
        ("3g", 3_221_225_472),
        ("1T", 1_099_511_627_776),
    ] {
        assert_eq!(reset(typed, value), "imported 1 register, skipped 0\n");
    }
    for typed in ["1F", "#1F"] {
        assert_has(&reset(typed, 31), &["is read as hexadecimal, 0x1F"]);
    }
}

#[test]
fn a_name_with_one_value_for_reading_and_another_for_writing_says_which() {
    let entries = "enum: { OPEN_READ: 0, SHUT_READ: 1, OPEN_WRITE: 1 }";
    let stderr = expect_parts(include_str!("cases/enum-usage.svd"), &[entries]);
    assert_has(&stderr, &["`OPEN` of field `LOCK` is read as one value and written as another"]);
    assert!(!stderr.contains("renamed"), "{stderr}");
}

#[test]
fn other_entries_for_one_direction_say_so_in_their_description() {
    let list = |usage: &str, entries: [(&str, &str); 2]| {
        let entries = entries.map(|(name, value)| {
            format!("<enumeratedValue><name>{name}</name><value>{value}</value></enumeratedValue>")
        });
        format!("<enumeratedValues><usage>{usage}</usage>{}</enumeratedValues>", entries.concat())
    };
    let lists = list("write", [("Clear", "1"), ("Off", "0")])
        + &list("read", [("Off", "0x0"), ("On", "1")]);
    let field = format!("<field><name>F</name><bitOffset>0</bitOffset>{lists}</field>");
    let (description, _) = super::census::audited_import(&device(&register("R", "0", &field)));
    let words = Vec::from_iter(description.split_whitespace()).join(" ").replace(['"', ','], "");
    // `On` comes before `Clear`, so that a 1 is read as `On`.
    let entries = "Off: 0 On: { value: 1 description: (when read) } Clear: { value: 1 description: (when written) }";
    assert_has(&words, &[entries]);
}
