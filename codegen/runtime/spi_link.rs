use embedded_hal::delay::DelayNs;
use embedded_hal::spi::{Operation, SpiDevice};
use embedded_hal_async::{delay::DelayNs as AsyncDelayNs, spi::SpiDevice as AsyncSpiDevice};

use super::config::{FILLER, Strap};
#[cfg(chip = "header")]
use super::frame::Framing;
use super::plan::{self, Message, Place, Plan, Slices, Step, Transfer};
#[cfg(chip = "split")]
use super::split::{Operations, Slice, Split};

type Outcome<T, E> = Result<T, super::config::Failure<E>>;

#[cfg(not(chip = "header"))]
/// The frames are fixed, so there is nothing for a user to choose.
pub trait Framing {}

#[cfg(not(chip = "header"))]
impl Framing for () {}

/// Runs plans on an `SpiDevice`. Each transfer is one transaction.
#[derive(Debug)]
pub struct Link<D, W, F> {
    pub device: D,
    pub delay: W,
    frame: F,
    strap: Strap,
    #[cfg(chip = "status")]
    pub status: Option<super::config::Status>,
}

impl<D, W, F> Link<D, W, F> {
    pub const fn new(device: D, delay: W, frame: F, strap: Strap) -> Self {
        Self {
            device,
            delay,
            frame,
            strap,
            #[cfg(chip = "status")]
            status: None,
        }
    }
}

impl<D, W, F: Framing> Link<D, W, F> {
    #[inline(always)]
    fn encode<P: Plan>(&self, message: &mut Message<'_>) -> P::Packet {
        #[cfg(chip = "strap")]
        let strap = arbitrary_int::traits::Integer::as_u8(self.strap);
        #[cfg(not(chip = "strap"))]
        let strap = 0;
        message.device = strap;
        // The slice is exchanged in place, so that the chip gets filler while it replies.
        message.receive.fill(FILLER);
        let mut packet = P::BLANK;
        P::encode(packet.as_mut(), message);
        #[cfg(chip = "header")]
        if let Some(is_read) = P::HEADER_READS {
            let frame = self.frame.frame();
            let flag = if is_read { frame.read_flag } else { frame.write_flag };
            let header = frame.header(message.address, flag);
            super::bits::copy(packet.as_mut(), 0, &header, 0, 8 * header.len());
        }
        packet
    }

    #[inline(always)]
    fn decode<P: Plan, E>(
        &mut self,
        sent: &P::Packet,
        received: &mut P::Packet,
        mut message: Message<'_>,
    ) -> Outcome<usize, E> {
        let length = plan::decode::<P, E>(sent, received, &mut message)?;
        #[cfg(chip = "status")]
        plan::keep_status::<P>(received, &mut self.status);
        Ok(length)
    }
}

#[inline(always)]
fn operation(bytes: &mut [u8], has_reply: bool) -> Operation<'_, u8> {
    if has_reply { Operation::TransferInPlace(bytes) } else { Operation::Write(bytes) }
}

#[cfg(chip = "split")]
#[inline(always)]
fn operations<'a>(
    (transfer, split): (&Transfer, &Split),
    packet: &'a mut [u8],
    (send, receive): Slices<'a>,
) -> Operations<Operation<'a, u8>> {
    let (head, tail) = transfer.cut(packet, split.at);
    let mut list = Operations::new(|| Operation::DelayNs(0));
    list.push_unless(head.is_empty(), operation(head, transfer.reply_from < split.at));
    list.push_unless(split.pause_ns == 0, Operation::DelayNs(split.pause_ns));
    match split.slice {
        Slice::None => {}
        Slice::Sent => list.push_unless(send.is_empty(), Operation::Write(send)),
        Slice::Received => list.push_unless(receive.is_empty(), operation(receive, true)),
    }
    list.push_unless(tail.is_empty(), operation(tail, transfer.reply_from < transfer.end));
    list
}

impl<D: SpiDevice, W: DelayNs, F: Framing> Link<D, W, F> {
    // No `inline(always)` here, so that reads of the same size can share one copy of the code.
    pub fn read<P: Plan>(&mut self, place: Place, output: &mut [u8]) -> Outcome<(), D::Error> {
        self.run::<P>(Message { output, ..Message::to(place) }).map(drop)
    }

