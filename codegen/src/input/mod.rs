//! Decodes a file and parses it into a tree of YAML nodes with source spans.

mod encoding;
mod prescan;
pub mod yaml;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use crate::diagnostic::Source;
use crate::diagnostic::{Report, Span};
use crate::{Error, limits};
#[cfg(feature = "cli")]
pub use prescan::too_deep;

impl Source {
    pub fn load(path: &Path) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(Error::io(path))?;
        Self::decode(&path.display().to_string(), bytes)
    }

    pub fn decode(name: &str, bytes: Vec<u8>) -> Result<Self, Error> {
        let source = |text: String| {
            let text = if text.contains('\r') {
                text.replace("\r\n", "\n").replace('\r', "\n")
            } else {
                text
            };
            Self { name: name.to_owned(), text }
        };
        let decoded = if bytes.len() > limits::FILE_BYTES {
            let cause =
                format!("the file is larger than the limit of {} MiB", limits::FILE_BYTES >> 20);
            Err(encoding::Undecodable { text_before: String::new(), cause })
        } else {
            encoding::decode(bytes)
        };
        decoded.map(source).map_err(|fault| {
            let source = source(fault.text_before);
            let mut report = Report::default();
            report.error(Span::at(source.text.len()), fault.cause);
            report.into_error(&source)
        })
    }
}
