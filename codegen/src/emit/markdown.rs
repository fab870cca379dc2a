//! A register reference with bit tables.

use super::prose::{self, hex};
use super::text;
use crate::model::{Bits, Chip, Field, File, Keyword, Register};
use crate::schema::number::ones;

pub fn generate(file: &File) -> String {
    let mut page = Page(format!("<!-- {} -->\n", super::MARK));
    page.text(&file.description);
    for chip in &file.chips {
        page.chip(chip);
    }
    page.0
}

struct Page(String);

impl Page {
    fn paragraph(&mut self, markdown: &str) {
        if !markdown.is_empty() {
            self.0.extend(["\n", markdown, "\n"]);
        }
    }

    fn text(&mut self, description: &str) {
        self.paragraph(&text::block(description).join("\n"));
    }

    fn table<const N: usize>(
        &mut self,
        heads: [&str; N],
        rows: impl IntoIterator<Item = [String; N]>,
    ) {
        self.paragraph(&format!("| {} |\n|{}", heads.join(" | "), "---|".repeat(N)));
        for row in rows {
            self.0 += &format!("| {} |\n", row.each_ref().map(|cell| cell.trim()).join(" | "));
        }
    }

    fn chip(&mut self, chip: &Chip) {
        self.paragraph(&format!("# {} registers", text::inline(&chip.name)));
        self.text(&chip.description);
        let mut facts = format!("An address has {} bits", chip.address_bits);
        facts +=
            &chip.address_unit_bits.map(|unit| format!(" and holds {unit}")).unwrap_or_default();
        facts += &chip
            .byte_order
            .map(|order| format!(". Registers are {}-endian", order.word()))
            .unwrap_or_default();
        self.paragraph(&(facts + "."));
        self.bus(chip);
        self.paragraph("## Map");
        self.table(["address", "name", "bits", "access", "reset"], map_rows(chip));
        for register in &chip.registers {
            self.register(chip, register);
        }
        for value in &chip.values {
            self.paragraph(&format!("## Value {}", text::inline(&value.name)));
            self.text(&value.description);
            self.paragraph(&prose::value_facts(value));
        }
    }

    fn bus(&mut self, chip: &Chip) {
        self.text(&chip.bus.description);
        if let Some(spi) = &chip.bus.spi {
            self.paragraph("## SPI");
            if let Some(reason) = &spi.unverified {
                self.paragraph(prose::UNVERIFIED);
                self.text(reason);
            }
            self.paragraph(&prose::frame_facts(spi));
            self.text(&spi.description);
        }
        if let Some(i2c) = &chip.bus.i2c {
            self.paragraph("## I2C");
            self.paragraph(&format!("The 7-bit device address is {}.", hex(i2c.address, 7)));
            self.text(&i2c.description);
        }
    }

    fn register(&mut self, chip: &Chip, register: &Register) {
        let layout = &register.layout;
        self.paragraph(&format!("## {}", text::inline(&register.name)));
        self.text(&register.description);
        self.paragraph(&prose::register_facts(register, chip.address_bits));
        self.text(register.array.as_ref().map_or("", |array| &array.description));
        if layout.is_number() {
            return self.paragraph(&format!("One {}-bit number.", layout.size));
        }
        if register.is_like() {
            return self.paragraph(&format!("It has the fields of {}.", text::name(&layout.owner)));
        }
        self.table(["bits", "field", "reset", "description"], bit_rows(register));
        for field in layout.fields.iter().filter(|field| !field.variants.is_empty()) {
            let rows = field.variants.iter().map(|variant| {
                let value = field.value_of(variant);
                [value.to_string(), text::name(&variant.name), text::inline(&variant.description)]
            });
            self.table([&text::name(&field.name), "name", "description"], rows);
        }
    }
}

/// One row for each name that the datasheet has, by address.
fn map_rows(chip: &Chip) -> Vec<[String; 5]> {
    let mut rows = Vec::new();
    for register in &chip.registers {
        let (own_name, size) = (text::name(&register.name), register.layout.size);
        let mut row = |address: u32, step: &str, name: String| {
            let reset = register.reset.map_or("unknown".into(), |reset| hex(reset, size));
            let place = hex(address, chip.address_bits) + step;
            rows.push((
                address,
                [place, name, size.to_string(), register.access.word().into(), reset],
            ));
        };
        match &register.array {
            Some(array) if array.names.is_some() => {
                for (offset, name) in (0..).zip(array.element_names()) {
                    row(
                        register.element_address(offset),
                        "",
                        format!("{}, in {own_name}", text::name(&name)),
                    );
                }
            }
            array => row(
                register.address,
                &array.as_ref().map(prose::step).unwrap_or_default(),
                own_name,
            ),
        }
    }
    rows.sort_by_key(|(address, _)| *address);
    rows.into_iter().map(|(_, row)| row).collect()
}

/// One row for each run of bits, from the top down, the undeclared ones too.
fn bit_rows(register: &Register) -> Vec<[String; 4]> {
    let layout = &register.layout;
    let mut runs = Vec::new();
    for field in &layout.fields {
        let description = field_description(field, register);
        let mut names = field.named_runs().into_iter().map(|(name, _)| name);
        for (offset, bits) in (0..).zip(field.elements()) {
            let first = field.array.as_ref().map_or(0, |array| array.first);
            let name =
                names.next().unwrap_or_else(|| format!("{}[{}]", field.name, first + offset));
            let is_top = field.elements().last() == Some(bits);
            let description = if is_top {
                description.clone()
            } else {
                format!("An element of {}.", text::name(&field.name))
            };
            runs.push((bits, text::name(&name), description));
        }
    }
    let mut free = ones(layout.size) & !layout.mask_of(|_| true);
    while free != 0 {
        let lsb = free.trailing_zeros();
        let bits = Bits { lsb, width: (free >> lsb).trailing_ones() };
        runs.push((bits, "-".into(), String::new()));
        free &= !bits.mask();
    }
    runs.sort_by_key(|(bits, ..)| std::cmp::Reverse(bits.msb()));
    let row = |(bits, name, description): (Bits, String, String)| {
        let reset = register.reset.map(|reset| (reset & bits.mask()) >> bits.lsb);
        let reset = reset
            .map(|reset| if bits.width < 4 { reset.to_string() } else { hex(reset, bits.width) });
        [bits.to_string(), name, reset.unwrap_or("?".into()), description]
    };
    runs.into_iter().map(row).collect()
}

fn field_description(field: &Field, register: &Register) -> String {
    let mut sentences = vec![text::inline(&field.description)];
    if let Some(array) = &field.array {
        sentences.insert(0, format!("An element of {}.", text::name(&field.name)));
        sentences.push(text::inline(&array.description));
    }
    sentences.extend(prose::field_notes(field, register.access).into_iter().map(String::from));
    sentences.retain(|sentence| !sentence.is_empty());
    sentences.join(" ")
}
