//! Generates a module for each description in this folder.

use std::{env, error::Error, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    // A new chip gets a row there. Watching the folder would rebuild after each edit of a test.
    println!("cargo::rerun-if-changed=README.md");
    let mut modules = Vec::new();
    for entry in fs::read_dir(".")? {
        let file = entry?.file_name();
        let Some(chip) = file.to_str().and_then(|file| file.strip_suffix(".yaml")) else {
            continue;
        };
        chips_codegen::build(&file);
        modules.push(format!(
            "/// Generated from `{chip}.yaml`.\npub mod {chip} {{ include!(\"{chip}.rs\"); }}\n"
        ));
    }
    modules.sort();
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("modules.rs"), modules.concat())?)
}
