//! The expected descriptions were worked out from the two formats' rules, not from the output.

mod calls;
mod census;
mod formats;
mod manifests;
mod svd_contents;
mod svd_derived;
mod wide_registers;

use crate::support::{Folder, repository_file};

fn expect(map: &str, description: &str, warnings: &[&str], closing_line: &str) {
    let folder = Folder::new()
        .with(map, repository_file(&format!("tests/maps/{map}")))
        .with("expected.yaml", description);
    let run = folder.run(&format!("import {map} -o imported.yaml"));
    assert_eq!(run.status, 0, "{}", run.stderr);
    assert_eq!(folder.run("diff expected.yaml imported.yaml").stdout, "No changes.\n");

    let lines = Vec::from_iter(run.stderr.lines());
    let (last, given) = lines.split_last().unwrap();
    assert_eq!(*last, closing_line);
    for warning in warnings {
        assert!(
            given.iter().any(|line| line.contains(warning)),
            "`{warning}` is not in\n{}",
            run.stderr
        );
    }
    for line in given {
        assert!(warnings.iter().any(|warning| line.contains(warning)), "unexpected: {line}");
    }
    insta::assert_snapshot!(map, folder.read("imported.yaml"));
}

#[test]
fn svd() {
    let description = r#"
version: 1
description: A made-up microcontroller.
chips:
  TIMER0: &timer
    description: "Counts at 1 µs, up to 85 °C.\n\nBase address 0x40000000."
    address_bits: 8
    address_unit_bits: 8
    register_bits: 32
    byte_order: big
    registers:
      CTRL:
        address: 0
        reset: 0x10
        fields:
          MODE: { bits: "1:0", enum: &modes { Stop: 0, Run: { value: 2, description: Counts. } } }
          NEXT: { bits: "5:4", enum: *modes }
          OUT: { bits: 8, array: { count: 4, stride: 2, names: "OUT{n}" } }
      SHADOW: { address: 4, like: CTRL, access: read-only, reset: 0x10 }
      STATUS:
        address: 8
        size: 8
        reset: 0xFF
        fields:
          BUSY: { bits: 0, access: read-only, on_read: clear }
          DONE: { bits: 1, on_write: one-to-clear }
          done_2: { bits: "2:1", access: read-only, alias: true }
      ACK: { address: 8, size: 8, alias: true, access: write-only, fields: { VALUE: { bits: "7:0", on_write: zero-to-clear } } }
      LIMITA: { address: 0x0C, size: 16 }
      LIMITB: { address: 0x0E, size: 16 }
      CH_TOP: { address: 0x20, reset: 0, array: { count: 2, stride: 16, first: 1, names: "CH{n}_TOP" } }
      CH1_STEP: { address: 0x24, reset: 0, array: { count: 3, stride: 4 } }
      CH2_STEP: { address: 0x34, reset: 0, array: { count: 3, stride: 4 } }
  TIMER1:
    <<: *timer
    description: "Counts at 1 µs, up to 85 °C.\n\nBase address 0x40001000."
"#;
    let warnings = [
        "timer.svd:18:7: warning: interrupt `TIMER0_IRQ` is left out",
        "`Run` keeps only the value 2 of `#1x`",
        "`Huge` is left out",
        "`Rest` is left out",
        "`CTRL.BEYOND` is left out: it reaches bit 33",
        "`STATUS` becomes read-write",
        "`STATUS.done` shares bit 1",
        "`done` is renamed to `done_2`",
        "`ACK` shares address 0x08 with `STATUS`",
        "the reset value of `LIMIT` is left out",
        "`KEY` is skipped: it has 256 bits",
        "`LOST` is skipped: its <addressOffset> `soon` is not a number",
        "`EMPTY` is left out",
    ];
    let closing_line = "imported 28 registers, skipped 4 \
        (also left out: 1 peripheral, 1 field, 2 enum entries, 1 interrupt, 2 details)";
    expect("timer.svd", description, &warnings, closing_line);
}

