//! Builds many programs into one crate, each beside the generated code that it uses.

use crate::support::build_in;

const DEPENDENCIES: &str = r#"[workspace]
[dependencies]
arbitrary-int = "2"
bitfield-struct = "0.13"
embedded-hal = "1"
embedded-hal-async = "1"
"#;

/// The `Cargo.toml` of a crate that holds generated code.
pub fn manifest(name: &str) -> String {
    format!("package = {{ name = {name:?}, edition = \"2024\" }}\n{DEPENDENCIES}")
}

pub struct Program {
    /// Its folder under `src`.
    pub name: String,
    /// Only kept for whoever has to find out why a test failed.
    pub description: String,
    /// The module `pac`.
    pub generated: String,
    /// A sibling of that module, with `pub fn run()`.
    pub source: String,
}

/// What the programs print. The crate is `target/tmp/NAME`, and its module `harness` has a function
/// `run` that gets each program's name and its own `run`.
pub fn run(name: &str, harness: &str, programs: impl IntoIterator<Item = Program>) -> String {
    let mut files =
        vec![("Cargo.toml".into(), manifest(name)), ("src/harness.rs".into(), harness.into())];
    let (mut modules, mut calls) = (String::new(), String::new());
    for (at, Program { name, description, generated, source }) in programs.into_iter().enumerate() {
        let own = [("map.yaml", description), ("pac.rs", generated), ("program.rs", source)];
        files.extend(own.map(|(file, text)| (format!("src/{name}/{file}"), text)));
        modules += &format!(
            r#"mod map{at} {{
                mod pac {{ include!("{name}/pac.rs"); }}
                pub mod program {{ include!("{name}/program.rs"); }}
            }}
            "#
        );
        calls += &format!("harness::run({name:?}, map{at}::program::run);\n");
    }
    let main = format!("#![allow(warnings)]\nmod harness;\n{modules}fn main() {{\n{calls}}}\n");
    files.push(("src/main.rs".into(), main));
    build_in(name, &files, &["run"]).succeeds()
}
