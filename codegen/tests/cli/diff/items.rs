//! Bursts, buffers, commands, pages, and what the bits mean.

use super::{edit_in, expect_in};
use crate::support::repository_file;

fn case(name: &str) -> String {
    repository_file(&format!("tests/cases/accept/{name}.yaml"))
}

fn breaks(name: &str, edits: &[(&str, &str, &str)]) {
    expect_in(&case(name), "Breaks callers", 1, edits);
}

fn changes_the_wire(name: &str, edits: &[(&str, &str, &str)]) {
    expect_in(&case(name), "Changes the wire", 1, edits);
}

fn is_compatible(name: &str, edits: &[(&str, &str, &str)]) {
    expect_in(&case(name), "Compatible", 0, edits);
}

#[test]
fn bursts() {
    let added = "demo.CHECKED_SAMPLE.OUT_Y: added, so a struct literal lacks a member";
    breaks(
        "bursts",
        &[
            ("[STATUS, OUT_X]", "[STATUS, OUT_X, OUT_Y]", added),
            (", indexed: true", "", "demo.CHANNEL.ON: the type was u8, is [u8; 3]"),
            (
                "ON: { address: 0x00, reset: 1,",
                "ON: { address: 0x00,",
                "demo.ALL: loses RESET, write, reset",
            ),
        ],
    );
    let swap = (
        "0x2A, like: OUT_X }\n      OUT_Z: { address: 0x2C",
        "0x2C, like: OUT_X }\n      OUT_Z: { address: 0x2A",
    );
    changes_the_wire(
        "bursts",
        &[
            (swap.0, swap.1, "demo.SAMPLE.OUT_Y: the position was byte 2, is byte 4"),
            ("        byte_order: big\n", "", "demo.OFF: the byte order was big, is little"),
        ],
    );
    let reordered = edit_in(&case("bursts"), "[OUT_X, OUT_Y, OUT_Z]", "[OUT_Z, OUT_X, OUT_Y]");
    assert_eq!(reordered.succeeds(), "No changes.\n");
}

#[test]
fn the_transfers_of_a_value() {
    let read = "demo.LATCHED: a read was (0x11, 0x10), is (0x10 and 0x11 in one transfer)";
    let write = "demo.LATCHED: a write was (write 0x11 over 0x00, modify 0x10), \
                 is (modify 0x10 and write 0x11 over 0x00 in one transfer)";
    changes_the_wire(
        "bursts",
        &[
            ("read_order: low", "read_order: high", read),
            ("write_order: low", "write_order: high", write),
        ],
    );
    let same_order = "LEVEL: { read_order: high-first,";
    assert_eq!(edit_in(&case("bursts"), "LEVEL: {", same_order).succeeds(), "No changes.\n");
}

#[test]
fn buffers() {
    let kind = "headed.FIFO: the kind was a buffer, is a buffer with an offset";
    breaks(
        "calls",
        &[
            ("FIFO: { address: 0x00", "FIFO: { length: 1, address: 0x00", kind),
            ("FIFO: {", "FIFO: { access: read-only,", "headed.FIFO: loses write"),
            ("FIFO: {", "Fifo: {", "headed.FIFO: the name in its Call was FIFO, is Fifo"),
        ],
    );
    let read = "radio.PAYLOAD: the length of a read was 0 to 32 bytes, is 0 to 16 bytes";
    let write = "radio.RAM: the length of a write was 1 to 256 bytes, is 0 to 255 bytes";
    changes_the_wire(
        "calls",
        &[
            ("max_bytes: 32", "max_bytes: 16", read),
            ("count-1:8", "count:8", write),
            ("length: 16", "length: 8", "headed.TABLE: the length was 16 bytes, is 8 bytes"),
            ("address: 0x40", "address: 0x41", "headed.TABLE: the address was 0x40, is 0x41"),
        ],
    );
    let beyond_its_end = edit_in(&case("calls"), "length: 16", "length: 16, max_bytes: 20");
    assert_eq!(beyond_its_end.succeeds(), "No changes.\n");
}

