//! Everything that can be wrong with a well-formed description, one topic a file.
//!
//! If no check objects, the generated code compiles.

mod access;
pub mod addresses;
mod bursts;
mod bus;
mod checksums;
pub mod fields;
mod frames;
mod likes;
pub mod limits;
mod meanings;
mod minus_signs;
pub mod names;
mod pages;
mod presence;
mod restore;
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
    limits::check_reuse(&chips, report)?;
    for chip in &chips {
        presence::check(chip, report);
        names::check(chip, report);
        likes::check(chip, report);
        sizes::check(chip, report);
        addresses::check(chip, report);
        fields::check(chip, report);
        access::check(chip, report);
        meanings::check(chip, report);
        values::check(chip, report);
        bursts::check(chip, report);
        pages::check(chip, report);
        restore::check(chip, report);
        checksums::check(chip, report);
        bus::check(chip, report);
    }
    Some(chips)
}

/// Checks what only shows once a chip is resolved.
pub fn as_resolved(chip: &model::Chip, report: &mut Report) {
    values::check_usable(chip, report);
    bursts::check_resolved(chip, report);
    pages::check_resolved(chip, report);
}

/// Checks what only shows once each access is laid out in its frames.
pub fn as_planned(chip: &model::Chip, misfits: Vec<model::wire::Misfit>, report: &mut Report) {
    frames::check(chip, misfits, report);
    names::check_chip_type(chip, report);
}
