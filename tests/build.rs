//! Generates Rust for each description in `cases/accept`.

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=cases/accept");
    for case in std::fs::read_dir("cases/accept")? {
        chips_codegen::build(case?.path());
    }
    // The chips that `tests/extras` runs, with the cache and the fake.
    let cases = ["access", "calls", "meanings", "pages", "side-effects"];
    let cases = cases.map(|name| format!("cases/accept/{name}.yaml"));
    for path in cases.iter().map(String::as_str).chain(["cases/extras.yaml", "../chips.yaml"]) {
        let name = path.rsplit('/').next().unwrap_or(path).replace(".yaml", "-extras.rs");
        chips_codegen::Builder::new(path).output(name).cache().fake().build();
    }
    Ok(())
}
