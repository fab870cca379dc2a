//! The page selector can be written from any page, and holds every page's number.

use super::values::report_miss;
use crate::diagnostic::Report;
use crate::model::{Chip, Pages, ones};
use crate::schema::lookup::Lookup;

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    let Some((select, span)) = chip.pages.given().and_then(|pages| pages.select.spanned()) else {
        return;
    };
    match chip.target(select) {
        Err(miss) => report_miss(chip, select, span, miss, report),
        Ok(target) if chip.size(target.register).is_some_and(|size| size > 128) => {
            report.error(span, "the selector's register cannot have more than 128 bits");
        }
        Ok(_) => {}
    }
}

pub fn check_resolved(chip: &Chip, report: &mut Report) {
    let Some(Pages { select, description: _ }) = &chip.pages else { return };
    let (name, span) = (&select.name, select.origins.name.0);
    let register = &chip[select.words[0].register];
    if select.index.is_some() {
        report
            .error(span, format!("the selector `{name}` is an array"))
            .help("name one of its elements");
    } else if !select.can_write() {
        let help = "it must be writable; the rest of its register must be readable without side effects, or unused and have a `reset` value";
        report.error(span, format!("a page's number cannot be written to `{name}`")).help(help);
    } else if register.page.is_some() {
        let message = format!("`{}` selects the page, so it must be on every page", register.name);
        report
            .error(register.origins.page.0, message)
            .other(span, "it is named here")
            .help("remove its `page`");
    }
    let registers = chip.registers.iter().map(|each| (each.page, each.origins));
    let buffers = chip.buffers.iter().map(|each| (each.page, each.origins));
    let commands = chip.commands.iter().map(|each| (each.page, each.origins));
    for (page, origins) in registers.chain(buffers).chain(commands) {
        if let Some(page) = page.filter(|page| u128::from(*page) > ones(select.number.width)) {
            let label = format!("it has {} bits", select.number.width);
            report
                .error(origins.page.0, format!("page {page} does not fit `{name}`"))
                .other(span, label);
        }
    }
}
