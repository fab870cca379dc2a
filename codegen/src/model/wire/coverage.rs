//! Works out which bits each checksum covers, and from that whether it is sent or received.

use super::plan::{BusKind, Cell, Covered, Direction, Holds};
use crate::model::{Chip, Crc, StartsAt};
use crate::schema::number::Refusal;

pub fn assign(chip: &Chip, bus: BusKind, line: &mut [Cell]) -> Result<(), Refusal> {
    let is_check = |cell: &Cell| matches!(cell.holds, Holds::Check(_));
    // A checksum never reaches back over the one before it.
    let mut first = 0;
    for at in 0..line.len() {
        let Holds::Check(check) = &line[at].holds else { continue };
        let (name, crc) = (&check.name, check.crc);
        let covers = match chip.checksum(name) {
            Some(checksum) => stretch(line, first..at, checksum.starts_at, bus),
            None if line.iter().filter(|cell| is_check(cell)).count() > 1 => {
                return Err(Refusal::new(format!(
                    "`{name}` covers its whole line, so the line can have no other checksum"
                )));
            }
            None => whole_line(line, name)?,
        };
        if covers.is_empty() {
            return Err(Refusal::new(format!("`{name}` covers nothing in this frame"))
                .help("a checksum covers the slots before it, back to its `starts_at`, the previous checksum or a `;`"));
        }
        check_alignment(name, crc, &covers)?;
        let slice_is_reply = line.iter().any(|cell| cell.holds == Holds::Slice && cell.is_reply);
        line[at].is_reply |= covers.iter().any(|covered| match covered {
            Covered::Received(_) => true,
            Covered::Slice => slice_is_reply,
            Covered::Sent(_) | Covered::DeviceAddress(_) => false,
        });
        if let Holds::Check(check) = &mut line[at].holds {
            check.covers = covers;
        }
        first = at + 1;
    }
    Ok(())
}

/// What a checksum covers of the `cells` before it.
fn stretch(
    line: &[Cell],
    cells: std::ops::Range<usize>,
    starts_at: StartsAt,
    bus: BusKind,
) -> Vec<Covered> {
    let with_address =
        bus == BusKind::I2c && matches!(starts_at, StartsAt::I2cStart | StartsAt::I2cRestart);
    let first_reply = line.iter().position(|cell| cell.is_reply);
    let (mut covers, mut has_started) = (Vec::new(), starts_at != StartsAt::Data);
    for at in cells {
        if with_address && first_reply == Some(at) {
            if starts_at == StartsAt::I2cRestart {
                covers.clear();
            }
            covers.push(Covered::DeviceAddress(Direction::Read));
        } else if with_address && at == 0 {
            covers.push(Covered::DeviceAddress(Direction::Write));
        }
        has_started |= matches!(line[at].holds, Holds::Data { .. } | Holds::Slice);
        if has_started {
            extend(&mut covers, &line[at]);
        }
    }
    covers
}

/// A parity bit covers the bits on both sides of it.
fn whole_line(line: &[Cell], name: &str) -> Result<Vec<Covered>, Refusal> {
    let others =
        || line.iter().filter(|cell| !matches!(cell.holds, Holds::Check(_) | Holds::Pause(_)));
    if others().any(|cell| cell.is_reply) && others().any(|cell| !cell.is_reply) {
        return Err(Refusal::new(format!(
            "this frame does not tell whether `{name}` is sent or received"
        ))
        .help("draw both lines, like `1 address:6 parity any:8 / any:8 data`"));
    }
    let mut covers = Vec::new();
    others().for_each(|cell| extend(&mut covers, cell));
    Ok(covers)
}

fn extend(covers: &mut Vec<Covered>, cell: &Cell) {
    match (&cell.holds, covers.last_mut(), cell.is_reply) {
        (Holds::Pause(_), ..) => {}
        (Holds::Slice, ..) => covers.push(Covered::Slice),
        (_, Some(Covered::Sent(bits)), false) | (_, Some(Covered::Received(bits)), true)
            if bits.end == cell.at =>
        {
            bits.end += cell.width;
        }
        (.., false) => covers.push(Covered::Sent(cell.bits())),
        (.., true) => covers.push(Covered::Received(cell.bits())),
    }
}

/// A reflected CRC takes each byte from its low bit up, so it needs whole bytes.
fn check_alignment(name: &str, crc: Crc, covers: &[Covered]) -> Result<(), Refusal> {
    let is_ragged = |covered: &Covered| match covered {
        Covered::Sent(bits) | Covered::Received(bits) => !(bits.start | bits.end).is_multiple_of(8),
        Covered::Slice | Covered::DeviceAddress(_) => false,
    };
    if crc.reflect && covers.iter().any(is_ragged) {
        return Err(Refusal::new(format!("`{name}` is reflected, so it must cover whole bytes")));
    }
    Ok(())
}
