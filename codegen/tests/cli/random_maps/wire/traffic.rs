//! What an access looks like on the bus, in the words of the recorder's log, and what a chip replies.

use super::frame::{Frame, Slot};
use super::line::{self, Kind, Piece, Side};
use super::{Bits, Dice, bytes_of};

/// Bits are in the order of the wire.
#[derive(Clone, Default)]
pub struct Access {
    pub address: Option<usize>,
    pub page: Option<usize>,
    pub opcode: Option<usize>,
    pub wait: Option<usize>,
    pub input: Bits,
    pub send: Option<Vec<u8>>,
    pub output: Bits,
    /// As long as the caller's slice.
    pub receive: Option<Vec<u8>>,
    /// How many bytes the chip says that it has beyond `output`. By default, what was asked for.
    pub announced: Option<usize>,
}

/// What is the same for every access on a bus.
#[derive(Clone, Default)]
pub struct Link {
    pub i2c: Option<u8>,
    pub filler: u8,
    pub strap: usize,
    pub status: Bits,
}

#[derive(Default)]
pub struct Traffic {
    pub log: Vec<String>,
    /// One for each transfer.
    pub replies: Vec<Bits>,
    /// The transfer and the position of each reply bit whose fault must be noticed.
    pub checked: Vec<(usize, usize)>,
}

impl Link {
    pub fn filler_at(&self, position: usize) -> bool {
        self.filler & (0x80 >> (position % 8)) != 0
    }
}

impl Access {
    pub fn room(&self) -> usize {
        self.receive.as_ref().map_or(0, Vec::len)
    }

    pub fn filled(&self) -> usize {
        self.announced.map_or(self.room(), |announced| announced.min(self.room()))
    }

    pub fn sends(&self) -> bool {
        !self.input.is_empty() || self.send.is_some()
    }

    pub fn receives(&self) -> bool {
        !self.output.is_empty() || self.receive.is_some()
    }

    pub fn number(&self, name: &str, link: &Link) -> Option<usize> {
        let [input, output] = [&self.input, &self.output].map(|bits| bits.len().div_ceil(8));
        match name {
            "address" => self.address,
            "page" => self.page,
            "opcode" => self.opcode,
            "strap" => Some(link.strap),
            "reply_count" => {
                self.receives().then(|| output + self.announced.unwrap_or(self.room()))
            }
            _ if self.receive.is_some() || !self.sends() => Some(output + self.room()),
            _ => Some(input + self.send.as_ref().map_or(0, Vec::len)),
        }
    }
}

impl Traffic {
    /// `None` if the frame cannot carry the access.
    pub fn of(frame: &Frame, access: &Access, link: &Link, dice: &mut Dice<'_>) -> Option<Self> {
        let mut traffic = Self::default();
        for slots in &frame.0 {
            let mut first = line::expand(&slots[0], access, link)?;
            let second = line::expand(&slots[1], access, link)?;
            while let Some(Piece { kind: Kind::Wait(micros), .. }) = first.first() {
                traffic.log.push(format!("wait {micros} us"));
                first.remove(0);
            }
            let end = first.iter().rposition(|piece| !matches!(piece.kind, Kind::Wait(_)));
            let waits = first.split_off(end.map_or(0, |end| end + 1));

            let was_for_data = slots.iter().flatten().any(|slot| matches!(slot, Slot::Data(_)));
            let says_something = first.iter().chain(&second).any(|piece| piece.side.is_some());
            if says_something || !(was_for_data || (first.is_empty() && second.is_empty())) {
                traffic.transfer(first, second, access, link, dice)?;
            }
            traffic
                .log
                .extend(waits.iter().filter_map(pause).map(|micros| format!("wait {micros} us")));
        }
        let mut from_wait_on = frame.slots().skip_while(|slot| !matches!(slot, Slot::Wait(_)));
        let sends_late =
            access.sends() && from_wait_on.any(|slot| matches!(slot, Slot::Data("data")));
        let places_wait = frame.slots().any(|slot| matches!(slot, Slot::Wait(None)));
        match access.wait {
            Some(_) if sends_late || (!places_wait && access.receives()) => return None,
            Some(micros) if !places_wait => traffic.log.push(format!("wait {micros} us")),
            _ => {}
        }
        Some(traffic)
    }

