//! Parses YAML into a tree in which every node has its source span and its exact spelling.
//!
//! serde_yaml reports no spans, but its strings are slices of the input, so their addresses give
//! their offsets. serde gives numbers no source slice, so we re-scan the text after their key.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::fmt;

use serde_core::de::{self, DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};

use super::prescan;
use crate::diagnostic::{Report, Span, quoted};
use crate::limits;

#[derive(Debug)]
pub struct Node<'a> {
    /// The span of a scalar's text. For a map, a list or a null, that of its key.
    pub span: Span,
    pub kind: Kind<'a>,
}

#[derive(Debug)]
pub enum Kind<'a> {
    /// Holds `null` as it was typed, or "" for `~` and for an empty value.
    Null(&'a str),
    Scalar(Cow<'a, str>),
    List(Box<[Node<'a>]>),
    Map(Box<[Entry<'a>]>),
}

#[derive(Debug)]
pub struct Entry<'a> {
    pub key: Cow<'a, str>,
    pub span: Span,
    /// Comes from a `<<` merge, so the map's own keys override it.
    pub merged: bool,
    pub value: Node<'a>,
}

/// Returns `None` after a fault that leaves nothing to check.
pub fn parse<'a>(text: &'a str, report: &mut Report) -> Option<Node<'a>> {
    prescan::check(text, report)?;
    let mut tree = Tree { text, nodes: 0, text_bytes: 0, refusal: None, report };
    let mut root = None;
    for document in serde_yaml::Deserializer::from_str(text) {
        match (Seed { tree: &mut tree, near: Span::default(), depth: 0 }).deserialize(document) {
            Ok(Node { kind: Kind::Null(_), .. }) => {}
            Ok(node) if root.is_none() => root = Some(node),
            Ok(node) => {
                let start = node.entries().first().map_or(node.span, |entry| entry.span);
                report
                    .error(start, "a second YAML document starts here")
                    .help("keep one document in a file");
                return None;
            }
            Err(error) => {
                tree.report_syntax(&error);
                return None;
            }
        }
    }
    if root.is_none() {
        report.error(Span::default(), "the file is empty");
    }
    root
}

impl<'a> Node<'a> {
    pub fn scalar(&self) -> Option<&str> {
        match &self.kind {
            Kind::Scalar(text) => Some(text),
            _ => None,
        }
    }

    /// Empty unless the node is a map.
    pub fn entries(&self) -> &[Entry<'a>] {
        match &self.kind {
            Kind::Map(entries) => entries,
            _ => &[],
        }
    }
}

struct Tree<'a, 'r> {
    text: &'a str,
    nodes: usize,
    text_bytes: usize,
    /// Our reason for stopping the parser, which is reported instead of serde's error.
    refusal: Option<String>,
    report: &'r mut Report,
}

impl<'a> Tree<'a, '_> {
    fn refuse<T, E: de::Error>(&mut self, cause: String) -> Result<T, E> {
        self.refusal = Some(cause);
        Err(E::custom("refused"))
    }

    fn report_syntax(&mut self, error: &serde_yaml::Error) {
        let at = error.location().map_or(0, |location| location.index());
        let at =
            (0..=at.min(self.text.len())).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0);
        let cause = error.to_string();
        let message = match self.refusal.take() {
            Some(refusal) => refusal,
            None if cause.contains("repetition limit") => {
                "aliases expand past the limit of 100 uses per node".into()
            }
            None => format!("this is not valid YAML: {cause}"),
        };
        let line = &self.text[self.text[..at].rfind('\n').map_or(0, |end| end + 1)..];
        let mut indent = line.chars().take_while(|&c| c.is_whitespace() && c != '\n');
        let fault = self.report.error(Span::at(at), message);
        if indent.any(|c| c != ' ') {
            fault.help("indent with plain spaces: this line has a tab or a no-break space");
        } else if cause.starts_with("mapping values are not allowed") {
            fault.help("check the indentation, and put quotes around text that contains `: `");
        } else if cause.contains("while parsing a flow") && self.text[at..].starts_with('[') {
            fault.help("inside `{ }`, put quotes around text that contains `[`");
        }
    }

    fn span_of(&self, slice: &'a str) -> Span {
        let start = slice.as_ptr().addr() - self.text.as_ptr().addr();
        Span::new(start..start + slice.len())
    }

    /// The source text of the value after `key`. `None` if that is quoted or an alias.
    fn word_after(&self, key: Span) -> Option<&'a str> {
        let key = Some(key.range()).filter(|key| !key.is_empty())?;
        let rest = self.text.get(key.end..)?.trim_start_matches(['"', '\'', ' ', '\t']);
        let mut rest = rest.strip_prefix(':')?.trim_start();
        while rest.starts_with(['&', '!', '#']) {
            let end = if rest.starts_with('#') {
                rest.find('\n')
            } else {
                rest.find(char::is_whitespace)
            };
            rest = rest[end?..].trim_start();
        }
        let (word, _) =
            rest.split_at(rest.find([' ', '\t', '\n', ',', ']', '}']).unwrap_or(rest.len()));
        (!word.starts_with(['*', '"', '\''])).then_some(word)
    }

    fn drop_duplicates(&mut self, entries: &mut Vec<Entry<'a>>) {
        // Most maps are tiny, and hashing them would dominate.
        let is_new = |at: usize| entries[..at].iter().all(|earlier| earlier.key != entries[at].key);
        if entries.len() <= 8 && (0..entries.len()).all(is_new) {
            return;
        }
        let mut seen = HashMap::with_capacity(entries.len());
        entries.retain(|entry| {
            let Some(earlier) = seen.insert(entry.key.clone(), entry.span) else { return true };
            let message = format!("{} is given twice", quoted(&entry.key));
            self.report.error(entry.span, message).other(earlier, "already given here");
            false
        });
    }

    /// Replaces `<<` by the entries of the maps that it names.
    fn merge(&mut self, entries: &mut Vec<Entry<'a>>) {
        let Some(position) = entries.iter().position(|entry| entry.key == "<<") else { return };
        let value = entries.remove(position).value;
        let sources = match value.kind {
            Kind::List(sources) => sources.into_vec(),
            _ => vec![value],
        };
        let mut keys: HashSet<_> = entries.iter().map(|entry| entry.key.clone()).collect();
        let mut added = Vec::new();
        for source in sources {
            let Kind::Map(inherited) = source.kind else {
                self.report.error(source.span, "`<<` takes a map, or a list of maps");
                continue;
            };
            let new = inherited.into_iter().filter(|entry| keys.insert(entry.key.clone()));
            added.extend(new.map(|entry| Entry { merged: true, ..entry }));
        }
        entries.splice(position..position, added);
    }
}

