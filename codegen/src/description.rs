use std::path::Path;

use crate::compile::compile;
use crate::diagnostic::Report;
use crate::emit::rust::Extras;
use crate::input::{Source, yaml};
use crate::{Error, emit, model, schema};

/// A chip description that has passed every check.
///
/// ```
/// let yaml = "
/// version: 1
/// chips:
///   sensor:
///     address_bits: 8
///     register_bits: 8
///     registers:
///       ID: { address: 0x0F, access: read-only }
/// ";
/// let code = chips_codegen::Description::parse("sensor.yaml", yaml)?.to_rust();
/// assert!(code.contains("pub struct Sensor"));
/// # Ok::<(), chips_codegen::Error>(())
/// ```
#[derive(Debug)]
pub struct Description {
    pub(crate) model: model::File,
    pub(crate) extras: Extras,
    /// One line each.
    warnings: String,
}

impl Description {
    /// Reads and checks a file.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::from_source(&Source::load(path.as_ref())?)
    }

    /// Checks a file's contents. Messages call the file `name`.
    pub fn parse(name: &str, contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        Self::from_source(&Source::decode(name, contents.as_ref().to_vec())?)
    }

    pub(crate) fn from_source(source: &Source) -> Result<Self, Error> {
        let mut report = Report::default();
        let schema = yaml::parse(&source.text, &mut report)
            .and_then(|tree| schema::read(&tree, &mut report));
        match schema.and_then(|schema| compile(&schema, &mut report)) {
            Some(model) => Ok(Self {
                model,
                extras: Extras::default(),
                warnings: report.into_warnings(source),
            }),
            None => Err(report.into_error(source)),
        }
    }

    /// What is allowed but probably a mistake. Each is one line that starts with its file, line
    /// and column.
    pub fn warnings(&self) -> impl Iterator<Item = &str> {
        self.warnings.lines()
    }

    /// Drops every chip but the one called `name`, in any letter case.
    pub fn only_chip(mut self, name: &str) -> Result<Self, Error> {
        let chips = &mut self.model.chips;
        let exact = chips.iter().position(|chip| chip.name == name);
        match exact.or_else(|| chips.iter().position(|chip| chip.name.eq_ignore_ascii_case(name))) {
            Some(position) => {
                *chips = vec![chips.swap_remove(position)];
                Ok(self)
            }
            None => Err(Error::UnknownChip {
                name: name.to_owned(),
                known: chips.iter().map(|chip| chip.name.clone()).collect(),
            }),
        }
    }

    /// Adds `Cached` to the Rust API: a register cache that goes around an interface.
    /// This needs the feature `cache`.
    #[cfg(feature = "cache")]
    #[must_use]
    pub fn with_cache(mut self) -> Self {
        self.extras.cache = true;
        self
    }

    /// Adds the module `fake` to the Rust API: the chip in memory, for tests on the host.
    /// This needs the feature `fake`.
    #[cfg(feature = "fake")]
    #[must_use]
    pub fn with_fake(mut self) -> Self {
        self.extras.fake = true;
        self
    }

    /// The Rust API, ready for `include!`. Several chips get a module each.
    pub fn to_rust(&self) -> String {
        emit::rust::generate(&self.model, self.extras)
    }

    /// A C99 header of every chip's numbers. This needs the feature `c-header`.
    #[cfg(feature = "c-header")]
    pub fn to_c(&self) -> String {
        emit::c::generate(&self.model)
    }
}
