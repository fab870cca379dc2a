//! An SVD file's elements, with `derivedFrom` and our own notes applied.
//!
//! svd-parser's own parser is not used: it stops at a vendor's first mistake, and expands arrays
//! before they can be held against the limits.

use std::collections::HashMap;

use roxmltree::Node;

use super::number;
use super::references::{References, scope};
use super::xml::{child, listed, span, text};
use crate::diagnostic::{Span, quoted};
use crate::emit::svd::NOTES;
use crate::import::{Log, Stop};
use crate::limits;
use crate::schema::Head;

/// How many XML nodes may be looked through, counting each use of a derived element.
const VISITS: usize = 4 * limits::NODES;

pub struct Document<'a> {
    references: References<'a>,
    /// What our own export keeps in `vendorExtensions`, by the path of names to its subject.
    notes: HashMap<&'a str, Node<'a, 'a>>,
}

/// An element, then the elements that it is derived from.
pub struct Element<'a> {
    chain: Vec<Node<'a, 'a>>,
    /// Empty unless the file has notes.
    path: String,
    pub note: Option<Node<'a, 'a>>,
    /// The file is our own export, so white space in its descriptions is meant.
    is_verbatim: bool,
}

impl<'a> Document<'a> {
    pub fn new(device: Node<'a, 'a>) -> Self {
        let notes =
            child(device, "vendorExtensions").and_then(|extensions| child(extensions, NOTES));
        let notes = notes.into_iter().flat_map(|notes| notes.children());
        let notes = notes.filter_map(|note| Some((note.attribute("path")?, note))).collect();
        Self { references: References::new(device), notes }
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
            None if node.has_tag_name("device") => String::new(),
            None => name.to_owned(),
        };
        let note = self.notes.get(path.as_str()).copied();
        // Registers over 64 bits are stored in `vendorExtensions`.
        let mut chain = vec![note.and_then(|note| child(note, "register")).unwrap_or(node)];
        while let Some(reference) = chain[chain.len() - 1].attribute("derivedFrom") {
            let problem = match self.references.base(chain[chain.len() - 1], 0) {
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
            let lists = node.children().filter(|list| list.has_tag_name(wrapper));
            lists.chain([node]).try_for_each(|list| self.visit(list, log))?;
            let own = Vec::from_iter(listed(node, wrapper));
            if wrapper == "fields" && !own.is_empty() {
                // A derived register's own fields are taken as the complete list, as svd2rust does.
                members.clear();
            }
            members.retain(|inherited| {
                text(*inherited, "name")
                    .is_none_or(|name| self.references.declared(node, name).is_none())
            });
            members.extend(own);
        }
        Ok(members)
    }

    /// The register that `register` is `like`, if its note names one.
    pub fn noted_like(&self, register: &Element<'a>) -> Option<Node<'a, 'a>> {
        let (chip, _) = register.path.rsplit_once('/')?;
        let like = register.noted("like")?;
        let whole = self
            .notes
            .get(format!("{chip}/{like}").as_str())
            .and_then(|note| child(*note, "register"));
        whole.or_else(|| self.references.declared(scope(register.node())?, like))
    }

    /// Counts a look through the children of `node`.
    fn visit(&self, node: Node<'a, 'a>, log: &mut Log) -> Result<(), Stop> {
        let visits = &self.references.visits;
        visits.set(visits.get() + node.children().count());
        if visits.get() <= VISITS {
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
            // Vendors wrap and indent text along with the XML, and write `%s` for an index.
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
        self.chain().find_map(|node| number::read(node, tag).transpose()).transpose()
    }

    pub fn required(&self, tag: &str) -> Result<u32, String> {
        let number = self.number(tag)?.ok_or_else(|| format!("it has no <{tag}>"))?;
        number.try_into().map_err(|_| format!("its <{tag}> has more than 32 bits"))
    }
}
