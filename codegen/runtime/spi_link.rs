use embedded_hal::delay::DelayNs;
use embedded_hal::spi::{Operation, SpiDevice};
use embedded_hal_async::{delay::DelayNs as AsyncDelayNs, spi::SpiDevice as AsyncSpiDevice};

use super::config::{FILLER, Strap};
#[cfg(chip = "header")]
use super::frame::Framing;
use super::interface::Address;
use super::plan::{self, Message, Operations, Plan, Slice, Step, Transfer, cut};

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
        #[cfg(chip = "header")]
        if let Some(is_read) = P::HEADER_READS {
            let (frame, mut packet) = (self.frame.frame(), plan::encode::<P>(message));
            let flag = if is_read { frame.read_flag } else { frame.write_flag };
            super::packet::copy(packet.as_mut(), &frame.header(message.address, flag));
            return packet;
        }
        plan::encode::<P>(message)
    }

    #[inline(always)]
    fn decode<P: Plan, E>(
        &mut self,
        sent: &P::Packet,
        received: &mut P::Packet,
        message: &mut Message<'_>,
    ) -> Outcome<usize, E> {
        let length = plan::decode::<P, E>(sent, received, message)?;
        #[cfg(chip = "status")]
        plan::keep_status::<P>(received, &mut self.status);
        Ok(length)
    }
}

#[inline(always)]
fn operations<'a>(
    transfer: &Transfer,
    packet: &'a mut [u8],
    message: &'a mut Message<'_>,
) -> Operations<Operation<'a, u8>> {
    let Transfer { start, reply_from, split, end, pause_ns, ref slice } = *transfer;
    let (head, tail) =
        cut(packet.get_mut(start..end).unwrap_or_default(), split.wrapping_sub(start));
    let exchange = |bytes: &'a mut [u8], has_reply| match has_reply {
        true => Operation::TransferInPlace(bytes),
        false => Operation::Write(bytes),
    };
    let mut operations = Operations::new(|| Operation::DelayNs(0));
    operations.push_unless(head.is_empty(), exchange(head, reply_from < split));
    operations.push_unless(pause_ns == 0, Operation::DelayNs(pause_ns));
    match slice {
        Slice::None => {}
        Slice::Sent => {
            operations.push_unless(message.send.is_empty(), Operation::Write(message.send))
        }
        Slice::Received => {
            operations.push_unless(message.receive.is_empty(), exchange(message.receive, true))
        }
    }
    operations.push_unless(tail.is_empty(), exchange(tail, reply_from < end));
    operations
}

impl<D: SpiDevice, W: DelayNs, F: Framing> Link<D, W, F> {
    // These two are not inlined by force, so that accesses of one size can share their code.
    pub fn read<P: Plan>(&mut self, address: Address, output: &mut [u8]) -> Outcome<(), D::Error> {
        self.run::<P>(Message { output, ..Message::to(address) }).map(drop)
    }

    pub fn write<P: Plan>(&mut self, address: Address, input: &[u8]) -> Outcome<(), D::Error> {
        self.run::<P>(Message { input, ..Message::to(address) }).map(drop)
    }

    #[inline(always)]
    pub fn run<P: Plan>(&mut self, mut message: Message<'_>) -> Outcome<usize, D::Error> {
        let sent = self.encode::<P>(&mut message);
        let mut packet = sent;
        for step in P::STEPS {
            match step {
                Step::Wait(micros) => self.delay.delay_us(*micros),
                Step::Transfer(transfer) => {
                    match operations(transfer, packet.as_mut(), &mut message).as_slice() {
                        [Operation::Write(bytes)] => self.device.write(bytes)?,
                        [Operation::TransferInPlace(bytes)] => {
                            self.device.transfer_in_place(bytes)?
                        }
                        several => self.device.transaction(several)?,
                    }
                }
            }
        }
        self.decode::<P, _>(&sent, &mut packet, &mut message)
    }
}

impl<D: AsyncSpiDevice, W: AsyncDelayNs, F: Framing> Link<D, W, F> {
    pub async fn read_async<P: Plan>(
        &mut self,
        address: Address,
        output: &mut [u8],
    ) -> Outcome<(), D::Error> {
        self.run_async::<P>(Message { output, ..Message::to(address) }).await.map(drop)
    }

    pub async fn write_async<P: Plan>(
        &mut self,
        address: Address,
        input: &[u8],
    ) -> Outcome<(), D::Error> {
        self.run_async::<P>(Message { input, ..Message::to(address) }).await.map(drop)
    }

    pub async fn run_async<P: Plan>(
        &mut self,
        mut message: Message<'_>,
    ) -> Outcome<usize, D::Error> {
        let sent = self.encode::<P>(&mut message);
        let mut packet = sent;
        for step in P::STEPS {
            match step {
                Step::Wait(micros) => self.delay.delay_us(*micros).await,
                Step::Transfer(transfer) => {
                    match operations(transfer, packet.as_mut(), &mut message).as_slice() {
                        [Operation::Write(bytes)] => self.device.write(bytes).await?,
                        [Operation::TransferInPlace(bytes)] => {
                            self.device.transfer_in_place(bytes).await?
                        }
                        several => self.device.transaction(several).await?,
                    }
                }
            }
        }
        self.decode::<P, _>(&sent, &mut packet, &mut message)
    }
}
