//! Random valid maps, compiled in one batch and run against a bit-by-bit reference.

mod map;
mod program;
mod reference;

use std::path::Path;
use std::process::Command;

use proptest::test_runner::TestRunner;

use crate::documents::assert_svd_round_trip;
use crate::mutations::seeded;
use crate::support::{Folder, repository_file};

#[test]
fn generated_code_agrees_with_the_reference() {
    let mut runner = TestRunner::new(seeded(1));
    let chips = map::random_chips(&mut map::Dice(runner.rng()));
    let program = program::write(&chips, &mut map::Dice(runner.rng()));

    let folder = Folder::new().with("a.yaml", map::to_yaml(&chips));
    assert_svd_round_trip(&folder);
    folder.run("generate a.yaml --format crate -o pac").succeeds();

    // A lasting folder keeps the dependencies built, and the workspace's lock file pins them.
    let batch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("random-maps");
    std::fs::create_dir_all(batch.join("src")).unwrap();
    for (name, contents) in [
        ("Cargo.toml", folder.read("pac/Cargo.toml")),
        ("Cargo.lock", repository_file("Cargo.lock")),
        ("src/lib.rs", folder.read("pac/src/lib.rs")),
        ("src/main.rs", program.source),
    ] {
        std::fs::write(batch.join(name), contents).unwrap();
    }
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["run", "--quiet", "--target-dir", "target"]).current_dir(&batch);
    let output =
        cargo.env("CARGO_INCREMENTAL", "0").env("CARGO_PROFILE_DEV_DEBUG", "0").output().unwrap();
    let messages = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && !messages.contains("src/lib.rs"), "{messages}");

    let printed = String::from_utf8(output.stdout).unwrap();
    assert_eq!(printed.lines().count(), program.expected.len());
    for (line, expected) in printed.lines().zip(&program.expected) {
        assert_eq!(line, expected, "in {}", batch.display());
    }
}
