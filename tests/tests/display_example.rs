//! `cargo run --example display`, read as a user would read its plots.

use std::process::Command;

/// The height of each column of a plot, in 32nds of full light. Six columns are a second.
fn heights(plot: &str) -> Vec<usize> {
    let mut heights = vec![0; 72];
    for (_, row) in plot.lines().filter_map(|line| line.split_once('│')) {
        for (height, bar) in heights.iter_mut().zip(row.chars()) {
            *height += " ▁▂▃▄▅▆▇█".chars().position(|eighths| eighths == bar).unwrap();
        }
    }
    heights
}

#[test]
fn each_chip_fades_in_dims_blanks_and_survives_the_fault() {
    let output = Command::new(env!("CARGO"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
        .args(["run", "--quiet", "--example", "display"])
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    let text = String::from_utf8(output.stdout).unwrap();

    let plots: Vec<_> = text.split("\n\n").filter(|part| part.starts_with("BD")).collect();
    let chips = plots.iter().filter_map(|plot| plot.lines().next());
    assert!(chips.eq(["BD9202", "BD9470A", "BD9413F", "BD9489F"]));
    for plot in plots {
        let light = heights(plot);
        assert!(light[..13].is_sorted() && light[0] == 0 && light[13] == 32, "fades in\n{plot}");
        assert!(light[5] < 8, "half the time gives under a quarter of the light\n{plot}");
        assert_eq!(light[22..26], [8; 4], "dims\n{plot}");
        assert_eq!(light[28..31], [0; 3], "blanks\n{plot}");
        assert_eq!(light[33..36], [8; 3], "wakes\n{plot}");
        assert!(light[38..48].contains(&0) && plot.contains('R'), "restarts\n{plot}");
        assert_eq!(light[60..], [8; 12], "recovers\n{plot}");
        assert!(plot.contains("ends at 25.0 %, Watching(Good), 0 violations"), "{plot}");
    }
}
