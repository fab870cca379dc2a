//! Import loses nothing silently: whatever a map holds is either imported or named in a warning.
//!
//! The counting shares no code with the importer, and uses another YAML parser. It knows an
//! item by its place in the source, so it objects if only some uses of one item are left out.

mod svd;
mod yaml;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::support::{Folder, in_repository};

/// A line and a column, both from 1.
type Place = (usize, usize);
/// How many there are of each kind, with arrays and references expanded.
type Counts = BTreeMap<&'static str, u64>;

/// The kinds that the last line counts besides registers, as it spells one and several.
const KINDS: [(&str, &str); 6] = [
    ("peripheral", "peripherals"),
    ("command", "commands"),
    ("buffer", "buffers"),
    ("field", "fields"),
    ("enum entry", "enum entries"),
    ("interrupt", "interrupts"),
];

/// Sorts the items of a source into those that a warning excuses, and those that must arrive.
#[derive(Default)]
struct Census<'a> {
    warnings: BTreeMap<Place, Vec<&'a str>>,
    expected: Counts,
    skipped_registers: u64,
}

impl<'a> Census<'a> {
    fn new(stderr: &'a str) -> Self {
        let mut census = Self::default();
        for (place, message) in stderr.lines().filter_map(|line| line.split_once(": warning: ")) {
            let mut numbers = place.rsplit(':').map(|number| number.parse().unwrap());
            let (column, line) = (numbers.next().unwrap(), numbers.next().unwrap());
            census.warnings.entry((line, column)).or_default().push(message);
        }
        census
    }

    fn warnings_at(&self, place: Place) -> impl Iterator<Item = &'a str> {
        self.warnings.get(&place).into_iter().flatten().copied()
    }

    fn is_excused(&self, kind: &str, place: Place) -> bool {
        self.warnings_at(place).any(|message| {
            message.starts_with(&format!("{kind} `"))
                && (message.contains("` is left out") || message.contains("` is skipped"))
        })
    }

    /// Counts an item. Returns whether it must arrive, in which case its contents must too.
    fn count(&mut self, kind: &'static str, place: Place, copies: u64) -> bool {
        let is_excused = self.is_excused(kind, place);
        if !is_excused {
            add(&mut self.expected, kind, copies);
        } else if kind == "register" {
            self.skipped_registers += copies;
        }
        !is_excused
    }

    /// A field that is cut into parts arrives as several.
    fn count_field(&mut self, name: &str, place: Place, copies: u64) -> bool {
        let parts = self.warnings_at(place).find_map(|message| {
            message.split_once("` is cut into ")?.1.split(' ').next()?.parse().ok()
        });
        self.count("field", place, copies * parts.unwrap_or(1) * weight(name))
    }

    /// What the last line must say of everything but details.
    fn closing_line(&self) -> (String, Vec<String>) {
        let registers = self.expected.get("register").copied().unwrap_or(0);
        let plural = if registers == 1 { "" } else { "s" };
        let others = listed(&KINDS, |kind| {
            self.warnings.keys().filter(|place| self.is_excused(kind, **place)).count() as u64
        });
        let mut start =
            format!("imported {registers} register{plural}, skipped {}", self.skipped_registers);
        let calls = listed(&KINDS[1..3], |kind| self.expected.get(kind).copied().unwrap_or(0));
        if !calls.is_empty() {
            start += &format!(" (also imported: {})", calls.join(", "));
        }
        (start, others)
    }
}

fn listed(kinds: &[(&str, &str)], count: impl Fn(&str) -> u64) -> Vec<String> {
    let words = kinds.iter().filter_map(|(one, several)| match count(one) {
        0 => None,
        1 => Some(format!("1 {one}")),
        count => Some(format!("{count} {several}")),
    });
    words.collect()
}

fn add(counts: &mut Counts, kind: &'static str, copies: u64) {
    if copies > 0 {
        *counts.entry(kind).or_default() += copies;
    }
}

/// The importer makes up fields named `VALUE`, so such names count on neither side.
fn weight(field: &str) -> u64 {
    u64::from(!field.starts_with("VALUE"))
}

