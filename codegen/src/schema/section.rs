//! Reads the keys of one YAML map, and reports those that are unknown, repeated or missing.

use std::ops::RangeInclusive;

use super::keys::Table;
use super::keyword::same_word;
use super::number::{self, Refusal};
use super::{Head, Keyword, Setting};
use crate::diagnostic::{Report, Span, quoted};
use crate::input::yaml::{Entry, Kind, Node};

pub struct Section<'a> {
    table: &'static Table,
    /// One for each key of the table.
    slots: Vec<Setting<&'a Entry<'a>>>,
    pub report: &'a mut Report,
}

impl<'a> Section<'a> {
    pub fn new(node: &'a Node<'a>, table: &'static Table, report: &'a mut Report) -> Self {
        let mut section = Self { table, slots: vec![Setting::Absent; table.keys.len()], report };
        if matches!(node.kind, Kind::Map(_) | Kind::Null(_)) {
            node.entries().iter().for_each(|entry| section.file(entry));
            section.report_missing(node.span);
        } else {
            let required = table.keys.iter().filter(|key| key.required);
            let example: Vec<_> = required.map(|key| format!("{}: ...", key.name)).collect();
            let fault = section
                .report
                .error(node.span, format!("expected the keys of the {} here", table.noun));
            if !example.is_empty() {
                fault.help(format!("write `{{ {} }}`", example.join(", ")));
            }
            section.slots.fill(Setting::Faulty);
        }
        section
    }

    fn position(&self, name: &str) -> Option<usize> {
        let keys = self.table.keys;
        let exact = keys.iter().position(|key| key.name == name);
        exact.or_else(|| keys.iter().position(|key| same_word(key.name, name)))
    }

    fn file(&mut self, entry: &'a Entry<'a>) {
        let Some(position) = self.position(&entry.key) else { return self.report_unknown(entry) };
        match self.slots[position].get() {
            Some(_) if entry.merged => {}
            Some(earlier) if !earlier.merged => {
                let message = format!("`{}` is given twice", self.table.keys[position].name);
                self.report.error(entry.span, message).other(earlier.span, "already given here");
            }
            _ => self.slots[position] = Setting::Given(entry, entry.span),
        }
    }

    fn report_unknown(&mut self, entry: &Entry<'_>) {
        let names = || self.table.keys.iter().map(|key| key.name);
        let without_value = matches!(entry.value.kind, Kind::Null(_));
        let glued = entry
            .key
            .split_once(':')
            .map(|(key, _)| key)
            .filter(|key| self.position(key).is_some());
        let nearest = self.report.nearest(&entry.key, names());
        // The key that was meant is not also missing.
        if let Some(meant) = glued.or(nearest).and_then(|name| self.position(name))
            && self.slots[meant].is_absent()
        {
            self.slots[meant] = Setting::Faulty;
        }
        let help = if glued.is_some() {
            "put a space after the colon".to_owned()
        } else if entry.key.starts_with('\u{A0}') {
            "indent with plain spaces: this line has a no-break space".to_owned()
        } else if without_value && self.node("description").given().is_some() {
            "inside `{ }`, put quotes around text that contains a comma".to_owned()
        } else {
            format!("the keys here are `{}`", names().collect::<Vec<_>>().join("`, `"))
        };
        let message = format!("unknown {} key {}", self.table.noun, quoted(&entry.key));
        self.report
            .error(entry.span, message)
            .help(help)
            .suggest(nearest.filter(|_| glued.is_none()));
    }

    fn report_missing(&mut self, span: Span) {
        for (key, slot) in self.table.keys.iter().zip(&mut self.slots) {
            if key.required && slot.is_absent() {
                self.report
                    .error(span, format!("this {} has no `{}`", self.table.noun, key.name))
                    .help(format!("add `{}`. {}", key.name, key.doc));
                *slot = Setting::Faulty;
            }
        }
    }

    pub fn node(&self, key: &str) -> Setting<&'a Node<'a>> {
        match self.position(key).map(|position| &self.slots[position]) {
            Some(Setting::Given(entry, _)) => Setting::Given(&entry.value, entry.value.span),
            Some(Setting::Faulty) => Setting::Faulty,
            _ => Setting::Absent,
        }
    }

