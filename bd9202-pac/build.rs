//! Generates the crate from `chips.yaml`, wherever the manifest says that is.

use std::path::Path;

fn main() {
    let named = env!("CARGO_PKG_README");
    // `cargo vendor` takes nothing from outside a git dependency's folder, but it follows a link.
    chips_codegen::build(if Path::new(named).exists() { named } else { "vendored/chips.yaml" });
}