#[test]
fn device_driver() {
    let description = r#"
version: 1
chips:
  charger:
    description: "Port: One connector.\n\nSpare: One connector."
    address_bits: 8
    register_bits: 8
    byte_order: big
    registers:
      Control:
        description: &about Limits the current to 10 µA steps, below 60 °C.
        address: 0
        size: 16
        reset: 0x0123
        fields:
          enable: { bits: 0 }
          mode: { bits: "3:1", enum: &modes { Idle: 0, Trickle: { value: 3, description: Slowly. }, Fast: 4, Fault: 5 } }
          fallback: { bits: "6:4", access: read-only, enum: *modes }
          offset: { bits: "11:8", signed: true }
      Saved: { description: *about, address: 1, like: Control, access: read-only, reset: 7 }
      Voltage: { address: 2, size: 16, access: read-only, reset: 0 }
      Counter:
        address: 3
        size: 16
        access: read-only
        reset: 0x3412
        fields: { count_0: { bits: "15:8" }, count_1: { bits: "3:0" } }
      Pins: { address: 4, access: read-only, reset: 0, fields: { top: { bits: "7:5" }, first: { bits: 7, alias: true } } }
      Port_State: { address: 0x11, access: read-only, reset: 0, array: { count: 2, stride: 8 } }
      Spare0_State: { address: 0x31, access: read-only, reset: 0 }
      Spare1_State: { address: 0x29, access: read-only, reset: 0 }
      Serial: { address: 0x41, size: 136, access: read-only, reset: 0 }
      Factory:
        address: 0x42
        size: 144
        access: read-only
        reset_bytes: [0x0A, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]
        fields: { range: { bits: "1:0", enum: Range }, lot: { bits: "139:124" } }
    values:
      Counter_count: { parts: [Counter.count_1, Counter.count_0] }
    enums:
      Range: { Low: 0, High: 1 }
    buffers:
      Fifo: { address: 0x40 }
    commands:
      Port0_Restart: { opcode: 0x12 }
      Port1_Restart: { opcode: 0x1A }
      Spare0_Restart: { opcode: 0x32 }
      Spare1_Restart: { opcode: 0x2A }
      Measure:
        opcode: 0x50
        in: { size: 8, fields: { range: { bits: "1:0", enum: Range }, samples: { bits: "5:2" } } }
        out: { size: 16, byte_order: little, fields: { microvolts: { bits: "15:0", signed: true } } }
"#;
    let warnings = [
        "device-driver 1.0.9 ignores them",
        "default of 0 is taken for 5 registers",
        "charger.yaml:25:9: warning: enum entry `Fault` stands only for 5",
        "`Other` is left out",
        "its type `crate::Offset` is not in this file",
        "the bits of `Counter` are renumbered",
        "`count` is cut into 2 parts",
        "the key `cfg` of `State` is left out",
        "field `blob` is left out: it has 136 bits",
        "command `Wipe` is left out: its address is not a 32-bit unsigned number",
    ];
    let closing_line = "imported 11 registers, skipped 0 (also imported: 5 commands, 1 buffer) \
        (also left out: 1 command, 1 field, 1 enum entry, 3 details)";
    expect("charger.yaml", description, &warnings, closing_line);
}

#[test]
fn a_map_keeps_the_api_that_the_first_release_made_of_it() {
    for (map, released) in [
        ("charger.yaml", include_str!("cases/charger.released.yaml")),
        ("timer.svd", include_str!("cases/timer.released.yaml")),
    ] {
        let source = repository_file(&format!("tests/maps/{map}"));
        let folder = Folder::new().with(map, source).with("released.yaml", released);
        folder.run(&format!("import {map} -o today.yaml")).succeeds();
        folder.run("diff released.yaml today.yaml").succeeds();
    }
}

/// Imports a map that must lose nothing silently, and looks for `parts` in the description.
/// Returns the messages.
#[track_caller]
fn expect_parts(map: &str, parts: &[&str]) -> String {
    let (description, stderr) = census::audited_import(map);
    assert_has(&description, parts);
    stderr
}

/// A device with 8-bit registers, around the contents of its first peripheral, `P`.
fn device(peripheral: &str) -> String {
    format!(
        "<device><size>8</size><addressUnitBits>8</addressUnitBits><cpu><endian>big</endian></cpu>\n\
         <peripherals><peripheral><name>P</name>\n{peripheral}\n</peripheral></peripherals></device>"
    )
}

/// An SVD register.
fn register(name: &str, offset: &str, rest: &str) -> String {
    format!("<register><name>{name}</name><addressOffset>{offset}</addressOffset>{rest}</register>")
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "`{part}` is not in\n{text}");
    }
}
