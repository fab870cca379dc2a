//! Every key of the format, with the values that a random edit may give it.
//!
//! A new key needs a row in `KEYS`. The choices are few on purpose, so that items often share an
//! address, a value or a Rust name. Edits that make the description faulty are dropped.

use serde_yaml::Value;

use super::Dice;
use super::choices::*;
use Choice::{Frame, Made, Map, Named, OneOf};

pub struct Key {
    /// The keys that can hold this one, such as `fields` for a field's `bits`. Spaces separate them.
    pub parents: &'static str,
    pub name: &'static str,
    pub is_required: bool,
    /// How often the key is edited, relative to the others. At 1, no new map starts with it.
    pub weight: usize,
    pub choice: Choice,
}

pub enum Choice {
    /// One of these YAML scalars, which spaces separate.
    OneOf(&'static str),
    /// One of these frames, or another spelling of the frame that is there.
    Frame(&'static [&'static str]),
    /// YAML that refers to other items of the description.
    Made(fn(&mut Value, &mut Dice<'_>) -> Option<String>),
    /// A map of the keys that have this one as their parent.
    Map,
    /// Such maps under names, which spaces separate here.
    Named(&'static str),
}

/// The parent of the keys at the top of the file.
pub const FILE: &str = "file";
/// The parent of a key that every map may have.
pub const ANY: &str = "any";

const NAMES: &str = "A B C D E CTRL MODE CH CH0 CH1 CH2 A1 A_1 NEW TYPE";
const ACCESS: Choice = OneOf("read-write read-write read-only write-only");
const BYTE_ORDER: Choice = OneOf("big little");
const FLAG: Choice = OneOf("true true false");
const ON_WRITE: &str =
    "one-to-clear one-to-set one-to-toggle zero-to-clear zero-to-set zero-to-toggle self-clearing";

const NUMBERS: &str = "registers fields values in out status";
const PAYLOADS: &str = "in out status";

pub fn keys() -> impl Iterator<Item = &'static Key> {
    KEYS.iter()
}

impl Key {
    pub fn is_under(&self, holder: &str) -> bool {
        self.parents.split(' ').any(|parent| parent == holder)
    }
}

static KEYS: &[Key] = &[
    optional(ANY, "description", 1, OneOf("Old. New.")),
    required(FILE, "chips", 1, Named("adc dac core")),
    required("chips", "address_bits", 2, OneOf("6 6 7 7 8 12")),
    required("chips", "register_bits", 3, OneOf("8 8 8 16")),
    required("chips", "byte_order", 2, BYTE_ORDER),
    optional("chips", "address_unit_bits", 1, OneOf("8 16")),
    optional("chips", "bus", 5, Map),
    required("chips", "registers", 10, Named(NAMES)),
    optional("chips", "values", 6, Named("X Y Z CTRL CH0")),
    optional("chips", "auto_increment", 8, FLAG),
    optional("chips", "access", 1, ACCESS),
    optional("chips", "checksums", 2, Named("crc pec")),
    optional("chips", "status", 1, Map),
    optional("chips", "pages", 1, Map),
    optional("chips", "enums", 1, Made(shared_enums)),
    optional("chips", "bursts", 4, Named("RUN ALL CTRL")),
    optional("chips", "buffers", 2, Named("FIFO RAM CTRL")),
    optional("chips", "commands", 3, Named("GO STOP CTRL")),
    optional("chips", "restore", 1, Map),
    optional("restore", "first", 1, Made(register_names)),
    optional("restore", "last", 1, Made(register_names)),
    required("pages", "select", 1, Made(part)),
    required("checksums", "bits", 1, OneOf("8 8 16")),
    required("checksums", "polynomial", 1, OneOf("0x07 0x107 0x31 0x131")),
    required("checksums", "starts_at", 1, OneOf("data transfer i2c-start i2c-restart")),
    optional("checksums", "init", 1, OneOf("0 0xFF")),
    optional("checksums", "reflect", 1, FLAG),
    optional("checksums", "final_xor", 1, OneOf("0 0xFF")),
    optional("checksums", "byte_order", 1, BYTE_ORDER),
    optional("checksums", "every", 1, OneOf("8 16")),
    optional("bus", "spi", 10, Map),
    optional("bus", "i2c", 5, Map),
    required("spi", "header_bits", 2, OneOf("8 8 16 24 32")),
    optional("spi", "address_shift", 2, OneOf("0 1 2")),
    required("spi", "read_flag", 3, OneOf("0 1 0x80 0x80 0x8000")),
    optional("spi", "write_flag", 2, OneOf("0 1 0x80")),
    optional("spi", "read_dummy_bytes", 2, OneOf("0 1 2")),
    optional("spi", "unverified", 2, OneOf("Guessed. Unknown.")),
    optional("spi", "filler", 1, OneOf("0 0xFF")),
    optional("spi i2c", "read", 1, Frame(READS)),
    optional("spi i2c", "write", 1, Frame(WRITES)),
    optional("spi i2c", "burst_read", 1, Frame(READS)),
    optional("spi i2c", "burst_write", 1, Frame(WRITES)),
    optional("spi i2c", "command", 1, Frame(COMMANDS)),
    optional("spi i2c", "query", 1, Frame(COMMANDS)),
    optional("registers bursts buffers", "spi", 1, Made(own_frames)),
    optional("registers bursts buffers", "i2c", 1, Made(own_frames)),
    optional("registers buffers commands", "page", 1, OneOf("0 1 2")),
    required("i2c", "address", 2, OneOf("0x48 0x49")),
    required("registers", "address", 2, OneOf("0 1 2 4 8 12 16 20 24 32 40 48")),
    optional("registers", "size", 3, OneOf("8 16 16 24 72 136")),
    optional("registers buffers", "access", 3, ACCESS),
    optional("registers", "reset", 4, OneOf("0 1 0x5A 0xFF 0x100")),
    optional("registers", "like", 5, Made(register_name)),
    optional("registers buffers", "alias", 1, FLAG),
    optional("registers", "array", 2, Map),
    optional("registers", "reset_bytes", 1, Made(reset_bytes)),
    optional("registers", "volatile", 1, FLAG),
    optional("registers", "reads_back", 1, FLAG),
    optional("registers in out status", "byte_order", 1, BYTE_ORDER),
    optional("registers", "fields", 14, Named(NAMES)),
    required("fields", "bits", 2, OneOf("0 1 2 3 6 7 1:0 3:2 5:4 7:6 6:4 7:0 15:8")),
    optional("fields", "access", 3, ACCESS),
    optional("fields", "alias", 2, FLAG),
    optional("fields", "on_write", 3, OneOf(ON_WRITE)),
    optional("fields", "on_read", 1, OneOf("clear")),
    optional("fields", "array", 2, Map),
    optional("fields", "enum", 10, Named("OFF IDLE ON FAST UNNAMED")),
    optional("fields", "always", 1, OneOf("0 1")),
    optional("registers values in out status", "enum", 2, Named("OFF IDLE ON FAST UNNAMED")),
    optional("fields", "enum", 1, OneOf("PULL")),
    optional(NUMBERS, "signed", 1, FLAG),
    optional(NUMBERS, "encoding", 1, OneOf("bcd")),
    optional(NUMBERS, "scale", 1, OneOf("1 0.5 1/2 2.5 5/2")),
    optional(NUMBERS, "offset", 1, OneOf("0 -6 12")),
    optional(NUMBERS, "unit", 1, OneOf("V rpm")),
    required("enum enums", "value", 2, OneOf("0 0 0 1 1 2 3 -1")),
    required("array", "count", 2, OneOf("1 2 2 3")),
    optional("array", "stride", 2, OneOf("1 2 4")),
    optional("array", "first", 2, OneOf("0 1")),
    optional("array", "names", 2, OneOf("CH{n} A{n} E{n}")),
    required("values", "parts", 2, Made(parts)),
    optional("values", "read_order", 2, OneOf("low-first high-first")),
    optional("values", "write_order", 2, OneOf("low-first high-first")),
    required("bursts", "registers", 1, Made(register_names)),
    optional("bursts", "indexed", 1, FLAG),
    required("buffers", "address", 1, OneOf("0 0x24 0x30 0x38 0x70")),
    optional("buffers", "length", 6, OneOf("2 8 16 256")),
    optional("buffers in out status", "max_bytes", 3, OneOf("1 8 16 32 255")),
    required("commands", "opcode", 1, OneOf("1 0x1D 0xE1")),
    optional("commands", "in", 6, Map),
    optional("commands", "out", 6, Map),
    optional("commands", "wait", 3, OneOf("1ms 1000us 10ms")),
    optional("commands", "spi", 1, Frame(COMMANDS)),
    optional("commands", "i2c", 1, Frame(COMMANDS)),
    required(PAYLOADS, "size", 1, OneOf("8 8 16 24")),
    optional(PAYLOADS, "like", 1, Made(register_name)),
    optional(PAYLOADS, "fields", 6, Named(NAMES)),
];

const fn optional(parents: &'static str, name: &'static str, weight: usize, choice: Choice) -> Key {
    Key { parents, name, is_required: false, weight, choice }
}

/// A key that every new map starts with. An edit may still remove it.
const fn required(parents: &'static str, name: &'static str, weight: usize, choice: Choice) -> Key {
    Key { is_required: true, ..optional(parents, name, weight, choice) }
}
