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

pub fn typical(command: &str, status: i32) -> io::Result<Cost> {
    Ok(typical_of(|| Ok([once(command, status)?.0]))?[0])
}

/// The median of each cost over up to eleven rounds. No round starts after five seconds, unless
/// that would leave an even number. Commands that take turns meet the same load on the machine.
pub fn typical_of<const N: usize>(
    mut round: impl FnMut() -> io::Result<[Cost; N]>,
) -> io::Result<[Cost; N]> {
    let (start, mut rounds) = (Instant::now(), Vec::new());
    while rounds.len() % 2 == 0 || (rounds.len() < 11 && start.elapsed().as_secs() < 5) {
        rounds.push(round()?);
    }
    Ok(std::array::from_fn(|at| {
        rounds.sort_by(|a, b| a[at].seconds.total_cmp(&b[at].seconds));
        rounds[rounds.len() / 2][at]
    }))
}

impl Cost {
    /// The cost of one command after the other.
    pub fn then(self, next: Self) -> Self {
        Self { seconds: self.seconds + next.seconds, mebibytes: self.mebibytes.max(next.mebibytes) }
    }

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

/// Starts a Markdown table, under the heading that it has in docs/performance.md.
pub fn table(title: &str, heads: &[&str]) {
    println!("\n## {title}\n\n| {} |\n|{}", heads.join(" | "), "---|".repeat(heads.len()));
}
