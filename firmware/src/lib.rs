//! What the images share.

#![no_std]

pub mod jobs;
pub mod opaque;
