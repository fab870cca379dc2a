//! `restore` names writable registers, each once.

use std::collections::HashMap;

use crate::diagnostic::{Report, quoted};
use crate::schema::Access;
use crate::schema::lookup::{Element, Lookup};

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    let Some(restore) = chip.restore.given() else { return };
    let mut listed = HashMap::new();
    for (name, span) in restore.first.iter().chain(restore.last.iter()) {
        match chip.element(name) {
            None => {
                let nearest =
                    report.nearest(name, chip.registers.iter().map(|each| &each.head.name));
                report
                    .error(*span, format!("no register is named {}", quoted(name)))
                    .suggest(nearest);
            }
            Some((at, Element::At(_))) => {
                let help = format!("name the whole array, `{}`", chip.registers[at].head.name);
                report.error(*span, format!("`{name}` is one element of an array")).help(help);
            }
            Some((at, _)) if chip.access(at) == Some(Access::ReadOnly) => {
                report.error(*span, format!("`{name}` is read-only, so it cannot be restored"));
            }
            Some((at, _)) => {
                if let Some(earlier) = listed.insert(at, *span) {
                    report
                        .error(*span, format!("`{name}` is listed twice"))
                        .other(earlier, "it is also here");
                }
            }
        }
    }
}
