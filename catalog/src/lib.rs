//! The code for the catalog's descriptions, a module for each chip.
//!
//! They are worked examples and not drivers: to use one, copy its description into your own crate.

#![no_std]

include!(concat!(env!("OUT_DIR"), "/modules.rs"));
