//! Wall time and peak memory of one command.

use std::process::{Command, Stdio};
use std::time::Instant;
use std::{fmt, fs, io};

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub mebibytes: f64,
}

/// Runs the command, which must exit with `status`. Also returns what it wrote to stderr.
pub fn once(command: &str, status: i32) -> io::Result<(Cost, String)> {
    let mut timed = Command::new("/usr/bin/time");
    timed.args(["--quiet", "--format=%M", "--output=peak.txt"]).args(command.split(' '));
    let start = Instant::now();
    let output = timed.stdout(Stdio::null()).output()?;
    let seconds = start.elapsed().as_secs_f64();
    let messages = String::from_utf8_lossy(&output.stderr).into_owned();
    if output.status.code() != Some(status) {
        return Err(io::Error::other(format!(
            "`{command}` ended with {}: {messages}",
            output.status
        )));
    }
    let kibibytes: f64 =
        fs::read_to_string("peak.txt")?.trim().parse().map_err(io::Error::other)?;
    Ok((Cost { seconds, mebibytes: kibibytes / 1024.0 }, messages))
}

/// The median of five runs, or the first if it is too long for noise to matter.
pub fn typical(command: &str, status: i32) -> io::Result<Cost> {
    let mut costs = vec![once(command, status)?.0];
    while costs.len() < 5 && costs[0].seconds < 10.0 {
        costs.push(once(command, status)?.0);
    }
    costs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Ok(costs[costs.len() / 2])
}

impl Cost {
    pub fn ratio(self, other: Self) -> String {
        format!(
            "{:.2} time, {:.2} memory",
            self.seconds / other.seconds,
            self.mebibytes / other.mebibytes
        )
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.3} s, {:.0} MiB", self.seconds, self.mebibytes)
    }
}

/// Starts a Markdown table.
pub fn table(title: &str, heads: &[&str]) {
    println!("\n{title}\n\n| {} |\n|{}", heads.join(" | "), "---|".repeat(heads.len()));
}
