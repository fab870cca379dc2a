//! Finds the element that a `derivedFrom` names.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;

use roxmltree::{Node, NodeId};

use super::xml::text;
use super::{number, properties};
use crate::limits;

#[derive(Default)]
pub struct References<'a> {
    /// By the element that they are declared in, and their name.
    named: HashMap<(NodeId, &'a str), Node<'a, 'a>>,
    /// For each scope, the arrays and alternates in it, which go by further names.
    with_other_names: HashMap<NodeId, Vec<Node<'a, 'a>>>,
    /// `enumeratedValues` by name, in the order of the file.
    enums: HashMap<&'a str, Vec<Node<'a, 'a>>>,
    bases: RefCell<HashMap<NodeId, Option<Node<'a, 'a>>>>,
    /// How many nodes have been looked through, which the caller holds against a limit.
    pub visits: Cell<usize>,
}

/// The element that `node` is declared in, past wrappers such as `<registers>`.
pub fn scope<'a>(node: Node<'a, 'a>) -> Option<Node<'a, 'a>> {
    let is_wrapper = |node: &Node<'_, '_>| {
        matches!(node.tag_name().name(), "peripherals" | "registers" | "fields")
    };
    node.ancestors().skip(1).find(|node| !is_wrapper(node))
}

impl<'a> References<'a> {
    pub fn new(device: Node<'a, 'a>) -> Self {
        let mut references = Self::default();
        for node in device.descendants() {
            let tag = node.tag_name().name();
            if matches!(tag, "peripheral" | "cluster" | "register" | "field" | "enumeratedValues")
                && let (Some(name), Some(scope)) = (text(node, "name"), scope(node))
            {
                references.named.entry((scope.id(), name)).or_insert(node);
                if tag == "enumeratedValues" {
                    references.enums.entry(name).or_default().push(node);
                } else if name.contains("%s") || text(node, "alternateGroup").is_some() {
                    references.with_other_names.entry(scope.id()).or_default().push(node);
                }
            }
        }
        references
    }

    /// The element that is written in `scope` with exactly this name.
    pub fn declared(&self, scope: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
        self.named.get(&(scope.id(), name)).copied()
    }

    /// Tries the dotted path from each enclosing scope, the nearest first. A path can lead
    /// through derived elements, and `depth` counts those.
    pub fn base(&self, from: Node<'a, 'a>, depth: usize) -> Option<Node<'a, 'a>> {
        let path = from.attribute("derivedFrom").filter(|_| depth < limits::NESTING)?.trim();
        if let Some(known) = self.bases.borrow().get(&from.id()) {
            return *known;
        }
        // This placeholder ends the recursion if the path is circular.
        self.bases.borrow_mut().insert(from.id(), None);
        let base = from.ancestors().skip(1).find_map(|scope| {
            let found = path.split('.').try_fold(scope, |at, name| self.member(at, name, depth));
            let found = found.filter(|found| found.tag_name() == from.tag_name() && *found != from);
            found.or_else(|| self.enum_in(scope, path, from))
        });
        self.bases.borrow_mut().insert(from.id(), base);
        base
    }

    /// What `scope` holds or inherits under this name.
    fn member(&self, scope: Node<'a, 'a>, name: &str, depth: usize) -> Option<Node<'a, 'a>> {
        let by_other_name = || {
            let candidates = self.with_other_names.get(&scope.id())?;
            self.search(candidates, |node| has_other_name(node, name))
        };
        let inherited = || self.member(self.base(scope, depth + 1)?, name, depth + 1);
        self.declared(scope, name).or_else(by_other_name).or_else(inherited)
    }

    /// The path to `enumeratedValues` needs only as many of its last names as make it unique.
    fn enum_in(
        &self,
        around: Node<'a, 'a>,
        path: &str,
        from: Node<'a, 'a>,
    ) -> Option<Node<'a, 'a>> {
        let all = self
            .enums
            .get(path.rsplit('.').next()?)
            .filter(|_| from.has_tag_name("enumeratedValues"))?;
        let before = |at: usize| all.partition_point(|node| node.range().start < at);
        self.search(&all[before(around.range().start)..before(around.range().end)], |found| {
            let mut outwards = std::iter::successors(Some(found), |node| scope(*node));
            found != from
                && path
                    .rsplit('.')
                    .all(|name| outwards.next().and_then(|node| text(node, "name")) == Some(name))
        })
    }

    fn search(
        &self,
        nodes: &[Node<'a, 'a>],
        test: impl Fn(Node<'a, 'a>) -> bool,
    ) -> Option<Node<'a, 'a>> {
        nodes.iter().copied().find(|node| {
            self.visits.set(self.visits.get() + node.children().count());
            test(*node)
        })
    }
}

/// `CH%s` also goes by `CH0`, `CH[%s]` by `CH`, `CH0` and `CH[0]`, and an alternate by `NAME_GROUP`.
fn has_other_name(node: Node<'_, '_>, wanted: &str) -> bool {
    let name = text(node, "name").unwrap_or_default();
    let Some((prefix, suffix)) = name.split_once("[%s]").or(name.split_once("%s")) else {
        return wanted.strip_prefix(name).and_then(|rest| rest.strip_prefix('_'))
            == text(node, "alternateGroup");
    };
    let Some(label) = wanted.strip_prefix(prefix).and_then(|rest| rest.strip_suffix(suffix)) else {
        return false;
    };
    let label = label.trim_matches(['[', ']']);
    let count = text(node, "dim").and_then(number::parse).and_then(|count| count.try_into().ok());
    // Without a `dim` of its own, the labels are not known here, so any is accepted.
    let Some(count) = count else { return true };
    label.is_empty()
        || properties::labels(text(node, "dimIndex"), count)
            .is_ok_and(|labels| labels.contains(label, count))
}
