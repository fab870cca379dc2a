//! The `chips-codegen` command, run as a user runs it.

mod build_scripts;
mod c_header;
mod commands;
mod diff;
mod documents;
mod drawn_frames;
mod extras;
mod formatting;
mod import;
mod json_schema;
mod limits;
mod lints;
mod manual;
mod mutations;
mod programs;
mod random_maps;
mod refusals;
mod saved_files;
mod support;
mod svd_export;
mod syntax;
mod warnings;
mod wire_limits;
