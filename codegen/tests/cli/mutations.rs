//! Damaged input ends in a result or a message, never in a panic.

use chips_codegen::Description;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::support::{Folder, cases, repository_file};

/// `PROPTEST_RNG_SEED` and `PROPTEST_CASES` choose another run.
pub fn seeded(cases: u32) -> Config {
    let mut config = Config { failure_persistence: None, ..Config::default() };
    if std::env::var_os("PROPTEST_RNG_SEED").is_none() {
        config.rng_seed = RngSeed::Fixed(9202);
    }
    if std::env::var_os("PROPTEST_CASES").is_none() {
        config.cases = cases;
    }
    config
}

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "", "0", "1", "2", "7", "8", "31", "64", "127", "128", "129", "-1", "4294967295", "4294967296",
    "340282366920938463463374607431768211455", "true", "null", "self", "µ", "%s", "[%s]", "{n}", "*map",
    "read-only", "write-only", "RO", "WO", "LE", "MSB0", "\"", "'", "[", "{", "<", "&", ":", "\n", "\\",
    "136", "8192", "65535", "0.5", "1/3", "1e-12", "-0.0", "false", "big", "little", "bcd", "low-first", "high-first",
    "data", "in", "out", "status", "parity", "odd_parity", "wait", "wait:1us", "4 s", "crc", "pec", ";", "/", "; wait",
    "any", "any:1", "any:8", "0x00", "address", "address[7]", "page", "opcode", "strap", "strap:8", "count", "count-1",
    "count+2:8", "reply_count", "reply_count:8", "data crc", "/ status", "transfer", "i2c-start", "i2c-restart",
];

#[derive(Clone, Debug)]
enum Edit {
    Word(Index, &'static str),
    CopyWord(Index, Index),
    DropLine(Index),
    CopyLine(Index, Index),
    Cut(Index),
}

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    let place = any::<Index>;
    let edit = prop_oneof![
        8 => (place(), select(WORDS)).prop_map(|(at, word)| Edit::Word(at, word)),
        4 => (place(), place()).prop_map(|(from, to)| Edit::CopyWord(from, to)),
        3 => place().prop_map(Edit::DropLine),
        3 => (place(), place()).prop_map(|(from, to)| Edit::CopyLine(from, to)),
        1 => place().prop_map(Edit::Cut),
    ];
    prop::collection::vec(edit, 1..4)
}

/// The words that are values: changing a key or a tag seldom gets past the reader.
fn values(text: &str) -> Vec<std::ops::Range<usize>> {
    let is_word = |c: char| c.is_alphanumeric() || "_-%".contains(c);
    let starts = text.match_indices([' ', '>', '"', '[', ':']).map(|(at, _)| at + 1);
    let words = starts.map(|start| {
        start..text[start..].find(|c| !is_word(c)).map_or(text.len(), |end| start + end)
    });
    words
        .filter(|word| !word.is_empty() && !text[word.end..].starts_with(": "))
        .chain(std::iter::once(0..0))
        .collect()
}

fn mutate(mut text: String, edits: &[Edit]) -> String {
    for edit in edits {
        let (words, mut lines) =
            (values(&text), Vec::from_iter(text.split('\n').map(String::from)));
        let line = |at: &Index| at.index(text.split('\n').count());
        match edit {
            Edit::Word(at, word) => {
                text.replace_range(at.get(&words).clone(), word);
                continue;
            }
            Edit::CopyWord(from, to) => {
                let word = text[from.get(&words).clone()].to_owned();
                text.replace_range(to.get(&words).clone(), &word);
                continue;
            }
            Edit::DropLine(at) => drop(lines.remove(line(at))),
            Edit::CopyLine(from, to) => lines.insert(line(to), lines[line(from)].clone()),
            Edit::Cut(at) => lines.truncate(line(at)),
        }
        text = lines.join("\n");
    }
    text
}

#[test]
fn descriptions() {
    let texts = cases("accept").into_iter().chain(cases("refuse")).map(|(_, text)| text);
    let texts = Vec::from_iter(texts.chain([repository_file("chips.yaml")]));
    proptest!(seeded(1500), |(text in select(texts), edits in edits())| {
        match Description::parse("a.yaml", mutate(text, &edits)) {
            Ok(description) => prop_assert!(description.to_rust().contains("pub struct Reg<")),
            Err(error) => prop_assert!(error.to_string().contains("a.yaml:")),
        }
    });
}

#[test]
fn whatever_passes_survives_svd() {
    let texts = Vec::from_iter(cases("accept").into_iter().map(|(_, text)| text));
    proptest!(seeded(400), |(text in select(texts), edits in edits())| {
        let text = mutate(text, &edits);
        if Description::parse("a.yaml", &text).is_ok() {
            crate::svd_export::assert_svd_round_trip(&Folder::new().with("a.yaml", text));
        }
    });
}

#[test]
fn imported_maps() {
    let maps =
        ["timer.svd", "charger.yaml"].map(|map| repository_file(&format!("tests/maps/{map}")));
    let folder = Folder::new();
    proptest!(seeded(400), |(text in select(maps.to_vec()), edits in edits())| {
        folder.write("map.txt", mutate(text, &edits));
        let run = folder.run("import map.txt -o a.yaml");
        if run.status == 0 {
            for format in ["markdown", "svd", "c"] {
                folder.run(&format!("generate a.yaml --format {format}")).succeeds();
            }
        } else {
            // Only a map that cannot be read at all may fail. Anything less gets a warning.
            let fatal = ["not valid", "twice", "limit", "neither", "empty", "`config`", "no register that", "not CMSIS", "document", "`<<`", "plain text"];
            prop_assert!(run.status == 1 && fatal.iter().any(|cause| run.stderr.contains(cause)), "{}", run.stderr);
        }
    });
}
