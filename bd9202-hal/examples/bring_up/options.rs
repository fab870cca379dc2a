use std::{num::ParseIntError, path::PathBuf, time::Duration};

use bd9202_hal::{Brightness, Channel};
use clap::{ArgGroup, Parser, ValueEnum, value_parser};

/// Resets a BD9202, checks that registers read back, then lights each output in turn.
#[derive(Parser)]
#[command(group = ArgGroup::new("target").required(true).args(["device", "simulate"]))]
#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
pub struct Options {
    /// The chip's spidev node, such as /dev/spidev0.0
    pub device: Option<PathBuf>,

    /// Rehearse on the simulator instead
    #[arg(long)]
    simulate: bool,

    /// A frame's first byte is (address << shift) | flag
    #[arg(long, value_name = "BITS")]
    pub address_shift: u8,

    /// The flag of a read, such as 0x80
    #[arg(long, value_name = "BYTE", value_parser = byte)]
    pub read_flag: u8,

    /// The flag of a write, such as 0x00
    #[arg(long, value_name = "BYTE", value_parser = byte)]
    pub write_flag: u8,

    /// The SPI clock mode, 0 to 3
    #[arg(long, value_parser = value_parser!(u8).range(0..=3))]
    pub mode: u8,

    /// The level of CPUCS during a frame. If the chip select is a GPIO, Linux ignores this, and the
    /// device tree decides
    #[arg(long, value_name = "LEVEL")]
    pub cs_active: Level,

    /// The SPI clock, at most 10 MHz
    #[arg(long, default_value_t = 1_000_000, value_parser = value_parser!(u32).range(1..=10_000_000))]
    pub hz: u32,

    /// The outputs are tied together in pairs
    #[arg(long)]
    pub paired: bool,

    /// Outputs that have no string, such as 7,8. With --paired, either output skips its pair
    #[arg(long, value_name = "OUTPUTS", value_delimiter = ',', value_parser = channel)]
    pub skip: Vec<Channel>,

    /// CPUDO is not connected: skip the read-back
    #[arg(long)]
    pub no_read: bool,

    /// How bright each output gets
    #[arg(long, default_value = "10", value_parser = percent)]
    pub percent: Brightness,

    /// How long each output stays lit
    #[arg(long, value_name = "MS", default_value = "500", value_parser = millis)]
    pub hold_ms: Duration,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Level {
    Low,
    High,
}

fn byte(text: &str) -> Result<u8, ParseIntError> {
    match text.strip_prefix("0x") {
        Some(hex) => u8::from_str_radix(hex, 16),
        None => text.parse(),
    }
}

fn channel(text: &str) -> Result<Channel, &'static str> {
    let offset = text.parse().ok().and_then(|number: usize| number.checked_sub(1));
    offset.and_then(|offset| Channel::ALL.get(offset).copied()).ok_or("expected 1 to 8")
}

fn percent(text: &str) -> Result<Brightness, &'static str> {
    let percent = text.parse().ok();
    percent.and_then(Brightness::from_percent).ok_or("expected 0 to 100")
}

fn millis(text: &str) -> Result<Duration, ParseIntError> {
    text.parse().map(Duration::from_millis)
}
