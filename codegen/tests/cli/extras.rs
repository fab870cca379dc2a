//! `--cache` and `--fake`. `tests/tests/extras` runs what they generate, and `lints` lints it.

use crate::manual::files;
use crate::support::{Folder, build_in, chip};

#[test]
fn each_is_generated_only_on_request() {
    let folder = Folder::new().with("a.yaml", chip("A: { address: 0 }"));
    for flags in ["", "--cache", "--fake", "--cache --fake"] {
        let code = folder.run(&format!("generate a.yaml {flags}")).succeeds().to_lowercase();
        for word in ["cache", "fake"] {
            assert_eq!(code.contains(word), flags.contains(word), "`{word}` with `{flags}`");
        }
    }
}

#[test]
fn other_formats_refuse_them() {
    let folder = Folder::new().with("a.yaml", chip("A: { address: 0 }"));
    for arguments in ["--cache --format svd", "--fake --format markdown"] {
        let run = folder.run(&format!("generate a.yaml {arguments}"));
        run.fails(2, "`--cache` and `--fake` need `--format rust` or `--format crate`");
    }
}

/// Registers beside those of the page's example.
const UNKEPT: &str = "      SEND: { address: 4, access: write-only, reset: 0, volatile: true }
      KEY: { address: 5, access: write-only }
";

/// Each interface, and a register that has no `modify` on it.
const MISUSES: [(&str, &str); 4] = [
    ("Fake::new()", "leds"),
    ("Cached::new(Fake::new())", "send"),
    ("Cached::new(Fake::new())", "key"),
    ("Cached::new(Fake::new())", "sample"),
];

#[test]
fn the_pages_examples_pass_and_modify_needs_a_kept_register() {
    let mut files = files("fake-and-cache.md");
    let folder = Folder::new().with("a.yaml", files[0].1.clone() + UNKEPT);
    folder.run("generate a.yaml --format crate --cache --fake -o .").succeeds();
    files.extend(["Cargo.toml", "src/lib.rs"].map(|name| (name.into(), folder.read(name))));
    let run = build_in("extras", &files, &["test", "--test", "fake", "--test", "cache"]);
    assert_eq!(run.succeeds().matches("1 passed").count(), 2);

    for (interface, register) in MISUSES {
        let program = format!(
            "use sensor_pac::{{fake::Fake, *}};
             fn main() {{ Sensor::new({interface}).{register}().modify(|bits| bits).unwrap() }}"
        );
        let files = [("examples/misuse.rs".into(), program)];
        let run = build_in("extras", &files, &["build", "--example", "misuse"]);
        run.fails(101, "error[E0277]: this register has no `modify`");
    }
}
