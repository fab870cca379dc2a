//! What it costs to refuse the worst files that we could think of.

use std::{fs, io};

use crate::maps;
use crate::measure::{once, table, typical};

const FILE_LIMIT: usize = 16 << 20;

pub fn refusals() -> io::Result<()> {
    table("Refusals", &["file", "command", "cost"]);
    let fill = |unit: &str| unit.repeat((FILE_LIMIT - 100) / unit.len());
    let many = |entry: fn(usize) -> String| String::from_iter((0..100_001).map(entry));
    let list = |item: &str, count| format!("[{}]", format!("{item},").repeat(count));
    let in_svd =
        |registers: String| maps::svd(0).replace("<registers>", &format!("<registers>{registers}"));
    let fields = "{a: {bits: 0}, b: {bits: 1}, c: {bits: 2}, d: {bits: 3}}";
    let doubling = |n| {
        format!(
            "B{n}: {{type: block, objects: {{L{n}: {{type: ref, target: B{0}}}, R{n}: {{type: ref, target: B{0}}}}}}}\n",
            n - 1
        )
    };
    let derived = |n| format!("<peripheral derivedFrom=\"BENCH\"><name>P{n}</name></peripheral>");
    let on_spi = |registers: String| {
        let bus = "bus: {spi: {read: '0x03 address:24 data', write: '0x02 address:24 data'}}";
        maps::yaml(0).replace("registers:", &format!("{bus}\n    registers:")) + &registers
    };
    // Each bit of `n` is a slot, so that no two frames are the same.
    let with_own_frame = |n: usize| {
        let slots = String::from_iter((0..56).map(|bit| format!("{} ", (n >> bit) & 1)));
        format!("      R{n}: {{address: {n}, spi: {{read: '{slots}data'}}}}\n")
    };
    let plain = |n| format!("      R{n}: {{address: {n}, reset: 0, fields: {fields}}}\n");
    let files = [
        ("17 MiB", "check", "#".repeat(17 << 20)),
        ("16 MiB of `[`", "check", fill("[")),
        ("16 MiB of `- `", "check", fill("- ")),
        ("2.4 million `- `", "check", "- ".repeat(2_400_000)),
        ("a million short lists", "check", "- - a\n".repeat(1_000_000)),
        (
            "a million keys, then aliases",
            "check",
            format!(
                "a: &a {{{}}}\nb: *a",
                String::from_iter((0..1_240_000).map(|n| format!("k{n}: v,")))
            ),
        ),
        ("16 MiB of list items", "check", format!("[{}]", fill("0,"))),
        (
            "100,001 registers of four fields",
            "check",
            maps::yaml(0) + &String::from_iter((0..100_001).map(plain)),
        ),
        ("100,000 frames of 57 slots", "check", on_spi((0..100_000).map(with_own_frame).collect())),
        (
            "98,000 registers of four fields, then 2,000 such frames",
            "check",
            on_spi((0..98_000).map(plain).chain((98_000..100_000).map(with_own_frame)).collect()),
        ),
        (
            "aliases for 100 million nodes",
            "check",
            format!("a: &a {}\nb: {}", list("{x: 0}", 10_000), list("*a", 10_000)),
        ),
        ("16 MiB of `<a>`", "import", fill("<a>")),
        ("16 MiB of `<a/>`", "import", format!("<device>{}</device>", fill("<a/>"))),
        (
            "100,001 SVD registers",
            "import",
            in_svd(many(|n| {
                format!("<register><name>R{n}</name><addressOffset>{n}</addressOffset></register>")
            })),
        ),
        (
            "1,000 copies of 1,000 SVD registers",
            "import",
            maps::svd(1_000).replace(
                "</peripherals>",
                &(String::from_iter((0..1_000).map(derived)) + "</peripherals>"),
            ),
        ),
        (
            "100,001 device-driver registers",
            "import",
            many(|n| {
                format!(
                    "R{n}: {{type: register, address: {n}, size_bits: 8, fields: {{a: {{base: bool, start: 0}}}}}}\n"
                )
            }),
        ),
        (
            "blocks that double 30 times",
            "import",
            format!("B0: {{type: block}}\n{}", String::from_iter((1..=30).map(doubling))),
        ),
    ];
    for (name, command, contents) in files {
        fs::write("large.txt", contents)?;
        let line = format!("chips-codegen {command} large.txt");
        let (_, messages) = once(&line, 1)?;
        if !messages.contains("limit") {
            return Err(io::Error::other(format!(
                "{name} was refused for another reason: {messages}"
            )));
        }
        println!("| {name} | {command} | {} |", typical(&line, 1)?);
    }
    Ok(())
}
