//! Generated code compiles without a warning in every edition, also under stricter lints.

use crate::support::{Folder, accepted, build_in, chip, repository_file};

const LINTS: &str = "\
#![deny(warnings, missing_debug_implementations, missing_docs, unreachable_pub, clippy::all)]
//! Every description that we have.
";

#[test]
fn clippy_is_silent_in_every_edition() {
    lint("lints", accepted().into_iter().map(|(name, text)| (name, text, "")));
}

#[test]
fn the_cache_and_the_fake_lint_and_document_cleanly() {
    let both = accepted().into_iter().map(|(name, text)| (name, text, "--cache --fake"));
    let own = repository_file("tests/cases/extras.yaml");
    let each =
        ["--cache", "--fake", "--cache --fake"].map(|flags| ("own".into(), own.clone(), flags));
    lint("extras-lints", both.chain(each));
    let run = build_in("extras-lints", &[], &["doc", "--lib", "--no-deps", "--all-features"]);
    assert!(run.status == 0 && run.stderr.is_empty(), "{}", run.stderr);
}

/// Takes the name, the text and the flags of each description.
fn lint(folder_name: &str, cases: impl Iterator<Item = (String, String, &'static str)>) {
    let mut files = Vec::new();
    let (mut library, mut program) =
        (format!("{LINTS}#![no_std]\n"), format!("{LINTS}fn main() {{}}\n"));
    for (number, (name, text, flags)) in cases.enumerate() {
        let code =
            Folder::new().with("a.yaml", text).run(&format!("generate a.yaml {flags}")).succeeds();
        let module = format!("mod case{number} {{ include!(\"{number}-{name}.rs\"); }}\n");
        // A PAC exports the code. Firmware keeps it private, where other lints apply.
        library += &format!("/// A case.\npub {module}");
        program += &module;
        files.push((format!("src/{number}-{name}.rs"), code));
    }
    files.extend([("src/lib.rs".into(), library), ("src/main.rs".into(), program)]);

    let with_bus = chip("A: { address: 0 }") + "    bus: { i2c: { address: 0x48 } }\n";
    let folder = Folder::new().with("a.yaml", with_bus);
    folder.run("generate a.yaml --format crate -o .").succeeds();
    let manifest = folder.read("Cargo.toml");
    assert!(manifest.contains("edition = \"2024\""));

    for (edition, targets) in [("2018", "--lib"), ("2021", "--lib"), ("2024", "--bins")] {
        let manifest = ("Cargo.toml".into(), manifest.replace("2024", edition));
        let files = [&files[..], &[manifest]].concat();
        // Checking the program checks the library too.
        let run = build_in(folder_name, &files, &["clippy", "--all-features", targets]);
        assert!(run.status == 0 && run.stderr.is_empty(), "in {edition}:\n{}", run.stderr);
    }
}
