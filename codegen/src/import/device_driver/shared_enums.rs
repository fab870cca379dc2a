//! Gives fields that name the same enum one Rust type.
//!
//! A field that may share its enum arrives with both its own entries and the enum's name, and
//! leaves with one of the two.

use std::collections::BTreeMap;

use crate::check::names::TYPE;
use crate::import::Log;
use crate::import::naming::Scope;
use crate::schema::{Chip, Entries, Field, Head, Setting, SharedEnum, Variant};

pub fn settle(chip: &mut Chip, log: &mut Log) {
    let payloads = chip.commands.iter_mut().flat_map(|each| [&mut each.input, &mut each.output]);
    let payloads = payloads.filter_map(Setting::given_mut).map(|payload| &mut payload.fields);
    let lists = chip.registers.iter_mut().map(|register| &mut register.fields).chain(payloads);
    let mut users = BTreeMap::<_, Vec<&mut Field>>::new();
    for field in lists.filter_map(Setting::given_mut).flatten() {
        if let Some(name) = field.variants.given_mut().and_then(|entries| entries.shared.take()) {
            users.entry(name).or_default().push(field);
        }
    }
    let mut scope = Scope::default();
    for (name, fields) in users {
        let [first, others @ ..] = &fields[..] else { continue };
        let all_agree = others.iter().all(|other| have_one_type(first, other));
        if others.is_empty() || first.variants.is_empty() || !all_agree {
            continue;
        }
        let mut head = Head { name: name.into(), span: first.head.span, ..Head::default() };
        scope.claim(&mut head, TYPE, log);
        let shared = Entries { own: Vec::new(), shared: Some(head.name.as_str().into()) };
        chip.enums.push(SharedEnum { head, variants: first.variants.to_vec() });
        fields.into_iter().for_each(|field| field.variants = Some(shared.clone()).into());
    }
}

/// device-driver lets fields of any width share an enum, and a description does not.
fn have_one_type(a: &Field, b: &Field) -> bool {
    let number = |field: &Field| (field.bits.get().map(|bits| bits.width), field.signed.get());
    let entry = |variant: &Variant| (variant.head.name.clone(), variant.value.get());
    number(a) == number(b) && a.variants.iter().map(entry).eq(b.variants.iter().map(entry))
}
