//! The frames in the Markdown reference. The expected bytes are those of the chips' public drivers,
//! and the expected checksums are published ones or worked out by long division.

use crate::documents::{reference, rendered};
use crate::support::{Folder, accepted, repository_file};

#[track_caller]
fn assert_examples(keys: &str, examples: &[&str]) {
    let shown = rendered(&reference(keys));
    for example in examples {
        assert!(shown.contains(&format!(": {example}")), "`{example}` is not in\n{shown}");
    }
}

/// The rows of the page's frame tables, with single spaces between the cells.
fn rows(keys: &str) -> Vec<String> {
    let page = reference(keys);
    let tables = page.split("\n\n").filter(|block| block.starts_with("| byte |"));
    let rows = tables.flat_map(|table| table.lines().skip(2));
    rows.map(|row| Vec::from_iter(row.replace('|', " ").split_whitespace()).join(" ")).collect()
}

#[test]
fn an_lis3dh_has_a_burst_flag_on_each_bus() {
    let keys = "
        address_bits: 6
        register_bits: 8
        byte_order: little
        auto_increment: true
        bus:
          spi: { read: 10 address:6 data, write: 00 address:6 data, burst_read: 11 address:6 data }
          i2c: { address: 0x18, burst_read: 1 address:7 data }
        registers:
          CTRL_REG1: { address: 0x20, reset: 0x77 }
          OUT: { address: 0x28, size: 48, access: R }";
    let sample = "START 30 A8 START 31 reply 31 32 33 34 35 36 STOP.";
    assert_examples(keys, &["MOSI E8 00 00 00 00 00 00,", "START 30 20 77 STOP.", sample]);
    let burst = [
        "1 MOSI 1 1 A5 A4 A3 A2 A1 A0",
        "2 MISO D7 D6 D5 D4 D3 D2 D1 D0",
        "…",
        "7 MISO D47 D46 D45 D44 D43 D42 D41 D40",
    ];
    assert!(rows(keys).windows(4).any(|rows| rows == burst), "{:#?}", rows(keys));
}

#[test]
fn a_drv8301_has_its_header_and_data_in_one_word() {
    let keys = "
        address_bits: 4
        register_bits: 11
        bus: { spi: { filler: 0xFF, write: 0 address:4 data } }
        registers: { CONTROL: { address: 2, access: W, reset: 0x430 } }";
    assert_examples(keys, &["MOSI 14 30."]);
    assert_eq!(rows(keys), ["1 MOSI 0 A3 A2 A1 A0 D10 D9 D8", "2 MOSI D7 D6 D5 D4 D3 D2 D1 D0"]);
}

#[test]
fn an_as5047p_has_parity_and_replies_in_a_second_transfer() {
    for (address, example) in [(0x3FFF, "MOSI FF FF; MOSI FF FF,"), (1, "MOSI 40 01; MOSI FF FF,")]
    {
        let keys = format!(
            "
            address_bits: 14
            register_bits: 14
            bus: {{ spi: {{ filler: 0xFF, read: parity 1 address:14 ; parity any:1 data }} }}
            registers: {{ R: {{ address: {address}, access: R, reset: 7 }} }}"
        );
        // Three bits of the reply are set, so its parity bit is too.
        assert_examples(&keys, &[&format!("{example} MISO 80 07.")]);
    }
}

#[test]
fn a_w5500_takes_its_page_and_an_mcp23s17_its_strap_in_the_frame() {
    let w5500 = "
        address_bits: 16
        register_bits: 8
        bus: { spi: { write: address:16 page:5 1 00 data } }
        registers: { COMMAND: { address: 1, page: 1, access: W, reset: 0x20 } }
        buffers: { TX: { page: 2, length: 2048, access: W, spi: { write: address:16 page:5 100 data } } }";
    assert_examples(w5500, &["MOSI 00 01 0C 20.", "MOSI 00 00 14 31 32."]);
    let mcp23s17 = "
        address_bits: 8
        register_bits: 16
        byte_order: little
        bus: { spi: { read: 0100 strap:3 1 address:8 data, write: 0100 strap:3 0 address:8 data } }
        registers: { GPIO: { address: 0x12, reset: 0x1234 } }";
    assert_examples(mcp23s17, &["MOSI 40 12 34 12.", "MOSI 41 12 00 00, MISO -- -- 34 12."]);
}

