//! The generator as users run it: unoptimised, in a build script.

use std::process::Command;
use std::{fs, io};

use crate::builds::{cargo, new_crate};
use crate::maps;
use crate::measure::{once, table, typical, typical_of};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const RELEASE: &str = "2d16018";

pub fn against_release() -> io::Result<()> {
    let today = build_script("script-today", ROOT)?;
    let release = match unpack_release()? {
        true => Some(build_script("script-release", "../release")?),
        false => None,
    };
    let ratio = format!("ours / {RELEASE}");
    table("In a build script", &["map", "ours", &format!("commit {RELEASE}"), &ratio]);
    for (name, map, release_reads_it) in [
        ("1,000 registers", maps::yaml(1_000), true),
        ("200 chips of 5 registers, on SPI", maps::small_chips(200), true),
        ("1,000 registers with frames, pages, bursts and commands", maps::framed(1_000), false),
    ] {
        fs::write("map.yaml", map)?;
        if let Some(release) = release.as_ref().filter(|_| release_reads_it) {
            let run = |script: &str| {
                // A file that is up to date would not be written.
                let _ = fs::remove_file("map.rs");
                once(script, 0).map(|(cost, _)| cost)
            };
            let [ours, old] = typical_of(|| Ok([run(&today)?, run(release)?]))?;
            println!("| {name} | {ours} | {old} | {} |", ours.ratio(old));
        } else {
            println!("| {name} | {} | | |", typical(&today, 0)?);
        }
    }
    if release.is_none() {
        println!(
            "\nThe comparison is skipped, because this checkout does not have commit {RELEASE}."
        );
    }
    Ok(())
}

fn unpack_release() -> io::Result<bool> {
    fs::create_dir_all("release")?;
    let unpack = format!("git -C \"$0\" archive {RELEASE} | tar -x -C release");
    Ok(Command::new("bash")
        .args(["-o", "pipefail", "-c", &unpack, ROOT])
        .output()?
        .status
        .success())
}

/// Has Cargo build a script on the generator in `checkout`, and returns the command that runs it.
fn build_script(name: &str, checkout: &str) -> io::Result<String> {
    let generator = format!("{{ path = '{checkout}/codegen', default-features = false }}");
    new_crate(name, &format!("[build-dependencies]\nchips-codegen = {generator}"), "")?;
    fs::write(format!("{name}/build.rs"), r#"fn main() { chips_codegen::build("map.yaml") }"#)?;
    fs::write(format!("{name}/map.yaml"), maps::yaml(1))?;
    cargo(&format!("clean --package {name}"), name)?;
    cargo("build", name)?;
    for folder in fs::read_dir(format!("{name}/target/debug/build"))? {
        let folder = folder?;
        let script = folder.path().join("build-script-build");
        if folder.file_name().to_string_lossy().starts_with(name) && script.exists() {
            return Ok(format!("env OUT_DIR=. {}", script.display()));
        }
    }
    Err(io::Error::other(format!("Cargo left no build script in {name}/target")))
}
