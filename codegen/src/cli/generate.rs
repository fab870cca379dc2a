//! The `generate` command.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::{Failure, deliver, load};
use crate::emit::rust::Extras;
use crate::emit::{cargo_package, markdown, svd};
use crate::{Description, Error, output};

#[derive(clap::Args)]
pub struct Options {
    /// The description, usually chips.yaml
    file: PathBuf,
    /// Generate only this chip, instead of all
    #[arg(long, value_name = "NAME")]
    chip: Option<String>,
    /// What to generate
    #[arg(long, value_enum, default_value = "rust", ignore_case = true)]
    format: Format,
    /// Add `Cached`, a register cache that writes back after a brown-out
    #[arg(long)]
    cache: bool,
    /// Add the module `fake`, an in-memory chip for host tests
    #[arg(long)]
    fake: bool,
    /// Write here instead of to stdout; for a crate, its folder
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Write nothing, and fail unless the output is up to date
    #[arg(long, requires = "output")]
    check: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// One file for `include!`
    Rust,
    /// A crate that builds on its own
    Crate,
    /// A register reference with bit tables
    Markdown,
    /// CMSIS-SVD, with a peripheral for each chip
    Svd,
    /// A C99 header of addresses, masks and enums
    C,
}

pub fn run(options: &Options) -> Result<(), Failure> {
    let extras = Extras { cache: options.cache, fake: options.fake };
    if extras != Extras::default() && !matches!(options.format, Format::Rust | Format::Crate) {
        let message = "error: `--cache` and `--fake` need `--format rust` or `--format crate`";
        return Err(Failure::Usage(message.into()));
    }
    let mut description = load(&options.file)?;
    description.extras = extras;
    if let Some(chip) = &options.chip {
        description = description.only_chip(chip)?;
    }
    let text = match options.format {
        Format::Rust => description.to_rust(),
        Format::Markdown => markdown::generate(&description.model),
        Format::Svd => svd::generate(&description.model),
        Format::C => description.to_c(),
        Format::Crate => return package(&description, options),
    };
    match &options.output {
        Some(path) if options.check => require_fresh(&[(path.clone(), text)]),
        path => deliver(text, path.as_deref(), &options.file),
    }
}

fn package(description: &Description, options: &Options) -> Result<(), Failure> {
    let Some(folder) = &options.output else {
        return Err(Failure::Usage("error: `--format crate` needs a folder: add `-o PATH`".into()));
    };
    let (manifest, library) = (folder.join("Cargo.toml"), folder.join("src").join("lib.rs"));
    let stem = options.file.file_stem().unwrap_or_default().to_string_lossy();
    let old_manifest = contents(&manifest)?;
    let files = [
        (manifest, cargo_package::manifest(&description.model, &stem, old_manifest.as_deref())),
        (library, cargo_package::library(&description.model, description.extras)),
    ];
    if options.check {
        return require_fresh(&files);
    }
    for (path, new) in &files {
        // Each generated file starts with a line that says so.
        let is_ours = contents(path)?.is_some_and(|old| old.lines().next() == new.lines().next());
        if path.symlink_metadata().is_ok() && !is_ours {
            let path = path.display();
            return Err(Failure::Usage(format!(
                "error: {path} exists and was not generated; move it, or choose another folder"
            )));
        }
    }
    Ok(output::write_all(&files)?)
}

fn require_fresh(files: &[(PathBuf, String)]) -> Result<(), Failure> {
    let mut stale = Vec::new();
    for (path, new) in files {
        let state = match contents(path)? {
            Some(old) if old == *new => continue,
            Some(old) => {
                let same = old.lines().zip(new.lines()).take_while(|(old, new)| old == new).count();
                format!("{}:{}:1 is out of date", path.display(), same + 1)
            }
            None => format!("{} does not exist", path.display()),
        };
        stale.push(format!("error: {state}; run again without `--check`"));
    }
    if stale.is_empty() { Ok(()) } else { Err(Failure::Description(stale.join("\n"))) }
}

/// A file's text with `\n` line ends, whatever a Windows checkout made of them.
fn contents(path: &Path) -> Result<Option<String>, Error> {
    match fs::read(path) {
        Ok(bytes) => Ok(Some(String::from_utf8_lossy(&bytes).replace("\r\n", "\n"))),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(error) => Err(Error::io(path)(error)),
    }
}
