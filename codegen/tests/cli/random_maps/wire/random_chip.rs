//! Draws a chip and its items.

use std::ops::Range;

use super::checksum::Checksum;
use super::contents::{Contents, Field, Number};
use super::map::*;
use super::random_frame::Habits;
use super::traffic::Link;
use super::{Dice, shuffle};

const PAGES: usize = 4;

pub struct Builder<'a, 'b> {
    pub chip: Chip,
    pub dice: &'a mut Dice<'b>,
    has_selector: bool,
    next_address: usize,
}

/// `number` decides the traits that a few chips must have in every combination.
pub fn random_chip(number: usize, dice: &mut Dice<'_>) -> Chip {
    let is_big_endian = dice.one_in(2);
    let status = Contents::random(dice.pick([5, 8, 8, 16]).unwrap(), is_big_endian, false, dice);
    let habits = Habits {
        address_bits: 11 + dice.below(20),
        opcode_bits: dice.pick([3, 8, 8, 8, 16, 32]).unwrap(),
        strap_bits: 1 + dice.below(8),
        status_bits: status.size(),
        count_addend: dice.pick([-1, 0, 0, 2]).unwrap(),
        has_page_slot: number % 4 == 3,
        checksums: (0..8).map(|number| Checksum::random(number, dice)).collect(),
    };
    let spi = Link {
        filler: dice.pick([0, 0xFF, 0xA6]).unwrap(),
        strap: dice.below(1 << habits.strap_bits),
        ..Link::default()
    };
    let i2c = Link { i2c: Some(dice.below(128) as u8), ..Link::default() };
    let links = [vec![spi.clone(), i2c.clone()], vec![spi], vec![i2c]][number % 3].clone();
    let bus = |link| Bus {
        link: Link { status: vec![false; status.size()], ..link },
        frames: [].into(),
        shorthand: None,
    };
    let (registers, bursts, values, buffers, commands) = Default::default();
    let next_address = dice.below((1 << habits.address_bits) - 1500);
    let chip = Chip {
        buses: links.into_iter().map(bus).collect(),
        unit: [Some(1), Some(2), Some(1), None, Some(1)][number % 5],
        selector: None,
        habits,
        is_big_endian,
        status,
        registers,
        bursts,
        values,
        buffers,
        commands,
    };
    let mut builder = Builder { chip, dice, has_selector: number % 4 == 1, next_address };
    builder.add_registers();
    builder.add_buffers();
    (0..5).for_each(|_| builder.add_command());
    (0..builder.chip.buses.len()).for_each(|bus| builder.add_frames(bus));
    builder.chip
}

impl Builder<'_, '_> {
    fn page(&mut self) -> Option<usize> {
        let is_paged =
            self.chip.habits.has_page_slot || (self.has_selector && !self.dice.one_in(4));
        is_paged.then(|| self.dice.below(PAGES))
    }

    fn contents(&mut self, size: usize, is_sent: bool) -> Contents {
        Contents::random(size, self.chip.is_big_endian, is_sent, self.dice)
    }

    fn whole_bytes(&mut self) -> usize {
        self.dice.pick([8, 8, 8, 16, 16, 24, 32, 64, 128, 136, 160]).unwrap()
    }

    /// Places registers side by side, as `count` interleaved arrays if that is given.
    fn add_group(
        &mut self,
        contents: Vec<Contents>,
        page: Option<usize>,
        count: Option<usize>,
    ) -> Range<usize> {
        let first = self.chip.registers.len();
        let stride: usize = contents.iter().map(|each| self.chip.extent(each)).sum();
        let mut address = self.next_address;
        for contents in contents {
            let place = Place { address: Some(address), page, frames: Vec::new() };
            address += self.chip.extent(&contents);
            self.chip.registers.push(Register {
                place,
                contents,
                array: count.map(|count| (count, stride)),
            });
        }
        self.next_address += stride * count.unwrap_or(1) + self.dice.below(2);
        first..self.chip.registers.len()
    }

