//! What the generated code, and the generator itself, add to a debug build.

use std::{fs, io};

use crate::maps;
use crate::measure::{once, table};

pub fn times() -> io::Result<()> {
    table("Building", &["build", "ours", "device-driver", "ours / device-driver"]);
    maps::write(".", 1_000)?;
    once("chips-codegen generate map.yaml --format crate -o our-output", 0)?;
    new_crate(
        "peer-output",
        r#"device-driver = { version = "~2.2", default-features = false }"#,
        "",
    )?;
    once("ddc build -s map.ddsl -o peer-output/src/generated.rs rust", 0)?;
    fs::write("peer-output/src/lib.rs", "#![no_std]\nmod generated;\npub use generated::*;\n")?;
    build("our-output")?;
    build("peer-output")?;
    let (mut ours, mut peer) = (f64::MAX, f64::MAX);
    for _ in 0..3 {
        ours = ours.min(own_code("our-output", "bench-pac")?);
        peer = peer.min(own_code("peer-output", "peer-output")?);
    }
    println!(
        "| 1,000 registers, dependencies built | {ours:.1} s | {peer:.1} s | {:.2} |",
        ours / peer
    );

    let hal = concat!("bd9202-hal = { path = '", env!("CARGO_MANIFEST_DIR"), "/../bd9202-hal' }");
    new_crate("our-user", hal, "pub use bd9202_hal::Bd9202;")?;
    let source = format!("device_driver::compile!(unstable_ddsl: {:?});", maps::ddsl(18));
    new_crate(
        "peer-user",
        r#"device-driver = { version = "~2.2", features = ["macros"] }"#,
        &source,
    )?;
    let ((ours, our_crates), (peer, peer_crates)) = (cold("our-user")?, cold("peer-user")?);
    println!(
        "| cold, 18 registers | {ours:.1} s, {our_crates} crates | {peer:.1} s, {peer_crates} crates | {:.2} |",
        ours / peer
    );

    let ((ours, our_crates), (peer, peer_crates)) = (build("our-user")?, build("peer-user")?);
    println!(
        "| the same again | {ours:.2} s, {our_crates} crates | {peer:.2} s, {peer_crates} crates | |"
    );
    Ok(())
}

pub fn new_crate(name: &str, dependency: &str, source: &str) -> io::Result<()> {
    fs::create_dir_all(format!("{name}/src"))?;
    let manifest = format!(
        "[package]\nname = '{name}'\nedition = '2024'\n[dependencies]\n{dependency}\n[workspace]\n"
    );
    fs::write(format!("{name}/Cargo.toml"), manifest)?;
    fs::write(format!("{name}/src/lib.rs"), format!("#![no_std]\n{source}\n"))
}

pub fn cargo(command: &str, name: &str) -> io::Result<(f64, String)> {
    let (cost, messages) = once(&format!("cargo {command} --manifest-path {name}/Cargo.toml"), 0)?;
    Ok((cost.seconds, messages))
}

/// Seconds, and the number of crates compiled.
fn build(name: &str) -> io::Result<(f64, usize)> {
    let (seconds, messages) = cargo("build", name)?;
    Ok((seconds, messages.matches("Compiling ").count()))
}

fn cold(name: &str) -> io::Result<(f64, usize)> {
    cargo("fetch", name)?;
    cargo("clean", name)?;
    build(name)
}

fn own_code(name: &str, package: &str) -> io::Result<f64> {
    cargo(&format!("clean --package {package}"), name)?;
    Ok(build(name)?.0)
}
