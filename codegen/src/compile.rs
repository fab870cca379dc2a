//! From a description as it was written to the model, with the checks before and after.

use crate::diagnostic::Report;
use crate::{check, model, schema};

/// Returns the model only if `report` has no error at the end.
pub fn compile(file: &schema::File, report: &mut Report) -> Option<model::File> {
    let (mut chips, mut slots) = (Vec::new(), 0);
    for declared in check::as_written(file, report)? {
        let Some(mut chip) = model::resolve(&declared) else { continue };
        check::as_resolved(&chip, report);
        // Planning takes for granted what the other checks ensure.
        if !report.has_errors() {
            let (wire, misfits) = model::Wire::of(&chip, &mut slots);
            chip.wire = wire;
            check::as_planned(&chip, misfits, report);
        }
        chips.push(chip);
    }
    (!report.has_errors())
        .then(|| model::File { description: file.head.description.clone(), chips })
}
