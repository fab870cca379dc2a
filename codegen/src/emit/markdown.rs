//! A register reference with bit tables.

use super::{prose, text};
use crate::model::{Bits, Bus, Chip, Field, File, I2c, Layout, Placed, Register, hex, ones};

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

    fn table<const N: usize>(&mut self, heads: [&str; N], rows: impl Iterator<Item = [String; N]>) {
        self.paragraph(&format!("| {} |\n|{}", heads.join(" | "), "---|".repeat(N)));
        for row in rows {
            self.0 += &format!("| {} |\n", row.each_ref().map(|cell| cell.trim()).join(" | "));
        }
    }

    fn chip(&mut self, chip: &Chip) {
        let Chip {
            name,
            description,
            address_bits,
            address_unit_bits,
            byte_order,
            bus,
            registers,
            values,
            layouts: _,
            enums: _,
            ..
        } = chip;
        self.paragraph(&format!("# {} registers", text::inline(name)));
        self.text(description);
        let mut facts = format!("An address has {address_bits} bits");
        facts.extend(address_unit_bits.map(|unit| format!(" and holds {unit}")));
        facts.extend(byte_order.map(|order| format!(". Registers are {order}-endian")));
        self.paragraph(&(facts + "."));
        self.bus(bus);
        self.paragraph("## Map");
        self.table(["address", "name", "bits", "access", "reset"], map_rows(chip));
        for register in registers {
            self.register(chip, register);
        }
        for value in values {
            self.paragraph(&format!("## Value {}", text::inline(&value.name)));
            self.text(&value.description);
            self.paragraph(&prose::value_facts(value));
        }
    }

    fn bus(&mut self, Bus { description, spi, i2c }: &Bus) {
        self.text(description);
        if let Some(spi) = spi {
            self.paragraph("## SPI");
            if let Some(reason) = &spi.unverified {
                self.paragraph(prose::UNVERIFIED);
                self.text(reason);
            }
            self.paragraph(&spi.header.as_ref().map(prose::header_facts).unwrap_or_default());
            self.text(&spi.description);
        }
        if let Some(I2c { description, address, .. }) = i2c {
            self.paragraph("## I2C");
            self.paragraph(&format!("The 7-bit device address is {}.", hex(*address, 7)));
            self.text(description);
        }
    }

    fn register(&mut self, chip: &Chip, register: &Register) {
        let Register {
            name,
            description,
            array,
            layout,
            is_like,
            address: _,
            access: _,
            reset: _,
            alias: _,
            ..
        } = register;
        let layout = &chip[*layout];
        self.paragraph(&format!("## {}", text::inline(name)));
        self.text(description);
        self.paragraph(&prose::register_facts(chip, register));
        self.text(array.as_ref().map_or("", |array| &array.description));
        if layout.fields.is_empty() {
            return self.paragraph(&format!("One {}-bit number.", layout.size));
        }
        if *is_like {
            return self.paragraph(&format!("It has the fields of {}.", text::name(&layout.name)));
        }
        self.table(["bits", "field", "reset", "description"], bit_rows(layout));
        for named in layout.fields.iter().filter_map(|field| chip.enum_of(field.meaning)) {
            let rows = named.variants.iter().map(|variant| {
                let value = named.number.value(variant.bits);
                [value.to_string(), text::name(&variant.name), text::inline(&variant.description)]
            });
            self.table([&text::name(&named.name), "name", "description"], rows);
        }
    }
}

/// One row for each name that the datasheet has, by address.
fn map_rows(chip: &Chip) -> impl Iterator<Item = [String; 5]> {
    let mut named =
        Vec::from_iter(chip.placed().filter(|each| each.offset == 0 || each.own_name.is_some()));
    named.sort_by_key(|each| each.address);
    named.into_iter().map(|Placed { register, address, own_name, offset: _ }| {
        let (mut place, mut name) = (hex(address, chip.address_bits), text::name(&register.name));
        match own_name {
            Some(own_name) => name = format!("{}, in {name}", text::name(&own_name)),
            None => place.extend(register.array.as_ref().map(prose::step)),
        }
        let size = chip[register.layout].size;
        let reset = register.reset.map_or("unknown".into(), |reset| hex(reset, size));
        [place, name, size.to_string(), register.access.to_string(), reset]
    })
}

/// One row for each run of bits, from the top down, the undeclared ones too.
fn bit_rows(layout: &Layout) -> impl Iterator<Item = [String; 4]> {
    let mut runs = Vec::new();
    for field in &layout.fields {
        let first = field.array.as_ref().map_or(0, |array| array.first);
        let mut names = field.named_runs().into_iter().map(|(name, _)| name);
        for (number, bits) in (first..).zip(field.spread().elements()) {
            let name = names.next().unwrap_or_else(|| format!("{}[{number}]", field.name));
            runs.push((bits, text::name(&name), field_description(field, bits, layout)));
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
    runs.into_iter().map(|(bits, name, description)| {
        let reset = match layout.reset.map(|reset| (reset & bits.mask()) >> bits.lsb) {
            Some(reset) if bits.width < 4 => reset.to_string(),
            Some(reset) => hex(reset, bits.width),
            None => "?".into(),
        };
        [bits.to_string(), name, reset, description]
    })
}

/// Of an array's rows, only the top one gets the whole description.
fn field_description(field: &Field, bits: Bits, layout: &Layout) -> String {
    let mut sentences = vec![text::inline(&field.description)];
    if let Some(array) = &field.array {
        let element = format!("An element of {}.", text::name(&field.name));
        if field.spread().elements().last() != Some(bits) {
            return element;
        }
        sentences.insert(0, element);
        sentences.push(text::inline(&array.description));
    }
    sentences.extend(prose::field_notes(field, layout.access));
    sentences.retain(|sentence| !sentence.is_empty());
    sentences.join(" ")
}
