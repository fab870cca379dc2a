mod frames;
mod items;

use crate::support::{Folder, Run};

const BEFORE: &str = r#"version: 1
chips:
  demo:
    address_bits: 7
    register_bits: 8
    byte_order: big
    bus: { spi: { header_bits: 8, read_flag: 0x80, unverified: Guessed. }, i2c: { address: 0x48 } }
    registers:
      CTRL:
        address: 0x00
        reset: 0x01
        fields:
          GAIN_SEL: { bits: "2:1", description: Old words. }
          MODE: { bits: "5:4", enum: { Slow: 0, Fast: 1 } }
          DONE: { bits: 7, on_write: one-to-clear }
      WIDE: { address: 0x01, size: 16, access: read-only }
      HIGH: { address: 0x10, reset: 0, array: { count: 2, stride: 2, names: "H{n}" } }
      LOW: { address: 0x11, reset: 0, array: { count: 2, stride: 2 }, fields: { V: { bits: "1:0" } } }
      CMD: { address: 0x20, access: write-only, reset: 0x80, fields: { KEY: { bits: 0 } } }
    values:
      LEVEL: { parts: [HIGH, LOW.V] }
"#;

fn edit(from: &str, to: &str) -> Run {
    edit_in(BEFORE, from, to)
}

fn edit_in(before: &str, from: &str, to: &str) -> Run {
    assert!(before.contains(from), "{from}");
    Folder::new()
        .with("old.yaml", before)
        .with("new.yaml", before.replace(from, to))
        .run("diff old.yaml new.yaml")
}

fn expect(section: &str, status: i32, edits: &[(&str, &str, &str)]) {
    expect_in(BEFORE, section, status, edits);
}

/// Each edit must list its line under `section`, and under no graver one.
fn expect_in(before: &str, section: &str, status: i32, edits: &[(&str, &str, &str)]) {
    for (from, to, line) in edits {
        let run = edit_in(before, from, to);
        assert!(run.stdout.starts_with(&format!("{section}:\n")), "{to}: {run:?}");
        let mut listed = run.stdout.lines().skip(1).map_while(|line| line.strip_prefix("  "));
        assert!(listed.any(|listed| listed == *line), "`{line}` is not in\n{}", run.stdout);
        assert_eq!(run.status, status, "{to}");
    }
}

#[test]
fn another_spelling_is_no_change() {
    assert_eq!(edit("address: 0x10", "Address: 16").succeeds(), "No changes.\n");
}

#[test]
fn what_breaks_callers() {
    expect(
        "Breaks callers",
        1,
        &[
            ("WIDE:", "BROAD:", "demo.WIDE: removed; BROAD is in its place"),
            (", names: \"H{n}\"", "", "demo.H1: removed"),
            ("\"2:1\"", "\"3:1\"", "demo.CTRL.GAIN_SEL: the type was u2, is u3"),
            ("\"2:1\"", "\"2:1\", signed: true", "demo.CTRL.GAIN_SEL: the type was u2, is i2"),
            ("\"2:1\"", "\"2:1\", access: read-only", "demo.CTRL.GAIN_SEL: loses its setter"),
            (
                "Fast: 1",
                "Fast: 1, Turbo: 2",
                "demo.CTRL.MODE.Turbo: added, so an exhaustive `match` lacks an arm",
            ),
            ("        reset: 0x01\n", "", "demo.CTRL: loses write, reset, RESET"),
            ("on_write: one-to-clear", "on_read: clear", "demo.CTRL: loses modify"),
            (
                "count: 2,",
                "count: 2, first: 1,",
                "demo.LEVEL: the index was Index<0, 2>, is Index<1, 2>",
            ),
            (
                ", unverified: Guessed.",
                "",
                "demo.spi: the frame was Frame::ASSUMED, is Frame::DEFAULT",
            ),
            (", i2c: { address: 0x48 }", "", "demo.i2c: removed"),
            (
                "chips:",
                "chips:\n  more: { address_bits: 1, register_bits: 8, registers: {} }",
                "demo: its place in the code was the top level, is a module of its own",
            ),
        ],
    );
}