struct Seed<'s, 'a, 'r> {
    tree: &'s mut Tree<'a, 'r>,
    /// The span to use for a node that has no source slice: usually that of its key.
    near: Span,
    depth: usize,
}

impl<'a, 'r> Seed<'_, 'a, 'r> {
    fn child(&mut self, near: Span) -> Seed<'_, 'a, 'r> {
        Seed { tree: self.tree, near, depth: self.depth + 1 }
    }

    fn node<E: de::Error>(self, span: Span, kind: Kind<'a>) -> Result<Node<'a>, E> {
        self.tree.nodes += 1;
        if let Kind::Scalar(text) = &kind {
            self.tree.text_bytes += text.len();
        }
        if self.tree.nodes > limits::NODES {
            return self
                .tree
                .refuse(format!("with aliases expanded, {}", prescan::too_many_nodes()));
        }
        if self.tree.text_bytes > limits::TEXT_BYTES {
            let limit = limits::TEXT_BYTES >> 20;
            return self.tree.refuse(format!(
                "with aliases expanded, the text passes the limit of {limit} MiB"
            ));
        }
        Ok(Node { span, kind })
    }

    /// Stores a number or a boolean as it was typed (`0x10`), or else as serde parsed it (`16`).
    fn respell<E: de::Error>(self, value: impl fmt::Debug) -> Result<Node<'a>, E> {
        match self.tree.word_after(self.near) {
            Some(word) => self.visit_borrowed_str(word),
            None => self.visit_str(&format!("{value:?}")),
        }
    }

    fn enter<E: de::Error>(&mut self) -> Result<(), E> {
        if self.depth >= limits::NESTING { self.tree.refuse(prescan::too_deep()) } else { Ok(()) }
    }
}

