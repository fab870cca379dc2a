//! What an import has to report, and how much work it has done.

use std::collections::BTreeSet;

use crate::diagnostic::{Report, Span, counted, quoted};
use crate::limits;
use crate::schema::{Head, Variant};

/// The import cannot go on. The reason is in the log.
pub struct Stop;

/// What can be left out, besides registers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Item {
    Peripheral,
    Command,
    Buffer,
    Field,
    EnumEntry,
    Interrupt,
    /// Any other fact, such as a reset value or a tag that is not read.
    Detail,
}

impl Item {
    fn noun(self) -> &'static str {
        match self {
            Self::Peripheral => "peripheral",
            Self::Command => "command",
            Self::Buffer => "buffer",
            Self::Field => "field",
            Self::EnumEntry => "enum entry",
            Self::Interrupt => "interrupt",
            Self::Detail => "detail",
        }
    }
}

#[derive(Default)]
pub struct Log {
    pub report: Report,
    /// Registers, with arrays expanded.
    pub imported: u64,
    skipped: u64,
    pub commands: usize,
    pub buffers: usize,
    /// A set, since references read one place in the source many times. One place can lose
    /// several details, so those are told apart by their message.
    left_out: BTreeSet<(Item, Span, String)>,
    items: u64,
    text_bytes: usize,
}

impl Log {
    /// Reports a change or an assumption that loses nothing.
    pub fn warn(&mut self, span: Span, message: impl Into<String>) {
        self.report.warning(span, message);
    }

    pub fn stop<T>(&mut self, span: Span, message: impl Into<String>) -> Result<T, Stop> {
        self.report.error(span, message);
        Err(Stop)
    }

    /// Reports and counts an item that is left out whole.
    pub fn leave_out(&mut self, item: Item, span: Span, name: &str, reason: &str) {
        self.count(item, span);
        self.warn(span, format!("{} {} is left out: {reason}", item.noun(), quoted(name)));
    }

    /// Reports and counts a detail that is left out.
    pub fn lose(&mut self, span: Span, message: String) {
        self.left_out.insert((Item::Detail, span, message.clone()));
        self.warn(span, message);
    }

    /// Counts an item that shares its warning with others.
    pub fn count(&mut self, item: Item, span: Span) {
        self.left_out.insert((item, span, String::new()));
    }

    /// The last line of the report. Scripts read its first five words, so add only at the end.
    pub fn summary(&self) -> String {
        let registers = counted(self.imported as usize, "register");
        let mut line = format!("imported {registers}, skipped {}", self.skipped);
        let calls = [(self.commands, "command"), (self.buffers, "buffer")];
        let calls = calls.iter().filter(|(count, _)| *count > 0);
        let imported = Vec::from_iter(calls.map(|(count, noun)| counted(*count, noun)));
        let items = Vec::from_iter(self.left_out.iter().map(|(item, ..)| *item));
        let left_out = Vec::from_iter(items.chunk_by(Item::eq).map(|same| match same {
            [Item::EnumEntry, _, ..] => format!("{} enum entries", same.len()),
            _ => counted(same.len(), same[0].noun()),
        }));
        for (fate, counts) in [("imported", imported), ("left out", left_out)] {
            if !counts.is_empty() {
                line += &format!(" (also {fate}: {})", counts.join(", "));
            }
        }
        line
    }

    /// Reports and counts registers that are left out.
    pub fn skip(&mut self, span: Span, name: &str, count: u64, reason: &str) {
        self.skipped = self.skipped.saturating_add(count);
        self.warn(span, format!("register {} is skipped: {reason}", quoted(name)));
    }

    /// Counts a field and its enum entries against the limits.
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
