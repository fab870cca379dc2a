//! The generators' own time and memory.

use std::{fs, io};

use crate::maps;
use crate::measure::{table, typical};

pub fn against_peers() -> io::Result<()> {
    let heads = ["registers", "chips-codegen", "svd2rust", "device-driver", "ours / svd2rust"];
    table("Generating Rust", &heads);
    for count in [100, 1_000, 10_000] {
        maps::write(count)?;
        // To stdout, because we would skip writing a file that is up to date.
        let ours = typical("chips-codegen generate map.yaml", 0)?;
        let svd2rust = typical("svd2rust --target none --log off -i map.svd", 0)?;
        let device_driver = typical("ddc build -s map.ddsl rust", 0)?;
        println!("| {count} | {ours} | {svd2rust} | {device_driver} | {} |", ours.ratio(svd2rust));
        if count >= 1_000 {
            let ours = typical("taskset -c 0 chips-codegen generate map.yaml", 0)?;
            println!("| {count}, ours on one core | {ours} | | | {} |", ours.ratio(svd2rust));
        }
    }
    Ok(())
}

pub fn scaling() -> io::Result<()> {
    table("Ten times the registers", &["command", "1,000", "10,000", "ratio"]);
    for (name, arguments, status) in [
        ("check", "check map.yaml", 0),
        ("generate", "generate map.yaml", 0),
        ("import, SVD", "import map.svd", 0),
        ("import, device-driver", "import manifest.yaml", 0),
        ("diff, every register changed", "diff map.yaml edited.yaml", 1),
    ] {
        let cost = |count| {
            maps::write(count)?;
            fs::write("edited.yaml", maps::yaml(count).replace("reset: 0", "reset: 1"))?;
            typical(&format!("chips-codegen {arguments}"), status)
        };
        let (small, large) = (cost(1_000)?, cost(10_000)?);
        println!("| {name} | {small} | {large} | {} |", large.ratio(small));
    }
    Ok(())
}
