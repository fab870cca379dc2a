//! A description as it was written: typed, but not yet checked for sense.

mod array;
mod chip;
pub mod contents;
mod formats;
pub mod frame;
pub mod keys;
mod keyword;
pub mod lookup;
mod meaning;
pub mod number;
pub mod ratio;
mod register;
mod section;
mod setting;
mod wire;

pub use array::{Array, Spread};
pub use chip::*;
pub use frame::Frame;
pub use keyword::{Access, ByteOrder, Encoding, Keyword, OnRead, OnWrite, Order, StartsAt};
#[cfg(feature = "cli")]
pub use meaning::Entries;
pub use meaning::{MeaningKeys, SharedEnum, Variant};
pub use number::{Bits, Integer};
pub use ratio::{Ratio, Wait};
pub use setting::Setting;
pub use wire::*;

use crate::diagnostic::{Report, Span};
use crate::input::yaml::Node;
use keys::Format;

/// The format version that this release reads and writes.
pub const VERSION: u32 = 1;

/// The name and description of a map of keys. The name is empty for a map such as `bus`.
#[derive(Clone, Debug, Default)]
pub struct Head {
    pub name: String,
    /// Where the name is.
    pub span: Span,
    pub description: String,
}

impl File {
    pub fn new(description: String, chips: Vec<Chip>) -> Self {
        let head = Head { description, ..Head::default() };
        Self { head, version: Some(VERSION.into()).into(), chips: Some(chips).into() }
    }
}

/// Reports each faulty key and reads on. Returns `None` for a format version that we do not know.
pub fn read(root: &Node<'_>, report: &mut Report) -> Option<File> {
    let file = File::read("", root, report)?;
    if let Some((&version, span)) = file.version.spanned()
        && version != VERSION.into()
    {
        // Another version has other keys, so the faults found so far would only mislead.
        *report = Report::default();
        let message = format!("this release reads format version {VERSION}, not {version}");
        report.error(span, message).help("a later version needs a later chips-codegen");
        return None;
    }
    if let Some(span) = file.chips.span().filter(|_| file.chips.is_empty()) {
        report.error(span, "`chips` names no chip");
    }
    Some(file)
}
