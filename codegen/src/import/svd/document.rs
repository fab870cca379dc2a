//! An SVD file's elements, with `derivedFrom` and our own notes applied.
//!
//! svd-parser reads the leaves. Its whole-file parser would stop at a vendor's first mistake,
//! and expands arrays before they can be counted.

use std::cell::Cell;
use std::collections::HashMap;

use roxmltree::{Node, NodeId};
use svd_parser::Parse;

use crate::diagnostic::{Span, quoted};
use crate::emit::svd::NOTES;
use crate::import::{Log, Stop};
use crate::limits;
use crate::schema::{Head, number};

/// How many XML nodes may be looked through, counting each use of a derived element.
const VISITS: usize = 4 * limits::NODES;

pub struct Document<'a> {
    /// By the element that they are declared in, and their name.
    named: HashMap<(NodeId, &'a str), Node<'a, 'a>>,
    /// `enumeratedValues` are found by their name alone, so each is listed under all its ancestors.
    enums: HashMap<(NodeId, &'a str), Node<'a, 'a>>,
    notes: HashMap<&'a str, Node<'a, 'a>>,
    visits: Cell<usize>,
}

/// An element, then the elements that it is derived from.
pub struct Element<'a> {
    chain: Vec<Node<'a, 'a>>,
    /// Empty unless the file has notes.
    path: String,
    pub note: Option<Node<'a, 'a>>,
    is_verbatim: bool,
}

pub fn span(node: Node<'_, '_>) -> Span {
    let start = node.range().start;
    Span::new(start..start + 1 + node.tag_name().name().len())
}

pub fn child<'a>(node: Node<'a, 'a>, tag: &str) -> Option<Node<'a, 'a>> {
    node.children().find(|child| child.has_tag_name(tag))
}

pub fn text<'a>(node: Node<'a, 'a>, tag: &str) -> Option<&'a str> {
    child(node, tag)?.text().map(str::trim).filter(|text| !text.is_empty())
}

/// The element that `node` is declared in, past wrappers such as `<registers>`.
fn scope<'a>(node: Node<'a, 'a>) -> Option<Node<'a, 'a>> {
    let is_wrapper = |node: &Node<'_, '_>| {
        matches!(node.tag_name().name(), "peripherals" | "registers" | "fields")
    };
    node.ancestors().skip(1).find(|node| !is_wrapper(node))
}

impl<'a> Document<'a> {
    pub fn new(device: Node<'a, 'a>) -> Self {
        let notes =
            child(device, "vendorExtensions").and_then(|extensions| child(extensions, NOTES));
        let notes = notes.into_iter().flat_map(|notes| notes.children());
        let notes = notes.filter_map(|note| Some((note.attribute("path")?, note))).collect();
        let mut document =
            Self { named: HashMap::new(), enums: HashMap::new(), notes, visits: Cell::new(0) };
        for node in device.descendants() {
            let tag = node.tag_name().name();
            if matches!(tag, "peripheral" | "cluster" | "register" | "field" | "enumeratedValues")
                && let (Some(name), Some(scope)) = (text(node, "name"), scope(node))
            {
                document.named.entry((scope.id(), name)).or_insert(node);
                if tag == "enumeratedValues" {
                    for ancestor in node.ancestors() {
                        document.enums.entry((ancestor.id(), name)).or_insert(node);
                    }
                }
            }
        }
        document
    }

