//! device-driver's registers of more than 128 bits.

use super::{assert_has, expect_parts};

/// A big-endian chip, with a register `W` of 17 bytes and then `others`.
fn wide(keys: &str, others: &str) -> String {
    format!(
        "config: {{ default_byte_order: BE }}
W: {{ type: register, address: 1, size_bits: 136, {keys} }}
A: {{ type: register, address: 8, size_bits: 16 }}
B: {{ type: register, address: 9, size_bits: 16 }}
{others}"
    )
}

#[test]
fn a_reset_value_is_in_the_order_of_the_wire() {
    let zeros = "0x00, ".repeat(15);
    let array = format!("[0x01, {zeros}0x80]");
    for (keys, bytes) in [
        (format!("reset_value: {array}"), &array),
        (format!("reset_value: {array}, byte_order: LE"), &array),
        (format!("reset_value: {array}, bit_order: MSB0"), &array),
        ("reset_value: 0x0102".into(), &format!("[{zeros}0x01, 0x02]")),
        ("reset_value: 0x01, byte_order: LE".into(), &format!("[0x01, {zeros}0x00]")),
    ] {
        expect_parts(&wide(&keys, ""), &[&format!("reset_bytes: {bytes}")]);
    }
    let stderr = expect_parts(&wide("reset_value: [1]", ""), &["W: { address: 0x01, size: 136 }"]);
    assert_has(&stderr, &["it has 1 bytes instead of 17"]);
}

#[test]
fn another_byte_order_renumbers_nothing_and_passes_to_a_ref() {
    let keys = "byte_order: LE, fields: { a: { base: uint, start: 124, end: 132 } }";
    let copy = "Copy: { type: ref, target: W, override: { type: register, address: 2 } }";
    let parts = [
        "size: 136\n        byte_order: little",
        "a: { bits: \"131:124\" }",
        "Copy: { address: 0x02, like: W, reset: 0x00 }",
    ];
    expect_parts(&wide(keys, copy), &parts);
}

#[test]
fn msb0_counts_from_the_top_of_each_byte() {
    let keys = "bit_order: MSB0, fields: {
  a: { base: bool, start: 134 }, b: { base: uint, start: 126, end: 130 } }";
    let parts = ["a: { bits: 129 }", "b_0: { bits: \"121:120\" }", "b_1: { bits: \"135:134\" }"];
    assert_has(&expect_parts(&wide(keys, ""), &parts), &["`b` is cut into 2 parts"]);
}

#[test]
fn fields_are_mended_above_bit_127_too() {
    let keys = "fields: { a: { base: uint, start: 128, end: 132 }, b: { base: bool, start: 130 },
  from_bytes: { base: bool, start: 2 } }";
    let parts = ["b: { bits: 130, alias: true }", "from_bytes_2: { bits: 2 }"];
    assert_has(&expect_parts(&wide(keys, ""), &parts), &["`W.b` shares bit 130"]);
}

#[test]
fn a_narrow_register_keeps_its_name_and_address() {
    let others = "w: { type: register, address: 1, size_bits: 8 }
Huge: { type: register, address: 3, size_bits: 4294967295 }";
    let parts = [
        "W_2: { address: 0x01, size: 136, reset: 0x00, alias: true }",
        "w: { address: 0x01, size: 8, reset: 0x00 }",
    ];
    assert_has(&expect_parts(&wide("", others), &parts), &["`Huge` is skipped"]);
}
