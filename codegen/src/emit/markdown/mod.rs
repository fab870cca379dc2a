//! A reference to hold against the datasheet, with bit tables for the frames and the registers.

mod buses;
mod drawing;
mod example;
mod items;
mod layouts;

use super::{prose, text};
use crate::model::{Chip, File, Id, Pages, Register, Restore};

pub fn generate(File { description, chips }: &File) -> String {
    let mut page = Page(format!("<!-- {} -->\n", super::MARK));
    page.text(description);
    for chip in chips {
        page.chip(chip);
    }
    page.0
}

struct Page(String);

impl Page {
    fn paragraph(&mut self, markdown: &str) {
        if !markdown.trim().is_empty() {
            self.0.extend(["\n", markdown.trim(), "\n"]);
        }
    }

    fn text(&mut self, description: &str) {
        self.paragraph(&text::block(description).join("\n"));
    }

    /// Starts the section of something that the description names. `kind` ends in a space.
    fn section(&mut self, kind: &str, name: &str, description: &str) {
        self.paragraph(&format!("## {kind}{}", text::inline(name)));
        self.text(description);
    }

    /// A column without a head is left out.
    fn table<const N: usize>(&mut self, heads: [&str; N], rows: impl Iterator<Item = [String; N]>) {
        let line = |cells: [&str; N]| {
            let shown = cells.iter().zip(heads).filter(|(_, head)| !head.is_empty());
            format!("| {} |\n", Vec::from_iter(shown.map(|(cell, _)| cell.trim())).join(" | "))
        };
        let columns = heads.iter().filter(|head| !head.is_empty()).count();
        self.paragraph(&format!("{}|{}", line(heads), "---|".repeat(columns)));
        self.0.extend(rows.map(|row| line(row.each_ref().map(String::as_str))));
    }

    fn chip(&mut self, chip: &Chip) {
        let Chip {
            name,
            description,
            address_bits,
            address_unit_bits,
            byte_order,
            auto_increment,
            bus,
            checksums,
            status,
            pages,
            enums,
            registers,
            values,
            bursts,
            buffers,
            commands,
            restore,
            // These appear with the items that use them.
            layouts: _,
            quantities: _,
            // `bus` draws it.
            wire: _,
            origin: _,
            status_origin: _,
        } = chip;
        self.paragraph(&format!("# {} registers", text::inline(name)));
        self.text(description);
        let has_addresses =
            !registers.is_empty() || buffers.iter().any(|buffer| buffer.address.is_some());
        let mut facts = Vec::new();
        if has_addresses {
            let unit = address_unit_bits.map(|unit| format!(" and holds {unit} bits of data"));
            facts.push(format!("An address has {address_bits} bits{}.", unit.unwrap_or_default()));
        }
        let ordered = if registers.is_empty() { "Numbers" } else { "Registers" };
        facts.extend(byte_order.map(|order| format!("{ordered} are {order}-endian.")));
        facts.extend(auto_increment.then(|| "A transfer goes on at the next address.".into()));
        self.paragraph(&facts.join(" "));
        if let Some(pages @ Pages { description, select: _ }) = pages {
            self.paragraph(&prose::page_facts(pages));
            self.text(description);
        }
        self.restore(chip, restore);

        self.bus(chip, bus);
        self.checksums(checksums);
        if let Some(status) = status {
            self.paragraph("## Status in a reply");
            self.payload(chip, "The `status` slot holds", status);
        }
        if has_addresses {
            self.map(chip);
        }
        registers.iter().for_each(|register| self.register(chip, register));
        values.iter().for_each(|value| self.value(chip, value));
        bursts.iter().for_each(|burst| self.burst(chip, burst));
        buffers.iter().for_each(|buffer| self.buffer(chip, buffer));
        commands.iter().for_each(|command| self.command(chip, command));
        enums.iter().for_each(|named| self.shared_enum(named));
    }

    fn restore(&mut self, chip: &Chip, Restore { description, first, last }: &Restore) {
        let sentence = |registers: &[Id<Register>], when: &str| {
            let names = Vec::from_iter(registers.iter().map(|id| text::name(&chip[*id].name)));
            (!names.is_empty()).then(|| format!("Restored {when}: {}. ", names.join(", then ")))
        };
        let sentences = [sentence(first, "first after a power loss"), sentence(last, "last")];
        self.paragraph(&String::from_iter(sentences.into_iter().flatten()));
        self.text(description);
    }
}
