//! Prints each comparison as a table. Start it with `benches/run`, which installs the tools.

mod builds;
mod generate;
mod limits;
mod maps;
mod measure;
mod script;

use std::process::ExitCode;
use std::{env, fs, io};

type Part = fn() -> io::Result<()>;

const PARTS: [(&str, Part); 5] = [
    ("generate", generate::against_peers),
    ("script", script::against_release),
    ("scaling", generate::scaling),
    ("build", builds::times),
    ("limits", limits::refusals),
];

fn main() -> io::Result<ExitCode> {
    let wanted = Vec::from_iter(env::args().skip(1));
    if let Some(unknown) = wanted.iter().find(|name| PARTS.iter().all(|(part, _)| part != name)) {
        eprintln!("`{unknown}` is none of {}", PARTS.map(|(name, _)| name).join(", "));
        return Ok(ExitCode::from(2));
    }
    let work = concat!(env!("CARGO_MANIFEST_DIR"), "/target/work");
    fs::create_dir_all(work)?;
    env::set_current_dir(work)?;
    for (name, part) in PARTS {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            part()?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
