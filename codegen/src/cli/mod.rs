//! The command line. It is public only so that the binary can call it.

mod generate;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

use crate::diagnostic::counted;
use crate::input::Source;
use crate::{Description, Error, diff, emit, import, output};

/// Typed register APIs for SPI and I2C chips, from YAML.
#[derive(Parser)]
#[command(
    name = "chips-codegen",
    version,
    after_help = "Exit status: 0 on success, 1 for a faulty, stale or breaking description, \
                  2 for a usage or I/O error."
)]
enum Command {
    /// Report every fault in a description
    Check {
        /// The description, usually chips.yaml
        file: PathBuf,
    },
    /// Write Rust, a crate, a C header, a register reference or CMSIS-SVD
    Generate(generate::Options),
    /// Make a description of CMSIS-SVD or device-driver 1.x YAML or JSON
    Import {
        /// The map; its format is told by its contents
        file: PathBuf,
        /// Write here instead of to stdout
        #[arg(short, long, value_name = "PATH")]
        output: Option<PathBuf>,
    },
    /// List what changed for callers and on the wire; fails if either is affected
    Diff {
        /// The description before the edit
        old: PathBuf,
        /// The description after it
        new: PathBuf,
    },
    /// Print the JSON Schema of a description, for editors
    Schema,
}

/// A message for stderr, and the exit status that goes with it.
enum Failure {
    Description(String),
    Usage(String),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Faulty(report) => Self::Description(report),
            other => Self::Usage(other.to_string()),
        }
    }
}

/// Runs the command that the process's arguments name.
pub fn run() -> ExitCode {
    let (status, message) = match execute(Command::parse()) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Description(message)) => (1, message),
        Err(Failure::Usage(message)) => (2, message),
    };
    note(&message);
    ExitCode::from(status)
}

fn execute(command: Command) -> Result<(), Failure> {
    match command {
        Command::Check { file } => {
            let chips = load(&file)?.model.chips;
            let registers =
                counted(chips.iter().flat_map(|chip| chip.placed()).count(), "register");
            let chips = counted(chips.len(), "chip");
            note(&format!("ok: {chips}, {registers}"));
            Ok(())
        }
        Command::Generate(options) => generate::run(&options),
        Command::Import { file, output } => {
            let name = file.file_stem().unwrap_or_default().to_string_lossy();
            let imported = import::import(&Source::load(&file)?, &name)?;
            deliver(imported.yaml, output.as_deref(), &file)?;
            note(&imported.report);
            Ok(())
        }
        Command::Diff { old, new } => {
            let changes = diff::compare(&load(&old)?.model, &load(&new)?.model);
            print(&changes.to_string())?;
            changes.verdict().map_or(Ok(()), |verdict| Err(Failure::Description(verdict)))
        }
        Command::Schema => print(&emit::json_schema::generate()),
    }
}

fn load(path: &Path) -> Result<Description, Error> {
    Description::load(path).inspect(|description| description.warnings().for_each(note))
}

fn deliver(text: String, path: Option<&Path>, input: &Path) -> Result<(), Failure> {
    let Some(path) = path else { return print(&text) };
    if path.is_file() && path.canonicalize().ok() == input.canonicalize().ok() {
        return Err(Failure::Usage(format!(
            "error: {} is the input; choose another output",
            path.display()
        )));
    }
    Ok(output::write_all(&[(path.to_owned(), text)])?)
}

fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        // A reader such as `head` has seen enough.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => Ok(result.map_err(Error::io(Path::new("stdout")))?),
    }
}

/// Unlike `eprintln!`, this does not panic on a closed pipe.
fn note(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}
