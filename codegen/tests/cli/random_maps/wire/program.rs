//! Writes the calls that use every item of a chip, each way.

use super::contents::Note;
use super::map::{Buffer, Burst, Command, LONGEST_SLICE, Value};
use super::session::Session;
use super::traffic::Access;
use super::{Bits, bytes_of};

impl Session<'_, '_> {
    pub fn use_everything(&mut self) {
        let chip = self.chip;
        (0..chip.registers.len()).for_each(|at| self.register(at));
        chip.bursts.iter().enumerate().for_each(|(at, each)| self.burst(at, each));
        chip.values.iter().enumerate().for_each(|(at, each)| self.value(at, each));
        chip.buffers.iter().enumerate().for_each(|(at, each)| self.buffer(at, each));
        for (at, command) in chip.commands.iter().enumerate() {
            [false, true].into_iter().for_each(|may_damage| self.command(at, command, may_damage));
        }
    }

    /// A random element of the register's array, and the argument that names it.
    fn index(&mut self, register: usize) -> (usize, String) {
        let index = self.chip.registers[register].array.map(|(count, _)| self.dice.below(count));
        (index.unwrap_or(0), index.map(|index| format!("Index::N{index}")).unwrap_or_default())
    }

    /// Random bits for a register, and an expression for them.
    fn new_contents(&mut self, at: usize) -> (Bits, String) {
        let contents = &self.chip.registers[at].contents;
        let bits = self.dice.bits(contents.size());
        let value = contents.value("registers", [&format!("R{at}"), &format!("r{at}")], &bits);
        (bits, value)
    }

    fn register(&mut self, at: usize) {
        let (index, argument) = self.index(at);
        let proxy = format!("r{at}({argument})");
        for may_damage in [true, false] {
            self.may_damage = may_damage;
            let bits = self.read_register(at, index);
            self.call(&proxy, "read", "", self.chip.registers[at].contents.notes("got", &bits));
        }
        let (bits, value) = self.new_contents(at);
        self.write_register(at, index, &bits);
        self.call(&proxy, "write_value", &value, Vec::new());
    }

    fn burst(&mut self, at: usize, Burst { place, registers, is_indexed }: &Burst) {
        let (index, argument) =
            if *is_indexed { self.index(registers.start) } else { Default::default() };
        let count = self.chip.registers[registers.start]
            .array
            .filter(|_| !is_indexed)
            .map(|(count, _)| count);
        let indices = count.map_or(index..index + 1, |count| 0..count);
        let run =
            Vec::from_iter(indices.flat_map(|index| registers.clone().map(move |at| (at, index))));
        let proxy = format!("b{at}({argument})");

        self.may_damage = self.dice.one_in(4);
        let held = self.read(place, &run, true);
        let notes = run.iter().zip(held).flat_map(|((at, index), bits)| {
            let element = count.map(|_| format!("[{index}]")).unwrap_or_default();
            self.chip.registers[*at].contents.notes(&format!("got.r{at}{element}"), &bits)
        });
        self.call(&proxy, "read", "", notes.collect());

        let (bits, values): (Vec<_>, Vec<_>) =
            run.iter().map(|(at, _)| self.new_contents(*at)).unzip();
        self.write(place, &run, true, &bits);
        let members = registers.clone().enumerate().map(|(position, at)| {
            let own =
                Vec::from_iter(values.iter().skip(position).step_by(registers.len()).cloned())
                    .join(", ");
            if count.is_some() { format!("r{at}: [{own}], ") } else { format!("r{at}: {own}, ") }
        });
        let value = format!("bursts::B{at} {{ {} }}", String::from_iter(members));
        self.call(&proxy, "write_value", &value, Vec::new());
    }

    /// The positions of the parts that each transfer moves.
    fn transfers(&self, value: &Value, order: Option<&str>) -> Vec<Vec<usize>> {
        let register = |part: &usize| &self.chip.registers[value.parts[*part].0];
        let mut parts = Vec::from_iter(0..value.parts.len());
        match order {
            None => parts.sort_by_key(|part| register(part).address(0)),
            Some("high-first") => parts.reverse(),
            Some(_) => {}
        }
        let joins = |a: &usize, b: &usize| {
            let end = register(a).address(0) + self.chip.extent(&register(a).contents);
            self.chip.unit.is_some() && end == register(b).address(0)
        };
        parts.chunk_by(joins).map(Vec::from).collect()
    }

