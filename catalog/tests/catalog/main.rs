//! Does each chip's everyday job on a recording bus.
//!
//! The expected transfers are typed from a table of what public drivers send, and those that go
//! beyond it are marked. The README names the drivers. Replies are made up, and so is the data.

mod environment;
mod links;
mod measurement;
mod motion;
mod motors;
mod outputs;
#[allow(dead_code, reason = "other crates' tests use the rest")]
#[path = "../../../tests/src/recorder.rs"]
mod recorder;

use recorder::Recorder;

/// Checks the transfers since the last check.
#[track_caller]
fn assert_sent(bus: &Recorder, transfers: &[&str]) {
    assert_eq!(bus.take(), transfers);
}

/// `header`, and then `count` more bytes that are clocked out as zeros.
fn clocked(header: &str, count: usize) -> String {
    header.to_owned() + &" 00".repeat(count)
}

/// The MISO of an SPI transfer whose reply starts after `header` bytes.
fn after(header: usize, reply: &[u8]) -> Vec<u8> {
    [&vec![0xEE; header], reply].concat()
}

/// Bytes as the recorder writes them.
fn hex(bytes: impl IntoIterator<Item = u8>) -> String {
    Vec::from_iter(bytes.into_iter().map(|byte| format!("{byte:02X}"))).join(" ")
}
