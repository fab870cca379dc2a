//! Generated Rust that is committed stays up to date when its crate is formatted.

use std::process::Command;

use crate::support::{Folder, Run, accepted, chip};

/// A description that spans lines becomes the crate's docs, which are outside every module.
const CRATE_DOCS: &str = "description: \"First  \\n\\n\\n   - indented\\t\\nlast\\n\\n\"\n";

#[test]
fn rustfmt_changes_nothing() {
    let documented = ("crate docs".into(), chip("A: { address: 0 }") + CRATE_DOCS);
    for (name, text) in accepted().into_iter().chain([documented]) {
        let folder = Folder::new().with("a.yaml", text);
        let outputs = ["--format crate -o .", "--format rust -o src/main.rs"];
        for output in outputs {
            folder.run(&format!("generate a.yaml {output}")).succeeds();
        }
        for style in ["", "hard_tabs = true\nmax_width = 60\n"] {
            folder.write("rustfmt.toml", style);
            for arguments in [&["fmt", "--check"][..], &["fmt"]] {
                let mut cargo = Command::new(env!("CARGO"));
                let run = Run::of(cargo.args(arguments).current_dir(folder.path(".")));
                assert_eq!(run.status, 0, "{name}: {}{}", run.stdout, run.stderr);
            }
        }
        for output in outputs {
            folder.run(&format!("generate a.yaml {output} --check")).succeeds();
        }
    }
}