#[test]
fn commands() {
    let added = "radio.FLUSH.in: added, so `run` has another signature";
    let form = "radio.DRAIN.out: the form was a fixed part and a slice, is a fixed part";
    let shared = "radio.NOP.out: the type was registers::Status of u8, is u8";
    breaks(
        "calls",
        &[
            ("opcode: 0xE1", "opcode: 0xE1, in: { size: 8 }", added),
            ("size: 8, max_bytes: 8", "size: 8", form),
            ("out: { like: STATUS }", "out: { size: 8 }", shared),
            ("\"22:1\"", "\"22:2\"", "radio.SET_TX.in.TIMEOUT: the type was u22, is u21"),
            ("FLUSH:", "PURGE:", "radio.FLUSH: removed; PURGE is in its place"),
            (
                "status: { like: STATUS }",
                "status: { size: 8 }",
                "radio.status: the type was registers::Status of u8, is u8",
            ),
        ],
    );
    let always =
        "radio.SET_TX: always was 0x800000 in the bits 0x800000, is 0x00 in the bits 0x800000";
    let slice = "radio.LOAD: the length of its slice was 0 to 8 bytes, is 0 to 9 bytes";
    changes_the_wire(
        "calls",
        &[
            ("always: 1", "always: 0", always),
            ("little, max_bytes: 8", "little, max_bytes: 9", slice),
            ("byte_order: little, ", "", "radio.LOAD.in: the byte order was little, is big"),
            ("opcode: 3", "opcode: 4", "unwired.SLEEP: the opcode was 0x03, is 0x04"),
        ],
    );
    is_compatible(
        "calls",
        &[("      FLUSH:", "      NEW: { opcode: 1 }\n      FLUSH:", "radio.NEW: added")],
    );
}

#[test]
fn pages() {
    let paged = "framed: the interface in its types was I, is Paged<I>";
    let selector = "    pages: { select: P }\n    registers:\n      P: { address: 9, alias: true, spi: { read: 0x01 data, write: 0x02 data } }\n      MODE:";
    breaks("pages", &[("    registers:\n      MODE:", selector, paged)]);
    let source = "selected.pages: the source was 0x7F[5:4], is 0x7F[6:5]";
    let moved = "selected.OFFSET: the address was 0x00 on page 2, is 0x00 on page 3";
    let lost = "selected.PWM: the page after a write was known, is unknown";
    changes_the_wire(
        "pages",
        &[
            ("\"5:4\"", "\"6:5\"", source),
            ("0x00, page: 2", "0x00, page: 3", moved),
            ("address: 0x24,", "address: 0x70, alias: true,", lost),
            ("0xA5", "0xA5, page: 1", "selected.RESET: the page was none, is 1"),
        ],
    );
}

#[test]
fn what_a_cache_does() {
    let listed = "selected.ID: its role in a cache was none, is listed under restore";
    let order = "selected: the order in which a cache restores was OFFSET before PORT, is PORT before OFFSET";
    changes_the_wire(
        "pages",
        &[
            (", volatile: true", "", "selected.ID: volatile was true, is false"),
            (", reads_back: false", "", "selected.PORT: reads_back was false, is true"),
            ("first: [OFFSET]", "first: [PORT]", order),
            ("last: [GAIN]", "last: [ID, BANK, GAIN]", listed),
        ],
    );
    let latched = "demo.ON: its role in a cache was none, is latched by a write_order";
    changes_the_wire("bursts", &[("CLOCK: {", "CLOCK: { write_order: high-first,", latched)]);
    let same_order = edit_in(&case("pages"), "first: [OFFSET]", "first: [OFFSET, PORT]");
    assert_eq!(same_order.succeeds(), "No changes.\n");
}

#[test]
fn meanings() {
    let entry = "demo.types.PULL.Weak: added, so an exhaustive `match` lacks an arm";
    let path = "demo.PINS.B: the type was types::Pull of u2, is fields::pins::B of u2";
    breaks(
        "meanings",
        &[
            ("Down: 2", "Down: 2, Weak: 3", entry),
            ("\"3:2\", enum: PULL", "\"3:2\", enum: { None: 0, Up: 1, Down: 2 }", path),
            ("2, encoding: bcd", "2", "demo.YEAR: the type was Bcd<u8>, is u8"),
            ("unit: rpm", "unit: Hz", "demo.types.SPEED: the unit was \"rpm\", is \"Hz\""),
            (
                "enum: { Idle: 0, Busy: 1 }",
                "scale: 2",
                "demo.types.STATE: the kind of type was an enum, is a quantity",
            ),
            ("\"7:0\" }", "\"7:0\", always: 0 }", "demo.TRIM.FIRST: loses its setter"),
        ],
    );
    let zeros = "0".repeat(30);
    let reset = format!("demo.TRIM: the reset value was 0x20{zeros}01, is 0x10{zeros}01");
    let always = "demo.PINS: always was 0xA0 in the bits 0xE0, is 0x80 in the bits 0xE0";
    changes_the_wire(
        "meanings",
        &[
            ("scale: -0.5", "scale: -0.25", "demo.VOLUME.LEVEL: the scale was -0.5, is -0.25"),
            ("offset: -6", "offset: -5", "demo.HUMIDITY.RH: the offset was -6, is -5"),
            ("Up: 1", "Up: 3", "demo.types.PULL.Up: the value was 1, is 3"),
            ("always: 5", "always: 4", always),
            ("0, 0x20]", "0, 0x10]", &reset),
        ],
    );
    assert_eq!(edit_in(&case("meanings"), "scale: 2.5", "scale: 5/2").succeeds(), "No changes.\n");
}
