// A frame in two pure steps: `encode` fills a packet before the transfers, and `decode` takes the
// reply out of it afterwards. The buses only move the bytes.

use super::config::Failure;
#[cfg(chip = "checked")]
use super::error::Error;

/// A frame laid out for one size of data. Its transfers lie one after the other in one packet.
///
/// The methods are straight-line code and not tables, so that a plan costs what its bytes would
/// cost by hand.
pub trait Plan {
    type Packet: Copy + AsRef<[u8]> + AsMut<[u8]>;
    /// A packet full of filler.
    const BLANK: Self::Packet;
    const STEPS: &'static [Step];
    #[cfg(chip = "header")]
    /// The packet starts with the header of the user's `Frame`, for a read if this is `true`.
    const HEADER_READS: Option<bool> = None;
    #[cfg(chip = "status")]
    /// The bit of the packet at which the status starts, and its width.
    const STATUS: Option<(usize, usize)> = None;

    /// Puts the constants, the numbers, the data and the checksums into a blank packet.
    fn encode(_packet: &mut [u8], _message: &Message<'_>) {}

    /// Copies the data of the reply to `output`.
    fn decode(_packet: &[u8], _output: &mut [u8]) {}

    #[cfg(chip = "checked")]
    /// The count that the chip sent, if the frame has one, and what it is for an empty slice.
    fn reply_count(_packet: &[u8]) -> Option<(u32, i32)> {
        None
    }

    #[cfg(chip = "checksums")]
    /// Whether the reply's checksums are right. `sent` is the packet as it went out.
    fn is_intact(_sent: &[u8], _packet: &[u8], _message: &Message<'_>) -> bool {
        true
    }
}

/// The last `SIZE` of `ROOM` bytes. A small packet gets room to spare, so that a store or two fill
/// it without a call to `memset`, and the data at its end is aligned.
#[derive(Clone, Copy, Debug)]
pub struct Packet<const SIZE: usize, const ROOM: usize>(pub [u8; ROOM]);

impl<const SIZE: usize, const ROOM: usize> AsRef<[u8]> for Packet<SIZE, ROOM> {
    #[inline(always)]
    fn as_ref(&self) -> &[u8] {
        self.0.last_chunk::<SIZE>().map_or(&[], |bytes| bytes)
    }
}

impl<const SIZE: usize, const ROOM: usize> AsMut<[u8]> for Packet<SIZE, ROOM> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [u8] {
        self.0.last_chunk_mut::<SIZE>().map_or(&mut [], |bytes| bytes)
    }
}

#[derive(Debug)]
pub enum Step {
    /// In microseconds.
    Wait(u32),
    Transfer(Transfer),
    #[cfg(chip = "split")]
    Split(Transfer, super::split::Split),
}

/// The positions count the packet's bytes.
#[derive(Debug)]
pub struct Transfer {
    pub start: usize,
    /// The first byte in which the chip sends something.
    pub reply_from: usize,
    pub end: usize,
}

impl Transfer {
    /// The transfer's bytes before `at`, and the rest of them.
    #[inline(always)]
    pub fn cut<'a>(&self, packet: &'a mut [u8], at: usize) -> (&'a mut [u8], &'a mut [u8]) {
        cut(packet.get_mut(self.start..self.end).unwrap_or_default(), at.wrapping_sub(self.start))
    }
}

/// `split_at_mut` without its panic.
#[inline(always)]
pub fn cut(bytes: &mut [u8], at: usize) -> (&mut [u8], &mut [u8]) {
    bytes.split_at_mut_checked(at).unwrap_or_default()
}

/// What one access has to say, and where its reply goes.
#[derive(Debug, Default)]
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

/// An address and its page. Unlike an `Address`, this is passed in registers.
pub type Place = (u32, u16);

#[inline(always)]
pub fn place(address: super::interface::Address) -> Place {
    (super::packet::widen(address.get()), address.page().unwrap_or(0))
}

/// The `send` and the `receive` of a message.
pub type Slices<'a> = (&'a [u8], &'a mut [u8]);

impl Message<'_> {
    #[inline(always)]
    pub fn to((address, page): Place) -> Self {
        Self { address, page, ..Self::default() }
    }

    /// The length of the slice, plus `more`. One of the two slices is always empty.
    #[inline(always)]
    pub fn count(&self, more: i32) -> u32 {
        ((self.send.len() | self.receive.len()) as u32).wrapping_add_signed(more)
    }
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
    if let Err(error) = verify::<P, E>(sent, received, message) {
        message.receive.fill(0);
        return Err(error);
    }
    P::decode(received.as_ref(), message.output);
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
    if let Some((count, more)) = P::reply_count(received.as_ref()) {
        let length = count.checked_add_signed(more.wrapping_neg()).ok_or(Error::Count)?;
        if u64::from(length) > message.receive.len() as u64 {
            return Err(Error::Count);
        }
        #[cfg(chip = "split")]
        super::split::shorten(P::STEPS, received.as_mut(), message, length as usize);
    }
    #[cfg(not(chip = "checksums"))]
    let _ = sent;
    #[cfg(chip = "checksums")]
    if !P::is_intact(sent.as_ref(), received.as_ref(), message) {
        return Err(Error::Checksum);
    }
    Ok(())
}

#[cfg(chip = "status")]
/// Keeps the status, if this frame has one.
#[inline(always)]
pub fn keep_status<P: Plan>(received: &P::Packet, kept: &mut Option<super::config::Status>) {
    use super::config::{STATUS_IS_BIG_ENDIAN, Status};
    use super::contents::Codec;

    if let Some((at, width)) = P::STATUS {
        let mut bytes = <Status as Codec>::BLANK;
        super::bits::copy(&mut bytes, width.wrapping_neg() % 8, received.as_ref(), at, width);
        *kept = Some(Codec::decode(bytes, STATUS_IS_BIG_ENDIAN));
    }
}

/// The delay of a bus whose frames never wait.
#[derive(Debug)]
pub struct NoDelay;

impl embedded_hal::delay::DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

impl embedded_hal_async::delay::DelayNs for NoDelay {
    async fn delay_ns(&mut self, _: u32) {}

    // The default's loop would stay in the future, although nothing calls it.
    async fn delay_us(&mut self, _: u32) {}
}