    fn transfer(
        &mut self,
        mut first: Vec<Piece>,
        mut second: Vec<Piece>,
        access: &Access,
        link: &Link,
        dice: &mut Dice<'_>,
    ) -> Option<()> {
        for (line, is_second) in [(&mut first, false), (&mut second, true)] {
            line::fill_padding(line, is_second, link, dice);
            line::sign(line, is_second, link)?;
        }
        if !fits(&first, &second, link) {
            return None;
        }
        let starts = line::positions(&first);
        // The MCU clocks its whole slice, even if the chip has less to say.
        let is_reply_slice = |piece: &Piece| matches!(piece.kind, Kind::Slice) && is_reply(piece);
        let surplus = 8 * (access.room() - access.filled());
        let (mut sent, mut reply, mut pause_at) = (Vec::new(), Vec::new(), None);
        for (piece, start) in first.iter().zip(&starts) {
            pause_at = pause_at.or(pause(piece).map(|micros| (start / 8, micros)));
            let clocks = piece.bits.len() + if is_reply_slice(piece) { surplus } else { 0 };
            match (is_reply(piece), link.i2c) {
                (false, _) => sent.extend(&piece.bits),
                (true, None) => sent.extend((*start..start + clocks).map(|at| link.filler_at(at))),
                (true, Some(_)) => {}
            }
            if is_reply(piece) {
                self.add_reply(&mut reply, piece);
            } else if link.i2c.is_none() && second.is_empty() {
                reply.extend(dice.bits(clocks));
            }
        }
        second.iter().for_each(|piece| self.add_reply(&mut reply, piece));
        if first.iter().any(is_reply_slice) {
            reply.extend(dice.bits(surplus));
        }
        reply.extend(
            dice.bits(sent.len().saturating_sub(reply.len()) * usize::from(link.i2c.is_none())),
        );

        let mut words = Vec::from_iter(bytes_of(&sent).iter().map(|byte| format!("{byte:02X}")));
        pause_at.inspect(|(at, micros)| words.insert(*at, format!("(wait {micros} us)")));
        let mut line = words.join(" ");
        if let Some(device) = link.i2c {
            let parts = [
                (!sent.is_empty(), format!(" W[{line}]")),
                (!reply.is_empty(), format!(" R{}", reply.len() / 8)),
            ];
            let parts = String::from_iter(
                parts.into_iter().filter_map(|(is_there, text)| is_there.then_some(text)),
            );
            if parts.is_empty() {
                return Some(());
            }
            line = format!("{device:02X}:{parts}");
        }
        self.log.push(line);
        self.replies.push(reply);
        Some(())
    }

    fn add_reply(&mut self, reply: &mut Bits, piece: &Piece) {
        // A wrong count is another error, and moves the checksum.
        if piece.is_checked && !matches!(piece.kind, Kind::ReplyCount) {
            let positions = reply.len()..reply.len() + piece.bits.len();
            self.checked.extend(positions.map(|at| (self.replies.len(), at)));
        }
        reply.extend(&piece.bits);
    }
}

fn pause(piece: &Piece) -> Option<usize> {
    if let Kind::Wait(micros) = piece.kind { Some(micros) } else { None }
}

fn is_reply(piece: &Piece) -> bool {
    piece.side == Some(Side::Chip)
}

/// Whether a bus can move these lines.
fn fits(first: &[Piece], second: &[Piece], link: &Link) -> bool {
    let (starts, is_break) =
        (line::positions(first), |piece: &Piece| matches!(piece.kind, Kind::Slice | Kind::Wait(_)));
    let breaks = Vec::from_iter((0..first.len()).filter(|at| is_break(&first[*at])));
    let are_breaks_sound = match breaks[..] {
        [] | [_] => true,
        [wait, slice] => {
            slice == wait + 1 && pause(&first[wait]).is_some() && pause(&first[slice]).is_none()
        }
        _ => false,
    };
    let turn = first.iter().position(is_reply).unwrap_or(first.len());
    let is_sound_on_i2c = starts[turn].is_multiple_of(8)
        && first[turn..].iter().all(is_reply)
        && first.iter().all(|piece| pause(piece).is_none());
    // Both lines could claim the same bit of the reply, so only one of them gets to have any.
    let is_second_line_sound = turn == first.len()
        && second.iter().all(|piece| is_reply(piece) && !is_break(piece))
        && line::positions(second)[second.len()] <= starts[*breaks.first().unwrap_or(&first.len())];
    breaks.iter().chain([&first.len()]).all(|at| starts[*at].is_multiple_of(8))
        && are_breaks_sound
        && (link.i2c.is_none() || is_sound_on_i2c)
        && (second.is_empty() || is_second_line_sound)
}
