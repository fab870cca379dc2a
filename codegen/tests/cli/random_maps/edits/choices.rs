//! Values for the keys that refer to other items, or that hold frames.

use serde_yaml::Value;

use super::Dice;
use super::keys::FILE;
use super::tree::{entries, maps_under};

pub const READS: &[&str] = &[
    "1 address:7 data",
    "10 address:6 data",
    "11 address:6 data",
    "address:8 data",
    "address:8 ; data",
    "0x0B address:16 any:8 data",
    "address:8 wait:5us data",
    "address:8 page:8 data",
    "0100 strap:3 1 address:8 data",
    "address:8 reply_count:8 data",
    "address:8 data crc",
];
pub const WRITES: &[&str] = &[
    "0 address:7 data",
    "00 address:6 data",
    "01 address:6 data",
    "address:8 data",
    "0x06 ; 0x02 address:16 data wait:1ms",
    "address:8 count:2 000000 data",
    "address:8 data crc",
    "odd_parity address:7 data",
];
pub const COMMANDS: &[&str] = &[
    "opcode:8 data",
    "opcode:8 in out",
    "opcode:8 in ; wait out",
    "opcode:16 in wait out",
    "0x1D data",
    "opcode:8 count:8 in ; wait out",
];

/// The frame with one slot replaced by others of its width, which often send the same bits.
pub fn respell(frame: &str, dice: &mut Dice<'_>) -> Option<String> {
    let mut slots = Vec::from_iter(frame.split_whitespace().map(String::from));
    let slot = dice.pick(&mut slots)?;
    let sized = slot.split_once(':').and_then(|(name, width)| Some((name, width.parse().ok()?)));
    let choices = match (sized, slot.strip_prefix("0x")) {
        (Some(("any", width)), _) => vec!["0".repeat(width), "1".repeat(width)],
        (Some((name, width @ 2..)), _) => {
            let (top, next) = (width - 1, width - 2);
            vec![
                format!("0 {name}:{top}"),
                format!("1 {name}:{top}"),
                format!("{name}[{top}] {name}[{next}:0]"),
                format!("{name}[{next}:0] {name}[{top}]"),
            ]
        }
        (_, Some(digits)) => {
            let (bits, width) = (u32::from_str_radix(digits, 16).ok()?, 4 * digits.len());
            vec![format!("{bits:0width$b}"), format!("{:0width$b}", bits ^ 1)]
        }
        _ if slot.starts_with(['0', '1']) => {
            ["0", "1", "any:1"].map(|first| format!("{first} {}", &slot[1..])).into()
        }
        _ => ["; ", "any:8 ", "wait:1ms "].map(|before| format!("{before}{slot}")).into(),
    };
    *slot = dice.pick(choices)?;
    Some(slots.join(" "))
}

/// An item's own frames.
pub fn own_frames(_: &mut Value, dice: &mut Dice<'_>) -> Option<String> {
    let (key, frames) = dice.pick([("read", READS), ("write", WRITES)])?;
    Some(format!("{{ {key}: '{}' }}", dice.pick(frames)?))
}

/// Variations on the shared enum of the accepted cases.
pub fn shared_enums(_: &mut Value, dice: &mut Dice<'_>) -> Option<String> {
    let last = ["Down: 2", "Down: { value: 2 }", "Down: 3", "Down: 2, Low: 2", "Down: 2, Both: 3"];
    Some(format!("{{ PULL: {{ None: 0, Up: 1, {} }} }}", dice.pick(last)?))
}

/// As many bytes as the wide registers have.
pub fn reset_bytes(_: &mut Value, dice: &mut Dice<'_>) -> Option<String> {
    let mut bytes = vec![0; dice.pick([17, 20])?];
    bytes[dice.pick([0, 16])?] = dice.pick([1, 0x20, 0x40])?;
    Some(format!("{bytes:?}"))
}

/// Registers that follow each other in the description, and so often on the chip.
pub fn register_names(file: &mut Value, dice: &mut Dice<'_>) -> Option<String> {
    let all = all_registers(file);
    let run = all.iter().skip(dice.pick(0..all.len())?).take(1 + dice.below(3));
    Some(format!("[{}]", Vec::from_iter(run.map(|(name, _)| &name[..])).join(", ")))
}

pub fn register_name(file: &mut Value, dice: &mut Dice<'_>) -> Option<String> {
    let (name, register) = dice.pick(all_registers(file))?;
    Some(name_or_element(name, &register, dice))
}

pub fn parts(file: &mut Value, dice: &mut Dice<'_>) -> Option<String> {
    let parts = (0..=dice.below(2)).map(|_| part(file, dice)).collect::<Option<Vec<_>>>()?;
    Some(format!("[{}]", parts.join(", ")))
}

pub fn part(file: &mut Value, dice: &mut Dice<'_>) -> Option<String> {
    let (name, register) = dice.pick(all_registers(file))?;
    let mut part = name_or_element(name, &register, dice);
    if let Some((name, field)) = dice.pick(entries(&register["fields"]))
        && !dice.one_in(5)
    {
        part += &format!(".{}", name_or_element(name, &field, dice));
    }
    Some(part)
}

fn all_registers(file: &mut Value) -> Vec<(String, Value)> {
    let chips = maps_under(file, FILE, "chips");
    chips.iter().filter_map(|chip| chip.get("registers")).flat_map(entries).collect()
}

fn name_or_element(name: String, item: &Value, dice: &mut Dice<'_>) -> String {
    match item["array"]["names"].as_str() {
        Some(pattern) if dice.one_in(2) => pattern.replace("{n}", "1"),
        _ => name,
    }
}
