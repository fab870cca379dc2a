use std::path::{Path, PathBuf};
use std::{fmt, io};

/// Why nothing was generated. `Display` gives the whole message, ready to print.
#[non_exhaustive]
pub enum Error {
    /// The input has faults. The text shows each with its file, line and column.
    Faulty(String),
    /// The description has no chip of the name that was asked for.
    #[non_exhaustive]
    UnknownChip {
        /// The name that was asked for.
        name: String,
        /// The chips that the description has.
        known: Vec<String>,
    },
    /// A file could not be read or written.
    #[non_exhaustive]
    Io {
        /// The file.
        path: PathBuf,
        /// What the system reported.
        source: io::Error,
    },
}

impl Error {
    pub(crate) fn io(path: &Path) -> impl FnOnce(io::Error) -> Self {
        |source| Self::Io { path: path.to_owned(), source }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Faulty(report) => f.write_str(report),
            Self::UnknownChip { name, known } => {
                write!(f, "error: no chip is named `{name}`; the file has `{}`", known.join("`, `"))
            }
            Self::Io { path, source } => write!(f, "error: {}: {source}", path.display()),
        }
    }
}

// `?` in a build script's `main` prints `Debug`, which must stay readable.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