impl<'a> DeserializeSeed<'a> for Seed<'_, 'a, '_> {
    type Value = Node<'a>;

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<Node<'a>, D::Error> {
        deserializer.deserialize_any(self)
    }
}

/// Reads a key as text, so that `100` and `Null` are names like any other.
struct Key<S>(S);

impl<'a, S: Visitor<'a>> DeserializeSeed<'a> for Key<S> {
    type Value = S::Value;

    fn deserialize<D: Deserializer<'a>>(self, deserializer: D) -> Result<S::Value, D::Error> {
        deserializer.deserialize_str(self.0)
    }
}

macro_rules! respelt {
    ($($method:ident: $type:ty),*) => {$(
        fn $method<E: de::Error>(self, value: $type) -> Result<Node<'a>, E> {
            self.respell(value)
        }
    )*};
}

impl<'a> Visitor<'a> for Seed<'_, 'a, '_> {
    type Value = Node<'a>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("plain text")
    }

    respelt!(visit_bool: bool, visit_u64: u64, visit_i64: i64);
    respelt!(visit_u128: u128, visit_i128: i128, visit_f64: f64);

    fn visit_borrowed_str<E: de::Error>(self, text: &'a str) -> Result<Node<'a>, E> {
        let span = self.tree.span_of(text);
        self.node(span, Kind::Scalar(text.into()))
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Node<'a>, E> {
        let span = self.near;
        self.node(span, Kind::Scalar(text.to_owned().into()))
    }

    fn visit_unit<E: de::Error>(self) -> Result<Node<'a>, E> {
        let span = self.near;
        let spelling = self.tree.word_after(span).filter(|word| word.eq_ignore_ascii_case("null"));
        self.node(span, Kind::Null(spelling.unwrap_or_default()))
    }

    fn visit_none<E: de::Error>(self) -> Result<Node<'a>, E> {
        self.visit_unit()
    }

    fn visit_enum<A: de::EnumAccess<'a>>(self, _: A) -> Result<Node<'a>, A::Error> {
        self.tree.refuse(
            "YAML tags are not supported; put quotes around text that starts with `!`".into(),
        )
    }

    fn visit_seq<A: SeqAccess<'a>>(mut self, mut list: A) -> Result<Node<'a>, A::Error> {
        self.enter()?;
        let (span, mut items) = (self.near, Vec::new());
        // An empty span keeps `word_after` from taking the text after the list's key for an item.
        let inside = Span::at(span.range().start);
        while let Some(item) = list.next_element_seed(self.child(inside))? {
            items.push(item);
        }
        self.node(span, Kind::List(items.into()))
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Node<'a>, A::Error> {
        self.enter()?;
        let (span, mut entries) = (self.near, Vec::new());
        while let Some(key) = map.next_key_seed(Key(self.child(Span::at(span.range().start))))? {
            let value = map.next_value_seed(self.child(key.span))?;
            if let Kind::Scalar(text) = key.kind {
                entries.push(Entry { key: text, span: key.span, merged: false, value });
            }
        }
        self.tree.drop_duplicates(&mut entries);
        self.tree.merge(&mut entries);
        self.node(span, Kind::Map(entries.into()))
    }
}
