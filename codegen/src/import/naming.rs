//! Renames what would collide, or has no Rust name.

use std::collections::{HashMap, HashSet};

use super::Log;
use crate::check::names::{METHOD_AND_TYPE, Rule, objection};
use crate::diagnostic::quoted;
use crate::limits;
use crate::model::names;
use crate::schema::{Array, Chip, Head, Setting};

/// The Rust names that one scope has given out.
#[derive(Default)]
pub struct Scope {
    taken: HashSet<String>,
    /// The last suffix tried for a name, so that many equal names do not take quadratic time.
    suffixes: HashMap<String, u32>,
}

impl Scope {
    pub fn claim(&mut self, head: &mut Head, rules: &[Rule], log: &mut Log) {
        if self.take(&head.name, rules) {
            return;
        }
        let readable = head.name.chars().filter(|character| !character.is_control());
        let stem = String::from_iter(readable.take(limits::NAME_CHARS - 10));
        let stem = if names::is_usable(&stem) { stem.trim() } else { "UNNAMED" };
        let mut name = stem.to_owned();
        while !self.take(&name, rules) {
            let suffix = self.suffixes.entry(names::snake(stem)).or_insert(1);
            *suffix += 1;
            name = format!("{stem}_{suffix}");
        }
        let reason = objection(&head.name).unwrap_or("is already taken in Rust".into());
        log.warn(
            head.span,
            format!("{} is renamed to `{name}`: the name {reason}", quoted(&head.name)),
        );
        head.name = name;
    }

    /// A command also takes the names of its payloads' structs.
    pub fn claim_calls(&mut self, chip: &mut Chip, log: &mut Log) {
        const PAYLOADS: [Rule; 2] = [
            |name| names::type_name(&format!("{name}_IN")),
            |name| names::type_name(&format!("{name}_OUT")),
        ];
        for buffer in chip.buffers.iter_mut() {
            self.claim(&mut buffer.head, METHOD_AND_TYPE, log);
        }
        for command in chip.commands.iter_mut() {
            let mut rules = METHOD_AND_TYPE.to_vec();
            for (payload, rule) in [&command.input, &command.output].into_iter().zip(PAYLOADS) {
                rules.extend(payload.given().filter(|each| !each.fields.is_empty()).map(|_| rule));
            }
            self.claim(&mut command.head, &rules, log);
        }
    }

    /// Elements lose their own names if one of them is taken.
    pub fn claim_elements(
        &mut self,
        head: &Head,
        array: &mut Setting<Array>,
        rules: &[Rule],
        log: &mut Log,
    ) {
        let Setting::Given(array, _) = array else { return };
        let is_too_long =
            array.names.as_ref().is_some_and(|names| names.chars().count() > limits::NAME_CHARS);
        if is_too_long || !array.element_names().all(|name| self.take(&name, rules)) {
            array.names = None;
            log.lose(
                head.span,
                format!(
                    "the elements of `{}` have only an index: their names cannot be used",
                    head.name
                ),
            );
        }
    }

    /// Returns whether the name was free.
    pub fn take(&mut self, name: &str, rules: &[Rule]) -> bool {
        let rust_names = Vec::from_iter(rules.iter().map(|rule| rule(name)));
        let is_free = objection(name).is_none()
            && name == name.trim()
            && !rust_names.iter().any(|name| self.taken.contains(name));
        if is_free {
            self.taken.extend(rust_names);
        }
        is_free
    }
}
