//! What one line of a frame means, bit by bit. `None` means that it cannot carry the access.

use super::checksum::Checksum;
use super::frame::Slot;
use super::traffic::{Access, Link};
use super::{Bits, Dice, bits_of, bits_of_bytes};

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Mcu,
    Chip,
}

#[derive(Clone)]
pub enum Kind {
    Other,
    ReplyCount,
    Data,
    Slice,
    /// A single bit.
    Any,
    Wait(usize),
    Parity {
        is_odd: bool,
    },
    Checksum(Checksum),
}

#[derive(Clone)]
pub struct Piece {
    pub kind: Kind,
    /// Who sends it. For some kinds, that follows from their neighbours.
    pub side: Option<Side>,
    pub bits: Bits,
    /// A received checksum or parity bit would show a fault in it.
    pub is_checked: bool,
}

fn piece(kind: Kind, side: Option<Side>, bits: Bits) -> Piece {
    Piece { kind, side, bits, is_checked: false }
}

fn blank_checksum(checksum: &Checksum) -> Piece {
    piece(Kind::Checksum(checksum.clone()), None, checksum.polynomial.clone())
}

pub fn expand(slots: &[Slot], access: &Access, link: &Link) -> Option<Vec<Piece>> {
    let (mut pieces, mut is_spent) = (Vec::new(), false);
    for (at, slot) in slots.iter().enumerate() {
        match slot {
            _ if std::mem::take(&mut is_spent) => {}
            Slot::Constant(bits) => pieces.push(piece(Kind::Other, Some(Side::Mcu), bits.clone())),
            Slot::Any(width) => pieces.extend(vec![piece(Kind::Any, None, vec![false]); *width]),
            Slot::Number { name, addend, high, low } => {
                let number = u64::try_from(access.number(name, link)? as i64 + addend).ok()?;
                let bits = bits_of(number >> low, high + 1 - low);
                pieces.push(match *name {
                    "reply_count" => piece(Kind::ReplyCount, Some(Side::Chip), bits),
                    _ => piece(Kind::Other, Some(Side::Mcu), bits),
                });
            }
            Slot::Data(word) => {
                let follower = match slots.get(at + 1) {
                    Some(Slot::Checksum(checksum)) => Some(checksum),
                    _ => None,
                };
                let data = expand_data(word, follower.filter(|each| each.every.is_some()), access)?;
                is_spent = follower.is_some_and(|checksum| {
                    checksum.every.is_some() || (data.is_empty() && checksum.starts_at == "data")
                });
                pieces.extend(data);
            }
            Slot::Status => pieces.push(piece(Kind::Other, Some(Side::Chip), link.status.clone())),
            Slot::Wait(own) => {
                pieces
                    .extend(own.or(access.wait).map(|time| piece(Kind::Wait(time), None, vec![])));
            }
            Slot::Parity { is_odd } => {
                pieces.push(piece(Kind::Parity { is_odd: *is_odd }, None, vec![false]));
            }
            Slot::Checksum(checksum) if checksum.every.is_some() => return None,
            Slot::Checksum(checksum) => pieces.push(blank_checksum(checksum)),
        }
    }
    Some(pieces)
}

fn expand_data(word: &str, per_word: Option<&Checksum>, access: &Access) -> Option<Vec<Piece>> {
    let mut pieces = Vec::new();
    let received = access.receive.as_ref().map(|bytes| &bytes[..access.filled()]);
    for (own_word, side, fixed, slice) in [
        ("in", Side::Mcu, &access.input, access.send.as_deref()),
        ("out", Side::Chip, &access.output, received),
    ] {
        if word != own_word && word != "data" {
            continue;
        }
        let size = per_word.and_then(|checksum| checksum.every).unwrap_or(fixed.len().max(1));
        if !fixed.len().is_multiple_of(size) || (per_word.is_some() && slice.is_some()) {
            return None;
        }
        for bits in fixed.chunks(size) {
            pieces.push(piece(Kind::Data, Some(side), bits.into()));
            pieces.extend(per_word.map(blank_checksum));
        }
        pieces.extend(slice.map(|bytes| piece(Kind::Slice, Some(side), bits_of_bytes(bytes))));
    }
    Some(pieces)
}

/// Where each piece starts, and then where the last one ends.
pub fn positions(line: &[Piece]) -> Vec<usize> {
    let mut positions = vec![0];
    line.iter().for_each(|piece| positions.push(positions[positions.len() - 1] + piece.bits.len()));
    positions
}

