//! What an import has to report, and how much work it has done.

use crate::diagnostic::{Report, Span, quoted};
use crate::limits;
use crate::schema::{Head, Variant};

/// The import cannot go on. The reason is in the log.
pub struct Stop;

#[derive(Default)]
pub struct Log {
    pub errors: Report,
    pub warnings: Report,
    /// Registers, with arrays expanded.
    pub imported: u64,
    pub skipped: u64,
    items: u64,
    text_bytes: usize,
}

impl Log {
    pub fn warn(&mut self, span: Span, message: impl Into<String>) {
        self.warnings.error(span, message);
    }

    pub fn stop<T>(&mut self, span: Span, message: impl Into<String>) -> Result<T, Stop> {
        self.errors.error(span, message);
        Err(Stop)
    }

    /// Counts registers that are left out.
    pub fn skip(&mut self, span: Span, name: &str, count: u64, reason: &str) {
        self.skipped = self.skipped.saturating_add(count);
        self.warn(span, format!("register {} is skipped: {reason}", quoted(name)));
    }

    pub fn spend_on_copy(&mut self, field: &Head, variants: &[Variant]) -> Result<(), Stop> {
        let mut heads = variants.iter().map(|variant| &variant.head).chain([field]);
        heads.try_for_each(|head| self.spend(field.span, head.name.len() + head.description.len()))
    }

    /// Counts one thing that is read or copied, since references can multiply a small file.
    pub fn spend(&mut self, span: Span, text_bytes: usize) -> Result<(), Stop> {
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
