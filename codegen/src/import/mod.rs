//! Makes descriptions of other tools' register maps.
//!
//! A reader for each format hands registers to a [`chip::Draft`], which flattens them and mends
//! what the checks would refuse. Whatever is changed or left out on the way gets a warning.

mod chip;
mod device_driver;
mod fields;
mod naming;
mod path;
mod svd;

use crate::diagnostic::{Report, Span};
use crate::input::Source;
use crate::schema::{Head, Variant};
use crate::{Description, Error, check, emit, limits};

pub struct Imported {
    pub yaml: String,
    /// One line each.
    pub warnings: String,
    pub registers: u64,
    pub skipped: u64,
}

/// `name` is for a map that does not name its chip.
pub fn import(source: &Source, name: &str) -> Result<Imported, Error> {
    let mut log = Log::default();
    let read = match source.text.trim_start().starts_with('<') {
        true => svd::read(&source.text, &mut log),
        false => device_driver::read(&source.text, name, &mut log),
    };
    let Some(model) = read.ok().and_then(|file| check::all(&file, &mut log.errors)) else {
        return Err(log.errors.into_error(source));
    };
    let yaml = emit::yaml::generate(&model);
    drop(model);
    // Flattening can take a map past the limits of a description.
    Description::parse(&format!("{} (as imported)", source.name), &yaml)?;
    Ok(Imported {
        yaml,
        warnings: log.warnings.into_warnings(source),
        registers: log.imported,
        skipped: log.skipped,
    })
}

/// The import cannot go on. The reason is in the log.
struct Stop;

#[derive(Default)]
struct Log {
    errors: Report,
    warnings: Report,
    /// Registers, with arrays expanded.
    imported: u64,
    skipped: u64,
    items: u64,
    text_bytes: usize,
}

impl Log {
    fn warn(&mut self, span: Span, message: impl Into<String>) {
        self.warnings.error(span, message);
    }

    fn stop<T>(&mut self, span: Span, message: impl Into<String>) -> Result<T, Stop> {
        self.errors.error(span, message);
        Err(Stop)
    }

    /// Counts registers that are left out.
    fn skip(&mut self, span: Span, name: &str, count: u64, reason: &str) {
        self.skipped = self.skipped.saturating_add(count);
        self.warn(
            span,
            format!("register {} is skipped: {reason}", crate::diagnostic::quoted(name)),
        );
    }

    fn spend_on_copy(&mut self, field: &Head, variants: &[Variant]) -> Result<(), Stop> {
        let mut heads = variants.iter().map(|variant| &variant.head).chain([field]);
        heads.try_for_each(|head| self.spend(field.span, head.name.len() + head.description.len()))
    }

    /// Counts one thing that is read or copied, since references can multiply a small file.
    fn spend(&mut self, span: Span, text_bytes: usize) -> Result<(), Stop> {
        self.items += 1;
        self.text_bytes += text_bytes;
        if self.items > limits::IMPORTED_ITEMS {
            let limit = limits::grouped(limits::IMPORTED_ITEMS);
            self.stop(
                span,
                format!("with references expanded, the file passes the limit of {limit} items"),
            )
        } else if self.text_bytes > limits::TEXT_BYTES {
            let limit = limits::TEXT_BYTES >> 20;
            self.stop(
                span,
                format!("with references expanded, the text passes the limit of {limit} MiB"),
            )
        } else {
            Ok(())
        }
    }
}
