//! The examples, run as the docs tell a user to.

use std::process::{Command, Output};

fn example(command_line: &str) -> Output {
    let (name, arguments) = command_line.split_once(' ').unwrap_or((command_line, ""));
    Command::new(env!("CARGO"))
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
        .args(["run", "--quiet", "--example", name, "--"])
        .args(arguments.split_whitespace())
        .output()
        .unwrap()
}

fn printed_by(command_line: &str) -> String {
    let output = example(command_line);
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn lines_starting<'a>(text: &'a str, start: &str) -> Vec<&'a str> {
    let lines = text.lines().map(str::trim);
    lines.filter_map(|line| line.strip_prefix(start)).map(str::trim).collect()
}

#[test]
fn dimming_prints_the_datasheet_writes_and_their_light() {
    let text = printed_by("dimming");
    let writes = ["00 80", "00 00", "06 99", "07 01", "10 33", "11 03", "00 01"];
    assert_eq!(lines_starting(&text, "W "), writes);

    let bars = lines_starting(&text, "LED").into_iter().filter(|line| line.contains("/1024"));
    let lengths: Vec<_> = bars.map(|bar| bar.matches('█').count()).collect();
    assert_eq!(lengths, [0, 0, 16, 0, 0, 0, 0, 32], "of 40");
}

#[test]
fn fault_recovery_brings_the_light_back_each_time() {
    let text = printed_by("fault_recovery");
    let light = lines_starting(&text, "light");
    let [dark, half, bright] = [0, 512, 768].map(|level| format!("{:?}", [level; 8]));
    assert_eq!(light[2..8], [&dark, &half, &dark, &half, &dark, &half]);
    assert_eq!(light[9], bright);

    let (_, too_hot) = text.split_once("too hot").unwrap();
    let (attempts, after) = too_hot.split_once("GaveUp").unwrap();
    assert!(attempts.contains("Waiting") && attempts.contains("Dimmed"));
    assert!(!after.contains(" ms "), "nothing is tried after giving up");
}

#[test]
fn local_dimming_names_the_chip_that_drops_out() {
    let text = printed_by("local_dimming");
    let pictures = lines_starting(&text, "picture").into_iter();
    let failures: Vec<_> = pictures.map(|line| line.contains("chip 5: bus error")).collect();
    assert_eq!(failures, [false, false, false, true, false, false]);
    assert!(text.contains('█'));
}

const BRING_UP: &str = "bring_up --mode 3 --cs-active high --hold-ms 0";

#[test]
fn bring_up_reads_back_before_it_starts_pwm() {
    let frame = "--address-shift 1 --read-flag 0 --write-flag 0x01";
    let text = printed_by(&format!("{BRING_UP} --simulate {frame}"));
    let (before, after) = text.split_once("W 00 01").unwrap();
    assert!(before.contains("W 02 55") && before.contains("R 02 55"));
    assert_eq!(after.matches(" 66").count(), 8, "each output at 10 %");

    let blind = printed_by(&format!("{BRING_UP} --simulate {frame} --paired --no-read"));
    assert_eq!(lines_starting(&blind, "R "), [""; 0]);
    assert!(blind.contains("W 00 03"));
}

#[test]
fn bring_up_never_lights_a_skipped_output() {
    let frame = "--simulate --address-shift 0 --read-flag 0x80 --write-flag 0";
    // The addresses of the low bytes that get 10 %, which is 66h.
    for (options, lit) in [("--skip 2,7,8", "02 06 08 0A 0C"), ("--paired --skip 4", "02 0A 0E")] {
        let text = printed_by(&format!("{BRING_UP} {frame} {options}"));
        let writes = lines_starting(&text, "W ");
        let addresses: Vec<_> = writes.iter().filter_map(|line| line.strip_suffix(" 66")).collect();
        assert_eq!(addresses.join(" "), lit);
    }
    for (options, complaint) in [("--skip 9", "1 to 8"), ("--paired --skip 1,3,5,8", "no output")] {
        let output = example(&format!("{BRING_UP} {frame} {options}"));
        assert!(!output.status.success() && output.stdout.is_empty());
        assert!(String::from_utf8_lossy(&output.stderr).contains(complaint), "{output:?}");
    }
}

#[test]
fn bring_up_never_guesses_a_frame() {
    let cases = [
        ("--simulate", "--address-shift"),
        ("--simulate --address-shift 2 --read-flag 0x80 --write-flag 0", "a flag uses a bit"),
        ("no-such-spidev --address-shift 0 --read-flag 0x80 --write-flag 0", "spidev"),
    ];
    for (options, complaint) in cases {
        let output = example(&format!("{BRING_UP} {options}"));
        assert!(!output.status.success() && output.stdout.is_empty());
        assert!(String::from_utf8_lossy(&output.stderr).contains(complaint), "{output:?}");
    }
}
