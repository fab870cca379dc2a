//! Generated code compiles without a warning in every edition, also under stricter lints.

use crate::support::{Folder, accepted, build_in, chip};

const LINTS: &str = "\
#![deny(warnings, missing_debug_implementations, missing_docs, unreachable_pub, clippy::all)]
//! Every description that we have.
";

#[test]
fn clippy_is_silent_in_every_edition() {
    let mut files = Vec::new();
    let (mut library, mut program) =
        (format!("{LINTS}#![no_std]\n"), format!("{LINTS}fn main() {{}}\n"));
    for (number, (name, text)) in accepted().into_iter().enumerate() {
        let code = Folder::new().with("a.yaml", text).run("generate a.yaml").succeeds();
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
        let run = build_in("lints", &files, &["clippy", "--all-features", targets]);
        assert!(run.status == 0 && run.stderr.is_empty(), "in {edition}:\n{}", run.stderr);
    }
}
