//! Everything that can be wrong with a well-formed description, one topic a file.
//!
//! If no check objects, the generated code compiles.

mod access;
pub mod addresses;
mod bus;
mod enums;
mod fields;
mod likes;
pub mod limits;
mod minus_signs;
pub mod names;
mod sizes;
mod values;

use crate::diagnostic::Report;
use crate::model;
use crate::schema::{self, lookup::Lookup};

/// Returns the model only if `report` is still empty at the end.
pub fn all(file: &schema::File, report: &mut Report) -> Option<model::File> {
    // The other checks expand arrays.
    limits::check(file, report)?;
    names::check_chips(file, report);
    let chips: Vec<_> = file.chips.iter().map(Lookup::new).collect();
    for chip in &chips {
        for check in [
            names::check,
            likes::check,
            sizes::check,
            addresses::check,
            fields::check,
            access::check,
            enums::check,
            values::check,
            values::check_usable,
            bus::check,
        ] {
            check(chip, report);
        }
    }
    if report.is_empty() { model::File::resolve(file, &chips) } else { None }
}
