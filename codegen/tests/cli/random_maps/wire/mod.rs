//! Random chips with frames, bursts, buffers, commands and pages, run on a recording bus.
//!
//! The expected traffic is worked out bit by bit from what the keys mean, and shares no code with
//! the generator.

mod checksum;
mod contents;
mod frame;
mod line;
mod map;
mod program;
mod random_bus;
mod random_chip;
mod random_frame;
mod session;
mod traffic;
mod yaml;

use proptest::test_runner::TestRunner;

use super::map::Dice;
use super::program::number;
use crate::mutations::seeded;
use crate::support::{Folder, build_in, repository_file};
use crate::svd_export::assert_svd_round_trip;
use contents::Note;
use session::Session;

const CHIPS: usize = 24;

const PRELUDE: &str = "
#![allow(warnings, clippy::all)]
mod recorder;
use recorder::Recorder;
fn show(value: &dyn std::fmt::Debug) { println!(\"{value:?}\"); }
fn script(bus: &Recorder, replies: &[&[u8]]) { for reply in replies { bus.reply(reply); } }
fn block_on<F: Future>(future: F) -> F::Output {
    let mut context = std::task::Context::from_waker(std::task::Waker::noop());
    let std::task::Poll::Ready(output) = std::pin::pin!(future).poll(&mut context) else { panic!() };
    output
}
";

/// What the random chips must have between them, so that the test cannot quietly lose its reach.
#[rustfmt::skip]
const KEYS: &[&str] = &[
    " / ", " ; ", "address[", "page:3", "opcode:", "strap:", " count", "reply_count", " status", " wait ", "wait:", " parity",
    "odd_parity", "every:", "reflect: true", "burst_read", "burst_write", "query", "indexed: true", "low-first", "high-first",
    "length:", "select:", "size: 136", "encoding: bcd", "scale:", "always:", "enum: E",
];

#[test]
fn generated_code_agrees_with_the_reference() {
    let mut runner = TestRunner::new(seeded(1));
    let dice = &mut Dice(runner.rng());
    let (mut description, mut source) = ("version: 1\nchips:\n".to_owned(), PRELUDE.to_owned());
    let (mut calls, mut expected) = (String::new(), Vec::new());
    for number in 0..CHIPS {
        let (chip, mut has_status) = (random_chip::random_chip(number, dice), false);
        for bus in 0..chip.buses.len() {
            let (mut session, name) =
                (Session::new(&chip, bus, dice), format!("chip{number}_bus{bus}"));
            session.use_everything();
            source += &format!(
                "fn {name}() {{ use a_pac::chip{number}::{{*, arbitrary_int::*}};
                 let bus = Recorder::default(); let mut chip = Chip{number}::new({});\n{}}}\n",
                constructor(&session, bus),
                session.source
            );
            calls += &format!("{name}(); ");
            has_status |= session.status.is_some();
            let label = |(code, line): Note| (format!("{name}: {code}"), line);
            expected.extend(session.expected.into_iter().map(label));
        }
        description += &yaml::chip(&format!("chip{number}"), &chip, has_status);
    }
    source += &format!("fn main() {{ {calls} }}\n");

    let printed = run(&description, source);
    for (line, (code, expected)) in printed.lines().zip(&expected) {
        assert_eq!(line, expected, "{code}, in target/tmp/random-maps-wire");
    }
    assert_eq!(printed.lines().count(), expected.len());
    for key in KEYS {
        assert!(description.contains(key), "no chip has `{key}`");
    }
    for error in ["Checksum", "Count", "OutOfRange"] {
        assert!(printed.contains(&format!("Some({error})")), "no call fails with `{error}`");
    }
    assert_svd_round_trip(&Folder::new().with("a.yaml", description));
}

fn constructor(session: &Session<'_, '_>, bus: usize) -> String {
    let (chip, delay) = (session.chip, if session.has_delay { ", bus.clone()" } else { "" });
    let bus = &chip.buses[bus];
    let mut strap = bits_of(bus.link.strap as u64, chip.habits.strap_bits);
    strap.reverse();
    let strap =
        if session.has_strap { format!(", {}", number(&strap, false)) } else { String::new() };
    match (bus.link.i2c, &bus.shorthand) {
        (Some(device), _) => format!("I2c::at::<{device}>(bus.clone(){delay})"),
        (None, Some(_)) => format!("Spi::fixed(bus.clone(){strap}{delay})"),
        (None, None) => format!("Spi::new(bus.clone(){strap}{delay})"),
    }
}

/// Returns what the program prints.
fn run(description: &str, source: String) -> String {
    let folder = Folder::new().with("a.yaml", description);
    folder.run("generate a.yaml --format crate -o pac").succeeds();
    let files = [
        ("a.yaml", description.into()),
        ("Cargo.toml", folder.read("pac/Cargo.toml")),
        ("src/lib.rs", folder.read("pac/src/lib.rs")),
        ("src/recorder.rs", repository_file("tests/src/recorder.rs")),
        ("src/main.rs", source),
    ];
    let run =
        build_in("random-maps-wire", &files.map(|(name, text)| (name.into(), text)), &["run"]);
    assert!(!run.stderr.contains("src/lib.rs"), "{}", run.stderr);
    run.succeeds()
}

type Bits = Vec<bool>;

/// The low `width` bits of `number`, highest first.
fn bits_of(number: u64, width: usize) -> Bits {
    (0..width).rev().map(|at| number >> at & 1 == 1).collect()
}

fn number_of(bits: &[bool]) -> u64 {
    bits.iter().fold(0, |number, bit| 2 * number + u64::from(*bit))
}

fn bits_of_bytes(bytes: &[u8]) -> Bits {
    bytes.iter().flat_map(|byte| bits_of((*byte).into(), 8)).collect()
}

fn bytes_of(bits: &[bool]) -> Vec<u8> {
    bits.chunks(8).map(|byte| number_of(byte) as u8).collect()
}

fn shuffle<T>(items: &mut [T], dice: &mut Dice<'_>) {
    (1..items.len()).for_each(|at| items.swap(at, dice.below(at + 1)));
}