    fn value(&mut self, at: usize, value: &Value) {
        let (chip, (index, argument)) = (self.chip, self.index(value.parts[0].0));
        let (proxy, place) =
            (format!("v{at}({argument})"), &chip.registers[value.parts[0].0].place);
        let run = |parts: &[usize]| {
            Vec::from_iter(parts.iter().map(|part| (value.parts[*part].0, index)))
        };

        let mut pieces = vec![Vec::new(); value.parts.len()];
        for parts in self.transfers(value, value.orders[0]) {
            for (part, bits) in parts.iter().zip(self.read(place, &run(&parts), false)) {
                pieces[*part] = bits[chip.bits_of_part(value.parts[*part])].to_vec();
            }
        }
        self.call(&proxy, "read", "", vec![value.number.note("got", &pieces.concat())]);

        pieces.iter_mut().for_each(|piece| *piece = self.dice.bits(piece.len()));
        for parts in self.transfers(value, value.orders[1]) {
            let words = Vec::from_iter(parts.iter().map(|part| {
                let (register, own) = (value.parts[*part].0, chip.bits_of_part(value.parts[*part]));
                let contents = &chip.registers[register].contents;
                let fixed = contents.fields.iter().filter(|field| field.always.is_some());
                let is_known = own.len() + fixed.map(|field| field.bits.len()).sum::<usize>()
                    == contents.size();
                let mut bits = if is_known {
                    vec![false; contents.size()]
                } else {
                    self.read_register(register, index)
                };
                bits[own].copy_from_slice(&pieces[*part]);
                bits
            }));
            self.write(place, &run(&parts), false, &words);
        }
        let number = value.number.value(&format!("types::V{at}"), &pieces.concat());
        self.call(&proxy, "write", &number, Vec::new());
    }

    fn slice(&mut self) -> Vec<u8> {
        let least = usize::from(self.chip.habits.count_addend < 0);
        let length = least + self.dice.below(LONGEST_SLICE + 1 - least);
        bytes_of(&self.dice.bits(8 * length))
    }

    /// Makes a call that fills the slice `data`, which is 0 beyond what the chip has filled.
    fn call_with_slice(
        &mut self,
        call: [&str; 3],
        notes: Vec<Note>,
        mut reply: Vec<u8>,
        filled: usize,
    ) {
        reply[if self.has_failed() { 0 } else { filled }..].fill(0);
        self.source += &format!("let mut data = [0x55_u8; {}];\n", reply.len());
        self.call(call[0], call[1], call[2], notes);
        self.note(("data".into(), format!("{reply:?}")));
    }

    fn buffer(&mut self, at: usize, Buffer { place, length }: &Buffer) {
        let (proxy, unit) = (format!("m{at}()"), place.address.and(self.chip.unit).unwrap_or(1));
        let steps = length.map(|length| self.dice.below((length - LONGEST_SLICE) / unit + 1));
        let offset = steps.map(|steps| format!("{}, ", steps * unit)).unwrap_or_default();
        let address = steps.map(|steps| steps + place.address.unwrap_or(0)).or(place.address);
        let access = Access { address, ..Access::default() };

        for may_damage in [true, false] {
            let reply = self.slice();
            self.may_damage = may_damage;
            let filled = self.access(
                place,
                "burst_read",
                Access { receive: Some(reply.clone()), ..access.clone() },
            );
            let notes = vec![("got".into(), filled.to_string())];
            self.call_with_slice(
                [&proxy, "read", &format!("{offset}&mut data")],
                notes,
                reply,
                filled,
            );
        }
        let data = self.slice();
        self.access(place, "burst_write", Access { send: Some(data.clone()), ..access });
        self.call(&proxy, "write", &format!("{offset}&{data:?}"), Vec::new());

        self.refuse();
        let offset =
            length.map(|length| format!("{}, ", length - LONGEST_SLICE)).unwrap_or_default();
        self.call(&proxy, "write", &format!("{offset}&[0; {}]", LONGEST_SLICE + 1), Vec::new());
    }

    fn command(&mut self, at: usize, command: &Command, may_damage: bool) {
        let ([input, output], mut access) = (&command.payloads, command.blank_access());
        let (mut arguments, mut notes) = (Vec::new(), Vec::new());
        if let Some(contents) = &input.contents {
            let bits = self.dice.bits(contents.size());
            let value =
                contents.value("commands", [&format!("C{at}In"), &format!("c{at}_in")], &bits);
            arguments.push(if contents.fields.is_empty() { value } else { format!("|_| {value}") });
            access.input = contents.written(&bits);
        }
        if let Some(contents) = &output.contents {
            let bits = self.dice.bits(contents.size());
            notes = contents.notes(if output.has_slice { "got.0" } else { "got" }, &bits);
            access.output = contents.on_wire(&bits);
        }
        access.send = input.has_slice.then(|| self.slice());
        access.receive = output.has_slice.then(|| self.slice());
        arguments.extend(access.send.iter().map(|data| format!("&{data:?}")));
        arguments.extend(output.has_slice.then(|| "&mut data".into()));

        self.may_damage = may_damage;
        let key = if access.receives() { "query" } else { "command" };
        let filled = self.access(&command.place, key, access.clone());
        // A command could be a reset.
        self.page = None;
        let (proxy, arguments) = (format!("c{at}()"), arguments.join(", "));
        let Some(reply) = access.receive else {
            return self.call(&proxy, "run", &arguments, notes);
        };
        notes.push((
            if output.contents.is_some() { "got.1" } else { "got" }.into(),
            filled.to_string(),
        ));
        self.call_with_slice([&proxy, "run", &arguments], notes, reply, filled);
    }
}