    fn add_registers(&mut self) {
        for count in [None, Some(2 + self.dice.below(2))] {
            let sizes = Vec::from_iter((0..2 + self.dice.below(2)).map(|_| self.whole_bytes()));
            let contents = sizes.into_iter().map(|size| self.contents(size, true)).collect();
            let page = self.page();
            let group = self.add_group(contents, page, count);
            (0..2).for_each(|_| self.add_value(group.clone()));
            if self.chip.unit.is_some() {
                self.add_burst(group, count.is_some());
            }
        }
        for _ in 0..3 {
            let size = 1 + self.dice.below(40);
            let (contents, page) = (self.contents(size, true), self.page());
            let at = self.add_group(vec![contents], page, None).start;
            self.chip.registers[at].place =
                self.with_own_frames(self.chip.registers[at].place.clone(), Some(size));
        }
        if self.has_selector {
            let (size, low) = (8 * (1 + self.dice.below(2)), self.dice.below(7));
            let field = Field { bits: low..low + 2, number: Number::plain(2), always: None };
            let fields = Vec::from_iter((!self.dice.one_in(3)).then_some(field));
            let contents =
                Contents { number: Number::plain(size), fields, ..self.contents(size, true) };
            self.chip.selector = Some(self.add_group(vec![contents], None, None).start);
        }
    }

    fn add_burst(&mut self, registers: Range<usize>, has_arrays: bool) {
        let mut place = self.chip.registers[registers.start].place.clone();
        if !has_arrays && self.dice.one_in(2) {
            let size = self.chip.registers[registers.clone()]
                .iter()
                .map(|each| each.contents.size())
                .sum();
            place = self.with_own_frames(place, Some(size));
        }
        for is_indexed in [false, true].into_iter().filter(|is_indexed| has_arrays || !is_indexed) {
            self.chip.bursts.push(Burst {
                place: place.clone(),
                registers: registers.clone(),
                is_indexed,
            });
        }
    }

    fn add_value(&mut self, group: Range<usize>) {
        let (mut parts, mut width) = (Vec::new(), 0);
        for at in group {
            let contents = &self.chip.registers[at].contents;
            let is_free = |field: &usize| contents.fields[*field].always.is_none();
            let whole = (0..contents.fields.len()).all(|field| is_free(&field)).then_some(None);
            let choices = (0..contents.fields.len()).filter(is_free).map(Some).chain(whole);
            let Some(field) = self.dice.pick(choices) else { continue };
            let bits = self.chip.bits_of_part((at, field)).len();
            if contents.size() <= 128 && width + bits <= 128 {
                parts.push((at, field));
                width += bits;
            }
        }
        if !parts.is_empty() {
            shuffle(&mut parts, self.dice);
            let orders = [(); 2]
                .map(|()| self.dice.pick([None, Some("low-first"), Some("high-first")]).flatten());
            self.chip.values.push(Value {
                number: Number::random(width, self.dice),
                parts,
                orders,
            });
        }
    }

    fn add_buffers(&mut self) {
        for length in [None, Some(2 * (4 + self.dice.below(60)))] {
            let address = (!self.dice.one_in(3)).then_some(self.next_address);
            self.next_address += length.unwrap_or(1);
            let mut place = Place { address, page: self.page(), frames: Vec::new() };
            if address.is_none() || self.dice.one_in(3) {
                // A memory without an address still sends its offset.
                let framed = Place { address: address.or(length.map(|_| 0)), ..place };
                place = Place { address, ..self.with_own_frames(framed, None) };
            }
            self.chip.buffers.push(Buffer { place, length });
        }
    }

    fn add_command(&mut self) {
        let (has_own_frames, slice_side) = (self.dice.one_in(2), self.dice.below(4));
        let payloads = [0, 1].map(|side| {
            let size = if has_own_frames && self.dice.one_in(2) {
                1 + self.dice.below(40)
            } else {
                self.whole_bytes()
            };
            let contents = self.dice.one_in(2).then(|| self.contents(size, side == 0));
            Payload { contents, has_slice: side == slice_side && size.is_multiple_of(8) }
        });
        let opcode = self.dice.below(1 << self.chip.habits.opcode_bits);
        let mut command = Command {
            place: Place { page: self.page(), ..Place::default() },
            opcode: (!has_own_frames || !self.dice.one_in(3)).then_some(opcode),
            wait: self.dice.one_in(2).then(|| 1 + self.dice.below(100_000)),
            payloads,
        };
        for bus in (0..self.chip.buses.len()).filter(|_| has_own_frames) {
            let frame = self.frame_for(bus, &[command.blank_access()], true);
            command.place.frames.push([frame.clone(), frame]);
        }
        self.chip.commands.push(command);
    }
}
