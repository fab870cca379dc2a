//! device-driver's commands and buffers.

use super::{assert_has, expect_parts};
use crate::support::Folder;

#[test]
fn a_ref_to_a_command_has_its_payloads_and_its_own_opcodes() {
    let map = "Go: { type: command, address: 0x1234, byte_order: BE, bit_order: MSB0,
  size_bits_out: 12, fields_out: { first: { base: bool, start: 0 }, ninth: { base: bool, start: 8 } } }
Again: { type: ref, target: Go, override: { type: command, address: 8, repeat: { count: 2, stride: -3 } } }";
    let out = "
        out:
          size: 16
          byte_order: big
          fields:
            first: { bits: 7 }
            ninth: { bits: 15 }";
    let commands = [("Go", "0x1234"), ("Again0", "0x08"), ("Again1", "0x05")]
        .map(|(name, opcode)| format!("{name}:\n        opcode: {opcode}{out}"));
    let stderr = expect_parts(map, &commands.each_ref().map(String::as_str));
    assert_eq!(stderr, "imported 0 registers, skipped 0 (also imported: 3 commands)\n");
}

#[test]
fn a_size_without_fields_moves_no_data() {
    let map = "Go: { type: command, address: 1, size_bits_in: 8 }";
    assert_has(&expect_parts(map, &["Go: { opcode: 0x01 }"]), &["`size_bits_in` of `Go` is left"]);
}

#[test]
fn a_faulty_command_is_left_out() {
    for (keys, reason) in [
        ("description: Lost.", "it has no `address`"),
        ("address: 1, size_bits_in: 16", "it has no byte order"),
        ("address: 1, size_bits_out: 8193", "its `size_bits_out` is over 8192"),
        ("address: 1, repeat: { count: 0, stride: 1 }", "it is repeated 0 times"),
        ("address: 1, repeat: { count: 3, stride: -1 }", "its address is not a 32-bit"),
        ("address: 1, repeat: { count: 10000, stride: 1 }", "it passes the limit of 10,000"),
    ] {
        let map = format!("Log: {{ type: buffer, address: 1 }}\nGo: {{ type: command, {keys} }}");
        let warning = format!("command `Go` is left out: {reason}");
        assert_has(&expect_parts(&map, &["Log:"]), &[&warning]);
    }
}

#[test]
fn a_buffer_takes_the_default_access_and_is_repeated_with_its_block() {
    let map = "config: { default_buffer_access: RO }
B: { type: block, address_offset: 0x100, repeat: { count: 2, stride: 4 }, objects: {
  Rx: { type: buffer, address: 0 }, Tx: { type: buffer, address: 1, access: WO } } }";
    let buffers = [
        "B0_Rx: { address: 0x0100, access: read-only }",
        "B1_Tx: { address: 0x0105, access: write-only }",
    ];
    assert_has(&expect_parts(map, &buffers), &["(also imported: 4 buffers)"]);
}

#[test]
fn registers_keep_their_names_and_addresses_beside_commands_and_buffers() {
    let map = "Data: { type: buffer, address: 1 }
Far: { type: buffer, address: 0x100 }
Go: { type: command, address: 1, size_bits_in: 8, fields_in: { a: { base: bool, start: 0 } } }
DATA: { type: register, address: 1, size_bits: 8 }
GoIn: { type: register, address: 2, size_bits: 8, fields: { a: { base: bool, start: 0 } } }";
    let parts = [
        "address_bits: 8",
        "DATA: { address: 0x01, reset: 0x00 }",
        "GoIn:",
        "Data_2: { address: 0x01, alias: true }",
        "Go_2:",
    ];
    let warnings = ["`Data_2` shares address 0x01 with `DATA`", "buffer `Far` is left out"];
    assert_has(&expect_parts(map, &parts), &warnings);
}

#[test]
fn an_enum_is_shared_only_by_fields_of_one_width_and_sign() {
    let map = |base: &str, end: u32| {
        format!(
            "R: {{ type: register, address: 0, size_bits: 8, fields: {{
  r: {{ base: uint, start: 0, end: 2, conversion: {{ name: Mode, Slow: 0, Fast: 1 }} }} }} }}
Go: {{ type: command, address: 1, size_bits_in: 8, fields_in: {{
  a: {{ base: uint, start: 0, end: 2, conversion: Mode }},
  b: {{ base: {base}, start: 2, end: {end}, conversion: Mode }} }} }}"
        )
    };
    let own = |field: &str| format!("{field}: {{ bits: \"1:0\", enum: {{ Slow: 0, Fast: 1 }} }}");
    let shared = ["Mode: { Slow: 0, Fast: 1 }", "b: { bits: \"3:2\", enum: Mode }", &own("r")];
    expect_parts(&map("uint", 4), &shared);
    expect_parts(&map("uint", 5), &[&own("a")]);
    expect_parts(&map("int", 4), &[&own("a")]);
}

#[test]
fn a_chip_is_not_named_like_a_type_that_its_calls_need() {
    for name in ["action", "error"] {
        let file = format!("{name}.yaml");
        let folder = Folder::new().with(&file, "Log: { type: buffer, address: 1 }");
        assert_has(&folder.run(&format!("import {file}")).succeeds(), &[&format!("{name}_chip:")]);
    }
}
