//! Counts what an SVD file holds. It finds elements by their tag alone, wherever they stand.

use std::collections::BTreeSet;

use roxmltree::{Document, Node};

use super::{Census, Place};

const ITEMS: [&str; 7] = [
    "peripheral",
    "interrupt",
    "cluster",
    "register",
    "field",
    "enumeratedValues",
    "enumeratedValue",
];

type Element<'a> = Node<'a, 'a>;

struct Walk<'c, 'w, 't> {
    census: &'c mut Census<'w>,
    text: &'t str,
    line_starts: Vec<usize>,
}

pub fn count(text: &str, census: &mut Census<'_>) {
    let document = Document::parse(text).unwrap();
    let line_starts =
        [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
    Walk { census, text, line_starts }.contents(document.root_element(), 1);
}

impl Walk<'_, '_, '_> {
    fn place(&self, element: Element<'_>) -> Place {
        let at = element.range().start;
        let line = self.line_starts.partition_point(|start| *start <= at);
        (line, self.text[self.line_starts[line - 1]..at].chars().count() + 1)
    }

    fn contents(&mut self, parent: Element<'_>, copies: u64) {
        let members = members(parent).into_iter().flat_map(|member| match tag(member) {
            "enumeratedValues" => members(member),
            _ => vec![member],
        });
        let mut entries = BTreeSet::new();
        for member in members {
            let (place, name) = (self.place(member), leaf(member, "name").unwrap_or_default());
            let copies = copies * repeats(member);
            let must_arrive = match tag(member) {
                "peripheral" => self.census.count("peripheral", place, 1),
                "interrupt" => self.census.count("interrupt", place, 1),
                "register" => self.census.count("register", place, copies),
                "field" => self.census.count_field(name, place, copies),
                // An entry that is listed for reading and for writing is one entry.
                "enumeratedValue"
                    if entries.insert((name, leaf(member, "value").and_then(number))) =>
                {
                    self.census.count("enum entry", place, copies)
                }
                other => other == "cluster",
            };
            if must_arrive {
                self.contents(member, copies);
            }
        }
    }
}

fn tag<'a>(element: Element<'a>) -> &'a str {
    element.tag_name().name()
}

fn leaf<'a>(element: Element<'a>, name: &str) -> Option<&'a str> {
    element.children().find(|child| tag(*child) == name)?.text().map(str::trim)
}

fn number(text: &str) -> Option<u64> {
    match text.to_lowercase().as_bytes() {
        [b'0', b'x', ..] => u64::from_str_radix(&text[2..], 16).ok(),
        [b'#', ..] => u64::from_str_radix(&text[1..].replace(['x', 'X'], "0"), 2).ok(),
        _ => text.parse().ok(),
    }
}

/// The instances of a peripheral become one chip, so only other elements repeat.
fn repeats(element: Element<'_>) -> u64 {
    let is_array = leaf(element, "name").is_some_and(|name| name.contains("%s"));
    match leaf(element, "dim") {
        _ if tag(element) == "peripheral" => 1,
        Some(dim) => number(dim).unwrap_or(1),
        None => base(element).filter(|_| is_array).map_or(1, repeats),
    }
}

/// The nearest items below `parent`, through whatever tags stand between.
fn own_members(parent: Element<'_>) -> Vec<Element<'_>> {
    let children = parent.children().filter(|child| tag(*child) != "vendorExtensions");
    let members =
        |child| if ITEMS.contains(&tag(child)) { vec![child] } else { own_members(child) };
    children.flat_map(members).collect()
}

/// Peripherals and clusters add to what they inherit. Other elements replace it.
fn members(parent: Element<'_>) -> Vec<Element<'_>> {
    let mut own = own_members(parent);
    if own.is_empty() || matches!(tag(parent), "peripheral" | "cluster") {
        let mut inherited = base(parent).map(members).unwrap_or_default();
        inherited.retain(|old| {
            tag(*old) != "interrupt"
                && !own
                    .iter()
                    .any(|new| tag(*new) != "interrupt" && leaf(*new, "name") == leaf(*old, "name"))
        });
        own.extend(inherited);
    }
    own
}

/// What `derivedFrom` leads to, or else the nearest element with the path's last name.
fn base(element: Element<'_>) -> Option<Element<'_>> {
    let path = Vec::from_iter(element.attribute("derivedFrom")?.trim().split('.'));
    let is_called = |candidate: Element<'_>, wanted: &str| {
        let name = leaf(candidate, "name").unwrap_or_default();
        let pattern = name.split_once("[%s]").or(name.split_once("%s"));
        name == wanted
            || pattern
                .is_some_and(|(start, end)| wanted.starts_with(start) && wanted.ends_with(end))
    };
    let follow = |scope| {
        let mut found = own_members(scope)
            .into_iter()
            .find(|member| *member != element && is_called(*member, path[0]));
        for name in &path[1..] {
            found = members(found?).into_iter().find(|member| is_called(*member, name));
        }
        found.filter(|found| tag(*found) == tag(element))
    };
    let anywhere = |scope: Element<'_>| {
        let is_it = |other: &Element<'_>| {
            *other != element
                && tag(*other) == tag(element)
                && is_called(*other, path[path.len() - 1])
        };
        scope.descendants().find(is_it).map(|found| found.id())
    };
    let by_path = element.ancestors().find_map(follow);
    by_path.or_else(|| element.document().get_node(element.ancestors().find_map(anywhere)?))
}
