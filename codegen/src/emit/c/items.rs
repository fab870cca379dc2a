//! Registers, values, bursts, buffers and commands.

use super::buses::own_frames;
use super::contents::Emitter;
use super::names::Path;
use super::wide;
use super::writer::{Writer, bytes, constant, count, typed};
use crate::model::*;

fn access_note(access: Access) -> &'static str {
    match access {
        Access::ReadWrite => "",
        Access::ReadOnly => "Read-only.",
        Access::WriteOnly => "Write-only.",
    }
}

impl Emitter<'_> {
    fn place(&self, out: &mut Writer, path: &Path, address: u32, array: Option<&Array>) {
        let width = self.chip.address_bits;
        let Some(array) = array else { return out.define(path, "ADDR", constant(address, width)) };
        out.stepped(
            path,
            "ADDR",
            [constant(address, width), typed(array.stride, width)],
            array.first,
        );
        out.range(path, array);
    }

    pub fn pages(&self, out: &mut Writer, Pages { description, select }: &Pages) {
        let facts = format!("Before an access, write its PAGE to {}.", select.name);
        out.section("Pages", description, &[&facts]);
    }

    pub fn register(&self, out: &mut Writer, register: &Register) {
        let Register {
            name,
            description,
            address,
            page,
            access,
            reset,
            reset_bytes,
            volatile,
            reads_back,
            array,
            layout,
            is_like,
            frames,
            alias: _,
            origins: _,
        } = register;
        let (path, layout) = (self.path.join(name), &self.chip[*layout]);
        let notes = [
            access_note(*access),
            if *volatile { "The chip can change it." } else { "" },
            if *reads_back { "" } else { "A read does not give what was written." },
            &self.layout_notes(layout, *is_like),
        ];
        let about_array = array.as_ref().map_or("", |array| &array.description);
        out.section(name, description, &[&notes.join(" "), about_array, &own_frames(frames)]);
        self.place(out, &path, *address, array.as_ref());
        for Placed { address, own_name, register: _, offset: _ } in register.placed() {
            let Some(name) = own_name else { break };
            self.place(out, &self.path.join(&name), address, None);
        }
        out.define_if(&path, "PAGE", page.map(count));
        self.size(out, &path, layout);
        match *reset {
            Some(_) if layout.is_wide() => out.define(&path, "RESET_BYTES", bytes(reset_bytes)),
            Some(reset) if wide::is_bytes(layout) => {
                let mut all = reset.to_le_bytes()[..layout.size.div_ceil(8) as usize].to_vec();
                if self.chip.is_big_endian(layout) {
                    all.reverse();
                }
                out.define(&path, "RESET_BYTES", bytes(&all));
            }
            reset => out.define_if(&path, "RESET", reset.map(|reset| constant(reset, layout.size))),
        }
        if !is_like {
            self.declared(out, &path, layout);
        }
    }

    pub fn value(&self, out: &mut Writer, value: &SplitValue) {
        let SplitValue {
            name,
            description,
            number,
            meaning,
            part_names,
            read_order,
            write_order,
            // The parts have macros of their own, and a C driver makes its own transfers.
            index: _,
            words: _,
            reads: _,
            writes: _,
            origins: _,
        } = value;
        let mut facts =
            format!("It is made of {}, most significant first. ", part_names.join(", "));
        facts.extend(read_order.map(|order| format!("Read it {order}. ")));
        facts.extend(write_order.map(|order| format!("Write it {order}. ")));
        out.section(name, description, &[&(facts + &self.number_notes(number.signed, *meaning))]);
        let path = self.path.join(name);
        out.define(&path, "WIDTH", count(number.width));
        self.own_enum(out, &path, *meaning, number.width);
    }

    pub fn burst(&self, out: &mut Writer, burst: &Burst) {
        let Burst {
            name,
            description,
            members,
            frames,
            address,
            page,
            bytes,
            access,
            is_indexed: _,
            origins: _,
        } = burst;
        let path = self.path.join(name);
        let facts =
            format!("A burst: its registers move in one transfer. {}", access_note(*access));
        out.section(name, description, &[&facts, &own_frames(frames)]);
        self.place(out, &path, *address, burst.index(self.chip));
        out.define_if(&path, "PAGE", page.map(count));
        out.define(&path, "BYTES", count(*bytes));
        for Member { name, register, count: elements, at, step, element: _, origin: _ } in members {
            let path = path.join(name);
            match self.chip[*register].array.as_ref().filter(|_| elements.is_some()) {
                Some(array) => {
                    drop(out.stepped(&path, "OFFSET", [*at, *step].map(count), array.first))
                }
                None => out.define(&path, "OFFSET", count(*at)),
            }
        }
    }

    pub fn buffer(&self, out: &mut Writer, at: usize, buffer: &Buffer) {
        let Buffer {
            name,
            description,
            address,
            page,
            access,
            length,
            max_bytes,
            frames,
            alias: _,
            origins: _,
        } = buffer;
        let path = self.path.join(name);
        let kind = if length.is_some() { "A memory." } else { "A FIFO." };
        out.section(
            name,
            description,
            &[&format!("{kind} {}", access_note(*access)), &own_frames(frames)],
        );
        address.iter().for_each(|address| self.place(out, &path, *address, None));
        out.define_if(&path, "PAGE", page.map(count));
        out.define_if(&path, "BYTES", length.map(count));
        out.define_if(&path, "BYTES_PER_ADDR", length.map(|_| count(buffer.unit_bytes(self.chip))));
        let most = max_bytes.iter().chain(length).min().copied();
        for (is_allowed, direction, fact) in [
            (access.can_read(), Direction::Read, "MAX_READ_BYTES"),
            (access.can_write(), Direction::Write, "MAX_WRITE_BYTES"),
        ] {
            let longest = self.longest_slice(Subject::Buffer(at, direction), most);
            out.define_if(&path, fact, longest.filter(|_| is_allowed));
        }
    }

    fn longest_slice(&self, subject: Subject, max_bytes: Option<u32>) -> Option<String> {
        let most = u32::try_from(*self.chip.slice_lengths(subject, max_bytes).end()).ok()?;
        (most < u32::MAX).then(|| count(most))
    }

    pub fn command(&self, out: &mut Writer, at: usize, command: &Command) {
        // The comment has the frames that apply, whether they are the command's own or not.
        let Command {
            name,
            description,
            opcode,
            page,
            input,
            output,
            wait,
            spi: _,
            i2c: _,
            origins: _,
        } = command;
        let (path, subject) = (self.path.join(name), Subject::Command(at));
        let plans = || self.chip.wire.plans_of(subject);
        let frames = plans().map(|plan| format!("{}: {}\n", plan.bus.name(), plan.frame));
        out.section(name, description, &["A command.", &String::from_iter(frames)]);
        let width = |opcode: u32| u32::BITS - opcode.leading_zeros();
        out.define_if(&path, "OPCODE", opcode.map(|opcode| constant(opcode, width(opcode))));
        out.define_if(&path, "PAGE", page.map(count));
        out.define_if(&path, "WAIT_US", wait.map(|Wait { micros }| typed(micros, 32)));
        for (key, payload) in [("IN", input), ("OUT", output)] {
            let Some(payload) = payload else { continue };
            let longest =
                payload.max_bytes.and_then(|most| self.longest_slice(subject, Some(most)));
            let path = path.fixed(key);
            self.payload(out, &path, payload);
            out.define_if(&path, "MAX_SLICE_BYTES", longest);
        }
    }

    pub fn status(&self, out: &mut Writer, status: &Payload) {
        out.section("The status", "what the chip sends in a frame's `status` slot.", &[]);
        self.payload(out, &self.path.fixed("REPLY_STATUS"), status);
    }

    fn payload(&self, out: &mut Writer, path: &Path, payload: &Payload) {
        let Payload { description, layout, is_like, max_bytes: _ } = payload;
        let layout = layout.map(|layout| &self.chip[layout]);
        let notes = layout.map(|layout| self.layout_notes(layout, *is_like)).unwrap_or_default();
        out.comment(&[description, &notes]);
        let Some(layout) = layout else { return };
        self.size(out, path, layout);
        if !is_like {
            self.declared(out, path, layout);
        }
    }
}
