//! The buses and the checksums. Frames are comments, in the description's notation.

use super::names::Path;
use super::writer::{Writer, constant, count};
use crate::emit::prose;
use crate::model::*;

pub fn emit(out: &mut Writer, chip: &Chip, path: &Path) {
    let Bus { description, spi, i2c } = &chip.bus;
    if !description.is_empty() {
        out.section("The bus", description, &[]);
    }
    spi.iter().for_each(|each| self::spi(out, each, path));
    if let Some(I2c { description, address, frames }) = i2c {
        let default = "Unless a frame says otherwise, an access is the register's address, high \
                       byte first, and then the data. The device address has seven bits.";
        out.section("I2C", description, &[default, &bus_frames(frames)]);
        out.define(path, "I2C_ADDRESS", constant(*address, 7));
    }
    chip.checksums.iter().for_each(|each| checksum(out, each));
}

fn spi(out: &mut Writer, spi: &Spi, path: &Path) {
    let Spi { description, header, frames, filler, unverified } = spi;
    let warning = unverified.as_ref().map_or("", |_| prose::UNVERIFIED.trim_matches('*'));
    let reason = unverified.as_deref().unwrap_or_default();
    let facts = header.as_ref().map(prose::header_facts).unwrap_or_default();
    out.section("SPI", description, &[warning, reason, &facts, &bus_frames(frames)]);

    // As in Rust, whoever uses an assumption has to name it as one.
    let prefix = if unverified.is_some() { "SPI_ASSUMED" } else { "SPI" };
    let mut define = |fact, value| out.define(path, &format!("{prefix}_{fact}"), value);
    if let Some(Header { bits, address_shift, read_flag, write_flag, read_dummy_bytes }) = *header {
        define("HEADER_BYTES", count(bits / 8));
        define("ADDRESS_SHIFT", count(address_shift));
        define("READ_FLAG", constant(read_flag, bits));
        define("WRITE_FLAG", constant(write_flag, bits));
        define("READ_DUMMY_BYTES", count(read_dummy_bytes));
    }
    define("FILLER", constant(*filler, 8));
}

fn bus_frames(frames: &Frames) -> String {
    String::from_iter(frames.by_key().map(|(key, frame)| format!("{key}: {frame}\n")))
}

/// A line for each frame that replaces one of the bus's.
pub fn own_frames(OwnFrames { spi, i2c }: &OwnFrames) -> String {
    let lines = [("SPI", spi), ("I2C", i2c)].into_iter().flat_map(|(bus, frames)| {
        let line = move |(key, frame): (_, &Option<_>)| {
            Some(format!("{bus} {key}: {}\n", frame.as_ref()?))
        };
        ["read", "write"].into_iter().zip(frames).filter_map(line)
    });
    lines.collect()
}

fn checksum(out: &mut Writer, checksum: &Checksum) {
    let Checksum { name, description, crc, starts_at, every } = checksum;
    let Crc { bits, polynomial, init, reflect, final_xor, little_endian } = *crc;
    let [polynomial, init, final_xor] = [polynomial, init, final_xor].map(|each| hex(each, bits));
    let mut facts = format!(
        "A CRC of {bits} bits: polynomial {polynomial}, init {init}, final XOR {final_xor}, {}. \
         It starts at: {starts_at}.",
        if reflect { "reflected" } else { "not reflected" }
    );
    facts.extend(little_endian.then_some(" Its low byte goes first."));
    facts.extend(every.map(|bits| format!(" One follows each {bits} bits of data.")));
    out.section(name, description, &[&facts]);
}
