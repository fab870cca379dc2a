//! Frames, and what they do to constructors and to errors.

use super::{edit_in, expect_in};

const BEFORE: &str = "version: 1
chips:
  demo:
    address_bits: 6
    register_bits: 8
    checksums: { crc: { bits: 8, polynomial: 0x07, starts_at: transfer } }
    bus:
      spi: { read: 10 address:6 data, write: 00 address:6 data }
      i2c: { address: 0x48 }
    registers:
      CTRL: { address: 0x01 }
      LEVEL: { address: 0x02, array: { count: 4 } }
      KEY: { address: 0x10, access: write-only, spi: { write: 0x1D any:8 data crc } }
    commands:
      START: { opcode: 0xA0, out: { size: 8 }, wait: 1 ms, spi: opcode:8 wait out }
";

const WRITTEN_OUT: &str = "read: 10 address:6 data, write: 00 address:6 data";

#[test]
fn another_spelling_of_the_same_bits_is_no_change() {
    for (from, to) in [
        ("0x1D", "00011101"),
        ("0x1D", "0001 1101"),
        ("any:8", "0x00"),
        ("10 address:6", "1 address:7"),
        ("0x1D any:8 data crc", "'000 address[4] 1101 any:8 data crc'"),
        ("address: 0x48", "address: 0x48, read: 00 address:6 data"),
        ("polynomial: 0x07", "polynomial: 0x107"),
        ("crc", "sum"),
        ("wait: 1 ms", "wait: 1000 us"),
    ] {
        assert_eq!(edit_in(BEFORE, from, to).succeeds(), "No changes.\n", "{to}");
    }
}

#[test]
fn a_reply_may_be_drawn_on_either_line() {
    let run = edit_in(BEFORE, "10 address:6 data", "10 address:6 any:8 / any:8 data");
    assert_eq!(run.succeeds(), "No changes.\n");
}

#[test]
fn the_shorthand_sends_what_its_frames_do() {
    let run = edit_in(BEFORE, WRITTEN_OUT, "header_bits: 8, read_flag: 0x80");
    run.fails(1, "1 breaking change, 0 changes on the wire");
    let line = "demo.spi: the constructor was Spi::new(device), is Spi::new(device, frame)";
    assert!(run.stdout.contains(line), "{run:?}");

    let run = edit_in(BEFORE, WRITTEN_OUT, "header_bits: 8, read_flag: 0x40");
    assert!(run.stdout.contains("was `10 address:6 data`, is `01 address:6 data`"), "{run:?}");
}

#[test]
fn a_frame_of_its_own_takes_a_register_out_of_the_callers_frame() {
    let before = BEFORE.replace(WRITTEN_OUT, "header_bits: 8, read_flag: 0x80");
    let line = "demo.CTRL: the header of a read was the caller's Frame, is fixed";
    let edit = ("0x01 }", "0x01, spi: { read: 10 address:6 data } }", line);
    expect_in(&before, "Breaks callers", 1, &[edit]);
}

#[test]
fn each_cause_gets_one_line() {
    for (from, to, line) in [
        (
            "10 address:6",
            "11 address:6",
            "demo.CTRL and 1 more: the SPI read was `10 address:6 data`, is `11 address:6 data`",
        ),
        (
            "address: 0x48",
            "address: 0x48, read: address:8 ; data",
            "demo.CTRL and 1 more: the I2C read was `address:8 data`, is `address:8 ; data`",
        ),
        (
            "0x07",
            "0x31",
            "demo.KEY: the SPI write was `0x1D any:8 data crc` with crc.polynomial 0x07, \
             is `0x1D any:8 data crc` with crc.polynomial 0x31",
        ),
        ("wait: 1 ms", "wait: 2 ms", "demo.START: the wait was 1 ms, is 2 ms"),
        ("0xA0", "0xA1", "demo.START: the opcode was 0xA0, is 0xA1"),
        ("address: 0x01", "address: 0x00", "demo.CTRL: the address was 0x01, is 0x00"),
    ] {
        let run = edit_in(BEFORE, from, to);
        assert_eq!((run.status, run.stdout), (1, format!("Changes the wire:\n  {line}\n")));
    }
}

#[test]
fn the_filler_counts_where_it_is_sent() {
    let line = "demo.KEY: the SPI write was `0x1D any:8 data crc` with filler 0x00, \
                is `0x1D any:8 data crc` with filler 0xFF";
    let run = edit_in(BEFORE, "spi: { read", "spi: { filler: 0xFF, read");
    assert!(
        run.stdout.contains(line) && !run.stdout.contains("CTRL and 1 more: the SPI write"),
        "{run:?}"
    );
}

#[test]
fn a_constant_is_the_same_as_an_address_bit_only_if_every_element_has_it() {
    let own = |bits| format!("count: 4 }}, spi: {{ read: '10 {bits} data' }}");
    let run = edit_in(BEFORE, "count: 4 }", &own("000 address[2:0]"));
    assert_eq!(run.succeeds(), "No changes.\n");
    edit_in(BEFORE, "count: 4 }", &own("0000 address[1:0]")).fails(1, "1 change on the wire");
}

#[test]
fn constructors_and_errors() {
    let spi = |new| format!("demo.spi: the constructor was Spi::new(device), is Spi::{new}");
    let i2c = "demo.i2c: the constructor was I2c::new(bus, delay), is I2c::new(bus)";
    let error = "demo: the error of an access was E, is Error<E>";
    expect_in(
        BEFORE,
        "Breaks callers",
        1,
        &[
            ("0x1D", "00011 strap:3", &spi("new(device, strap: u3)")),
            ("opcode:8 wait", "opcode:8 ; wait", &spi("new(device, delay)")),
            ("spi: { read", "spi: { unverified: Guessed., read", &spi("assumed(device)")),
            (", wait: 1 ms", "", i2c),
            ("wait out", "wait out crc", error),
        ],
    );
}
