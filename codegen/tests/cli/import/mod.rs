//! The expected descriptions were worked out from the two formats' rules, not from the output.

mod census;
mod formats;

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
    values:
      Counter_count: { parts: [Counter.count_1, Counter.count_0] }
"#;
    let warnings = [
        "device-driver 1.0.9 ignores them",
        "default of 0 is taken for 4 registers",
        "charger.yaml:25:9: warning: enum entry `Fault` stands only for 5",
        "`Other` is left out",
        "its type `crate::Offset` is not in this file",
        "the bits of `Counter` are renumbered",
        "`count` is cut into 2 parts",
        "the key `cfg` of `State` is left out",
        "command `Restart` is left out",
        "buffer `Fifo` is left out",
        "`Serial` is skipped: it has 136 bits",
    ];
    let closing_line = "imported 9 registers, skipped 1 \
        (also left out: 1 command, 1 buffer, 1 enum entry, 3 details)";
    expect("charger.yaml", description, &warnings, closing_line);
}

fn expect_registers(map: &str, lines: &[&str]) -> String {
    let run = Folder::new().with("map.txt", map).run("import map.txt");
    for line in lines {
        assert!(run.stdout.contains(line), "`{line}` is not in\n{}{}", run.stdout, run.stderr);
    }
    run.stderr
}

#[test]
fn a_derived_svd_register_has_its_own_side_effects_and_its_bases_properties() {
    let map = r#"<device><size>32</size><peripherals>
      <peripheral><name>P</name><size>16</size><access>read-only</access><resetValue>0x55</resetValue><registers>
        <register><name>TEMP</name><addressOffset>0</addressOffset><dataType>int16_t</dataType></register>
      </registers></peripheral>
      <peripheral><name>Q</name><registers>
        <register><name>EN</name><displayName>Enable</displayName><addressOffset>0</addressOffset>
          <fields><field><name>A</name><bitOffset>0</bitOffset><bitWidth>1</bitWidth></field></fields></register>
        <register derivedFrom="EN"><name>CLR</name><addressOffset>4</addressOffset>
          <modifiedWriteValues>oneToClear</modifiedWriteValues></register>
        <cluster><name>C</name><description>A copy.</description><addressOffset>8</addressOffset>
          <register derivedFrom="P.TEMP"><name>T</name></register></cluster>
      </registers></peripheral></peripherals></device>"#;
    let copy = "C_T:
        address: 0x08
        size: 16
        access: read-only
        reset: 0x0055
        fields:
          VALUE: { bits: \"15:0\", signed: true }";
    let lines = ["A: { bits: 0 }", "A: { bits: 0, on_write: one-to-clear }", copy, "C: A copy."];
    assert!(expect_registers(map, &lines).contains("<displayName> is left out in 1 place"));
}

#[test]
fn a_derived_svd_register_has_its_own_sign() {
    let map = r#"<device><size>16</size><peripherals><peripheral><name>P</name><registers>
      <register><name>COUNT</name><addressOffset>0</addressOffset></register>
      <register derivedFrom="COUNT"><name>DELTA</name><addressOffset>2</addressOffset>
        <dataType>int16_t</dataType></register>
      </registers></peripheral></peripherals></device>"#;
    expect_registers(map, &["COUNT: { address: 0x00 }", "VALUE: { bits: \"15:0\", signed: true }"]);
}

#[test]
fn device_drivers_lenient_spellings_are_read_as_it_reads_them() {
    let map = "my_reg: { type: register, address: 010, size_bits: 8, fields: { a: { base: uint, start: 3 } } }
Copy: { type: ref, target: MyReg, override: { type: register, address: 1 } }";
    expect_registers(
        map,
        &["address: 0x0A", "a: { bits: 3 }", "Copy: { address: 0x01, like: my_reg"],
    );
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
