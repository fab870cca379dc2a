use std::path::{Path, PathBuf};
use std::{env, io, process};

use crate::{Description, Error, output};

/// Generates Rust for every chip in `description`, from a build script.
///
/// `chips.yaml` becomes `$OUT_DIR/chips.rs`, and Cargo is told to run the script again when the
/// description changes. If the description is faulty, this prints every fault and ends the
/// process, which fails the build.
pub fn build(description: impl AsRef<Path>) {
    let description = description.as_ref();
    println!("cargo::rerun-if-changed={}", description.display());
    if let Err(error) = generate(description) {
        eprintln!("{error}");
        process::exit(1);
    }
}

fn generate(description: &Path) -> Result<(), Error> {
    let out_dir = env::var_os("OUT_DIR")
        .ok_or_else(|| io::Error::other("OUT_DIR is not set; call `build` from a build script"))
        .map_err(Error::io(description))?;
    // Messages are read in the folder where Cargo was started, so they need the whole path.
    let whole_path = description.canonicalize().map_err(Error::io(description))?;
    let code = Description::load(whole_path)?.to_rust();
    let name = description.with_extension("rs");
    let target = PathBuf::from(out_dir).join(name.file_name().unwrap_or_default());
    output::write_all(&[(target, code)])
}
