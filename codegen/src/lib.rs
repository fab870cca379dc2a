//! Turns a YAML description of an SPI or I2C chip's registers into a typed, `no_std` Rust API.
//!
//! A build script needs one call:
//!
//! ```no_run
//! chips_codegen::build("chips.yaml");
//! ```
//!
//! The crate then includes the result with
//! `include!(concat!(env!("OUT_DIR"), "/chips.rs"));`. It needs `arbitrary-int` and
//! `bitfield-struct` as dependencies, and `embedded-hal` and `embedded-hal-async` if the
//! description has a `bus`.
//!
//! Use [`Builder`] to name the output, pick one chip, or add a register cache or a fake chip for
//! tests. Use [`Description`] to handle errors yourself.

// Some of what is read, such as a bus's description, only shows in the command line's outputs.
#![cfg_attr(not(feature = "cli"), allow(dead_code))]

mod build_script;
mod check;
mod compile;
mod description;
mod diagnostic;
mod emit;
mod error;
mod input;
mod limits;
mod model;
mod output;
mod schema;
mod sorting;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "cli")]
mod diff;
#[cfg(feature = "cli")]
mod import;

pub use build_script::{Builder, build};
pub use description::Description;
pub use error::Error;
