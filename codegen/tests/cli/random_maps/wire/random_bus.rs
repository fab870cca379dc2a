//! Draws the frames of a chip's buses and items. The reference alone judges which are valid, so
//! `check` has to agree with it.

use super::bits_of;
use super::frame::{Frame, Slot, whole};
use super::map::{Command, Place};
use super::random_chip::Builder;
use super::random_frame::Needs;
use super::traffic::{Access, Traffic};

impl Builder<'_, '_> {
    /// `size` is in bits, or `None` for a slice.
    pub fn with_own_frames(&mut self, mut place: Place, size: Option<usize>) -> Place {
        for bus in 0..self.chip.buses.len() {
            let accesses = [true, false].map(|is_read| blank_access(place.address, size, is_read));
            place.frames.push(accesses.map(|access| self.frame_for(bus, &[access], false)));
        }
        place
    }

    pub fn add_frames(&mut self, bus: usize) {
        let (is_spi, habits) = (self.chip.buses[bus].link.i2c.is_none(), &self.chip.habits);
        let (has_defaults, has_default_opcode) = (!habits.has_page_slot, habits.opcode_bits == 8);
        let is_short = has_defaults && self.dice.one_in(4);
        if is_short && is_spi {
            self.add_header(bus);
        }
        for (is_read, single, burst) in
            [(true, "read", "burst_read"), (false, "write", "burst_write")]
        {
            let sizes = [Some(8), Some(16), Some(24), None];
            let accesses = sizes.map(|size| blank_access(Some(0), size, is_read));
            let has_burst_frame = self.dice.one_in(2);
            let frames = [
                (single, &accesses[..4 - usize::from(has_burst_frame)], !is_short),
                (burst, &accesses[..], has_burst_frame),
            ];
            for (key, accesses, _) in frames.into_iter().filter(|(.., is_there)| *is_there) {
                let frame = self.frame_for(bus, accesses, false);
                self.chip.buses[bus].frames.insert(key, frame);
            }
        }
        let shared = self.chip.commands.iter().filter(|command| command.place.frames.is_empty());
        let mut commands = Vec::from_iter(shared.map(Command::blank_access));
        let has_query_frame = self.dice.one_in(2);
        let queries =
            Vec::from_iter(commands.extract_if(.., |each| has_query_frame && each.receives()));
        if has_defaults && has_default_opcode && self.dice.one_in(2) {
            commands.clear();
        }
        for (key, accesses) in [("command", commands), ("query", queries)] {
            if !accesses.is_empty() {
                let frame = self.frame_for(bus, &accesses, true);
                self.chip.buses[bus].frames.insert(key, frame);
            }
        }
    }

    fn add_header(&mut self, bus: usize) {
        let (address_bits, dummy_bytes) = (self.chip.habits.address_bits, self.dice.below(3));
        let bits = (address_bits + 2).next_multiple_of(8);
        let bus = &mut self.chip.buses[bus];
        for (key, is_read) in [("read", true), ("write", false)] {
            let above = Slot::Constant(bits_of(0, bits - address_bits - 1));
            let mut line =
                vec![above, whole("address", address_bits), Slot::Constant(vec![is_read])];
            line.extend([Slot::Any(8 * dummy_bytes * usize::from(is_read)), Slot::Data("data")]);
            bus.frames.insert(key, Frame(vec![[line, Vec::new()]]));
        }
        bus.shorthand = Some(format!(
            "header_bits: {bits}, address_shift: 1, read_flag: 1, read_dummy_bytes: {dummy_bytes}"
        ));
    }

    /// A frame that can carry each of `accesses`.
    pub fn frame_for(&mut self, bus: usize, accesses: &[Access], is_command: bool) -> Frame {
        let link = &self.chip.buses[bus].link;
        let needs = Needs {
            is_spi: link.i2c.is_none(),
            has_address: accesses[0].address.is_some(),
            has_opcode: accesses[0].opcode.is_some(),
            is_command,
            sends: accesses.iter().filter(|each| each.sends()).map(|each| each.input.len()).max(),
            receives: accesses
                .iter()
                .filter(|each| each.receives())
                .map(|each| each.output.len())
                .max(),
        };
        loop {
            let frame = Frame::random(&self.chip.habits, needs, self.dice);
            let mut on_any_page =
                accesses.iter().map(|each| Access { page: Some(0), ..each.clone() });
            if on_any_page.all(|access| Traffic::of(&frame, &access, link, self.dice).is_some()) {
                return frame;
            }
        }
    }
}

/// A read or a write of `size` bits, or of a slice.
fn blank_access(address: Option<usize>, size: Option<usize>, is_read: bool) -> Access {
    let (fixed, slice) = (vec![false; size.unwrap_or(0)], size.is_none().then(|| vec![0]));
    match is_read {
        true => Access { address, output: fixed, receive: slice, ..Access::default() },
        false => Access { address, input: fixed, send: slice, ..Access::default() },
    }
}
