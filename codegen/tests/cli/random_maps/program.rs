//! Writes a program that uses every field and value, and the lines that it must print.

use std::collections::BTreeMap;

use super::map::{Chip, Dice, Field};
use super::reference::{decimal, element, needs_read, neutral, shown, wire};

pub struct Program {
    pub source: String,
    pub expected: Vec<String>,
}

/// Answers reads from a table, and prints writes.
const BUS: &str = r#"
struct Bus(&'static [&'static [u8]]);
impl Interface for Bus {
    type Error = ();
    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), ()> {
        data.copy_from_slice(self.0[usize::from(address.get())]);
        Ok(())
    }
    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), ()> {
        println!("W {} {data:?}", address.get());
        Ok(())
    }
}
fn show(name: &str, value: &dyn std::fmt::Debug) { println!("{name} {value:?}"); }
"#;

pub fn write(chips: &[Chip], dice: &mut Dice<'_>) -> Program {
    let mut program = Program { source: String::new(), expected: Vec::new() };
    for chip in chips {
        let contents =
            Vec::from_iter(chip.registers.iter().map(|register| dice.bits(register.size)));
        let table = String::from_iter(
            contents.iter().map(|bits| format!("&{:?},", wire(bits, chip.big_endian))),
        );
        let (name, chip_type) = (chip.name, if chip.big_endian { "Big" } else { "Little" });
        program.source += &format!(
            "mod {name} {{ use a_pac::{name}::{{*, arbitrary_int::*}}; {BUS}
             pub fn run() {{ let mut chip = {chip_type}::new(Bus(&[{table}]));\n"
        );
        for (at, bits) in contents.iter().enumerate() {
            program.register(chip, at, bits, dice);
        }
        for at in 0..chip.values.len() {
            program.value(chip, at, &contents, dice);
        }
        program.source += "} }\n";
    }
    program.source += "fn main() { little::run(); big::run(); }\n";
    program
}

pub fn number(bits: &[bool], signed: bool) -> String {
    let (digits, width) = (decimal(bits, signed), bits.len());
    match width {
        8 | 16 | 32 | 64 | 128 => digits,
        _ => format!("{}{width}::new({digits})", if signed { 'i' } else { 'u' }),
    }
}

fn argument(register: usize, at: usize, field: &Field, bits: &[bool]) -> String {
    let path = format!("fields::r{register}::F{at}");
    match field.entries.iter().rposition(|entry| entry == bits) {
        Some(entry) => format!("{path}::V{entry}"),
        None if !field.entries.is_empty() => {
            format!("{path}::Unnamed({})", number(bits, field.signed))
        }
        None if field.width == 1 && !field.signed => bits[0].to_string(),
        None => number(bits, field.signed),
    }
}

impl Program {
    fn register(&mut self, chip: &Chip, at: usize, contents: &[bool], dice: &mut Dice<'_>) {
        let register = &chip.registers[at];
        let start = register.reset.as_ref().filter(|_| dice.one_in(3));
        let (mut written, mut setters) =
            (neutral(register, start.map_or(contents, Vec::as_slice)), String::new());
        self.source += &format!("let r = chip.r{at}().read().unwrap();\n");
        for (position, field) in register.fields.iter().enumerate() {
            let offset = field.array.map(|(count, _)| dice.below(count));
            let index =
                offset.map(|offset| format!("Index::new({offset}).unwrap(), ")).unwrap_or_default();
            let place = element(field, offset.unwrap_or(0));
            self.source += &format!("show(\"R{at}.F{position}\", &r.f{position}({index}));\n");
            self.expected
                .push(format!("R{at}.F{position} {}", shown(field, &contents[place.clone()])));
            if position == 0 || dice.one_in(2) {
                let new = field
                    .entries
                    .last()
                    .filter(|_| dice.one_in(2))
                    .cloned()
                    .unwrap_or_else(|| dice.bits(field.width));
                setters +=
                    &format!(".with_f{position}({index}{})", argument(at, position, field, &new));
                written[place].copy_from_slice(&new);
            }
        }
        let method = if start.is_some() { "write" } else { "modify" };
        self.source += &format!("chip.r{at}().{method}(|r| r{setters}).unwrap();\n");
        self.expected.push(format!("W {at} {:?}", wire(&written, chip.big_endian)));
    }

    fn value(&mut self, chip: &Chip, at: usize, contents: &[Vec<bool>], dice: &mut Dice<'_>) {
        let value = &chip.values[at];
        let places = value.parts.iter().rev().flat_map(|&(register, field)| {
            element(&chip.registers[register].fields[field], 0)
                .map(move |position| (register, position))
        });
        let places = Vec::from_iter(places);
        let current =
            Vec::from_iter(places.iter().map(|&(register, position)| contents[register][position]));
        self.source += &format!("show(\"S{at}\", &chip.s{at}().read().unwrap());\n");
        self.expected.push(format!("S{at} {}", decimal(&current, value.signed)));

        let new = dice.bits(places.len());
        self.source += &format!("chip.s{at}().write({}).unwrap();\n", number(&new, value.signed));
        let mut by_register = BTreeMap::<usize, BTreeMap<usize, bool>>::new();
        for (&(register, position), bit) in places.iter().zip(new) {
            by_register.entry(register).or_default().insert(position, bit);
        }
        for (address, changes) in by_register {
            let register = &chip.registers[address];
            let start = match needs_read(register, &Vec::from_iter(changes.keys().copied())) {
                true => contents[address].clone(),
                false => register.reset.clone().unwrap_or(vec![false; register.size]),
            };
            let mut written = neutral(register, &start);
            changes.into_iter().for_each(|(position, bit)| written[position] = bit);
            self.expected.push(format!("W {address} {:?}", wire(&written, chip.big_endian)));
        }
    }
}
