//! Random valid maps, compiled in one batch and run against a bit-by-bit reference.

mod edits;
mod map;
mod program;
mod reference;
mod wire;

use proptest::test_runner::TestRunner;

use crate::mutations::seeded;
use crate::support::{Folder, build_in};
use crate::svd_export::assert_svd_round_trip;

#[test]
fn generated_code_agrees_with_the_reference() {
    let mut runner = TestRunner::new(seeded(1));
    let chips = map::random_chips(&mut map::Dice(runner.rng()));
    let program = program::write(&chips, &mut map::Dice(runner.rng()));

    let folder = Folder::new().with("a.yaml", map::to_yaml(&chips));
    assert_svd_round_trip(&folder);
    folder.run("generate a.yaml --format crate -o pac").succeeds();

    let generated =
        ["Cargo.toml", "src/lib.rs"].map(|name| (name.into(), folder.read(&format!("pac/{name}"))));
    let files = [&generated[..], &[("src/main.rs".into(), program.source)]].concat();
    let run = build_in("random-maps", &files, &["run"]);
    assert!(!run.stderr.contains("src/lib.rs"), "{}", run.stderr);

    let printed = run.succeeds();
    assert_eq!(printed.lines().count(), program.expected.len());
    for (line, expected) in printed.lines().zip(&program.expected) {
        assert_eq!(line, expected, "the program is in target/tmp/random-maps");
    }
}
