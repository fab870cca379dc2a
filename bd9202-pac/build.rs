//! Generates the crate from `chips.yaml`, which is a symbolic link to the repository's own.
//!
//! `cargo package` and `cargo vendor` replace the link with a copy of the file.

const LINK: &str = "chips.yaml";
const TARGET: &str = "../chips.yaml";

fn main() {
    // Where there are no symbolic links, git writes the link's target into a plain file.
    let is_placeholder = std::fs::read(LINK).is_ok_and(|text| text == TARGET.as_bytes());
    chips_codegen::build(if is_placeholder { TARGET } else { LINK });
}
