//! Reads the keys of one YAML map, and reports those that are unknown, repeated or missing.

use super::keys::{Format, Table};
use super::keyword::same_word;
use super::{Head, Setting};
use crate::diagnostic::{Report, Span, quoted};
use crate::input::yaml::{Entry, Kind, Node};

pub struct Section<'a> {
    table: &'static Table,
    /// One for `description`, then one for each key of the table.
    slots: Vec<Setting<&'a Entry<'a>>>,
    /// How many of the table's keys have been read.
    read: usize,
    report: &'a mut Report,
}

impl<'a> Section<'a> {
    pub fn new(node: &'a Node<'a>, table: &'static Table, report: &'a mut Report) -> Self {
        let slots = vec![Setting::Absent; 1 + table.keys.len()];
        let mut section = Self { table, slots, read: 0, report };
        if matches!(node.kind, Kind::Map(_) | Kind::Null(_)) {
            node.entries().iter().for_each(|entry| section.assign(entry));
            section.report_missing(node.span);
        } else {
            let required = table.keys.iter().filter(|key| key.required);
            let example: Vec<_> = required.map(|key| format!("{}: ...", key.name)).collect();
            let message = format!("expected the keys of the {} here", table.noun);
            let fault = section.report.error(node.span, message);
            if example.is_empty() {
                let names = Vec::from_iter(table.keys.iter().map(|key| key.name));
                fault.help(format!("write a map; its keys are `{}`", names.join("`, `")));
            } else {
                fault.help(format!("write `{{ {} }}`", example.join(", ")));
            }
            section.slots.fill(Setting::Faulty);
        }
        section
    }

    fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        ["description"].into_iter().chain(self.table.keys.iter().map(|key| key.name))
    }

    fn position(&self, name: &str) -> Option<usize> {
        let exact = self.names().position(|key| key == name);
        exact.or_else(|| self.names().position(|key| same_word(key, name)))
    }

    fn assign(&mut self, entry: &'a Entry<'a>) {
        let Some(position) = self.position(&entry.key) else { return self.report_unknown(entry) };
        match self.slots[position].get() {
            Some(_) if entry.merged => {}
            Some(earlier) if !earlier.merged => {
                let message =
                    format!("`{}` is given twice", self.names().nth(position).unwrap_or_default());
                self.report.error(entry.span, message).other(earlier.span, "already given here");
            }
            _ => self.slots[position] = Setting::Given(entry, entry.span),
        }
    }

    fn report_unknown(&mut self, entry: &Entry<'_>) {
        let without_value = matches!(entry.value.kind, Kind::Null(_));
        // `size:8`, without a space, is one key to YAML.
        let before_colon = entry.key.split_once(':').map(|(key, _)| key);
        let glued = before_colon.filter(|key| self.position(key).is_some());
        let nearest = self.report.nearest(&entry.key, self.names());
        // Mark the intended key as faulty, so that it is not reported as missing too.
        if let Some(meant) = glued.or(nearest).and_then(|name| self.position(name))
            && self.slots[meant].is_absent()
        {
            self.slots[meant] = Setting::Faulty;
        }
        let help = if glued.is_some() {
            "put a space after the colon".to_owned()
        } else if entry.key.starts_with('\u{A0}') {
            "indent with plain spaces: this line has a no-break space".to_owned()
        } else if without_value && self.slots[0].given().is_some() {
            "inside `{ }`, put quotes around text that contains a comma".to_owned()
        } else {
            format!("the keys here are `{}`", Vec::from_iter(self.names()).join("`, `"))
        };
        let message = format!("unknown {} key {}", self.table.noun, quoted(&entry.key));
        let suggestion = nearest.filter(|_| glued.is_none());
        self.report.error(entry.span, message).help(help).suggest(suggestion);
    }

    fn report_missing(&mut self, span: Span) {
        for (key, slot) in self.table.keys.iter().zip(&mut self.slots[1..]) {
            if key.required && slot.is_absent() {
                self.report
                    .error(span, format!("this {} has no `{}`", self.table.noun, key.name))
                    .help(format!("add `{}`. {}", key.name, key.explanation()));
                *slot = Setting::Faulty;
            }
        }
    }

    /// Reads the table's next key.
    pub fn next<F: Format>(&mut self) -> Setting<F::Value> {
        let key = self.table.keys[self.read].name;
        self.read += 1;
        match self.slots[self.read] {
            Setting::Given(entry, _) => Setting::read::<F>(key, &entry.value, self.report),
            Setting::Faulty => Setting::Faulty,
            Setting::Absent => Setting::Absent,
        }
    }

    pub fn head(&mut self) -> Head {
        let node = self.slots[0].get().map(|entry| &entry.value);
        let written = node.filter(|node| !matches!(node.kind, Kind::Null("")));
        let description = written.and_then(|node| String::read("description", node, self.report));
        Head { description: description.unwrap_or_default(), ..Head::default() }
    }
}
