//! Whenever `diff` passes, a program for the old map compiles on the new one and does the same.
//!
//! Compiling costs far more than `diff`. So each random map takes a long run of random edits and
//! keeps those after which `diff` still passes, and only its first and last state are compiled.

mod caller;
mod choices;
mod keys;
mod tree;

use std::collections::BTreeSet;
use std::iter::repeat_with;

use chips_codegen::Description;
use proptest::test_runner::TestRunner;
use serde_yaml::Value;

use super::map::Dice;
use crate::mutations::seeded;
use crate::programs::{self, Program};
use crate::support::{Folder, repository_file};
use keys::{ANY, FILE, Key, keys};
use tree::{Editor, entries};

const RANDOM_MAPS: usize = 10;
/// Some keys work only together, such as `status` and its slot, so single edits never reach them.
/// The chips of these accepted cases are starting points as well.
const CASES: &[&str] = &["bursts", "calls", "frames", "meanings", "pages"];
const EDITS_TO_GROW: usize = 50;
const EDITS_TO_VARY: usize = 8;
/// These come after one edit of each key.
const RANDOM_EDITS: usize = 30;
/// For a key that has had a valid edit in an earlier map, and for one that has not.
const TRIES: [usize; 2] = [3, 20];

/// Keys of the format that have no row in `keys`, with their parents.
const NOT_EDITED: &[(&str, &str)] = &[(FILE, "version")];

/// A description after an edit, and the key that was edited.
type Edit = (Value, &'static Key);

#[test]
fn an_edit_that_diff_passes_changes_nothing_for_callers() {
    let mut runner = TestRunner::new(seeded(1));
    let (dice, mut verdicts) = (&mut Dice(runner.rng()), Vec::new());
    let mut maps = Vec::from_iter((0..RANDOM_MAPS).map(|_| random_map(dice)));
    maps.extend(chips_of_cases().map(|file| grown(file, EDITS_TO_VARY, dice)));
    let pairs =
        Vec::from_iter(maps.into_iter().map(|old| {
            [to_yaml(&old), to_yaml(&edit_while_diff_passes(old, dice, &mut verdicts))]
        }));

    let both_sides = pairs.iter().enumerate().flat_map(|(at, pair)| old_program_on(at, pair));
    let printed = programs::run("edited-maps", include_str!("harness.rs"), both_sides);
    let outputs = Vec::from_iter(printed.split("== ").skip(1));
    assert_eq!(outputs.len(), 2 * pairs.len());
    for (at, pair) in outputs.chunks(2).enumerate() {
        // The first line is the title.
        let [old, new] = [pair[0], pair[1]].map(|output| Vec::from_iter(output.lines().skip(1)));
        assert!(old.iter().any(|line| line.starts_with("use of")), "map {at} was not used");
        for line in 0..old.len().max(new.len()) {
            assert!(
                old.get(line) == new.get(line),
                "`diff` passes target/tmp/edited-maps/src/{at}/{{old,new}}/map.yaml, but after \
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
    let missed = keys().filter(|key| !was_edited(key, &verdicts));
    let missed = Vec::from_iter(missed.map(|key| (key.parents, key.name)));
    assert!(missed.is_empty(), "no valid edit came up of {missed:?}");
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
    let known = keys().flat_map(|key| key.parents.split(' ').map(|parent| (parent, key.name)));
    let known = BTreeSet::from_iter(known.chain(NOT_EDITED.iter().copied()).map(<[_; 2]>::from));
    let declared = BTreeSet::from_iter(declared);
    let unmatched = Vec::from_iter(declared.symmetric_difference(&known));
    assert!(unmatched.is_empty(), "the format and `keys` differ in {unmatched:?}");
}

fn was_edited(key: &Key, verdicts: &[(&Key, bool)]) -> bool {
    verdicts.iter().any(|(edited, _)| std::ptr::eq(key, *edited))
}

fn to_yaml(file: &Value) -> String {
    format!("version: 1\n{}", serde_yaml::to_string(file).unwrap())
}

fn is_valid(yaml: &str) -> bool {
    Description::parse("map.yaml", yaml).is_ok()
}

/// A small valid map, grown from a minimal one by random additions.
fn random_map(dice: &mut Dice<'_>) -> Value {
    let mut starts = repeat_with(|| Editor::new(dice, &Value::Null, true).new_map(FILE));
    let start = starts.find(|file| is_valid(&to_yaml(file))).unwrap();
    grown(start, EDITS_TO_GROW, dice)
}

fn grown(file: Value, edits: usize, dice: &mut Dice<'_>) -> Value {
    (0..edits).fold(file, |file, _| valid_edit(&file, dice, true).0)
}

/// A description for each chip in `CASES`.
fn chips_of_cases() -> impl Iterator<Item = Value> {
    let chips = CASES.iter().flat_map(|case| {
        let text = repository_file(&format!("tests/cases/accept/{case}.yaml"));
        entries(&serde_yaml::from_str::<Value>(&text).unwrap()["chips"])
    });
    chips.map(|(name, chip)| {
        let mut file = Value::Null;
        file["chips"][name] = chip;
        file
    })
}

/// Tries random edits until one changes the description and leaves it valid.
fn valid_edit(file: &Value, dice: &mut Dice<'_>, only_adds: bool) -> Edit {
    first_valid(file, repeat_with(|| Editor::new(dice, file, only_adds).edit())).unwrap()
}

fn first_valid(file: &Value, edits: impl Iterator<Item = Option<Edit>>) -> Option<Edit> {
    let before = to_yaml(file);
    let is_usable = |yaml: String| yaml != before && is_valid(&yaml);
    edits.flatten().find(|(edited, _)| is_usable(to_yaml(edited)))
}

/// Notes each edit's key in `verdicts`, and whether `diff` passed it.
fn edit_while_diff_passes(
    mut file: Value,
    dice: &mut Dice<'_>,
    verdicts: &mut Vec<(&Key, bool)>,
) -> Value {
    let folder = Folder::new().with("old.yaml", to_yaml(&file));
    for key in keys().map(Some).chain([None; RANDOM_EDITS]) {
        let edit = match key {
            Some(key) => {
                let edits = repeat_with(|| Editor::new(dice, &file, false).edit_key(key));
                first_valid(&file, edits.take(TRIES[usize::from(!was_edited(key, verdicts))]))
            }
            None => Some(valid_edit(&file, dice, false)),
        };
        let Some((edited, key)) = edit else { continue };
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

/// The program of the old map, on that map and then on the new one.
fn old_program_on(at: usize, pair: &[String; 2]) -> [Program; 2] {
    let generated = |yaml: &String| Description::parse("map.yaml", yaml).unwrap().to_rust();
    let source = caller::write(&generated(&pair[0]));
    [("old", &pair[0]), ("new", &pair[1])].map(|(side, yaml)| Program {
        name: format!("{at}/{side}"),
        description: yaml.clone(),
        generated: generated(yaml),
        source: source.clone(),
    })
}
