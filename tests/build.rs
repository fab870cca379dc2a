//! Generates Rust for each description in `cases/accept`.

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=cases/accept");
    for case in std::fs::read_dir("cases/accept")? {
        chips_codegen::build(case?.path());
    }
    Ok(())
}
