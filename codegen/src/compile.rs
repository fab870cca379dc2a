//! From a description as it was written to the model, with the checks before and after.

use crate::diagnostic::Report;
use crate::{check, model, schema};

/// Returns the model only if `report` has no error at the end.
pub fn compile(file: &schema::File, report: &mut Report) -> Option<model::File> {
    let mut chips = Vec::new();
    for declared in check::as_written(file, report)? {
        if let Some(chip) = model::resolve(&declared) {
            check::as_resolved(&declared, &chip, report);
            chips.push(chip);
        }
    }
    report.is_empty().then(|| model::File { description: file.head.description.clone(), chips })
}
