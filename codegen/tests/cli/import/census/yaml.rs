//! Counts what a device-driver manifest holds, and what a description holds.

use saphyr::{LoadableYamlNode, MarkedYaml};

use super::{Census, Counts, Place, add, weight};

type Node<'a> = &'a MarkedYaml<'a>;

fn load(text: &str) -> MarkedYaml<'_> {
    MarkedYaml::load_from_str(text).unwrap().remove(0)
}

/// The key, its place and the value of each entry, with `<<` replaced by what it merges.
fn entries<'a>(map: Option<Node<'a>>) -> Vec<(&'a str, Place, Node<'a>)> {
    let (mut own, mut merged) = (Vec::new(), Vec::new());
    for (key, value) in map.and_then(|map| map.data.as_mapping()).into_iter().flatten() {
        match key.data.as_str().unwrap_or_default() {
            "<<" => merged = entries(Some(value)),
            name => own.push((name, (key.span.start.line(), key.span.start.col() + 1), value)),
        }
    }
    merged.retain(|(name, ..)| own.iter().all(|(other, ..)| other != name));
    [own, merged].concat()
}

fn get<'a>(map: Node<'a>, key: &str) -> Option<Node<'a>> {
    entries(Some(map)).into_iter().find(|(name, ..)| *name == key).map(|(.., value)| value)
}

fn text<'a>(map: Node<'a>, key: &str) -> Option<&'a str> {
    get(map, key)?.data.as_str()
}

fn copies(repeat: Option<Node<'_>>) -> u64 {
    repeat
        .and_then(|repeat| get(repeat, "count")?.data.as_integer())
        .map_or(1, |count| count as u64)
}

/// The first entry at any depth that passes the test.
fn find<'a>(map: Node<'a>, test: &impl Fn(&str, Node<'a>) -> bool) -> Option<Node<'a>> {
    let search = |(name, _, value)| if test(name, value) { Some(value) } else { find(value, test) };
    entries(Some(map)).into_iter().find_map(search)
}

pub fn count_manifest(manifest: &str, census: &mut Census<'_>) {
    let root = load(manifest);
    count_objects(&root, Some(&root), 1, census);
}

fn count_objects<'a>(
    root: Node<'a>,
    objects: Option<Node<'a>>,
    outer: u64,
    census: &mut Census<'_>,
) {
    let plain = |name: &str| name.replace(['_', '-', ' '], "").to_lowercase();
    for (_, place, object) in entries(objects) {
        let target = text(object, "target").and_then(|target| {
            find(root, &|name, other| plain(name) == plain(target) && text(other, "type").is_some())
        });
        let layers = [get(object, "override"), target, Some(object)];
        let key = |key| layers.into_iter().flatten().find_map(|layer| get(layer, key));
        let copies = outer * copies(key("repeat"));
        match key("type").and_then(|kind| kind.data.as_str()) {
            Some("block") => count_objects(root, key("objects"), copies, census),
            Some("command") if census.count("command", place, copies) => {
                count_fields(root, key("fields_in"), copies, census);
                count_fields(root, key("fields_out"), copies, census);
            }
            Some("buffer") => _ = census.count("buffer", place, copies),
            Some("register" | "ref") if census.count("register", place, copies) => {
                count_fields(root, key("fields"), copies, census);
            }
            _ => {}
        }
    }
}

fn count_fields<'a>(
    root: Node<'a>,
    fields: Option<Node<'a>>,
    copies: u64,
    census: &mut Census<'_>,
) {
    for (name, place, field) in entries(fields) {
        if !census.count_field(name, place, copies) {
            continue;
        }
        let conversion = get(field, "conversion").or(get(field, "try_conversion"));
        let conversion = match conversion.and_then(|conversion| conversion.data.as_str()) {
            Some(name) => find(root, &|_, other| text(other, "name") == Some(name)),
            None => conversion,
        };
        for (name, place, _) in entries(conversion) {
            if !["name", "description"].contains(&name) {
                census.count("enum entry", place, copies);
            }
        }
    }
}

pub fn count_description(description: &str) -> Counts {
    let (root, mut counts) = (load(description), Counts::new());
    for (.., chip) in entries(get(&root, "chips")) {
        // Only a chip from SVD has this key.
        add(&mut counts, "peripheral", get(chip, "address_unit_bits").is_some().into());
        let registers = get(chip, "registers");
        for (.., register) in entries(registers) {
            let elements = copies(get(register, "array"));
            add(&mut counts, "register", elements);
            let owner = text(register, "like")
                .map_or(register, |like| get(registers.unwrap(), like).unwrap());
            count_imported_fields(chip, owner, elements, &mut counts);
        }
        add(&mut counts, "buffer", entries(get(chip, "buffers")).len() as u64);
        for (.., command) in entries(get(chip, "commands")) {
            add(&mut counts, "command", 1);
            for payload in ["in", "out"].into_iter().filter_map(|key| get(command, key)) {
                count_imported_fields(chip, payload, 1, &mut counts);
            }
        }
    }
    counts
}

fn count_imported_fields<'a>(chip: Node<'a>, owner: Node<'a>, elements: u64, counts: &mut Counts) {
    for (name, _, field) in entries(get(owner, "fields")) {
        let elements = elements * copies(get(field, "array"));
        let shared = text(field, "enum").and_then(|name| get(get(chip, "enums")?, name));
        add(counts, "field", elements * weight(name));
        add(counts, "enum entry", elements * entries(shared.or(get(field, "enum"))).len() as u64);
    }
}