#[test]
fn what_changes_only_the_wire() {
    expect(
        "Changes the wire",
        1,
        &[
            ("address: 0x01", "address: 0x02", "demo.WIDE: the address was 0x01, is 0x02"),
            ("reset: 0x01", "reset: 0x03", "demo.CTRL: the reset value was 0x01, is 0x03"),
            ("\"2:1\"", "\"3:2\"", "demo.CTRL.GAIN_SEL: the position was bits 2:1, is bits 3:2"),
            ("Fast: 1", "Fast: 2", "demo.CTRL.MODE.Fast: the value was 1, is 2"),
            (
                "one-to-clear",
                "zero-to-clear",
                "demo.CTRL.DONE: on_write was one-to-clear, is zero-to-clear",
            ),
            ("big", "little", "demo: the byte order was big, is little"),
            ("read_flag", "write_flag", "demo.spi: read_flag was 0x80, is 0x00"),
            (
                "[HIGH, LOW.V]",
                "[H0, LOW.V]",
                "demo.LEVEL: the source was 0x10+2n[7:0] 0x11+2n[1:0], is 0x10[7:0] 0x11+2n[1:0]",
            ),
            (
                "{ KEY: { bits: 0 } }",
                "{ KEY: { bits: 0 }, GO: { bits: 7, on_write: self-clearing } }",
                "demo.CMD: the start of a write was 0x80, is 0x00",
            ),
            ("0x48", "0x49", "demo.i2c: the device address was 0x48, is 0x49"),
            ("stride: 2", "stride: 4", "demo.LOW: the stride was 2, is 4"),
            (
                "[HIGH, LOW.V]",
                "[LOW.V, HIGH]",
                "demo.LEVEL: the source was 0x10+2n[7:0] 0x11+2n[1:0], is 0x11+2n[1:0] 0x10+2n[7:0]",
            ),
            (
                "V: { bits: \"1:0\" }",
                "V: { bits: \"1:0\" }, EN: { bits: 7 }",
                "demo.LEVEL: a write was (write 0x10+2n over 0x00, write 0x11+2n over 0x00), is (write 0x10+2n over 0x00, modify 0x11+2n)",
            ),
        ],
    );
}

#[test]
fn what_is_compatible() {
    expect(
        "Compatible",
        0,
        &[
            ("      WIDE:", "      NEW: { address: 5 }\n      WIDE:", "demo.NEW: added"),
            ("Fast: 1", "Fast: 1, Quick: 1", "demo.CTRL.MODE.Quick: added"),
            (", access: read-only", "", "demo.WIDE: gains write_value, modify"),
            ("Old words.", "New words.", "demo.CTRL.GAIN_SEL: its documentation changes"),
            ("GAIN_SEL", "GainSel", "demo.CTRL.GAIN_SEL: its documentation changes"),
        ],
    );
}

#[test]
fn another_order_of_two_names_for_one_value_breaks_callers() {
    let with = |entries| BEFORE.replace("Slow: 0,", entries);
    let folder = Folder::new().with("old.yaml", with("Off: 0, Idle: 0,"));
    let run = folder.with("new.yaml", with("Idle: 0, Off: 0,")).run("diff old.yaml new.yaml");
    run.fails(1, "2 breaking changes");
    assert!(run.stdout.contains("MODE.Off: the kind was a variant, is a constant"), "{run:?}");
}

#[test]
fn a_value_that_reads_a_wider_view_of_its_bits_changes_the_wire() {
    let view = "      VIEW: { address: 5, size: 16, alias: true, fields: { LOW: { bits: '7:0' } } }
      BYTE: { address: 5 }
    values:";
    let with = |part| BEFORE.replace("    values:", view).replace("HIGH, LOW.V", part);
    let folder = Folder::new().with("old.yaml", with("BYTE")).with("new.yaml", with("VIEW.LOW"));
    let run = folder.run("diff old.yaml new.yaml");
    run.fails(1, "0 breaking changes");
    assert!(run.stdout.contains("was (8 bits at 0x05), is (16 bits at 0x05)"), "{run:?}");
}

#[test]
fn a_value_that_writes_through_a_view_with_other_flags_changes_the_wire() {
    let view = "      VIEW: { address: 0, alias: true, fields: { GAIN_SEL: { bits: '2:1' } } }
    values:";
    let with = |part| BEFORE.replace("    values:", view).replace("HIGH, LOW.V", part);
    let folder = Folder::new().with("old.yaml", with("CTRL.GAIN_SEL"));
    let run = folder.with("new.yaml", with("VIEW.GAIN_SEL")).run("diff old.yaml new.yaml");
    run.fails(1, "0 breaking changes");
    let change = "was (modify 0x00 clearing 0x80 and setting 0x00), is (modify 0x00)";
    assert!(run.stdout.contains(change), "{run:?}");
}

#[test]
fn a_change_to_the_frames_that_callers_may_build_breaks_them() {
    let line = "demo.spi: the address width that Frame::new checks was 7, is 6";
    expect("Breaks callers", 1, &[("address_bits: 7", "address_bits: 6", line)]);

    let old = "version: 1
chips:
  dac:
    address_bits: 7
    register_bits: 8
    bus: { spi: { header_bits: 8, read_flag: 0x80 } }
    registers: { OUT: { address: 0, access: write-only } }";
    let folder = Folder::new().with("old.yaml", old);
    folder.write("new.yaml", old.replace("write-only", "read-write"));
    let run = folder.run("diff old.yaml new.yaml");
    run.fails(1, "1 breaking change");
    assert!(run.stdout.contains("dac.spi: loses Frame::new with equal flags"), "{run:?}");
}

#[test]
fn a_faulty_side_is_reported() {
    edit("0x10", "010").fails(1, "new.yaml:17:24");
}
