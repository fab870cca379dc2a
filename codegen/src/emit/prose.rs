//! Sentences about the model, in Markdown, that the Rust docs and the reference share.

use super::text;
use crate::model::{Access, Array, Chip, Field, OnRead, OnWrite, Register, Spi, SplitValue, hex};

/// Where the register is, what it allows, and what it starts as.
pub fn register_facts(chip: &Chip, register: &Register) -> String {
    let address = hex(register.address, chip.address_bits);
    let step = register.array.as_ref().map(step).unwrap_or_default();
    let reset = match register.reset {
        Some(reset) => format!("resets to {}", hex(reset, chip[register.layout].size)),
        None => "reset value unknown".to_owned(),
    };
    format!("At {address}{step}, {}, {reset}.", register.access)
}

/// The rest of the formula for the place of element n, such as ` + 2n for n = 0 to 3`.
pub fn step(array: &Array) -> String {
    let stride = if array.stride == 1 { String::new() } else { array.stride.to_string() };
    let steps = if array.first == 0 { "n".to_owned() } else { format!("(n - {})", array.first) };
    format!(" + {stride}{steps} for n = {} to {}", array.first, array.last())
}

/// A sentence each for the field's own access, its sign and its side effects.
pub fn field_notes(field: &Field, layout_access: Access) -> Vec<&'static str> {
    let Field {
        access,
        signed,
        on_write,
        on_read,
        name: _,
        description: _,
        bits: _,
        meaning: _,
        alias: _,
        array: _,
    } = field;
    let access = match *access {
        access if access.covers(layout_access) => None,
        Access::ReadOnly => Some("Read-only."),
        _ => Some("Write-only."),
    };
    let on_write = on_write.map(|effect| match effect {
        OnWrite::OneToClear => "Writing 1 clears it.",
        OnWrite::OneToSet => "Writing 1 sets it.",
        OnWrite::OneToToggle => "Writing 1 toggles it.",
        OnWrite::ZeroToClear => "Writing 0 clears it.",
        OnWrite::ZeroToSet => "Writing 0 sets it.",
        OnWrite::ZeroToToggle => "Writing 0 toggles it.",
        OnWrite::SelfClearing => "It clears itself.",
    });
    let on_read = on_read.map(|OnRead::Clear| "Reading the register clears it.");
    [access, signed.then_some("Signed."), on_write, on_read].into_iter().flatten().collect()
}

pub fn value_facts(value: &SplitValue) -> String {
    let parts: Vec<_> = value.part_names.iter().map(|part| text::name(part)).collect();
    let sign = if value.number.signed { "signed" } else { "unsigned" };
    let (width, parts) = (value.number.width, parts.join(", "));
    format!("{width} bits, {sign}, from {parts} (most significant first).")
}

pub fn frame_facts(spi: &Spi) -> String {
    let [read, write] = [spi.read_flag, spi.write_flag].map(|flag| hex(flag, spi.header_bits));
    let mut facts = format!(
        "The header has {} bits: the address from bit {} up, \
         plus {read} for a read or {write} for a write.",
        spi.header_bits, spi.address_shift
    );
    if spi.read_dummy_bytes > 0 {
        facts += &format!(" Dummy bytes before the data of a read: {}.", spi.read_dummy_bytes);
    }
    facts
}

pub const UNVERIFIED: &str = "**The SPI frame is an assumption, and has not been verified.**";
