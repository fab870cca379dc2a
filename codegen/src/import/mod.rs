//! Makes descriptions of other tools' register maps.
//!
//! A reader for each format hands registers to a [`chip::Draft`], which flattens them and mends
//! what the checks would refuse. Whatever is changed or left out on the way gets a warning.
//!
//! A source must keep the API that any release made of it. So what the first release imported,
//! registers of up to 128 bits, keeps its spelling and has the first choice of names.

mod addresses;
mod chip;
mod device_driver;
mod fields;
mod log;
mod naming;
mod path;
mod svd;

use crate::compile::compile;
use crate::input::Source;
use crate::{Description, Error, emit};
use log::{Item, Log, Stop};

pub struct Imported {
    pub yaml: String,
    /// A line for each warning, and a last one with the counts.
    pub report: String,
}

/// `name` is for a map that does not name its chip.
pub fn import(source: &Source, name: &str) -> Result<Imported, Error> {
    let mut log = Log::default();
    let read = match source.text.trim_start().starts_with('<') {
        true => svd::read(&source.text, &mut log),
        false => device_driver::read(&source.text, name, &mut log),
    };
    let Some(model) = read.ok().and_then(|file| compile(&file, &mut log.report)) else {
        return Err(log.report.into_error(source));
    };
    let yaml = emit::yaml::generate(&model);
    drop(model);
    // Flattening can take a map past the limits of a description.
    Description::parse(&format!("{} (as imported)", source.name), &yaml)?;
    let summary = log.summary();
    Ok(Imported { yaml, report: log.report.into_warnings(source) + &summary })
}
