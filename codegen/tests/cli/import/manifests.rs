//! device-driver's references, conversions and mistakes.

use super::{assert_has, expect_parts};
use crate::support::Folder;

#[test]
fn device_drivers_lenient_spellings_are_read_as_it_reads_them() {
    let map = "my_reg: { type: register, address: 010, size_bits: 8, fields: { a: { base: uint, start: 3 } } }
Copy: { type: ref, target: MyReg, override: { type: register, address: 1 } }";
    expect_parts(map, &["address: 0x0A", "a: { bits: 3 }", "Copy: { address: 0x01, like: my_reg"]);
}

#[test]
fn a_rust_type_is_not_taken_for_an_enum_of_the_same_name() {
    let parts = ["mode: { bits: 0, enum: { Dark: 0, Lit: 1 } }", "mode: { bits: \"1:0\" }"];
    let stderr = expect_parts(include_str!("cases/foreign-enum.yaml"), &parts);
    assert_has(&stderr, &["`mode` stays a number: its type `crate::charger::Mode`"]);
}

#[test]
fn an_exact_name_beats_one_that_differs_in_case() {
    let map = "R: { type: register, address: 0, size_bits: 8, fields: {
        a: { base: uint, start: 0, conversion: { name: PpExt, First: 0 } },
        b: { base: uint, start: 1, conversion: { name: Ppext, Second: 0 } },
        c: { base: uint, start: 2, conversion: Ppext } } }";
    expect_parts(map, &["c: { bits: 2, enum: { Second: 0 } }"]);
}

#[test]
fn a_field_keeps_its_access_in_a_ref() {
    let map = include_str!("cases/ref-access.yaml");
    let busy = "busy: { bits: 7, access: read-only }";
    expect_parts(map, &[busy, "Out: { address: 0x00, like: Both, access: write-only"]);
}

#[test]
fn a_field_that_can_be_neither_read_nor_written_is_left_out() {
    let (map, _) = include_str!("cases/ref-access.yaml").split_once("Both").unwrap();
    let stderr = expect_parts(map, &["access: write-only", "level:"]);
    assert_has(
        &stderr,
        &["`Out.busy` is left out: it is read-only, but its register is write-only"],
    );
}

#[test]
fn a_ref_with_its_own_numbering_has_its_own_fields() {
    let map = "Turned: { type: ref, target: R, override: { type: register, address: 1, bit_order: MSB0 } }
R: { type: register, address: 0, size_bits: 8, fields: { a: { base: bool, start: 0 } } }";
    expect_parts(map, &["a: { bits: 0 }", "a: { bits: 7 }"]);
}

#[test]
fn a_block_without_an_address_counts_all_that_it_holds() {
    let map = "R: { type: register, address: 0, size_bits: 8 }
B:
  type: block
  address_offset: soon
  repeat: { count: 2, stride: 8 }
  objects:
    Row: { type: register, address: 0, size_bits: 8, repeat: { count: 3, stride: 1 } }
    Go: { type: command, address: 4 }
Again: { type: ref, target: Gone, override: { type: command, address: 5 } }";
    let closing_line = "imported 1 register, skipped 6 (also left out: 2 commands)\n";
    assert_has(
        &expect_parts(map, &["R:"]),
        &["`B_Row` is skipped: in `B`", "`B_Go` is left out: in `B`", closing_line],
    );
}

#[test]
fn a_key_that_is_not_read_is_warned_of() {
    let field = |rest: &str| format!("fields: {{ a: {{ base: uint, start: 0, {rest} }} }}");
    for (rest, warning) in [
        ("fields: [{ name: a }]", "`fields` of `R` is left out: it must be a map"),
        ("description: [a]", "`description` of `R` is left out: it must be text"),
        ("Address: 1", "`Address` of `R` is left out: it is given twice"),
        ("repeat: { count: 2, stride: 1, first: 1 }", "`first` of `R` is left out"),
        (&field("conversion: [On]"), "`conversion` of `a` is left out"),
        (&field("conversion: { On: 0 }, try_conversion: X"), "`try_conversion` of `a` is left out"),
        (&field("conversion: { On: [1] }"), "enum entry `On` is left out"),
    ] {
        let map = format!("R: {{ type: register, address: 0, size_bits: 8, {rest} }}");
        let run = Folder::new().with("a.yaml", map).run("import a.yaml");
        assert_has(&run.stderr, &[warning, "(also left out: 1 "]);
    }
}
