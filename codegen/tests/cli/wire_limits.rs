//! Each limit of the wire lets its own value pass, and is named one step beyond.

use crate::support::Folder;

const CHIP: &str = "address_bits: 32, register_bits: 8, byte_order: big, auto_increment: true";

/// `keys` gives the rest of a chip's keys for a number.
#[track_caller]
fn limit(most: usize, message: &str, keys: impl Fn(usize) -> String) {
    let check = |number| {
        let text = format!("version: 1\nchips:\n  demo: {{ {CHIP}, {} }}", keys(number));
        Folder::new().with("a.yaml", text).run("check a.yaml")
    };
    check(most).succeeds();
    let run = check(most + 1);
    run.fails(1, message);
    run.fails(1, "a.yaml:");
}

fn each(count: usize, entry: impl Fn(usize) -> String) -> String {
    String::from_iter((0..count).map(|number| entry(number) + ",\n    "))
}

fn command(keys: &str) -> String {
    format!("bus: {{ spi: {{}} }}, commands: {{ C: {{ {keys} }} }}")
}

#[test]
fn sizes() {
    limit(1024, "8192", |bytes| {
        format!("registers: {{ R: {{ address: 0, size: {} }} }}", 8 * bytes)
    });
    limit(4096, "limit of 4,096", |count| {
        format!(
            "registers: {{ R: {{ address: 0, array: {{ count: {count} }} }} }}, \
             bursts: {{ B: {{ registers: [R] }} }}"
        )
    });
    limit(200, "limit of 200 characters", |length| {
        format!("registers: {{ R: {{ address: 0, unit: {} }} }}", "µ".repeat(length))
    });
    limit(65_535, "`page` must be", |page| format!("commands: {{ C: {{ page: {page} }} }}"));
}

#[test]
fn items() {
    limit(10_000, "limit of 10,000 bursts, buffers and commands", |count| {
        format!(
            "buffers: {{ B: {{}} }}, commands: {{ {} }}",
            each(count - 1, |n| format!("C{n}: {{}}"))
        )
    });
    limit(32, "limit of 32 checksums", |count| {
        let checksums =
            each(count, |n| format!("c{n}: {{ bits: 8, polynomial: 7, starts_at: data }}"));
        format!("registers: {{}}, checksums: {{ {checksums} }}")
    });
}

#[test]
fn bursts_and_wide_registers_count_at_each_use() {
    let message = "limit of 50,000 bytes and fields";
    limit(50, message, |count| {
        let bursts = each(count, |n| format!("B{n}: {{ registers: [R], indexed: true }}"));
        format!(
            "registers: {{ R: {{ address: 0, array: {{ count: 1000 }} }} }}, bursts: {{ {bursts} }}"
        )
    });
    limit(50, message, |count| {
        let wide = "size: 1600, fields: { F: { bits: 0, array: { count: 800 } } }";
        let likes = each(count - 1, |n| format!("L{n}: {{ address: 0, alias: true, like: R }}"));
        format!("registers: {{ R: {{ address: 0, {wide} }}, {likes} }}")
    });
}

#[test]
fn a_shared_enum_counts_at_each_use() {
    let many = each(1000, |n| format!("V{n}: {n}"));
    let wordy = format!("V: {{ value: 0, description: {} }}", "x".repeat(999_000));
    for entries in [many, wordy] {
        limit(100, "limit of 100,000 entries", |count| {
            let users =
                each(count, |n| format!("R{n}: {{ address: {}, size: 16, enum: E }}", 2 * n));
            format!("enums: {{ E: {{ {entries} }} }}, registers: {{ {users} }}")
        });
    }
}

#[test]
fn frames() {
    for separator in [" ", ";"] {
        limit(64, "limit of 64 slots", |count| {
            command(&format!("spi: '{}'", vec!["0x00"; count].join(separator)))
        });
    }
    limit(200, "a frame has no slot", |length| {
        let name = "c".repeat(length);
        let checksum = format!("{name}: {{ bits: 8, polynomial: 7, starts_at: transfer }}");
        format!("checksums: {{ {checksum} }}, {}", command(&format!("spi: 0x00 {name}")))
    });
    limit(256, "the limit is 256", |words| {
        let checksum = "crc: { bits: 8, polynomial: 7, starts_at: data, every: 8 }";
        let keys = format!("in: {{ size: {} }}, spi: data crc", 8 * words);
        format!("checksums: {{ {checksum} }}, {}", command(&keys))
    });
}

#[test]
fn a_frame_counts_each_time_that_it_is_written() {
    let frame = ["0x00"; 50].join(" ");
    limit(5_000, "limit of 250,000 slots", |count| {
        let commands = each(count - 1, |n| format!("C{n}: {{ spi: *frame }}"));
        format!("bus: {{ spi: }}, commands: {{ FIRST: {{ spi: &frame {frame} }}, {commands} }}")
    });
}

#[test]
fn a_frame_counts_each_time_that_it_is_laid_out() {
    // Two slots, and the 998 bytes before the constant.
    limit(100, "limit of 100,000 slots", |count| {
        let commands = each(count, |n| format!("C{n}: {{ wait: {} us }}", n + 1));
        format!("bus: {{ spi: {{ command: 'any:7984 0x01' }} }}, commands: {{ {commands} }}")
    });
}

#[test]
fn waits() {
    limit(3600, "limit of 3600 s", |seconds| command(&format!("opcode: 0, wait: {seconds} s")));
    limit(4_000_000, "one wait of up to 4 s", |micros| {
        command(&format!("spi: '0x00 wait:{micros}us 0x01'"))
    });
}
