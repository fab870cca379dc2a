// A frame as data, and the two pure steps that follow it: `encode` fills a packet before the
// transfers, and `decode` takes the reply out of it afterwards. The buses only move the bytes.

use super::bits;
#[cfg(chip = "checksums")]
use super::checksum::{self, Check};
use super::config::Failure;
#[cfg(chip = "checked")]
use super::error::Error;

/// A frame laid out for one size of data. Its transfers lie one after the other in one packet,
/// and positions count the packet's bits.
pub trait Plan {
    type Packet: Copy + AsRef<[u8]> + AsMut<[u8]>;
    /// A packet full of filler.
    const BLANK: Self::Packet;
    /// The packet up to its last constant.
    const CONSTANTS: &'static [u8] = &[];
    const STEPS: &'static [Step];
    const NUMBERS: &'static [Number] = &[];
    const INPUT: &'static [Run] = &[];
    const OUTPUT: &'static [Run] = &[];
    #[cfg(chip = "header")]
    /// The packet starts with the header of the user's `Frame`, for a read if this is `true`.
    const HEADER_READS: Option<bool> = None;
    #[cfg(chip = "status")]
    const STATUS: Option<Run> = None;
    #[cfg(chip = "checked")]
    const REPLY_COUNT: &'static [Number] = &[];
    #[cfg(chip = "checksums")]
    const SENT_CHECKS: &'static [Check] = &[];
    #[cfg(chip = "checksums")]
    const RECEIVED_CHECKS: &'static [Check] = &[];
}

#[derive(Debug)]
pub enum Step {
    /// In microseconds.
    Wait(u32),
    Transfer(Transfer),
}

/// The positions count the packet's bytes.
#[derive(Debug)]
pub struct Transfer {
    pub start: usize,
    /// The first byte in which the chip sends something.
    pub reply_from: usize,
    /// Where the pause and the slice go.
    pub split: usize,
    pub end: usize,
    pub pause_ns: u32,
    pub slice: Slice,
}

impl Transfer {
    /// A transfer with neither a slice nor a pause.
    pub const fn plain(start: usize, reply_from: usize, end: usize) -> Self {
        Self { start, reply_from, split: end, end, pause_ns: 0, slice: Slice::None }
    }
}

#[derive(Debug)]
pub enum Slice {
    None,
    Sent,
    Received,
}

/// A slot that holds `width` bits of a number, from its bit `lsb` up.
#[derive(Debug)]
pub struct Number {
    pub source: Source,
    pub lsb: u32,
    pub at: usize,
    pub width: usize,
}

#[derive(Debug)]
pub enum Source {
    Address,
    Page,
    Opcode,
    Strap,
    /// The length of the slice, plus this.
    Length(i32),
}

/// `width` bits that are at `at` in the packet, and at `offset` in the data.
#[derive(Debug)]
pub struct Run {
    pub at: usize,
    pub offset: usize,
    pub width: usize,
}

/// What one access has to say, and where its reply goes.
#[derive(Default)]
pub struct Message<'a> {
    pub address: u32,
    pub page: u16,
    pub opcode: u32,
    /// How the chip's address pins are set: the strap on SPI, the device address on I2C.
    pub device: u8,
    pub input: &'a [u8],
    pub output: &'a mut [u8],
    pub send: &'a [u8],
    pub receive: &'a mut [u8],
}

impl Message<'_> {
    #[inline(always)]
    pub fn to(address: super::interface::Address) -> Self {
        let page = address.page().unwrap_or(0);
        Self { address: super::packet::widen(address.get()), page, ..Self::default() }
    }
}

#[inline(always)]
pub fn encode<P: Plan>(message: &Message<'_>) -> P::Packet {
    let mut packet = P::BLANK;
    super::packet::copy(packet.as_mut(), P::CONSTANTS);
    for Number { source, lsb, at, width } in P::NUMBERS {
        let number = match source {
            Source::Address => message.address,
            Source::Page => message.page.into(),
            Source::Opcode => message.opcode,
            Source::Strap => message.device.into(),
            // One of the two slices is always empty.
            Source::Length(more) => {
                ((message.send.len() | message.receive.len()) as u32).wrapping_add_signed(*more)
            }
        };
        bits::put(packet.as_mut(), *at, *width, number.wrapping_shr(*lsb));
    }
    for Run { at, offset, width } in P::INPUT {
        bits::copy(packet.as_mut(), *at, message.input, *offset, *width);
    }
    #[cfg(chip = "checksums")]
    checksum::sign(P::SENT_CHECKS, packet.as_mut(), message);
    packet
}

