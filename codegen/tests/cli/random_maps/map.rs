//! Random maps that between them have every field width, with both signs and byte orders.

use proptest::prelude::Rng;
use proptest::test_runner::TestRng;

pub struct Dice<'a>(pub &'a mut TestRng);

impl Dice<'_> {
    pub fn below(&mut self, limit: usize) -> usize {
        self.0.next_u32() as usize % limit
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    /// `None` if there is nothing to pick from.
    pub fn pick<T>(&mut self, items: impl IntoIterator<Item = T>) -> Option<T> {
        let mut items = Vec::from_iter(items);
        (!items.is_empty()).then(|| items.swap_remove(self.below(items.len())))
    }

    /// Least significant first. All ones and all zeros are where faults hide.
    pub fn bits(&mut self, count: usize) -> Vec<bool> {
        match self.below(8) {
            same @ 0..2 => vec![same == 1; count],
            _ => (0..count).map(|_| self.one_in(2)).collect(),
        }
    }
}

pub struct Chip {
    pub name: &'static str,
    pub big_endian: bool,
    pub registers: Vec<Register>,
    pub values: Vec<Value>,
}

/// Register n is at address n.
pub struct Register {
    pub size: usize,
    pub reset: Option<Vec<bool>>,
    pub fields: Vec<Field>,
}

#[derive(Default)]
pub struct Field {
    pub lsb: usize,
    pub width: usize,
    pub signed: bool,
    pub alias: bool,
    /// Count and stride.
    pub array: Option<(usize, usize)>,
    /// The bit that leaves a flag alone.
    pub neutral: Option<bool>,
    /// Entry n is called `Vn`.
    pub entries: Vec<Vec<bool>>,
}

pub struct Value {
    pub signed: bool,
    /// Register and field, most significant first.
    pub parts: Vec<(usize, usize)>,
}

pub fn random_chips(dice: &mut Dice<'_>) -> Vec<Chip> {
    let chip = |(name, big_endian)| {
        let registers = Vec::from_iter(
            (1..=128).map(|width| register(width, big_endian == (width % 2 == 0), dice)),
        );
        let values = (0..24).map(|_| value(&registers, dice)).collect();
        Chip { name, big_endian, registers, values }
    };
    [("little", false), ("big", true)].map(chip).into()
}

fn register(width: usize, signed: bool, dice: &mut Dice<'_>) -> Register {
    let spare_bytes = if dice.one_in(2) { 0 } else { dice.below(17 - width.div_ceil(8)) };
    let size = 8 * (width.div_ceil(8) + spare_bytes);
    let lsb = dice.below(size - width + 1);
    let mut fields = vec![Field { lsb, width, signed, ..Field::default() }];
    for (start, end) in [(0, lsb), (lsb + width, size)] {
        if start < end && !dice.one_in(3) {
            fields.push(field(start, end, dice));
        }
    }
    if dice.one_in(6) {
        fields.push(Field { alias: true, neutral: None, ..field(0, size, dice) });
    }
    Register { size, reset: (!dice.one_in(4)).then(|| dice.bits(size)), fields }
}

fn field(start: usize, end: usize, dice: &mut Dice<'_>) -> Field {
    let lsb = start + dice.below(end - start);
    let widest = if dice.one_in(2) { 3 } else { 128 };
    let width = 1 + dice.below(widest.min(end - lsb));
    let stride = width + dice.below(3);
    let array = dice.one_in(3).then_some((1 + (end - lsb - width) / stride, stride));
    let entries = if dice.one_in(3) {
        (0..1 + dice.below(5)).map(|_| dice.bits(width)).collect()
    } else {
        Vec::new()
    };
    let neutral = dice.one_in(5).then(|| dice.one_in(2));
    Field { lsb, width, signed: dice.one_in(3), alias: false, array, neutral, entries }
}

fn value(registers: &[Register], dice: &mut Dice<'_>) -> Value {
    let (mut parts, mut width) = (Vec::new(), 0);
    while parts.is_empty() || (!dice.one_in(5) && width < 128) {
        let register = match parts.last() {
            Some(&(register, _)) if dice.one_in(4) => register,
            _ => dice.below(registers.len()),
        };
        let part = (register, dice.below(registers[register].fields.len()));
        let field = &registers[register].fields[part.1];
        if field.array.is_none()
            && !field.alias
            && !parts.contains(&part)
            && width + field.width <= 128
        {
            parts.push(part);
            width += field.width;
        }
    }
    Value { signed: dice.one_in(2), parts }
}

pub fn to_yaml(chips: &[Chip]) -> String {
    use super::reference::decimal;
    let mut yaml = "version: 1\nchips:\n".to_owned();
    for chip in chips {
        yaml += &format!(
            "  {0}:\n    address_bits: 8\n    register_bits: 8\n    byte_order: {0}\n    registers:\n",
            chip.name
        );
        for (at, register) in chip.registers.iter().enumerate() {
            yaml +=
                &format!("      R{at}:\n        address: {at}\n        size: {}\n", register.size);
            yaml.extend(
                register
                    .reset
                    .iter()
                    .map(|reset| format!("        reset: {}\n", decimal(reset, false))),
            );
            yaml += "        fields:\n";
            for (at, field) in register.fields.iter().enumerate() {
                let Field { lsb, signed, alias, .. } = field;
                yaml += &format!(
                    "          F{at}: {{ bits: '{}:{lsb}', signed: {signed}, alias: {alias}",
                    lsb + field.width - 1
                );
                yaml.extend(field.array.map(|(count, stride)| {
                    format!(", array: {{ count: {count}, stride: {stride} }}")
                }));
                yaml.extend(field.neutral.map(|bit| {
                    format!(", on_write: {}-to-clear", if bit { "zero" } else { "one" })
                }));
                let entries = field
                    .entries
                    .iter()
                    .enumerate()
                    .map(|(at, bits)| format!("V{at}: {}", decimal(bits, *signed)));
                yaml += &format!(", enum: {{ {} }} }}\n", Vec::from_iter(entries).join(", "));
            }
        }
        yaml += "    values:\n";
        for (at, value) in chip.values.iter().enumerate() {
            let parts = Vec::from_iter(
                value.parts.iter().map(|(register, field)| format!("R{register}.F{field}")),
            );
            yaml += &format!(
                "      S{at}: {{ signed: {}, parts: [{}] }}\n",
                value.signed,
                parts.join(", ")
            );
        }
    }
    yaml
}