    /// Reads the key's value with `read`, which returns `None` after reporting a fault.
    pub fn with<T>(
        &mut self,
        key: &str,
        read: impl FnOnce(&Node<'_>, &mut Report) -> Option<T>,
    ) -> Setting<T> {
        match self.node(key) {
            Setting::Given(node, span) => {
                read(node, self.report).map_or(Setting::Faulty, |value| Setting::Given(value, span))
            }
            Setting::Faulty => Setting::Faulty,
            Setting::Absent => Setting::Absent,
        }
    }

    pub fn parsed<T>(
        &mut self,
        key: &str,
        parse: impl FnOnce(&str) -> Result<T, Refusal>,
    ) -> Setting<T> {
        self.with(key, |node, report| scalar(key, node, report, parse))
    }

    pub fn text(&mut self, key: &str) -> Setting<String> {
        self.parsed(key, |text| Ok(text.trim().to_owned()))
    }

    pub fn description(&mut self) -> String {
        if self.node("description").get().is_some_and(|node| matches!(node.kind, Kind::Null(""))) {
            return String::new();
        }
        match self.text("description") {
            Setting::Given(text, _) => text,
            _ => String::new(),
        }
    }

    pub fn head(&mut self, entry: &Entry<'_>) -> Head {
        Head { name: entry.key.to_string(), span: entry.span, description: self.description() }
    }

    pub fn number(&mut self, key: &str) -> Setting<u128> {
        self.parsed(key, number::unsigned)
    }

    pub fn within(&mut self, key: &str, range: RangeInclusive<u32>) -> Setting<u32> {
        self.parsed(key, |text| match u32::try_from(number::unsigned(text)?) {
            Ok(number) if range.contains(&number) => Ok(number),
            _ => Err(Refusal::new(format!(
                "`{key}` must be {} to {}, not {text}",
                range.start(),
                range.end()
            ))),
        })
    }

    /// A size in bits that is a whole number of bytes.
    pub fn bytes_in_bits(&mut self, key: &str, most: u32) -> Setting<u32> {
        self.parsed(key, |text| match u32::try_from(number::unsigned(text)?) {
            Ok(bits) if (8..=most).contains(&bits) && bits % 8 == 0 => Ok(bits),
            _ => Err(Refusal::new(format!(
                "`{key}` must be 8 to {most} bits, in whole bytes, not {text}"
            ))),
        })
    }

    pub fn flag(&mut self, key: &str) -> Setting<bool> {
        self.parsed(key, |text| match text.trim().to_ascii_lowercase().as_str() {
            "true" | "yes" => Ok(true),
            "false" | "no" => Ok(false),
            _ => Err(Refusal::new(format!(
                "`{key}` must be `true` or `false`, not {}",
                quoted(text)
            ))),
        })
    }

    pub fn keyword<K: Keyword>(&mut self, key: &str) -> Setting<K> {
        self.with(key, |node, report| {
            let typed = scalar(key, node, report, |text| Ok(text.to_owned()))?;
            K::from_word(&typed).or_else(|| {
                let nearest = report.nearest(&typed, K::WORDS);
                report
                    .error(node.span, format!("`{key}` cannot be {}", quoted(&typed)))
                    .help(format!("write `{}`", K::WORDS.join("` or `")))
                    .suggest(nearest);
                None
            })
        })
    }

    /// Reads a map from names to items.
    pub fn named<T>(
        &mut self,
        key: &str,
        mut read: impl FnMut(&Entry<'_>, &mut Report) -> T,
    ) -> Setting<Vec<T>> {
        self.with(key, |node, report| {
            if !matches!(node.kind, Kind::Map(_) | Kind::Null(_)) {
                report
                    .error(node.span, format!("`{key}` must be a map with a name for each entry"));
                return None;
            }
            Some(node.entries().iter().map(|entry| read(entry, report)).collect())
        })
    }
}

pub fn scalar<T>(
    key: &str,
    node: &Node<'_>,
    report: &mut Report,
    parse: impl FnOnce(&str) -> Result<T, Refusal>,
) -> Option<T> {
    let parsed = match &node.kind {
        Kind::Scalar(text) => parse(text),
        Kind::Null("") => Err(Refusal::new(format!("`{key}` has no value"))),
        Kind::Null(word) => parse(word),
        Kind::List(_) | Kind::Map(_) => {
            Err(Refusal::new(format!("`{key}` takes one value, not a list or a map"))
                .help("put quotes around text that starts with `[` or `{`"))
        }
    };
    parsed
        .map_err(|refusal| {
            let fault = report.error(node.span, refusal.cause);
            refusal.help.map(|help| fault.help(help));
        })
        .ok()
}
