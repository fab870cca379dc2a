//! Lays a frame out for one access, or says why that cannot be done.

use super::plan::{BusKind, Cell, Check, Holds, Load, Step};
use super::transfer::{self, pause};
use crate::limits;
use crate::model::{Checksum, Chip, Crc, Frame, Slot, Source, StartsAt, Wait};
use crate::schema::frame::{FrameTransfer, Word, unknown_slot};
use crate::schema::number::Refusal;

pub struct Planner<'a> {
    pub chip: &'a Chip,
    pub bus: BusKind,
    pub input: Load,
    pub output: Load,
    /// What a `wait` slot without a duration stands for.
    pub wait: Option<Wait>,
}

/// A cell that has no position yet.
fn cell(width: u32, is_reply: bool, holds: Holds) -> Cell {
    Cell { at: 0, width, is_reply, holds }
}

impl Planner<'_> {
    pub fn steps(&self, frame: &Frame) -> Result<Vec<Step>, Refusal> {
        self.check_data_slots(frame)?;
        let (mut steps, mut start) = (Vec::new(), 0);
        for FrameTransfer { slots, reply } in &frame.transfers {
            let (mut line, reply_line) = (self.cells(slots)?, self.cells(reply)?);
            let leading = line.iter().map_while(pause).count();
            steps.extend(line.drain(..leading).filter_map(|cell| pause(&cell).map(Step::Wait)));
            let trailing = line.iter().rev().map_while(pause).count();
            let waits_after = line.split_off(line.len() - trailing);

            // A frame that many commands share has transfers that some of them do not need.
            let is_for_data = slots.iter().chain(reply).any(|slot| data_loads(slot).is_some());
            let is_padding =
                |cell: &Cell| is_for_data && matches!(cell.holds, Holds::Any | Holds::Check(_));
            if !line.iter().chain(&reply_line).all(is_padding) {
                let transfer = transfer::lay_out(self.chip, self.bus, start, line, reply_line)?;
                start = transfer.bytes.end;
                steps.push(Step::Transfer(transfer));
            }
            steps.extend(waits_after.iter().filter_map(pause).map(Step::Wait));
        }
        if !steps.iter().any(|step| matches!(step, Step::Transfer(_))) {
            return Err(Refusal::new("this frame has nothing to send or to receive"));
        }
        if let Some(wait) =
            self.wait.filter(|_| !frame.slots().any(|slot| *slot == Slot::Wait(None)))
        {
            if !self.output.is_empty() {
                return Err(Refusal::new(
                    "this frame does not say where the command's `wait` goes",
                )
                .help("write it like `opcode:8 in ; wait out`"));
            }
            steps.push(Step::Wait(wait));
        }
        Ok(steps)
    }

    fn check_data_slots(&self, frame: &Frame) -> Result<(), Refusal> {
        for (side, (load, verb)) in
            [(self.input, "sent"), (self.output, "received")].iter().enumerate()
        {
            match frame.slots().filter_map(data_loads).filter(|loads| loads[side]).count() {
                0 if !load.is_empty() => {
                    return Err(Refusal::new(format!(
                        "this frame has no slot for the data that is {verb}"
                    ))
                    .help("add `data`; a command can say `in` and `out`"));
                }
                2.. if !load.is_empty() => {
                    return Err(Refusal::new(format!(
                        "this frame has two slots for the data that is {verb}"
                    ))
                    .help("`data` stands for both `in` and `out`; use `any:N` for a dummy word"));
                }
                _ => {}
            }
        }
        let mut slots = frame.transfers.iter().flat_map(|transfer| &transfer.slots);
        let is_late = slots.any(|slot| matches!(slot, Slot::Wait(_)))
            && slots.any(|slot| *slot == Slot::Word(Word::Data));
        if is_late && !self.input.is_empty() && self.wait.is_some() {
            return Err(Refusal::new("`data` would send the command's `in` only after its `wait`")
                .help("say where each goes, like `opcode:8 in ; wait out`"));
        }
        Ok(())
    }

    fn cells(&self, slots: &[Slot]) -> Result<Vec<Cell>, Refusal> {
        let (mut cells, mut slots) = (Vec::new(), slots.iter().peekable());
        while let Some(slot) = slots.next() {
            match slot {
                Slot::Constant { bits, width } => {
                    cells.push(cell(*width, false, Holds::Constant(*bits)))
                }
                Slot::Any(width) => cells.push(cell(*width, false, Holds::Any)),
                Slot::Number(number) => {
                    let is_reply = number.source == Source::ReplyCount;
                    cells.push(cell(number.bits.width, is_reply, Holds::Number(*number)));
                }
                Slot::Wait(own) => {
                    cells.extend(own.or(self.wait).map(|wait| cell(0, false, Holds::Pause(wait))))
                }
                Slot::Word(Word::Status) => {
                    let status =
                        self.chip.status.as_ref().and_then(|status| status.layout).ok_or_else(
                            || {
                                Refusal::new(
                                    "this frame has a `status` slot, but the chip has no `status`",
                                )
                                .help("add `status: { size: 8 }`, or `status: { like: REGISTER }`")
                            },
                        )?;
                    cells.push(cell(self.chip[status].size, true, Holds::Status));
                }
                Slot::Word(word @ (Word::Parity | Word::OddParity)) => {
                    cells.push(check(&slot.to_string(), Crc::parity(*word == Word::OddParity)));
                }
                Slot::Word(Word::Data | Word::In | Word::Out) => {
                    let follower = match slots.peek() {
                        Some(Slot::Checksum(name)) => Some(self.checksum(name)?),
                        _ => None,
                    };
                    let per_word = follower.filter(|checksum| checksum.every.is_some());
                    let before = cells.len();
                    let [sends, receives] = data_loads(slot).unwrap_or_default();
                    for (load, is_reply) in [(self.input, false), (self.output, true)] {
                        if if is_reply { receives } else { sends } {
                            cells.extend(data_cells(load, is_reply, per_word)?);
                        }
                    }
                    // A checksum of the data goes when there is no data.
                    let is_orphan = cells.len() == before
                        && follower.is_some_and(|checksum| checksum.starts_at == StartsAt::Data);
                    slots.next_if(|_| per_word.is_some() || is_orphan);
                }
                Slot::Checksum(name) => {
                    let checksum = self.checksum(name)?;
                    if checksum.every.is_some() {
                        let cause =
                            format!("`{name}` has `every`, so it must come right after the data");
                        return Err(Refusal::new(cause));
                    }
                    cells.push(check(name, checksum.crc));
                }
            }
        }
        Ok(cells)
    }

    fn checksum(&self, name: &str) -> Result<&Checksum, Refusal> {
        self.chip.checksum(name).ok_or_else(|| unknown_slot(name))
    }
}

