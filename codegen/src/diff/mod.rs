//! What an edit of a description means for its callers and for the wire.

mod fact;
mod item;
mod signals;
mod surface;

use std::collections::HashMap;
use std::fmt;

use crate::model::File;
use fact::Fact;
use item::Item;

#[derive(Default)]
pub struct Changes {
    breaking: Vec<String>,
    wire: Vec<String>,
    compatible: Vec<String>,
    /// For each change to a frame of the present chip: its line in `wire`, the first item that it
    /// affects, and how many others it does.
    frames: HashMap<String, (usize, String, usize)>,
}

pub fn compare(old: &File, new: &File) -> Changes {
    let mut changes = Changes::default();
    changes.lists("", &surface::chips(old), &surface::chips(new));
    changes
}

impl Changes {
    /// The error message, if the edit breaks callers or changes the wire.
    pub fn verdict(&self) -> Option<String> {
        let noun = |count| if count == 1 { "change" } else { "changes" };
        let (breaking, wire) = (self.breaking.len(), self.wire.len());
        let counts = format!("{breaking} breaking {}, {wire} {}", noun(breaking), noun(wire));
        (breaking + wire > 0).then(|| format!("error: {counts} on the wire"))
    }

    /// Items are matched by their Rust names, so a new spelling alone changes nothing.
    fn lists<'a>(&mut self, parent: &str, old: &[Item<'a>], new: &[Item<'a>]) {
        let mut unmatched: HashMap<_, _> = new.iter().map(|item| (&item.rust_name, item)).collect();
        let pairs =
            Vec::from_iter(old.iter().map(|item| (item, unmatched.remove(&item.rust_name))));
        let added = || new.iter().filter(|item| unmatched.contains_key(&item.rust_name));
        let by_place: HashMap<_, _> =
            added().filter_map(|item| Some((item.place()?, item))).collect();
        for (old, new) in pairs {
            let path = format!("{parent}{}", old.name);
            let heir = old.place().and_then(|place| by_place.get(&place));
            let hint = heir.map(|heir| format!("; {} is in its place", heir.name));
            match new {
                Some(new) => self.item(&path, old, new),
                None => self.breaking.push(format!("{path}: removed{}", hint.unwrap_or_default())),
            }
            if parent.is_empty() {
                self.frames.clear();
            }
        }
        for Item { name, adding_breaks, .. } in added() {
            match adding_breaks {
                Some(reason) => self.breaking.push(format!("{parent}{name}: added, {reason}")),
                None => self.compatible.push(format!("{parent}{name}: added")),
            }
        }
    }

    fn item<'a>(&mut self, path: &str, old: &Item<'a>, new: &Item<'a>) {
        let line = |change| format!("{path}: {change}");
        self.breaking.extend(differences(&old.types, &new.types).map(line));
        self.wire.extend(differences(&old.wire, &new.wire).map(line));
        differences(&old.frames, &new.frames).for_each(|change| self.frame(path, change));
        let only_in = |a: &Item<'_>, b: &Item<'_>| {
            let names =
                Vec::from_iter(a.offers.iter().filter(|name| !b.offers.contains(name)).copied());
            (!names.is_empty()).then(|| names.join(", "))
        };
        self.breaking.extend(only_in(old, new).map(|lost| format!("{path}: loses {lost}")));
        self.compatible.extend(only_in(new, old).map(|gained| format!("{path}: gains {gained}")));
        if (&old.name, &old.docs) != (&new.name, &new.docs) {
            self.compatible.push(format!("{path}: its documentation changes"));
        }
        self.lists(&format!("{path}."), &old.children(), &new.children());
    }

    fn frame(&mut self, path: &str, change: String) {
        if let Some((line, first, others)) = self.frames.get_mut(&change) {
            *others += 1;
            self.wire[*line] = format!("{first} and {others} more: {change}");
        } else {
            self.wire.push(format!("{path}: {change}"));
            self.frames.insert(change, (self.wire.len() - 1, path.to_owned(), 0));
        }
    }
}

/// Facts that both sides have, with different values. A fact that only one side has goes with a
/// method that only that side has, and `offers` reports those.
fn differences<'a>(old: &[Fact<'a>], new: &[Fact<'a>]) -> impl Iterator<Item = String> {
    old.iter().filter_map(move |was| new.iter().find_map(|is| was.change_to(is)))
}

impl fmt::Display for Changes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sections = [
            ("Breaks callers", &self.breaking),
            ("Changes the wire", &self.wire),
            ("Compatible", &self.compatible),
        ];
        if sections.iter().all(|(_, lines)| lines.is_empty()) {
            return writeln!(f, "No changes.");
        }
        for (title, lines) in sections.into_iter().filter(|(_, lines)| !lines.is_empty()) {
            writeln!(f, "{title}:")?;
            lines.iter().try_for_each(|line| writeln!(f, "  {line}"))?;
        }
        Ok(())
    }
}
