//! The two files of a crate that builds on its own.

use super::rust;
use crate::model::File;
use crate::model::names;

const OWN_WORKSPACE: &str = "
# Makes the crate build in any folder. Delete this table to join a workspace; it stays deleted.
[workspace]
";

/// The crate is named after its chip, or after the description's file if there are several.
pub fn manifest(file: &File, file_stem: &str, old_manifest: Option<&str>) -> String {
    let name = match &file.chips[..] {
        [chip] => &chip.name,
        _ if names::is_usable(file_stem) => file_stem,
        _ => "chips",
    };
    let name = names::snake(name).replace('_', "-");
    let has_bus = file.chips.iter().any(|chip| chip.bus.spi.is_some() || chip.bus.i2c.is_some());
    let bus = if has_bus { "embedded-hal = \"1\"\nembedded-hal-async = \"1\"\n" } else { "" };
    let stands_alone =
        old_manifest.is_none_or(|old| old.lines().any(|line| line.trim() == "[workspace]"));
    let workspace = if stands_alone { OWN_WORKSPACE } else { "" };
    format!(
        r#"# {mark}
[package]
name = "{name}-pac"
version = "0.1.0"
edition = "2024"

[features]
defmt = ["dep:defmt", "arbitrary-int/defmt"]

[dependencies]
arbitrary-int = "2.2"
bitfield-struct = "0.13"
defmt = {{ version = "1", optional = true }}
{bus}{workspace}"#,
        mark = super::MARK,
    )
}

pub fn library(file: &File, extras: rust::Extras) -> String {
    rust::generate_crate_root(file, extras)
}
