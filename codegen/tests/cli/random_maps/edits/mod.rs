//! Whenever `diff` passes, a program for the old map compiles on the new one and does the same.
//!
//! Compiling costs far more than `diff`. So each random map takes a long run of random edits and
//! keeps those after which `diff` still passes, and only its first and last state are compiled.

mod caller;
mod keys;
mod syntax;
mod tree;

use std::collections::BTreeSet;

use chips_codegen::Description;
use proptest::test_runner::TestRunner;
use serde_yaml::Value;

use super::map::Dice;
use crate::mutations::seeded;
use crate::support::{Folder, build_in};
use keys::{ANY, FILE, KEYS, Key};
use tree::Editor;

const MAPS: usize = 24;
const EDITS_TO_GROW: usize = 40;
const EDITS_TO_JUDGE: usize = 80;

/// Keys of the format that have no row in `KEYS`, with their parents.
const NOT_EDITED: &[(&str, &str)] = &[(FILE, "version")];

const MANIFEST: &str = r#"package = { name = "edited-maps", edition = "2024" }
[workspace]
[dependencies]
arbitrary-int = "2"
bitfield-struct = "0.13"
embedded-hal = "1"
embedded-hal-async = "1"
"#;

#[test]
fn an_edit_that_diff_passes_changes_nothing_for_callers() {
    let mut runner = TestRunner::new(seeded(1));
    let (dice, mut verdicts) = (&mut Dice(runner.rng()), Vec::new());
    let pairs = Vec::from_iter((0..MAPS).map(|_| {
        let old = random_map(dice);
        [to_yaml(&old), to_yaml(&edit_while_diff_passes(old, dice, &mut verdicts))]
    }));

    let run = build_in("edited-maps", &files(&pairs), &["run"]);
    let printed = run.succeeds();
    let outputs = Vec::from_iter(printed.split("== ").skip(1));
    assert_eq!(outputs.len(), 2 * pairs.len());
    for (at, pair) in outputs.chunks(2).enumerate() {
        // The first line is the title.
        let [old, new] = [pair[0], pair[1]].map(|output| Vec::from_iter(output.lines().skip(1)));
        assert!(old.iter().any(|line| line.starts_with("address")), "map {at} was not used");
        for line in 0..old.len().max(new.len()) {
            assert!(
                old.get(line) == new.get(line),
                "`diff` passes target/tmp/edited-maps/src/{at}/old.yaml and new.yaml, but after \
                 {:#?}\nthe program printed {:?} and now prints {:?}",
                &old[line.saturating_sub(8)..line],
                old.get(line),
                new.get(line),
            );
        }
    }

    let passed = verdicts.iter().filter(|(_, passed)| *passed).count();
    println!("`diff` passed {passed} of {} edits", verdicts.len());
    assert!((25..75).contains(&(100 * passed / verdicts.len())), "the edits are too one-sided");
    for Key { parent, name, .. } in KEYS {
        let is_edited = verdicts.iter().any(|(key, _)| (key.parent, key.name) == (parent, name));
        assert!(is_edited, "no valid edit of `{name}` under `{parent}` came up");
    }
}

#[test]
fn the_edits_know_every_key() {
    fn collect<'a>(schema: &'a serde_json::Value, parent: &'a str, keys: &mut Vec<[&'a str; 2]>) {
        for (name, property) in schema["properties"].as_object().into_iter().flatten() {
            keys.push([if name == "description" { ANY } else { parent }, name]);
            collect(property, name, keys);
        }
        let alternatives = schema["anyOf"].as_array().into_iter().flatten();
        for inner in alternatives.chain(schema.get("additionalProperties")) {
            collect(inner, parent, keys);
        }
    }
    let schema = crate::json_schema::without_references();
    let mut declared = Vec::new();
    collect(&schema, FILE, &mut declared);
    let known = KEYS.iter().map(|key| (key.parent, key.name)).chain(NOT_EDITED.iter().copied());
    let known = BTreeSet::from_iter(known.map(<[_; 2]>::from));
    let declared = BTreeSet::from_iter(declared);
    let unmatched = Vec::from_iter(declared.symmetric_difference(&known));
    assert!(unmatched.is_empty(), "the format and `KEYS` differ in {unmatched:?}");
}

fn to_yaml(file: &Value) -> String {
    format!("version: 1\n{}", serde_yaml::to_string(file).unwrap())
}

fn is_valid(yaml: &str) -> bool {
    Description::parse("map.yaml", yaml).is_ok()
}

/// A small valid map, grown from a minimal one by random additions.
fn random_map(dice: &mut Dice<'_>) -> Value {
    let mut starts = std::iter::repeat_with(|| Editor::new(dice, &Value::Null, true).new_map(FILE));
    let mut file = starts.find(|file| is_valid(&to_yaml(file))).unwrap();
    for _ in 0..EDITS_TO_GROW {
        (file, _) = valid_edit(&file, dice, true);
    }
    file
}

/// Tries random edits until one changes the description and leaves it valid.
fn valid_edit(file: &Value, dice: &mut Dice<'_>, only_adds: bool) -> (Value, &'static Key) {
    let before = to_yaml(file);
    let edits = std::iter::repeat_with(|| Editor::new(dice, file, only_adds).edit());
    let is_usable = |yaml: String| yaml != before && is_valid(&yaml);
    edits.flatten().find(|(edited, _)| is_usable(to_yaml(edited))).unwrap()
}

/// Notes each edit's key in `verdicts`, and whether `diff` passed it.
fn edit_while_diff_passes(
    mut file: Value,
    dice: &mut Dice<'_>,
    verdicts: &mut Vec<(&Key, bool)>,
) -> Value {
    let folder = Folder::new().with("old.yaml", to_yaml(&file));
    for _ in 0..EDITS_TO_JUDGE {
        let (edited, key) = valid_edit(&file, dice, false);
        folder.write("new.yaml", to_yaml(&edited));
        let run = folder.run("diff old.yaml new.yaml");
        verdicts.push((key, run.status == 0));
        match run.status {
            0 => file = edited,
            _ => run.fails(1, "on the wire"),
        }
    }
    file
}

/// A crate that runs the program of each old map on that map, and then on the new one.
fn files(pairs: &[[String; 2]]) -> Vec<(String, String)> {
    let mut files = vec![
        ("Cargo.toml".into(), MANIFEST.into()),
        ("src/harness.rs".into(), include_str!("harness.rs").into()),
    ];
    let (mut modules, mut calls) = (String::new(), String::new());
    for (at, pair) in pairs.iter().enumerate() {
        for (side, yaml) in ["old", "new"].into_iter().zip(pair) {
            let generated = Description::parse(side, yaml).unwrap().to_rust();
            if side == "old" {
                files.push((format!("src/{at}/program.rs"), caller::write(&generated)));
            }
            files.push((format!("src/{at}/{side}.yaml"), yaml.clone()));
            files.push((format!("src/{at}/{side}.rs"), generated));
            modules += &format!(
                r#"mod {side}{at} {{
                    mod pac {{ include!("{at}/{side}.rs"); }}
                    pub mod program {{ include!("{at}/program.rs"); }}
                }}
                "#
            );
            calls += &format!("harness::run(\"{side} {at}\", {side}{at}::program::run);\n");
        }
    }
    let main = format!("#![allow(warnings)]\nmod harness;\n{modules}fn main() {{\n{calls}}}\n");
    files.push(("src/main.rs".into(), main));
    files
}
