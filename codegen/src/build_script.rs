//! The entry points for build scripts.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, io, process};

use crate::emit::rust::Extras;
use crate::{Description, Error, output};

/// Generates Rust for every chip in `description`, from a build script.
///
/// `chips.yaml` becomes `$OUT_DIR/chips.rs`. This is short for
/// `Builder::new(description).build()`: see [`Builder::build`].
pub fn build(description: impl AsRef<Path>) {
    Builder::new(description).build();
}

/// Generates Rust from a build script, with options.
///
/// ```no_run
/// use chips_codegen::Builder;
///
/// Builder::new("adc/chips.yaml").output("adc.rs").build();
/// Builder::new("dac/chips.yaml").chip("dac8").output("dac.rs").build();
/// ```
#[derive(Clone, Debug)]
#[must_use = "nothing is generated until `build` is called"]
pub struct Builder {
    description: PathBuf,
    output: PathBuf,
    c_header: Option<PathBuf>,
    options: Options,
}

/// Everything but the description that decides what code is generated.
#[derive(Clone, Debug, Default, PartialEq)]
struct Options {
    is_c_header: bool,
    chip: Option<String>,
    extras: Extras,
}

/// The files that this run of the build script wrote, each with its description and options.
static WRITTEN: Mutex<BTreeMap<PathBuf, (PathBuf, Options)>> = Mutex::new(BTreeMap::new());

impl Builder {
    /// Starts with every chip in `description`, and an output that is named after it.
    pub fn new(description: impl AsRef<Path>) -> Self {
        let description = description.as_ref().to_owned();
        let output = description.with_extension("rs").file_name().unwrap_or_default().into();
        Self { description, output, c_header: None, options: Options::default() }
    }

    /// Names the file in `$OUT_DIR`, such as `adc.rs`. The name cannot include a folder.
    pub fn output(mut self, file_name: impl AsRef<Path>) -> Self {
        self.output = file_name.as_ref().to_owned();
        self
    }

    /// Also writes a C header to this file in `$OUT_DIR`, such as `adc.h`. This needs the feature
    /// `c-header`.
    #[cfg(feature = "c-header")]
    pub fn c_header(mut self, file_name: impl AsRef<Path>) -> Self {
        self.c_header = Some(file_name.as_ref().to_owned());
        self
    }

    /// Generates only the chip called `name`, in any letter case, and without a module around it.
    pub fn chip(mut self, name: &str) -> Self {
        self.options.chip = Some(name.to_owned());
        self
    }

    /// Also generates `Cached`: a register cache that goes around an interface, and writes the
    /// registers back after a brown-out.
    /// This needs the feature `cache`.
    #[cfg(feature = "cache")]
    pub fn cache(mut self) -> Self {
        self.options.extras.cache = true;
        self
    }

    /// Also generates the module `fake`: the chip in memory, for tests. Bare-metal builds leave it
    /// out.
    /// This needs the feature `fake`.
    #[cfg(feature = "fake")]
    pub fn fake(mut self) -> Self {
        self.options.extras.fake = true;
        self
    }

    /// Writes the output, passes warnings on to Cargo, and tells Cargo to run the script again when
    /// the description changes.
    ///
    /// On an error this prints the cause and ends the process, which fails the build. It is an
    /// error to replace a file that the script has just generated from another description, or
    /// with other options.
    pub fn build(self) {
        println!("cargo::rerun-if-changed={}", self.description.display());
        if let Err(error) = self.generate() {
            eprintln!("{error}");
            process::exit(1);
        }
    }

    fn generate(&self) -> Result<(), Error> {
        let out_dir = env::var_os("OUT_DIR")
            .ok_or_else(|| self.misuse("OUT_DIR is not set; call `build` from a build script"))?;
        // Messages are read in the folder where Cargo was started, so they need the whole path.
        let whole_path = self.description.canonicalize().map_err(Error::io(&self.description))?;
        let mut description = Description::load(&whole_path)?;
        description.warnings().for_each(|warning| println!("cargo::warning={warning}"));
        if let Some(chip) = &self.options.chip {
            description = description.only_chip(chip)?;
        }
        #[cfg(feature = "c-header")]
        if let Some(output) = self.c_header.clone() {
            let options = Options { is_c_header: true, ..self.options.clone() };
            let header = Self { output, options, ..self.clone() };
            header.write(Path::new(&out_dir), description.to_c(), whole_path.clone())?;
        }
        description.extras = self.options.extras;
        self.write(Path::new(&out_dir), description.to_rust(), whole_path)
    }

    fn write(&self, out_dir: &Path, code: String, whole_path: PathBuf) -> Result<(), Error> {
        let (name, target) = (self.output.display(), out_dir.join(&self.output));
        if self.output.file_name() != Some(self.output.as_os_str()) {
            return Err(self.misuse(&format!("the output `{name}` is not a plain file name")));
        }
        let origin = (whole_path, self.options.clone());
        let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
        // Canonical paths match where the file system ignores letter case. A file that the script
        // has moved away has none, and its name is free again.
        let earlier = target.canonicalize().ok().and_then(|target| written.get(&target));
        if let Some((earlier, _)) = earlier.filter(|earlier| **earlier != origin) {
            return Err(self.misuse(&format!(
                "this build script already generated `{name}` from {}; name another output with \
                 `chips_codegen::Builder::new({:?}).output(\"other.rs\").build()`",
                earlier.display(),
                self.description,
            )));
        }
        output::write_all(&[(target.clone(), code)])?;
        written.insert(target.canonicalize().map_err(Error::io(&target))?, origin);
        Ok(())
    }

    fn misuse(&self, cause: &str) -> Error {
        Error::io(&self.description)(io::Error::other(cause))
    }
}
