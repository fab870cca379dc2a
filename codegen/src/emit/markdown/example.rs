//! The bytes of one access in both directions, with made-up data and real checksums.

use super::layouts::low_byte_first;
use crate::model::wire::{Cell, Check, Covered, Holds, Plan, Request};
use crate::model::*;

/// The made-up data. Catalogues of CRCs list the checksum of these nine bytes.
pub const DIGITS: &[u8] = b"123456789";

pub struct Example<'a> {
    pub plan: &'a Plan,
    /// The plan's packet as it goes out, and as it comes back.
    pub sent: Vec<u8>,
    pub received: Vec<u8>,
    pub slice: Vec<u8>,
    pub filler: u8,
    device: u8,
    input: Data,
    output: Data,
    status: Data,
}

/// The contents of some registers or of a payload, in the order of the wire.
#[derive(Default)]
pub struct Data {
    bytes: Vec<u8>,
    /// For each byte, the number that its lowest bit has in its register.
    lowest_bits: Vec<u32>,
}

impl<'a> Example<'a> {
    pub fn new(chip: &Chip, request: &Request<'_>, plan: &'a Plan) -> Self {
        let spi = chip.bus.spi.as_ref().filter(|_| plan.bus == BusKind::Spi);
        let filler = spi.map_or(0, |spi| spi.filler);
        let [input, output] = data(chip, request.subject);
        let mut example = Self {
            plan,
            sent: plan.blank_packet(filler),
            received: vec![0; plan.bytes() as usize],
            slice: slice(chip, request),
            filler,
            device: chip.bus.i2c.as_ref().map_or(0, |i2c| i2c.address as u8),
            input,
            output,
            status: Data::of_payload(chip, chip.status.as_ref()),
        };
        plan.cells().for_each(|cell| example.fill(request, cell));
        for cell in plan.cells() {
            if let Holds::Check(check) = &cell.holds {
                example.put_number(cell, example.checksum(check));
            }
        }
        example
    }

    /// The I2C address with its read/write bit.
    pub fn device_byte(&self, direction: Direction) -> u8 {
        self.device << 1 | u8::from(direction == Direction::Read)
    }

    /// The data that a cell carries, and the bit of it at which the cell starts.
    pub fn data_in(&self, cell: &Cell) -> Option<(&Data, u32)> {
        match cell.holds {
            Holds::Data { offset } if cell.is_reply => Some((&self.output, offset)),
            Holds::Data { offset } => Some((&self.input, offset)),
            Holds::Status => Some((&self.status, cell.width.next_multiple_of(8) - cell.width)),
            _ => None,
        }
    }

    fn fill(&mut self, request: &Request<'_>, cell: &Cell) {
        if let Some((data, start)) = self.data_in(cell) {
            let bits = (start..start + cell.width)
                .map(|at| data.bytes[at as usize / 8] & 0x80 >> (at % 8) != 0);
            self.put(cell, Vec::from_iter(bits));
        } else if let Holds::Number(NumberSlot { source, bits, is_range: _, addend: _ }) =
            cell.holds
        {
            let count = |slice: usize| {
                (self.plan.count_beyond_slice(source).unwrap_or(0) + slice as i64) as u32
            };
            let number = match source {
                Source::Address => request.addresses.map_or(0, |addresses| addresses.first),
                Source::Page => request.page.unwrap_or(0).into(),
                Source::Opcode => request.opcode.unwrap_or(0),
                Source::Strap => 0,
                Source::ReplyCount if !request.output.has_slice => count(0),
                Source::Count | Source::ReplyCount => count(self.slice.len()),
            };
            self.put_number(cell, number >> bits.lsb);
        }
    }

    fn put_number(&mut self, cell: &Cell, number: u32) {
        self.put(cell, (0..cell.width).rev().map(|bit| number >> bit & 1 == 1));
    }

    fn put(&mut self, cell: &Cell, bits: impl IntoIterator<Item = bool>) {
        let packet = if cell.is_reply { &mut self.received } else { &mut self.sent };
        for (at, is_set) in cell.bits().zip(bits) {
            let (byte, mask) = (&mut packet[at as usize / 8], 0x80 >> (at % 8));
            *byte = if is_set { *byte | mask } else { *byte & !mask };
        }
    }

