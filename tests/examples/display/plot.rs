//! Draws a recording in the terminal.

use std::time::Duration;

use bd9202_hal::{Health, Report};

use crate::recorder::{Event, Recorder};

const COLUMN_MS: u32 = 167;
const COLUMNS: usize = 72;
const ROWS: usize = 4;
const EIGHTHS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

pub fn heading(script: &[(u32, Event)]) {
    println!("The light that each simulator measured, as the mean of its strings.\n");
    for (millis, event) in script {
        println!("{:7.2} s  {event:?}", f64::from(*millis) / 1000.0);
    }
    println!("\nUnder each plot is what the supervisor reported:");
    println!("  = good   ? unproven   . dark   R restarted   r recovering   w waiting");
}

pub fn chip(name: &str, recorder: &Recorder, violations: &[String]) {
    println!("\n{name}");
    let means = by_column(&recorder.light).map(|all| all.iter().sum::<f64>() / all.len() as f64);
    for row in (0..ROWS).rev() {
        let label = if row == ROWS - 1 { "100 %" } else { "" };
        let bars: String = means.iter().map(|&light| bar(light, row)).collect();
        println!("{label:>5} │{}", bars.trim_end());
    }

    let marks = by_column(&recorder.reports).map(|reports| {
        // A restart lasts one frame, and must not be lost among the column's others.
        let restart = reports.iter().find(|&&report| report == Report::Restarted);
        restart.or(reports.last()).map_or(' ', |&report| mark(report))
    });
    println!("{:>5} └{}", "", String::from_iter(marks));
    let seconds = (0..COLUMNS).step_by(12).map(|column| format!("{} s", column / 6));
    let axis: String = seconds.map(|label| format!("{label:<12}")).collect();
    println!("{:>5}  {}", "", axis.trim_end());

    if let Some(((_, light), (_, report))) = recorder.light.last().zip(recorder.reports.last()) {
        let (percent, violations) = (light * 100.0, violations.len());
        println!("{:>5}  ends at {percent:.1} %, {report:?}, {violations} violations", "");
    }
}

fn by_column<T: Copy>(samples: &[(Duration, T)]) -> [Vec<T>; COLUMNS] {
    let mut columns = [const { Vec::new() }; COLUMNS];
    for &(time, sample) in samples {
        let column = time.as_millis() as usize / COLUMN_MS as usize;
        columns[column.min(COLUMNS - 1)].push(sample);
    }
    columns
}

/// The part of a bar of height `light` that falls in `row`, counted from the bottom.
fn bar(light: f64, row: usize) -> char {
    let eighths = (light * (ROWS * 8) as f64).round() as usize;
    EIGHTHS[eighths.saturating_sub(row * 8).min(8)]
}

fn mark(report: Report) -> char {
    match report {
        Report::Watching(Health::Good) => '=',
        Report::Watching(Health::Unproven) => '?',
        Report::Watching(Health::Dark) => '.',
        Report::Watching(Health::Recovering) => 'r',
        Report::Restarted => 'R',
        Report::Waiting(_) => 'w',
        _ => '!',
    }
}
