//! The outputs. Each reads only the model, and cannot fail.

mod prose;
pub mod rust;
mod text;
