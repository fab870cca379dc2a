//! The address map, and a section for each register, value, burst, buffer and command.

use super::Page;
use crate::emit::{prose, text};
use crate::model::*;

const ALIAS: &str = "It may share addresses with others.";

impl Page {
    /// One row for each name that the datasheet has, by page and address.
    pub(super) fn map(&mut self, chip: &Chip) {
        let row = |page: Option<u16>, address: u32, step: String, rest: [String; 4]| {
            let [name, bits, access, reset] = rest;
            let page_cell = page.map_or("all".into(), |page| page.to_string());
            let place = hex(address, chip.address_bits) + &step;
            ((page, address), [page_cell, place, name, bits, access, reset])
        };
        let named = chip.placed().filter(|each| each.offset == 0 || each.own_name.is_some());
        let registers = named.map(|Placed { register, address, own_name, offset: _ }| {
            let (layout, name) = (&chip[register.layout], text::name(&register.name));
            let (name, step) = match own_name {
                Some(own_name) => (format!("{}, in {name}", text::name(&own_name)), None),
                None => (name, register.array.as_ref().map(prose::step)),
            };
            let reset = match register.reset {
                Some(_) if layout.is_wide() => "see below".into(),
                Some(reset) => hex(reset, layout.size),
                None => "unknown".into(),
            };
            let rest = [name, layout.size.to_string(), register.access.to_string(), reset];
            row(register.page, address, step.unwrap_or_default(), rest)
        });
        let buffers = chip.buffers.iter().filter_map(|buffer| {
            let size = buffer.length.map_or("FIFO".into(), |length| format!("{length} bytes"));
            let rest = [text::name(&buffer.name), size, buffer.access.to_string(), "-".into()];
            Some(row(buffer.page, buffer.address?, String::new(), rest))
        });
        let mut rows = Vec::from_iter(registers.chain(buffers));
        rows.sort_by_key(|(place, _)| *place);
        let page = if rows.iter().any(|((page, _), _)| page.is_some()) { "page" } else { "" };
        self.paragraph("## Map");
        self.table(
            [page, "address", "name", "bits", "access", "reset"],
            rows.into_iter().map(|(_, row)| row),
        );
    }

    pub(super) fn register(&mut self, chip: &Chip, register: &Register) {
        let Register {
            name,
            description,
            alias,
            reads_back,
            array,
            layout,
            is_like,
            frames,
            // `register_facts` tells these.
            address: _,
            page: _,
            access: _,
            reset: _,
            reset_bytes: _,
            volatile: _,
            origins: _,
        } = register;
        self.section("", name, description);
        let mut facts = vec![prose::register_facts(chip, register)];
        facts.extend((!reads_back).then(|| "A read does not give what was written.".into()));
        facts.extend(alias.then(|| ALIAS.into()));
        self.paragraph(&facts.join(" "));
        self.text(array.as_ref().map_or("", |array| &array.description));
        self.own_frames(frames);
        let layout = &chip[*layout];
        if layout.fields.is_empty() {
            self.paragraph(&match layout.is_wide() {
                true => format!("{} bytes.", layout.size / 8),
                false => format!("One {}-bit number.", layout.size),
            });
        }
        self.layout(chip, layout, *is_like);
    }

    pub(super) fn value(&mut self, chip: &Chip, value: &SplitValue) {
        self.section("Value ", &value.name, &value.description);
        self.paragraph(&prose::value_facts(chip, value));
        self.own_enum(chip, value.meaning);
    }

    pub(super) fn burst(&mut self, chip: &Chip, burst: &Burst) {
        let Burst {
            name,
            description,
            members,
            frames,
            // `burst_facts` tells these.
            is_indexed: _,
            address: _,
            page: _,
            bytes: _,
            access: _,
            origins: _,
        } = burst;
        self.section("Burst ", name, description);
        self.paragraph(&prose::burst_facts(chip, burst));
        self.own_frames(frames);
        let mut members = Vec::from_iter(members);
        members.sort_by_key(|member| member.at);
        let rows = members.into_iter().map(|member| {
            let Member { name, register, count, at, step, element: _, origin: _ } = member;
            let array = chip[*register].array.as_ref().filter(|_| count.is_some_and(|n| n > 1));
            let (description, names) = Default::default();
            let step = array
                .map(|array| prose::step(&Array { stride: *step, description, names, ..*array }));
            let bytes = chip[chip[*register].layout].size / 8;
            [format!("{at}{}", step.unwrap_or_default()), bytes.to_string(), text::name(name)]
        });
        self.table(["offset in the data", "bytes", "register"], rows);
    }

    pub(super) fn buffer(&mut self, chip: &Chip, buffer: &Buffer) {
        let Buffer {
            name,
            description,
            alias,
            frames,
            // `buffer_facts` tells these.
            address: _,
            page: _,
            access: _,
            length: _,
            max_bytes: _,
            origins: _,
        } = buffer;
        self.section("Buffer ", name, description);
        let alias = if *alias { ALIAS } else { "" };
        self.paragraph(&format!("{} {alias}", prose::buffer_facts(chip, buffer)));
        self.own_frames(frames);
    }

    pub(super) fn command(&mut self, chip: &Chip, command: &Command) {
        let Command {
            name,
            description,
            input,
            output,
            spi,
            i2c,
            // `command_facts` tells these.
            opcode: _,
            page: _,
            wait: _,
            origins: _,
        } = command;
        self.section("Command ", name, description);
        self.paragraph(&prose::command_facts(command));
        self.frames([("SPI", spi.as_ref()), ("I2C", i2c.as_ref())]);
        for (lead, payload) in [("It sends", input), ("The chip replies with", output)] {
            payload.iter().for_each(|payload| self.payload(chip, lead, payload));
        }
    }

    /// `lead` starts the sentence that gives the size.
    pub(super) fn payload(&mut self, chip: &Chip, lead: &str, payload: &Payload) {
        let Payload { description, layout, is_like, max_bytes } = payload;
        let layout = layout.map(|layout| &chip[layout]);
        let fixed = layout.map(|layout| format!("{} bits{}", layout.size, prose::order(layout)));
        let slice = max_bytes.map(|most| format!("up to {most} bytes"));
        let sizes = Vec::from_iter(fixed.into_iter().chain(slice)).join(", and then ");
        let notes = layout.map(|layout| prose::layout_notes(chip, layout)).unwrap_or_default();
        self.paragraph(&format!("{lead} {sizes}. {}", notes.join(" ")));
        self.text(description);
        layout.into_iter().for_each(|layout| self.layout(chip, layout, *is_like));
    }

    fn own_frames(&mut self, OwnFrames { spi, i2c }: &OwnFrames) {
        let ([spi_read, spi_write], [i2c_read, i2c_write]) = (spi, i2c);
        self.frames([
            ("SPI read", spi_read.as_deref()),
            ("SPI write", spi_write.as_deref()),
            ("I2C read", i2c_read.as_deref()),
            ("I2C write", i2c_write.as_deref()),
        ]);
    }

    /// Names the frames that an item has instead of the bus's.
    fn frames<const N: usize>(&mut self, frames: [(&str, Option<&Frame>); N]) {
        let sentence =
            |(kind, frame): (_, Option<_>)| Some(format!("Its {kind} frame is `{}`. ", frame?));
        self.paragraph(&String::from_iter(frames.into_iter().filter_map(sentence)));
    }
}