/// Holds a map against the description and the messages that `import` made of it.
fn audit(map: &str, description: &str, stderr: &str) -> Result<Counts, String> {
    let mut census = Census::new(stderr);
    match map.trim_start().starts_with('<') {
        true => svd::count(map, &mut census),
        false => yaml::count_manifest(map, &mut census),
    }
    let imported = yaml::count_description(description);
    if imported != census.expected {
        return Err(format!("no warning excuses {:?}, but {imported:?} arrived", census.expected));
    }
    let last = stderr.lines().last().unwrap_or_default();
    let (start, others) = last.split_once(" (also left out: ").unwrap_or((last, ""));
    let others = others.trim_end_matches(')').split_terminator(", ");
    let others = Vec::from_iter(others.filter(|count| !count.contains("detail")).map(String::from));
    let right = census.closing_line();
    if (start.to_owned(), others) != right {
        return Err(format!("the last line is `{last}`, but the warnings add up to {right:?}"));
    }
    Ok(imported)
}

/// Imports a map that must lose nothing silently. Returns the description and the messages.
#[track_caller]
pub fn audited_import(map: &str) -> (String, String) {
    let run = Folder::new().with("map.txt", map).run("import map.txt");
    assert_eq!(run.status, 0, "{}", run.stderr);
    if let Err(finding) = audit(map, &run.stdout, &run.stderr) {
        panic!("{finding}\n{}{}", run.stdout, run.stderr);
    }
    (run.stdout, run.stderr)
}

fn maps_in(folder: &Path) -> BTreeSet<PathBuf> {
    let mut maps = BTreeSet::new();
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        if path.is_dir() {
            maps.extend(maps_in(&path));
        } else if ["svd", "xml", "yaml", "yml", "json"].iter().any(|known| extension == *known) {
            maps.insert(path);
        }
    }
    maps
}

/// `scripts/check-maps` chooses another folder with `CENSUS_MAPS`.
#[test]
fn every_item_is_imported_or_warned_of() {
    let folder = std::env::var_os("CENSUS_MAPS").map_or(in_repository("tests/maps"), PathBuf::from);
    let (mut total, mut findings) = (Counts::new(), Vec::new());
    for path in maps_in(&folder) {
        let bytes = std::fs::read(&path).unwrap();
        let run = Folder::new().with("map.txt", &bytes).run("import map.txt");
        assert_eq!(run.status, 0, "{}: {}", path.display(), run.stderr);
        let map = String::from_utf8_lossy(&bytes).replace("\r\n", "\n").replace('\r', "\n");
        match audit(map.trim_start_matches('\u{FEFF}'), &run.stdout, &run.stderr) {
            Ok(counts) => counts.into_iter().for_each(|(kind, count)| add(&mut total, kind, count)),
            Err(finding) => findings.push(format!("{}: {finding}", path.display())),
        }
    }
    assert!(findings.is_empty(), "{}", findings.join("\n"));
    assert!(!total.is_empty(), "{} has no maps", folder.display());
    println!("nothing was lost silently; imported: {total:?}");
}

/// Plays an importer that drops an item, hides a warning or miscounts.
#[test]
fn a_silent_loss_is_found() {
    let without_line = |text: &str, part: &str| {
        assert!(text.contains(part), "`{part}` is not in\n{text}");
        String::from_iter(text.split_inclusive('\n').filter(|line| !line.contains(part)))
    };
    for (name, items, warnings) in [
        (
            "timer.svd",
            &["LIMITB:", "BUSY:", "NEXT:"][..],
            &["`KEY`", "BEYOND", "`Huge`", "`TIMER0_IRQ`", "`EMPTY`"][..],
        ),
        (
            "charger.yaml",
            &["Voltage:", "enable:", "Port1_Restart:", "Fifo:", "samples:", "lot:", "Range: {"],
            &["`Other`", "`Wipe`", "`blob`"],
        ),
    ] {
        let map = crate::support::repository_file(&format!("tests/maps/{name}"));
        let (description, stderr) = audited_import(&map);
        let finding =
            |description: &str, stderr: &str| audit(&map, description, stderr).unwrap_err();
        let without_entry = description.replace("Stop: 0, ", "").replace("Idle: 0, ", "");
        for damaged in
            items.iter().map(|item| without_line(&description, item)).chain([without_entry])
        {
            assert!(finding(&damaged, &stderr).starts_with("no warning excuses"));
        }
        for warning in warnings {
            let stderr = without_line(&stderr, warning);
            assert!(finding(&description, &stderr).starts_with("no warning excuses"), "{warning}");
        }
        for miscounted in
            [stderr.replace(", skipped ", ", skipped 1"), stderr.replace("out: 1 ", "out: 2 ")]
        {
            assert!(finding(&description, &miscounted).starts_with("the last line"));
        }
    }
}
