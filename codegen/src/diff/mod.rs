//! What an edit of a description means for its callers and for the wire.

mod item;
mod surface;

use std::collections::HashMap;
use std::fmt;

use crate::model::File;
use item::{Fact, Item};

#[derive(Default)]
pub struct Changes {
    breaking: Vec<String>,
    wire: Vec<String>,
    compatible: Vec<String>,
}

pub fn compare(old: &File, new: &File) -> Changes {
    let mut changes = Changes::default();
    changes.lists("", &surface::chips(old), &surface::chips(new));
    changes
}

impl Changes {
    /// Why the edit is not safe to take unseen, if it is not.
    pub fn verdict(&self) -> Option<String> {
        let changes = |count: usize| (count, if count == 1 { "change" } else { "changes" });
        let ((breaking, noun), (wire, wire_noun)) =
            (changes(self.breaking.len()), changes(self.wire.len()));
        (!self.breaking.is_empty() || !self.wire.is_empty())
            .then(|| format!("error: {breaking} breaking {noun}, {wire} {wire_noun} on the wire"))
    }

    /// Items are matched by their Rust names, so a new spelling alone changes nothing.
    fn lists(&mut self, parent: &str, old: &[Item<'_>], new: &[Item<'_>]) {
        let mut unmatched: HashMap<_, _> = new.iter().map(|item| (&item.rust_name, item)).collect();
        let pairs =
            Vec::from_iter(old.iter().map(|item| (item, unmatched.remove(&item.rust_name))));
        let added = || new.iter().filter(|item| unmatched.contains_key(&item.rust_name));
        let by_place: HashMap<_, _> =
            added().filter_map(|item| Some((item.place()?, item))).collect();
        for (old, new) in pairs {
            let path = format!("{parent}{}", old.name);
            match (new, old.place().and_then(|place| by_place.get(&place))) {
                (Some(new), _) => self.item(&path, old, new),
                (None, Some(heir)) => {
                    self.breaking.push(format!("{path}: removed; {} is in its place", heir.name))
                }
                (None, None) => self.breaking.push(format!("{path}: removed")),
            }
        }
        for item in added() {
            match item.adding_breaks {
                Some(reason) => {
                    self.breaking.push(format!("{parent}{}: added, {reason}", item.name))
                }
                None => self.compatible.push(format!("{parent}{}: added", item.name)),
            }
        }
    }

    fn item(&mut self, path: &str, old: &Item<'_>, new: &Item<'_>) {
        self.breaking.extend(differences(path, &old.types, &new.types));
        self.wire.extend(differences(path, &old.wire, &new.wire));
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
}

/// Facts that both sides have, with different values. A fact that only one side has goes with a
/// method that only that side has, and `offers` reports those.
fn differences<'a>(
    path: &'a str,
    old: &'a [Fact],
    new: &'a [Fact],
) -> impl Iterator<Item = String> + 'a {
    old.iter().filter_map(move |(aspect, was)| {
        let (_, is) = new.iter().find(|(other, is)| other == aspect && is != was)?;
        Some(format!("{path}: {aspect} was {was}, is {is}"))
    })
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
