//! The bounds that keep time and memory small on any input.

pub const FILE_BYTES: usize = 16 << 20;
pub const NESTING: usize = 64;
/// Registers in one file, with arrays expanded.
pub const REGISTERS: u64 = 100_000;
/// Fields in one file, with field arrays expanded.
pub const FIELDS: u64 = 1_000_000;
/// YAML keys and values, with aliases expanded. A register with four fields takes 24.
pub const NODES: usize = 2_500_000;
/// The maps and lists among them, which cost the parser twice as much.
pub const COLLECTIONS: usize = 750_000;
/// Text in one file, with aliases expanded.
pub const TEXT_BYTES: usize = 64 << 20;
/// The widest register or payload. Up to 128 bits it is a number, and above that it is bytes.
pub const REGISTER_BITS: u32 = 8192;
/// A burst is held on the stack.
pub const BURST_BYTES: u32 = 4096;
/// Bursts, buffers and commands in one file.
pub const WIRE_ITEMS: u64 = 10_000;
pub const CHECKSUMS: usize = 32;
pub const FRAME_SLOTS: usize = 64;
/// The slots of all frames of one file, with aliases expanded.
pub const WRITTEN_SLOTS: usize = 250_000;
/// The slots of one file, with each frame counted once for each size of data that it carries. A
/// constant counts with the bytes before it.
pub const PLANNED_SLOTS: usize = 100_000;
/// The bytes and the fields of one file's bursts, and of its registers and payloads of more than
/// 128 bits. An indexed burst counts once for each index.
pub const BULK: u64 = 50_000;
/// The entries of shared enums, counted for each number that takes one, since SVD repeats them. Each
/// 1,000 bytes of an entry's description count as another entry.
pub const SHARED_ENTRIES: u64 = 100_000;
/// Words of one access that each have a checksum.
pub const CHECKED_WORDS: u32 = 256;
pub const WAIT_SECONDS: u128 = 3600;
/// embedded-hal counts a wait inside an SPI transaction in 32 bits of nanoseconds.
pub const PAUSE_SECONDS: u32 = 4;
pub const NAME_CHARS: usize = 200;
/// The highest number that an array's first element can have.
pub const FIRST_ELEMENT: u32 = 1_000_000_000;
/// Blocks, registers, fields and enum entries in an imported map, with references expanded.
pub const IMPORTED_ITEMS: u64 = 500_000;

/// A limit as the docs write it: `100,000`.
pub fn grouped(number: impl ToString) -> String {
    let mut text = number.to_string();
    for at in (1..text.len()).rev().skip(2).step_by(3) {
        text.insert(at, ',');
    }
    text
}