/// Gives each `any` bit its sender and its value. On a second line, the chip sends everything.
pub fn fill_padding(line: &mut [Piece], is_second: bool, link: &Link, dice: &mut Dice<'_>) {
    let (known, starts) = (line.to_vec(), positions(line));
    let is_any = |at: &usize| matches!(known[*at].kind, Kind::Any);
    let has_side = |at: &usize| known[*at].side.is_some();
    for at in (0..known.len()).filter(is_any) {
        let last = (0..at).rfind(has_side);
        let next = (at..known.len()).find(has_side);
        let is_checksum = |at: usize| matches!(known[at].kind, Kind::Checksum(_));
        let near = next.filter(|next| !(at..*next).any(is_checksum));
        let side = |piece: Option<usize>| known[piece?].side;

        let byte = starts[at] / 8;
        let is_begun = (0..at).any(|other| !is_any(&other) && starts[other + 1] > 8 * byte);
        let ends_sent_byte = side(last) == Some(Side::Mcu)
            && is_begun
            && near.is_some_and(|next| starts[next] / 8 > byte);
        let side = match (is_second, ends_sent_byte) {
            (true, _) => Side::Chip,
            (_, true) => Side::Mcu,
            _ => side(near).or(side(last)).or(side(next)).unwrap_or(Side::Mcu),
        };
        let bit = if side == Side::Mcu { link.filler_at(starts[at]) } else { dice.one_in(2) };
        (line[at].side, line[at].bits) = (Some(side), vec![bit]);
    }
}

/// Gives each checksum and parity bit its sender and its value.
pub fn sign(line: &mut [Piece], is_second: bool, link: &Link) -> Option<()> {
    let is_check = |piece: &Piece| matches!(piece.kind, Kind::Checksum(_) | Kind::Parity { .. });
    let checks = Vec::from_iter((0..line.len()).filter(|at| is_check(&line[*at])));
    let mut from = 0;
    for &at in &checks {
        let (covered, bits) = match &line[at].kind {
            Kind::Checksum(checksum) => {
                let (covered, message) = message(line, from..at, checksum, link)?;
                (covered, checksum.of(&message))
            }
            Kind::Parity { is_odd } => {
                let covered = Vec::from_iter((0..line.len()).filter(|at| line[*at].side.is_some()));
                let side = line[*covered.first()?].side;
                if checks.len() > 1 || covered.iter().any(|at| line[*at].side != side) {
                    return None;
                }
                let ones =
                    covered.iter().flat_map(|at| &line[*at].bits).filter(|bit| **bit).count();
                (covered, vec![(ones % 2 == 1) != *is_odd])
            }
            _ => unreachable!(),
        };
        let is_received = is_second || covered.iter().any(|at| line[*at].side == Some(Side::Chip));
        (line[at].side, line[at].bits) =
            (Some(if is_received { Side::Chip } else { Side::Mcu }), bits);
        for at in covered.into_iter().chain([at]) {
            line[at].is_checked = is_received;
        }
        from = at + 1;
    }
    Some(())
}

/// The pieces of `range` that a checksum covers, and the bits that go into it.
fn message(
    line: &[Piece],
    range: std::ops::Range<usize>,
    checksum: &Checksum,
    link: &Link,
) -> Option<(Vec<usize>, Bits)> {
    let turn = line.iter().position(|piece| piece.side == Some(Side::Chip));
    let device = link.i2c.filter(|_| checksum.starts_at.starts_with("i2c"));
    let is_data = |at: &usize| matches!(line[*at].kind, Kind::Data | Kind::Slice);
    let start = match (checksum.starts_at, device) {
        ("data", _) => range.clone().find(is_data)?,
        ("i2c-restart", Some(_)) => turn.filter(|turn| range.contains(turn)).unwrap_or(range.start),
        _ => range.start,
    };
    let covered = Vec::from_iter((start..range.end).filter(|at| line[*at].side.is_some()));

    // A reflected CRC cannot take part of a byte, nor a byte that has two senders.
    let starts = positions(line);
    let turns = covered.windows(2).filter(|pair| line[pair[0]].side != line[pair[1]].side);
    let mut edges = turns.map(|pair| pair[1]).chain([*covered.first()?, range.end]);
    if checksum.reflect && edges.any(|at| !starts[at].is_multiple_of(8)) {
        return None;
    }
    let mut bits = Vec::new();
    for &at in &covered {
        if let Some(device) = device.filter(|_| at == 0 || turn == Some(at)) {
            bits.extend(bits_of(device.into(), 7));
            bits.push(turn == Some(at));
        }
        bits.extend(&line[at].bits);
    }
    Some((covered, bits))
}
