//! The keys that change what a cached chip sends.

use std::collections::{BTreeSet, HashSet};

use crate::diff::fact::{Fact, State};
use crate::model::*;

/// A description without `restore` says that the order does not matter to the chip.
pub fn restore_order<'a>(chip: &'a Chip, restore: &Restore) -> Fact<'a> {
    let Restore { first, last, description: _ } = restore;
    let listed: HashSet<_> = first.iter().chain(last).map(|id| id.0).collect();
    let others = Id::all(&chip.registers).filter(|id| !listed.contains(&id.0));
    let all = first.iter().copied().chain(others).chain(last.iter().copied()).map(|id| &chip[id]);
    let writable = all.filter(|register| register.access.can_write());
    let order = writable.map(|register| (names::accessor(&register.name), &register.name[..]));
    let fact = Fact::new("the order in which a cache restores", State::Order(order.collect()));
    Fact { is_default: listed.is_empty(), ..fact }
}

/// By register, the keys outside it that decide how a cache treats it.
pub fn roles(chip: &Chip) -> Vec<BTreeSet<&'static str>> {
    let mut roles = vec![BTreeSet::new(); chip.registers.len()];
    // A volatile register is restored only if it is listed.
    for id in chip.restore.first.iter().chain(&chip.restore.last) {
        roles[id.0].extend(chip[*id].volatile.then_some("listed under restore"));
    }
    // A chip that latches a value has to see every access, even if the order is the default one.
    for value in chip.values.iter().filter(|value| value.words.len() > 1) {
        for word in &value.words {
            let roles = &mut roles[word.register.0];
            roles.extend(value.read_order.map(|_| "latched by a read_order"));
            roles.extend(value.write_order.map(|_| "latched by a write_order"));
        }
    }
    roles
}

pub fn in_words(roles: &BTreeSet<&str>) -> String {
    if roles.is_empty() { "none".into() } else { Vec::from_iter(roles.clone()).join(" and ") }
}