    // The optimiser would copy a short write to each place that calls it, which costs more.
    #[inline(never)]
    pub fn write<P: Plan>(&mut self, place: Place, input: &[u8]) -> Outcome<(), D::Error> {
        self.run::<P>(Message { input, ..Message::to(place) }).map(drop)
    }

    #[inline(always)]
    pub fn run<P: Plan>(&mut self, mut message: Message<'_>) -> Outcome<usize, D::Error> {
        let sent = self.encode::<P>(&mut message);
        let mut packet = sent;
        // A loop would keep the code for every kind of step, so the first two steps stand alone.
        self.step(P::STEPS.first(), packet.as_mut(), (message.send, message.receive))?;
        if const { P::STEPS.len() > 1 } {
            self.step(P::STEPS.get(1), packet.as_mut(), (message.send, message.receive))?;
            for step in P::STEPS.get(2..).unwrap_or_default() {
                self.step(Some(step), packet.as_mut(), (message.send, message.receive))?;
            }
        }
        self.decode::<P, _>(&sent, &mut packet, message)
    }

    #[inline(always)]
    fn step(
        &mut self,
        step: Option<&Step>,
        packet: &mut [u8],
        slices: Slices<'_>,
    ) -> Result<(), D::Error> {
        #[cfg(not(chip = "split"))]
        let _ = slices;
        match step {
            None => {}
            Some(Step::Wait(micros)) => self.delay.delay_us(*micros),
            Some(Step::Transfer(transfer)) => match transfer.cut(packet, transfer.end) {
                (bytes, _) if transfer.reply_from == transfer.end => self.device.write(bytes)?,
                (bytes, _) => self.device.transfer_in_place(bytes)?,
            },
            #[cfg(chip = "split")]
            Some(Step::Split(transfer, split)) => {
                self.device.transaction(operations((transfer, split), packet, slices).as_slice())?
            }
        }
        Ok(())
    }
}

impl<D: AsyncSpiDevice, W: AsyncDelayNs, F: Framing> Link<D, W, F> {
    // Reads and writes do not call `run_async`, which copies a whole `Message` into its future.
    pub async fn read_async<P: Plan>(
        &mut self,
        place: Place,
        output: &mut [u8],
    ) -> Outcome<(), D::Error> {
        let sent = self.encode::<P>(&mut Message::to(place));
        let mut packet = sent;
        self.steps_async(P::STEPS, packet.as_mut(), Slices::default()).await?;
        self.decode::<P, _>(&sent, &mut packet, Message { output, ..Message::to(place) }).map(drop)
    }

    pub async fn write_async<P: Plan>(
        &mut self,
        place: Place,
        input: &[u8],
    ) -> Outcome<(), D::Error> {
        let sent = self.encode::<P>(&mut Message { input, ..Message::to(place) });
        let mut packet = sent;
        self.steps_async(P::STEPS, packet.as_mut(), Slices::default()).await?;
        self.decode::<P, _>(&sent, &mut packet, Message::to(place)).map(drop)
    }

    pub async fn run_async<P: Plan>(
        &mut self,
        mut message: Message<'_>,
    ) -> Outcome<usize, D::Error> {
        let sent = self.encode::<P>(&mut message);
        let mut packet = sent;
        self.steps_async(P::STEPS, packet.as_mut(), (message.send, message.receive)).await?;
        self.decode::<P, _>(&sent, &mut packet, message)
    }

    /// One future for all plans, since each future is a good deal of code.
    async fn steps_async(
        &mut self,
        steps: &[Step],
        packet: &mut [u8],
        slices: Slices<'_>,
    ) -> Result<(), D::Error> {
        #[cfg(not(chip = "split"))]
        let _ = slices;
        for step in steps {
            match step {
                Step::Wait(micros) => self.delay.delay_us(*micros).await,
                Step::Transfer(transfer) => {
                    let (bytes, _) = transfer.cut(packet, transfer.end);
                    let only = operation(bytes, transfer.reply_from < transfer.end);
                    self.device.transaction(&mut [only]).await?
                }
                #[cfg(chip = "split")]
                Step::Split(transfer, split) => {
                    let mut list = operations((transfer, split), packet, (slices.0, slices.1));
                    self.device.transaction(list.as_slice()).await?
                }
            }
        }
        Ok(())
    }
}
