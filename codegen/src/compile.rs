//! From a description as it was written to the model, with the checks before and after.

use crate::diagnostic::Report;
use crate::{check, limits, model, schema};

/// Returns the model only if `report` has no error at the end.
pub fn compile(file: &schema::File, report: &mut Report) -> Option<model::File> {
    let declared = check::as_written(file, report)?;
    let mut chips = Vec::from_iter(declared.iter().filter_map(model::resolve));
    chips.iter().for_each(|chip| check::as_resolved(chip, report));
    // Planning takes for granted what the other checks ensure.
    if report.has_errors() {
        return None;
    }
    let mut slots = 0;
    for chip in &mut chips {
        let (wire, misfits) = model::Wire::of(chip, &mut slots);
        chip.wire = wire;
        check::as_planned(chip, misfits, report);
        if slots > limits::PLANNED_SLOTS {
            break;
        }
    }
    (!report.has_errors())
        .then(|| model::File { description: file.head.description.clone(), chips })
}
