//! Gives each cell of one transfer its position and its sender.

use std::ops::Range;

use super::coverage;
use super::plan::{BusKind, Cell, Covered, Holds, Transfer};
use crate::limits;
use crate::model::{Chip, Wait};
use crate::schema::number::Refusal;

/// `start` is the transfer's first byte in the packet, and `reply_line` is what follows a `/`.
pub fn lay_out(
    chip: &Chip,
    bus: BusKind,
    start: u32,
    mut line: Vec<Cell>,
    mut reply_line: Vec<Cell>,
) -> Result<Transfer, Refusal> {
    let end = place(&mut line, start * 8);
    if !end.is_multiple_of(8) {
        let (bits, missing) = (end - start * 8, 8 - end % 8);
        return Err(Refusal::new(format!(
            "a transfer of this frame has {bits} bits, which is not whole bytes"
        ))
        .help(format!("check the widths and the data's `size`; `any:{missing}` would fill it")));
    }
    let bytes = start..end / 8;
    let split = split(bus, &line, bytes.end)?;
    if !reply_line.is_empty() {
        place_reply_line(bus, &mut reply_line, start * 8..split * 8)?;
    }
    let mut cells = assign_padding(&line);
    coverage::assign(chip, bus, &mut cells)?;
    coverage::assign(chip, bus, &mut reply_line)?;
    cells.extend(reply_line);
    let reply_from = match bus {
        BusKind::Spi => cells.iter().filter_map(first_bit_used).min().map(|bit| bit / 8),
        BusKind::I2c => turnaround(&cells)?,
    };
    Ok(Transfer { reply_from: reply_from.unwrap_or(bytes.end), bytes, cells, split })
}

pub fn pause(cell: &Cell) -> Option<Wait> {
    if let Holds::Pause(wait) = cell.holds { Some(wait) } else { None }
}

/// Lines the cells up from bit `start`, and returns where they end.
fn place(cells: &mut [Cell], start: u32) -> u32 {
    cells.iter_mut().fold(start, |at, cell| {
        cell.at = at;
        at + cell.width
    })
}

/// The byte before which the slice or the pause goes.
fn split(bus: BusKind, line: &[Cell], end: u32) -> Result<u32, Refusal> {
    let pauses = Vec::from_iter(line.iter().filter_map(pause));
    if !pauses.is_empty() && bus == BusKind::I2c {
        let help = "put a `;` before `wait`";
        return Err(Refusal::new("I2C cannot wait inside a transfer").help(help));
    }
    let limit = limits::PAUSE_SECONDS;
    if pauses.len() > 1 || pauses.iter().any(|wait| wait.micros > limit * 1_000_000) {
        let cause = format!("a transfer has a limit of one wait of up to {limit} s");
        return Err(Refusal::new(cause).help("a wait beside a `;` has no such limit"));
    }
    let mut breaks = line.iter().filter(|cell| cell.width == 0).map(|cell| cell.at);
    let Some(at) = breaks.next() else { return Ok(end) };
    if !at.is_multiple_of(8) {
        return Err(Refusal::new("a slice or a wait in this frame does not start at a whole byte")
            .help("check the widths of the slots before it"));
    }
    let mut from_slice_on = line.iter().skip_while(|cell| cell.holds != Holds::Slice);
    if breaks.any(|other| other != at) || from_slice_on.any(|cell| pause(cell).is_some()) {
        return Err(Refusal::new("a wait inside a transfer must come right before its slice"));
    }
    Ok(at / 8)
}

fn place_reply_line(bus: BusKind, line: &mut [Cell], room: Range<u32>) -> Result<(), Refusal> {
    if bus == BusKind::I2c {
        return Err(Refusal::new("I2C has one data line, so its frames have no `/`"));
    }
    let is_sent =
        |cell: &Cell| !cell.is_reply && !matches!(cell.holds, Holds::Any | Holds::Check(_));
    if line.iter().any(|cell| is_sent(cell) || cell.width == 0) {
        return Err(Refusal::new("only what the chip sends can follow `/`")
            .help("that is `any`, `status`, `reply_count`, checksums and data of a fixed size"));
    }
    line.iter_mut().for_each(|cell| cell.is_reply = true);
    if place(line, room.start) > room.end {
        return Err(Refusal::new("the line after `/` is longer than the line before it").help(
            "add `any:N` to the first line, before any slice or wait, for the clocks that the \
             reply needs",
        ));
    }
    Ok(())
}

/// Decides who sends each `any`, which matters to checksums and to I2C.
///
/// It belongs to whoever sends the next slot. Before a checksum and at the end, it belongs to
/// whoever sent the last. Bits that only fill up a byte of what is sent are sent too.
fn assign_padding(line: &[Cell]) -> Vec<Cell> {
    let has_sender =
        |cell: &&Cell| !matches!(cell.holds, Holds::Any | Holds::Check(_) | Holds::Pause(_));
    let mut cells = Vec::new();
    for (at, cell) in line.iter().enumerate() {
        if cell.holds != Holds::Any {
            cells.push(cell.clone());
            continue;
        }
        let (before, after) = line.split_at(at);
        let last = before.iter().rfind(has_sender);
        let mut up_to_checksum = after.iter().take_while(|cell| !cell.is_checksum());
        let next = up_to_checksum.find(has_sender);
        let is_reply = next.or(last).or(after.iter().find(has_sender)).is_some_and(|c| c.is_reply);

        let padding_start = before.iter().rfind(|cell| cell.holds != Holds::Any);
        let byte_end = padding_start.map_or(0, |cell| cell.bits().end.next_multiple_of(8));
        let fills_sent_byte =
            last.is_some_and(|last| !last.is_reply) && next.is_some_and(|next| next.at >= byte_end);
        let sent = match (is_reply, fills_sent_byte) {
            (false, _) => cell.width,
            (true, true) => byte_end.saturating_sub(cell.at).min(cell.width),
            (true, false) => 0,
        };
        let pieces = [(cell.at, sent, false), (cell.at + sent, cell.width - sent, true)];
        let pieces =
            pieces.map(|(at, width, is_reply)| Cell { at, width, is_reply, ..cell.clone() });
        cells.extend(pieces.into_iter().filter(|piece| piece.width > 0));
    }
    cells
}

/// The first bit of the packet that has to be received for the sake of this cell.
fn first_bit_used(cell: &Cell) -> Option<u32> {
    match &cell.holds {
        _ if !cell.is_reply => None,
        Holds::Any | Holds::Slice => None,
        // A checksum also covers the `any` bits that the chip sends.
        Holds::Check(check) => {
            let covered = check.covers.iter().filter_map(|covered| match covered {
                Covered::Received(bits) => Some(bits.start),
                _ => None,
            });
            covered.chain([cell.at]).min()
        }
        _ => Some(cell.at),
    }
}

/// The byte at which an I2C transfer turns from writing to reading, if it does.
fn turnaround(cells: &[Cell]) -> Result<Option<u32>, Refusal> {
    let Some(first) = cells.iter().position(|cell| cell.is_reply) else { return Ok(None) };
    if !cells[first].at.is_multiple_of(8) || cells[first..].iter().any(|cell| !cell.is_reply) {
        return Err(Refusal::new("an I2C transfer sends whole bytes first, and then receives")
            .help("start another transfer with `;`, or fill the last byte that is sent"));
    }
    Ok(Some(cells[first].at / 8))
}
