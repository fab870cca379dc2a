//! Generates the crate from `chips.yaml`, wherever the manifest says that is.

fn main() {
    chips_codegen::build(env!("CARGO_PKG_README"));
}