/// Returns how many bytes of the received slice count. `sent` is the packet as it went out.
#[inline(always)]
pub fn decode<P: Plan, E>(
    sent: &P::Packet,
    received: &mut P::Packet,
    message: &mut Message<'_>,
) -> Result<usize, Failure<E>> {
    #[cfg(not(chip = "checked"))]
    let _ = sent;
    #[cfg(chip = "checked")]
    verify::<P, E>(sent, received, message).inspect_err(|_| message.receive.fill(0))?;
    for Run { at, offset, width } in P::OUTPUT {
        bits::copy(message.output, *offset, received.as_ref(), *at, *width);
    }
    Ok(message.receive.len())
}

#[cfg(chip = "checked")]
/// Also cuts the received slice down to the length that the chip announced.
#[inline(always)]
fn verify<P: Plan, E>(
    sent: &P::Packet,
    received: &mut P::Packet,
    message: &mut Message<'_>,
) -> Result<(), Error<E>> {
    if let [Number { source: Source::Length(more), .. }, ..] = P::REPLY_COUNT {
        let piece = |slot: &Number| bits::get(received.as_ref(), slot.at, slot.width) << slot.lsb;
        let count = P::REPLY_COUNT.iter().map(piece).fold(0, |count, piece| count | piece);
        let length = count.checked_add_signed(more.wrapping_neg()).map(|length| length as usize);
        let length = length.filter(|length| *length <= message.receive.len());
        shorten::<P>(received.as_mut(), message, length.ok_or(Error::Count)?);
    }
    #[cfg(not(chip = "checksums"))]
    let _ = sent;
    #[cfg(chip = "checksums")]
    if !checksum::agree(P::RECEIVED_CHECKS, sent.as_ref(), received.as_ref(), message) {
        return Err(Error::Checksum);
    }
    Ok(())
}

#[cfg(chip = "checked")]
/// The whole slice was read, so what the chip sent after `length` bytes, such as a checksum, has
/// landed in the slice. This moves it back to its place in the packet.
#[inline(always)]
fn shorten<P: Plan>(packet: &mut [u8], message: &mut Message<'_>, length: usize) {
    let slice = core::mem::take(&mut message.receive);
    let (data, surplus) = slice.split_at_mut_checked(length).unwrap_or_default();
    for step in P::STEPS {
        if let Step::Transfer(Transfer { split, end, slice: Slice::Received, .. }) = step {
            let tail = packet.get_mut(*split..*end).unwrap_or_default();
            for at in (0..tail.len()).rev() {
                let byte = surplus.iter().chain(tail.iter()).nth(at).copied();
                if let (Some(place), Some(byte)) = (tail.get_mut(at), byte) {
                    *place = byte;
                }
            }
        }
    }
    surplus.fill(0);
    message.receive = data;
}

#[cfg(chip = "status")]
/// Keeps the status, if this frame has one.
#[inline(always)]
pub fn keep_status<P: Plan>(received: &P::Packet, kept: &mut Option<super::config::Status>) {
    use super::config::{STATUS_IS_BIG_ENDIAN, Status};
    use super::contents::Codec;

    if let Some(Run { at, offset, width }) = P::STATUS {
        let mut bytes = <Status as Codec>::BLANK;
        bits::copy(&mut bytes, offset, received.as_ref(), at, width);
        *kept = Some(Codec::decode(bytes, STATUS_IS_BIG_ENDIAN));
    }
}

/// The operations of one transfer. None has more than four.
pub struct Operations<T> {
    list: [T; 4],
    length: usize,
}

impl<T> Operations<T> {
    #[inline(always)]
    pub fn new(unused: impl Fn() -> T) -> Self {
        Self { list: [unused(), unused(), unused(), unused()], length: 0 }
    }

    /// Many buses refuse an operation of no bytes, so those are left out.
    #[inline(always)]
    pub fn push_unless(&mut self, is_empty: bool, operation: T) {
        if let (false, Some(place)) = (is_empty, self.list.get_mut(self.length)) {
            *place = operation;
            self.length += 1;
        }
    }

    #[inline(always)]
    pub fn as_slice(&mut self) -> &mut [T] {
        self.list.get_mut(..self.length).unwrap_or_default()
    }
}

/// Cuts `bytes` in two, without the panic of `split_at_mut`.
#[inline(always)]
pub fn cut(bytes: &mut [u8], at: usize) -> (&mut [u8], &mut [u8]) {
    bytes.split_at_mut_checked(at).unwrap_or_default()
}

/// The delay of a bus whose frames never wait.
#[derive(Debug)]
pub struct NoDelay;

impl embedded_hal::delay::DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

impl embedded_hal_async::delay::DelayNs for NoDelay {
    async fn delay_ns(&mut self, _: u32) {}
}
