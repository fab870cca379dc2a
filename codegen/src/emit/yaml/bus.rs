//! Buses, frames and checksums.

use super::writer::{Map, Node};
use crate::model::*;

pub fn bus_keys(Bus { description, spi, i2c }: &Bus) -> Map {
    let spi = spi.as_ref().map(|Spi { description, header, frames, filler, unverified }| {
        Map::described(description)
            .and(header.as_ref().map(header_keys).unwrap_or_default())
            .and(frame_keys(frames))
            .maybe("filler", (*filler != 0).then(|| hex(*filler, 8)))
            .text("unverified", unverified.as_deref().unwrap_or_default())
    });
    let i2c = i2c.as_ref().map(|I2c { description, address, frames }| {
        Map::described(description).plain("address", hex(*address, 7)).and(frame_keys(frames))
    });
    // A bus counts even if it has no keys.
    let buses = [("spi", spi), ("i2c", i2c)].into_iter().filter_map(|(key, map)| Some((key, map?)));
    buses.fold(Map::described(description), |all, (key, map)| all.with(key, Node::Block(map)))
}

fn header_keys(header: &Header) -> Map {
    let Header { bits, address_shift, read_flag, write_flag, read_dummy_bytes } = header;
    Map::default()
        .plain("header_bits", bits)
        .plain("address_shift", address_shift)
        .plain("read_flag", hex(*read_flag, *bits))
        .plain("write_flag", hex(*write_flag, *bits))
        .maybe("read_dummy_bytes", Some(read_dummy_bytes).filter(|bytes| **bytes > 0))
}

fn frame_keys(frames: &Frames) -> Map {
    frames.by_key().fold(Map::default(), |map, (key, frame)| map.maybe_text(key, Some(frame)))
}

pub fn own_frames(OwnFrames { spi, i2c }: &OwnFrames) -> Map {
    let [spi, i2c] = [spi, i2c].map(|[read, write]| {
        Map::default().maybe_text("read", read.as_ref()).maybe_text("write", write.as_ref())
    });
    Map::default().short("spi", spi).short("i2c", i2c)
}

pub fn checksum(checksum: &Checksum) -> (&String, Node) {
    let Checksum { name, description, crc, starts_at, every } = checksum;
    let Crc { bits, polynomial, init, reflect, final_xor, little_endian } = *crc;
    let unless_zero = |number: u32| (number != 0).then(|| hex(number, bits));
    let keys = Map::described(description)
        .plain("bits", bits)
        .plain("polynomial", hex(polynomial, bits))
        .maybe("init", unless_zero(init))
        .flag("reflect", reflect)
        .maybe("final_xor", unless_zero(final_xor))
        .maybe("byte_order", little_endian.then_some(ByteOrder::Little))
        .plain("starts_at", starts_at)
        .maybe("every", *every);
    (name, Node::Short(keys))
}
