//! Everything that can be wrong with a well-formed description, one topic a file.
//!
//! If no check objects, the generated code compiles.

mod access;
pub mod addresses;
mod bus;
mod enums;
pub mod fields;
mod likes;
pub mod limits;
mod minus_signs;
pub mod names;
mod sizes;
mod values;

use crate::diagnostic::Report;
use crate::model;
use crate::schema::{self, lookup::Lookup};

/// Checks what the description says, and returns its chips with their references followed.
///
/// `None` if the file is too large to go on.
pub fn as_written<'a>(file: &'a schema::File, report: &mut Report) -> Option<Vec<Lookup<'a>>> {
    // The other checks expand arrays.
    limits::check(file, report)?;
    names::check_chips(file, report);
    let chips = Vec::from_iter(file.chips.iter().map(Lookup::new));
    for chip in &chips {
        names::check(chip, report);
        likes::check(chip, report);
        sizes::check(chip, report);
        addresses::check(chip, report);
        fields::check(chip, report);
        access::check(chip, report);
        enums::check(chip, report);
        values::check(chip, report);
        bus::check(chip, report);
    }
    Some(chips)
}

/// Checks what only shows once a chip is resolved. `declared` gives the faults their places.
pub fn as_resolved(declared: &Lookup<'_>, chip: &model::Chip, report: &mut Report) {
    values::check_usable(declared, chip, report);
}