    fn checksum(&self, Check { crc, covers, name: _ }: &Check) -> u32 {
        let whole = |state, bytes: &[u8]| crc.feed(state, bytes, 0..8 * bytes.len());
        let part = |state, packet, bits: &std::ops::Range<u32>| {
            crc.feed(state, packet, bits.start as usize..bits.end as usize)
        };
        crc.finish(covers.iter().fold(crc.init, |state, covered| match covered {
            Covered::Sent(bits) => part(state, &self.sent, bits),
            Covered::Received(bits) => part(state, &self.received, bits),
            Covered::Slice => whole(state, &self.slice),
            Covered::DeviceAddress(direction) => whole(state, &[self.device_byte(*direction)]),
        }))
    }
}

impl Data {
    /// The number that the bit at this position on the wire has in its register.
    pub fn bit_number(&self, at: u32) -> u32 {
        self.lowest_bits[at as usize / 8] + 7 - at % 8
    }

    fn of_registers<'a>(chip: &Chip, registers: impl IntoIterator<Item = &'a Register>) -> Self {
        let mut data = Self::default();
        for register in registers {
            data.push(chip, &chip[register.layout], register.reset, &register.reset_bytes);
        }
        data
    }

    fn of_payload(chip: &Chip, payload: Option<&Payload>) -> Self {
        let mut data = Self::default();
        if let Some(layout) = payload.and_then(|payload| payload.layout).map(|id| &chip[id]) {
            data.push(chip, layout, layout.reset, &layout.reset_bytes);
        }
        data
    }

    fn push(&mut self, chip: &Chip, layout: &Layout, reset: Option<u128>, reset_bytes: &[u8]) {
        let reset = reset.map(|reset| low_byte_first(chip, layout, reset, reset_bytes));
        let reset = reset.filter(|bytes| bytes.iter().any(|byte| *byte != 0));
        let always = Vec::from_iter(layout.windows().iter().map(Layout::always));
        let mut significances = Vec::from_iter(0..layout.size.div_ceil(8) as usize);
        if chip.is_big_endian(layout) {
            significances.reverse();
        }
        for at in significances {
            let made_up = DIGITS[self.bytes.len() % DIGITS.len()];
            let byte = reset.as_ref().map_or(made_up, |reset| reset[at]);
            let (fixed, value) = always[at / 16];
            let [fixed, value] = [fixed, value].map(|bits| bits.to_le_bytes()[at % 16]);
            self.bytes.push(byte & !fixed | value);
            self.lowest_bits.push(8 * at as u32);
        }
    }
}

/// The fixed data that an access sends, and that it receives.
fn data(chip: &Chip, subject: Subject) -> [Data; 2] {
    let (direction, registers) = match subject {
        Subject::Register(at, direction) => (direction, vec![&chip.registers[at]]),
        Subject::Burst(at, direction) => {
            let burst = &chip.bursts[at];
            let members = burst.stops(chip).into_iter().map(|stop| &burst.members[stop.member]);
            (direction, members.map(|member| &chip[member.register]).collect())
        }
        Subject::Value { value, transfer, direction } => {
            let value = &chip.values[value];
            let transfers = if direction == Direction::Read { &value.reads } else { &value.writes };
            let words = transfers[transfer].iter().map(|word| &value.words[*word]);
            (direction, words.map(|word| &chip[word.register]).collect())
        }
        Subject::Buffer(_, direction) => (direction, Vec::new()),
        Subject::Command(at) => {
            let command = &chip.commands[at];
            let payloads = [&command.input, &command.output];
            return payloads.map(|payload| Data::of_payload(chip, payload.as_ref()));
        }
    };
    match direction {
        Direction::Write => [Data::of_registers(chip, registers), Data::default()],
        Direction::Read => [Data::default(), Data::of_registers(chip, registers)],
    }
}

/// Two bytes, or the nearest length that the access allows.
fn slice(chip: &Chip, request: &Request<'_>) -> Vec<u8> {
    if !request.input.has_slice && !request.output.has_slice {
        return Vec::new();
    }
    let wanted = match request.subject {
        Subject::Buffer(at, _) if chip.buffers[at].length == Some(1) => 1,
        _ => 2,
    };
    let lengths = chip.slice_lengths(request.subject, request.max_bytes);
    let length = wanted.min(*lengths.end()).max(*lengths.start());
    DIGITS.iter().copied().cycle().take(length as usize).collect()
}