    pub fn element(
        &self,
        node: Node<'a, 'a>,
        parent: Option<&Element<'a>>,
        log: &mut Log,
    ) -> Result<Element<'a>, Stop> {
        let name = text(node, "name").unwrap_or_default();
        let path = match parent {
            _ if self.notes.is_empty() => String::new(),
            Some(parent) if node.has_tag_name("enumeratedValues") => parent.path.clone(),
            Some(parent) => format!("{}/{name}", parent.path),
            None => name.to_owned(),
        };
        let note = self.notes.get(path.as_str()).copied();
        // A register that is too wide for SVD stands whole in its note.
        let mut chain = vec![note.and_then(|note| child(note, "register")).unwrap_or(node)];
        while let Some(reference) = chain[chain.len() - 1].attribute("derivedFrom") {
            let problem = match self.resolve(chain[chain.len() - 1], reference.trim()) {
                Some(base) if chain.contains(&base) => "leads round in a circle",
                Some(_) if chain.len() > limits::NESTING => {
                    return log.stop(span(node), crate::input::too_deep());
                }
                Some(base) => {
                    chain.push(base);
                    continue;
                }
                None => "does not exist",
            };
            log.lose(
                span(node),
                format!("{} is derived from {}, which {problem}", quoted(name), quoted(reference)),
            );
            break;
        }
        chain.iter().try_for_each(|node| self.visit(*node, log))?;
        let element = Element { chain, path, note, is_verbatim: !self.notes.is_empty() };
        log.spend(
            span(node),
            name.len() + element.path.len() + element.text("description").map_or(0, str::len),
        )?;
        Ok(element)
    }

    /// The clusters, registers or fields of `parent`. Its own replace inherited ones by name.
    pub fn members(
        &self,
        parent: &Element<'a>,
        wrapper: &str,
        log: &mut Log,
    ) -> Result<Vec<Node<'a, 'a>>, Stop> {
        let mut members: Vec<Node<'a, 'a>> = Vec::new();
        for node in parent.chain().rev() {
            let list = child(node, wrapper).unwrap_or(node);
            self.visit(list, log)?;
            let own = list
                .children()
                .filter(|node| matches!(node.tag_name().name(), "cluster" | "register" | "field"));
            let own = Vec::from_iter(own);
            if wrapper == "fields" && !own.is_empty() {
                // A derived register's own fields are taken as the complete list, as svd2rust does.
                members.clear();
            }
            members.retain(|inherited| {
                text(*inherited, "name")
                    .is_none_or(|name| !self.named.contains_key(&(node.id(), name)))
            });
            members.extend(own);
        }
        Ok(members)
    }

    /// The register that stands for the layout of `register`, if a note names one.
    pub fn noted_like(&self, register: &Element<'a>) -> Option<Node<'a, 'a>> {
        let (chip, _) = register.path.rsplit_once('/')?;
        let like = register.noted("like")?;
        let whole = self
            .notes
            .get(format!("{chip}/{like}").as_str())
            .and_then(|note| child(*note, "register"));
        whole.or_else(|| self.named.get(&(scope(register.node())?.id(), like)).copied())
    }

    /// Counts a look through the children of `node`.
    fn visit(&self, node: Node<'a, 'a>, log: &mut Log) -> Result<(), Stop> {
        self.visits.set(self.visits.get() + node.children().count());
        if self.visits.get() <= VISITS {
            return Ok(());
        }
        log.stop(
            span(node),
            format!(
                "with references expanded, the file passes the limit of {} XML nodes",
                limits::grouped(VISITS)
            ),
        )
    }

    /// Tries the dotted path from each enclosing scope, the nearest first.
    fn resolve(&self, from: Node<'a, 'a>, reference: &str) -> Option<Node<'a, 'a>> {
        let step = |scope: Node<'a, 'a>, name: &str| self.named.get(&(scope.id(), name)).copied();
        let is_same_kind =
            |found: &Node<'_, '_>| found.tag_name() == from.tag_name() && *found != from;
        from.ancestors().find_map(|scope| {
            let by_path = reference.split('.').try_fold(scope, step).filter(is_same_kind);
            by_path
                .or_else(|| self.enums.get(&(scope.id(), reference)).copied().filter(is_same_kind))
        })
    }
}

impl<'a> Element<'a> {
    pub fn node(&self) -> Node<'a, 'a> {
        self.chain[0]
    }

    pub fn span(&self) -> Span {
        span(self.node())
    }

    /// The element itself first.
    pub fn chain(&self) -> impl DoubleEndedIterator<Item = Node<'a, 'a>> {
        self.chain.iter().copied()
    }

    pub fn child(&self, tag: &str) -> Option<Node<'a, 'a>> {
        self.chain().find_map(|node| child(node, tag))
    }

    /// The children with this tag, from the first in the chain that has any.
    pub fn children(&self, tag: &'static str) -> impl Iterator<Item = Node<'a, 'a>> + use<'a> {
        let siblings = self.child(tag).into_iter().flat_map(|first| first.next_siblings());
        siblings.filter(move |node| node.has_tag_name(tag))
    }

    pub fn text(&self, tag: &str) -> Option<&'a str> {
        self.chain().find_map(|node| text(node, tag))
    }

    pub fn noted(&self, tag: &str) -> Option<&'a str> {
        text(self.note?, tag)
    }

    pub fn name(&self) -> &'a str {
        text(self.node(), "name").unwrap_or_default()
    }

    pub fn head(&self) -> Head {
        let description = self.text("description").unwrap_or_default();
        let description = match self.is_verbatim {
            true => description.to_owned(),
            // Vendors wrap and indent their text along with the XML, and number elements in it.
            false => Vec::from_iter(
                description.replace("\\n", " ").replace("%s", "n").split_whitespace(),
            )
            .join(" "),
        };
        Head {
            name: self.noted("name").unwrap_or(self.name()).to_owned(),
            span: self.span(),
            description,
        }
    }

    /// `Err` says what is wrong with the number.
    pub fn number(&self, tag: &str) -> Result<Option<u128>, String> {
        let Some((node, text)) = self.child(tag).zip(self.text(tag)) else { return Ok(None) };
        // svd-parser stops at 64 bits, and at blanks around a number.
        let number = u64::parse(&node, &()).map(u128::from).or_else(|_| number::unsigned(text));
        number.map(Some).map_err(|_| format!("its <{tag}> {} is not a number", quoted(text)))
    }

    pub fn required(&self, tag: &str) -> Result<u32, String> {
        let number = self.number(tag)?.ok_or_else(|| format!("it has no <{tag}>"))?;
        number.try_into().map_err(|_| format!("its <{tag}> has more than 32 bits"))
    }
}
