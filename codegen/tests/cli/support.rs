use std::path::{Path, PathBuf};
use std::process::Command;

/// A scratch folder in which the command runs.
pub struct Folder(tempfile::TempDir);

#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        self.write(name, contents);
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn list(&self, name: &str) -> Vec<String> {
        files_in(&self.path(name))
            .iter()
            .map(|path| path.file_name().unwrap().to_str().unwrap().into())
            .collect()
    }

    pub fn run(&self, arguments: &str) -> Run {
        let mut command = Command::new(env!("CARGO_BIN_EXE_chips-codegen"));
        Run::of(command.args(arguments.split_whitespace()).current_dir(&self.0))
    }
}

/// Runs Cargo on a crate of these files, in a lasting folder so that its dependencies stay built.
pub fn build_in(name: &str, files: &[(String, String)], arguments: &[&str]) -> Run {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    // The workspace's lock file pins the dependencies to versions that are already here.
    for (name, contents) in
        files.iter().chain([&("Cargo.lock".into(), repository_file("Cargo.lock"))])
    {
        std::fs::create_dir_all(folder.join(name).parent().unwrap()).unwrap();
        std::fs::write(folder.join(name), contents).unwrap();
    }
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(arguments).args(["--quiet", "--target-dir", "target"]).current_dir(folder);
    Run::of(cargo.env("CARGO_INCREMENTAL", "0").env("CARGO_PROFILE_DEV_DEBUG", "0"))
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code().unwrap_or(-1),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }

    #[track_caller]
    pub fn succeeds(self) -> String {
        assert_eq!(self.status, 0, "{}", self.stderr);
        self.stdout
    }

    #[track_caller]
    pub fn fails(&self, status: i32, message: &str) {
        assert_eq!(self.status, status, "{}", self.stderr);
        assert!(self.stderr.contains(message), "`{message}` is not in:\n{}", self.stderr);
    }
}

pub fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

pub fn repository_file(path: &str) -> String {
    std::fs::read_to_string(in_repository(path)).unwrap()
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths =
        Vec::from_iter(std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()));
    paths.sort();
    paths
}

/// The name and text of each case in `accept` or `refuse`.
pub fn cases(kind: &str) -> Vec<(String, String)> {
    let paths = files_in(&in_repository("tests/cases").join(kind));
    let cases = Vec::from_iter(paths.iter().map(|path| name_and_text(path)));
    assert!(!cases.is_empty());
    cases
}

/// The name and text of every valid description: the accepted cases, the catalog and `chips.yaml`.
pub fn accepted() -> Vec<(String, String)> {
    let catalog = in_repository("catalog");
    let catalog = if catalog.exists() { files_in(&catalog) } else { Vec::new() };
    let others = catalog.into_iter().filter(|path| path.extension() == Some("yaml".as_ref()));
    let others = others.chain([in_repository("chips.yaml")]);
    cases("accept").into_iter().chain(others.map(|path| name_and_text(&path))).collect()
}

fn name_and_text(path: &Path) -> (String, String) {
    (path.file_stem().unwrap().to_str().unwrap().into(), std::fs::read_to_string(path).unwrap())
}

/// A description of one chip with the given lines under `registers`.
pub fn chip(registers: &str) -> String {
    let registers = String::from_iter(registers.lines().map(|line| format!("      {line}\n")));
    format!(
        "version: 1\nchips:\n  demo:\n    address_bits: 32\n    register_bits: 8\n    registers:\n{registers}"
    )
}