/// Sensirion's datasheets give 0x92 as the checksum of 0xBEEF.
#[test]
fn an_sht4x_waits_and_checks_each_word() {
    let keys = "
        address_bits: 8
        register_bits: 32
        byte_order: big
        checksums: { crc: { bits: 8, polynomial: 0x31, init: 0xFF, starts_at: data, every: 16 } }
        bus: { i2c: { address: 0x44, command: opcode:8 ; wait out crc } }
        registers: { WORDS: { address: 0, reset: 0xBEEFBEEF } }
        commands:
          RESET: { opcode: 0x94 }
          MEASURE: { opcode: 0xFD, wait: 10 ms, out: { like: WORDS } }";
    let measure = "START 88 FD STOP; wait 10 ms; START 89 reply BE EF 92 BE EF 92 STOP.";
    assert_examples(keys, &["START 88 94 STOP.", measure]);
}

/// An MLX90614. Each checksum is the remainder of a long division of the bytes before it by 0x107.
#[test]
fn an_smbus_checksum_covers_the_address_bytes() {
    let keys = "
        address_bits: 8
        register_bits: 16
        byte_order: little
        checksums: { pec: { bits: 8, polynomial: 7, starts_at: i2c-start } }
        bus: { i2c: { address: 0x5A, read: address:8 data pec, write: address:8 data pec } }
        registers:
          OBJECT: { address: 0x07, access: R, reset: 0x3AD2 }
          EEPROM: { address: 0x22, access: W, reset: 0xC807 }";
    let examples = ["START B4 07 START B5 reply D2 3A 30 STOP.", "START B4 22 07 C8 48 STOP."];
    assert_examples(keys, &examples);
}

#[test]
fn well_known_crcs_have_their_check_values() {
    let crcs = [
        // MAXIM-DOW, IBM-3740, MODBUS and ISO-HDLC.
        ("bits: 8, polynomial: 0x31, reflect: true", "0xA1", "A1"),
        ("bits: 16, polynomial: 0x1021, init: 0xFFFF", "0x29B1", "29 B1"),
        (
            "bits: 16, polynomial: 0x8005, init: 0xFFFF, reflect: true, byte_order: little",
            "0x4B37",
            "37 4B",
        ),
        (
            "bits: 32, polynomial: 0x04C11DB7, init: 0xFFFFFFFF, final_xor: 0xFFFFFFFF, reflect: true",
            "0xCBF43926",
            "CB F4 39 26",
        ),
    ];
    for (crc, check, bytes) in crcs {
        let keys = format!(
            "
            byte_order: big
            checksums: {{ crc: {{ {crc}, starts_at: data }} }}
            bus: {{ spi: {{ command: opcode:8 data crc }} }}
            commands: {{ LOAD: {{ opcode: 1, in: {{ size: 72 }} }} }}"
        );
        assert_examples(&keys, &[&format!("MOSI 01 31 32 33 34 35 36 37 38 39 {bytes}.")]);
        assert!(reference(&keys).replace('_', "").contains(&format!("| {check} |\n")), "{crc}");
    }
}

#[test]
fn a_slice_is_as_long_as_its_count_and_its_limits_allow() {
    let keys = "
        bus: { spi: { filler: 0xFF } }
        buffers:
          ONE: { access: R, max_bytes: 1, spi: { read: 0x01 reply_count+1:8 data } }
          THREE: { access: W, spi: { write: 0x02 count-3:8 data 0xAA } }";
    assert_examples(keys, &["MOSI 01 FF FF, MISO -- 02 31.", "MOSI 02 00 31 32 33 AA."]);
}

#[test]
fn each_frame_is_drawn_once() {
    for (name, text) in accepted() {
        let folder = Folder::new().with("a.yaml", text);
        for chip in folder.run("generate a.yaml --format markdown").succeeds().split("\n# ") {
            let mut frames = Vec::from_iter(chip.lines().filter(|line| line.starts_with("### ")));
            let has_bus = chip.contains("\n## SPI\n") || chip.contains("\n## I2C\n");
            assert_eq!(!frames.is_empty(), has_bus, "{name}");
            frames.sort_unstable();
            assert!(frames.windows(2).all(|pair| pair[0] != pair[1]), "{name}: {frames:?}");
        }
    }
}

#[test]
fn the_bd9202_s_frames_say_that_they_are_assumed() {
    let page = repository_file("docs/bd9202-registers.md");
    let frames = Vec::from_iter(page.lines().filter(|line| line.starts_with("### ")));
    let expected =
        ["### Assumed SPI frame `10 address:6 data`", "### Assumed SPI frame `00 address:6 data`"];
    assert_eq!(frames, expected);
}
