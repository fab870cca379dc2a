//! Every name has a Rust name, and no two in one scope have the same.

use std::collections::HashMap;

use super::minus_signs;
use crate::diagnostic::{Report, Span, quoted};
use crate::limits;
use crate::model::{Chip, names};
use crate::schema::contents::{Contents, Holder};
use crate::schema::lookup::Lookup;
use crate::schema::{Array, Field, File, Head, Setting, Variant};

/// Makes one of the Rust names that an item takes.
pub type Rule = fn(&str) -> String;

pub const CHIP: &[Rule] = &[names::module];
pub const FIELD: &[Rule] = &[names::getter, names::setter];
pub const TYPE: &[Rule] = &[names::type_name];
const FIELD_AND_TYPE: &[Rule] = &[names::getter, names::setter, names::type_name];
/// A register that has no type of its own.
pub const METHOD: &[Rule] = &[names::accessor];
pub const METHOD_AND_TYPE: &[Rule] = &[names::accessor, names::type_name];
pub const VARIANT: &[Rule] = &[names::variant];

/// What a struct of more than 128 bits has besides its fields' methods.
pub const WIDE_METHODS: [&str; 2] = ["from_bytes", "into_bytes"];

pub fn rules_of_register(fields: &[Field]) -> &'static [Rule] {
    if fields.is_empty() { METHOD } else { METHOD_AND_TYPE }
}

pub fn rules_of_field(field: &Field) -> &'static [Rule] {
    if field.meaning().declares_type() { FIELD_AND_TYPE } else { FIELD }
}

pub fn check_chips(file: &File, report: &mut Report) {
    let mut scope = Scope::default();
    for chip in file.chips.iter() {
        scope.claim(&chip.head, CHIP, report);
    }
}

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    let mut scope = Scope::default();
    if let Some(span) = chip.pages.span() {
        scope.take_rust_names("forget_page", "a method of every paged chip", span, METHOD, report);
    }
    for (_, register) in chip.registers() {
        scope.claim(&register.head, rules_of_register(&register.fields), report);
        scope.claim_elements(&register.array, METHOD, report);
    }
    let heads =
        chip.values.iter().map(|each| &each.head).chain(chip.bursts.iter().map(|each| &each.head));
    let heads = heads.chain(chip.buffers.iter().map(|each| &each.head));
    for head in heads.chain(chip.commands.iter().map(|each| &each.head)) {
        scope.claim(head, METHOD_AND_TYPE, report);
    }
    for contents in &chip.contents {
        // A payload's name is longer than its command's, and must not count against the limit.
        if contents.holder != Holder::Register && !contents.fields.is_empty() {
            let owner = format!("the payload `{}`", contents.name);
            scope.take_rust_names(&contents.name, &owner, contents.span, TYPE, report);
        }
        check_fields(contents, report);
    }

    // These share the module `types`.
    let mut types = Scope::default();
    for named in chip.enums.iter() {
        types.claim(&named.head, TYPE, report);
        check_variants(&named.variants, report);
    }
    for number in chip.whole_numbers().filter(|number| number.meaning.declares_type()) {
        let owner = format!("the type of `{}`", number.name);
        types.take_rust_names(number.name, &owner, number.span, TYPE, report);
        check_variants(number.meaning.variants, report);
    }
}

fn check_fields(contents: &Contents<'_>, report: &mut Report) {
    let mut scope = Scope::default();
    for method in WIDE_METHODS.iter().filter(|_| contents.size > Some(128)) {
        scope.take_rust_names(
            method,
            "a method of every wide register",
            contents.span,
            FIELD,
            report,
        );
    }
    for field in contents.fields.iter() {
        scope.claim(&field.head, rules_of_field(field), report);
        scope.claim_elements(&field.array, FIELD, report);
        check_variants(&field.variants, report);
    }
}

fn check_variants(variants: &[Variant], report: &mut Report) {
    let mut scope = Scope::default();
    variants.iter().for_each(|variant| scope.claim(&variant.head, VARIANT, report));
}

/// The chip's type must not take the name of one that stands beside it.
pub fn check_chip_type(chip: &Chip, report: &mut Report) {
    let name = names::chip_type(&chip.name);
    if chip.optional_types().any(|taken| taken == name) {
        let message = format!("the generated code of `{}` already has a type `{name}`", chip.name);
        report.error(chip.origin.0, message).help("rename the chip");
    }
}

/// Why `name` cannot be used, if it cannot.
pub fn objection(name: &str) -> Option<String> {
    if name.chars().count() > limits::NAME_CHARS {
        Some(format!("passes the limit of {} characters", limits::NAME_CHARS))
    } else if name.chars().any(char::is_control) {
        Some("holds a control character".into())
    } else if name.starts_with('\u{A0}') {
        Some("starts with a no-break space; indent with plain spaces".into())
    } else if !names::is_usable(name) {
        Some("has no ASCII letter or digit to make a Rust name of".into())
    } else {
        None
    }
}

/// The Rust names that are taken, and by whom.
#[derive(Default)]
struct Scope(HashMap<String, (String, Span)>);

impl Scope {
    fn claim(&mut self, head: &Head, rules: &[Rule], report: &mut Report) {
        minus_signs::check(&head.name, head.span, report);
        self.take(&head.name, head.span, rules, report);
    }

    fn take(&mut self, name: &str, span: Span, rules: &[Rule], report: &mut Report) -> Option<()> {
        if let Some(objection) = objection(name) {
            report.error(span, format!("the name {} {objection}", quoted(name)));
            return None;
        }
        self.take_rust_names(name, &format!("`{name}`"), span, rules, report)
    }

    /// `owner` is what a message calls the item.
    fn take_rust_names(
        &mut self,
        name: &str,
        owner: &str,
        span: Span,
        rules: &[Rule],
        report: &mut Report,
    ) -> Option<()> {
        for rust in rules.iter().map(|rule| rule(name)) {
            if let Some((earlier, earlier_span)) = self.0.get(&rust) {
                report
                    .error(span, format!("{earlier} and {owner} both become `{rust}` in Rust"))
                    .other(*earlier_span, format!("{earlier} is named here"))
                    .help("rename one of them");
                return None;
            }
            self.0.insert(rust, (owner.to_owned(), span));
        }
        Some(())
    }

    /// Claims the names of an array's elements, and reports only the first that is at fault.
    fn claim_elements(&mut self, array: &Setting<Array>, rules: &[Rule], report: &mut Report) {
        let Some((array, span)) = array.spanned() else { return };
        array.element_names().take(1).for_each(|name| minus_signs::check(&name, span, report));
        array.element_names().try_for_each(|name| self.take(&name, span, rules, report));
    }
}
