//! The generators' own time and memory.

use std::{fs, io};

use crate::maps;
use crate::measure::{Cost, once, table, typical_of};

fn on_one_core(command: &str) -> io::Result<Cost> {
    Ok(once(&format!("taskset -c 0 {command}"), 0)?.0)
}

pub fn against_peers() -> io::Result<()> {
    let tools = ["registers", "ours", "svd2rust", "svd2rust, then rustfmt", "device-driver"];
    table("Generating", &[&tools[..], &["ours / svd2rust", "ours / with rustfmt"]].concat());
    let svd2rust = || on_one_core("svd2rust --target none --log off -i map.svd");
    for (name, count) in [("100", 100), ("1,000", 1_000), ("10,000", 10_000)] {
        maps::write(".", count)?;
        // To stdout, because we would skip writing a file that is up to date.
        let [ours, bare] =
            typical_of(|| Ok([on_one_core("chips-codegen generate map.yaml")?, svd2rust()?]))?;
        let [formatted] = typical_of(|| Ok([svd2rust()?.then(on_one_core("rustfmt lib.rs")?)]))?;
        let [device_driver] = typical_of(|| Ok([on_one_core("ddc build -s map.ddsl rust")?]))?;
        println!(
            "| {name} | {ours} | {bare} | {formatted} | {device_driver} | {} | {:.2} time |",
            ours.ratio(bare),
            ours.seconds / formatted.seconds
        );
    }
    Ok(())
}

pub fn scaling() -> io::Result<()> {
    table("Scaling", &["command", "1,000 registers", "10,000 registers", "ratio"]);
    for count in [1_000, 10_000] {
        let edited = maps::yaml(count).replace("reset: 0", "reset: 1");
        fs::create_dir_all(count.to_string())?;
        fs::write(format!("{count}/edited.yaml"), edited)?;
        fs::write(format!("{count}/framed.yaml"), maps::framed(count))?;
        maps::write(&count.to_string(), count)?;
    }
    for (name, arguments, status) in [
        ("check", "check map.yaml", 0),
        ("check, with frames", "check framed.yaml", 0),
        ("generate", "generate map.yaml", 0),
        ("generate, with frames", "generate framed.yaml", 0),
        ("import, SVD", "import map.svd", 0),
        ("import, device-driver", "import manifest.yaml", 0),
        ("diff, every register changed", "diff map.yaml edited.yaml", 1),
    ] {
        let cost = |count: usize| {
            let command =
                format!("chips-codegen {}", arguments.replace(' ', &format!(" {count}/")));
            once(&command, status).map(|(cost, _)| cost)
        };
        let [small, large] = typical_of(|| Ok([cost(1_000)?, cost(10_000)?]))?;
        println!("| {name} | {small} | {large} | {} |", large.ratio(small));
    }
    Ok(())
}