/// Whether a data slot stands for what is sent, and for what is received.
fn data_loads(slot: &Slot) -> Option<[bool; 2]> {
    match slot {
        Slot::Word(Word::Data) => Some([true, true]),
        Slot::Word(Word::In) => Some([true, false]),
        Slot::Word(Word::Out) => Some([false, true]),
        _ => None,
    }
}

fn data_cells(
    load: Load,
    is_reply: bool,
    per_word: Option<&Checksum>,
) -> Result<Vec<Cell>, Refusal> {
    let word = per_word.and_then(|checksum| checksum.every).unwrap_or(load.bits.max(1));
    if let Some(Checksum { name, .. }) = per_word {
        if load.has_slice {
            return Err(Refusal::new(format!("`{name}` has `every`, so it cannot follow a slice"))
                .help("a slice is not copied, so nothing can go between its words; give the data a `size`"));
        }
        if !load.bits.is_multiple_of(word) || load.bits / word > limits::CHECKED_WORDS {
            let (bits, limit) = (load.bits, limits::CHECKED_WORDS);
            return Err(Refusal::new(format!(
                "`{name}` follows every {word} bits, but the data has {bits}"
            ))
            .help(format!("the data must be whole words, and the limit is {limit} of them")));
        }
    }
    let (padding, mut cells) = (load.bits.next_multiple_of(8) - load.bits, Vec::new());
    for offset in (0..load.bits).step_by(word as usize) {
        cells.push(cell(word, is_reply, Holds::Data { offset: padding + offset }));
        cells.extend(per_word.map(|checksum| check(&checksum.name, checksum.crc)));
    }
    cells.extend(load.has_slice.then(|| cell(0, is_reply, Holds::Slice)));
    Ok(cells)
}

/// What it covers, and so who sends it, is worked out once its line is complete.
fn check(name: &str, crc: Crc) -> Cell {
    cell(crc.bits, false, Holds::Check(Check { name: name.to_owned(), crc, covers: Vec::new() }))
}
