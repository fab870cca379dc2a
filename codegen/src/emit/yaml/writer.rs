//! Lays out YAML. A serializer would print every number in decimal and every map as a block.

use std::fmt::Write;

use crate::emit::text::is_invisible;

const LINE_WIDTH: usize = 110;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Node {
    /// Printed as it is.
    Plain(String),
    Text(String),
    Block(Map),
    /// A map that goes on one line if it fits.
    Short(Map),
    Anchored(String, Map),
}

/// Keys in order. Most methods skip a key whose value is absent or empty.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Map(Vec<(String, Node)>);

impl Map {
    pub fn described(description: &str) -> Self {
        Self::default().text("description", description)
    }

    pub fn named<'a, T: 'a>(
        items: impl IntoIterator<Item = &'a T>,
        entry: impl Fn(&'a T) -> (&'a String, Node),
    ) -> Self {
        Self(items.into_iter().map(entry).map(|(name, node)| (name.clone(), node)).collect())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn and(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    pub fn without<'a>(mut self, keys: impl IntoIterator<Item = &'a str>) -> Self {
        keys.into_iter().for_each(|key| self.0.retain(|(other, _)| other != key));
        self
    }

    pub fn with(mut self, key: &str, node: Node) -> Self {
        self.0.push((key.to_owned(), node));
        self
    }

    pub fn plain(self, key: &str, value: impl ToString) -> Self {
        self.with(key, Node::Plain(value.to_string()))
    }

    pub fn maybe(self, key: &str, value: Option<impl ToString>) -> Self {
        value.into_iter().fold(self, |map, value| map.plain(key, value))
    }

    pub fn flag(self, key: &str, is_set: bool) -> Self {
        self.maybe(key, is_set.then_some(true))
    }

    pub fn text(self, key: &str, text: &str) -> Self {
        if text.is_empty() { self } else { self.with(key, Node::Text(text.to_owned())) }
    }

    pub fn maybe_text(self, key: &str, value: Option<impl ToString>) -> Self {
        value.into_iter().fold(self, |map, value| map.text(key, &value.to_string()))
    }

    pub fn list<'a>(self, key: &str, items: impl IntoIterator<Item = &'a String>) -> Self {
        let items = Vec::from_iter(items.into_iter().map(|item| scalar(item, true)));
        self.maybe(key, (!items.is_empty()).then(|| format!("[{}]", items.join(", "))))
    }

    pub fn block(self, key: &str, map: Self) -> Self {
        if map.0.is_empty() { self } else { self.with(key, Node::Block(map)) }
    }

    pub fn short(self, key: &str, map: Self) -> Self {
        if map.0.is_empty() { self } else { self.with(key, Node::Short(map)) }
    }

    pub fn section(self, key: &str, map: Option<Self>) -> Self {
        self.short(key, map.unwrap_or_default())
    }

    pub fn to_text(&self) -> String {
        let mut text = String::new();
        self.write(&mut text, 0);
        text
    }

    fn write(&self, out: &mut String, indent: usize) {
        for (key, node) in &self.0 {
            let key = scalar(key, false);
            let _ = write!(out, "{:indent$}{key}:", "");
            let fits = |line: &String| indent + key.len() + line.len() < LINE_WIDTH;
            let (rest_of_line, block) = match node {
                Node::Plain(plain) => (format!(" {plain}"), None),
                Node::Text(text) => (format!(" {}", long_text(text, indent + 2)), None),
                Node::Short(map) => match map.one_line().filter(fits) {
                    Some(line) => (format!(" {line}"), None),
                    None => (String::new(), Some(map)),
                },
                Node::Block(map) => (String::new(), Some(map)),
                Node::Anchored(anchor, map) => (format!(" &{anchor}"), Some(map)),
            };
            let empty = if block.is_some_and(|map| map.0.is_empty()) { " {}" } else { "" };
            let _ = writeln!(out, "{rest_of_line}{empty}");
            block.into_iter().for_each(|map| map.write(out, indent + 2));
        }
    }

    fn one_line(&self) -> Option<String> {
        if self.0.is_empty() {
            return Some("{}".into());
        }
        let entries = self.0.iter().map(|(key, node)| {
            let value = match node {
                Node::Plain(plain) => plain.clone(),
                Node::Text(text) if !text.contains('\n') => scalar(text, true),
                Node::Short(map) => map.one_line()?,
                _ => return None,
            };
            Some(format!("{}: {value}", scalar(key, true)))
        });
        Some(format!("{{ {} }}", entries.collect::<Option<Vec<_>>>()?.join(", ")))
    }
}

/// YAML takes some of these for line breaks, and refuses others.
fn needs_escape(character: char) -> bool {
    is_invisible(character) || matches!(character, '\u{2028}' | '\u{2029}')
}

fn long_text(text: &str, indent: usize) -> String {
    let has_escapes = text.chars().any(|c| c != '\n' && needs_escape(c));
    if !text.contains('\n') || text != text.trim() || has_escapes {
        return scalar(text, false);
    }
    let indent = |line: &str| if line.is_empty() { 0 } else { indent };
    let lines = text.lines().map(|line| format!("\n{}{line}", " ".repeat(indent(line))));
    format!("|-{}", String::from_iter(lines))
}

fn scalar(text: &str, in_brackets: bool) -> String {
    let is_plain = text.starts_with(char::is_alphabetic)
        && text == text.trim()
        && !["null", "true", "false"].iter().any(|word| text.eq_ignore_ascii_case(word))
        && !text.contains(|c| {
            needs_escape(c) || matches!(c, ':' | '#') || (in_brackets && ",[]{}?".contains(c))
        });
    if is_plain {
        return text.to_owned();
    }
    let mut quoted = String::from('"');
    for character in text.chars() {
        let _ = match character {
            '"' | '\\' => write!(quoted, "\\{character}"),
            '\n' => write!(quoted, "\\n"),
            _ if needs_escape(character) => write!(quoted, "\\u{:04X}", u32::from(character)),
            _ => write!(quoted, "{character}"),
        };
    }
    quoted + "\""
}
