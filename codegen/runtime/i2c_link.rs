use arbitrary_int::u7;
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{I2c, Operation};
use embedded_hal_async::{delay::DelayNs as AsyncDelayNs, i2c::I2c as AsyncI2c};

use super::plan::{self, Message, Place, Plan, Slices, Step, Transfer, cut};
#[cfg(chip = "split")]
use super::split::{Operations, Slice, Split};

type Outcome<T, E> = Result<T, super::config::Failure<E>>;

/// Runs plans on an I2C bus. A transfer that sends and then receives has a repeated start between.
#[derive(Debug)]
pub struct Link<D, W> {
    pub device: D,
    pub delay: W,
    address: u7,
    #[cfg(chip = "status")]
    pub status: Option<super::config::Status>,
}

impl<D, W> Link<D, W> {
    pub const fn new(device: D, delay: W, address: u7) -> Self {
        Self {
            device,
            delay,
            address,
            #[cfg(chip = "status")]
            status: None,
        }
    }

    #[inline(always)]
    fn encode<P: Plan>(&self, message: &mut Message<'_>) -> P::Packet {
        message.device = self.address.value();
        let mut packet = P::BLANK;
        P::encode(packet.as_mut(), message);
        packet
    }

    #[inline(always)]
    fn decode<P: Plan, E>(
        &mut self,
        sent: &P::Packet,
        received: &mut P::Packet,
        mut message: Message<'_>,
    ) -> Outcome<usize, E> {
        message.device = self.address.value();
        let length = plan::decode::<P, E>(sent, received, &mut message)?;
        #[cfg(chip = "status")]
        plan::keep_status::<P>(received, &mut self.status);
        Ok(length)
    }
}

#[cfg(chip = "split")]
/// embedded-hal joins neighbouring operations of one kind, so the slice needs no copy.
#[inline(always)]
fn operations<'a>(
    (transfer, split): (&Transfer, &Split),
    packet: &'a mut [u8],
    (send, receive): Slices<'a>,
) -> Operations<Operation<'a>> {
    let (sent, reply) = transfer.cut(packet, transfer.reply_from);
    let mut list = Operations::new(|| Operation::Write(&[]));
    if let Slice::Sent = split.slice {
        let (head, tail) = cut(sent, split.at.wrapping_sub(transfer.start));
        list.push_unless(head.is_empty(), Operation::Write(head));
        list.push_unless(send.is_empty(), Operation::Write(send));
        list.push_unless(tail.is_empty(), Operation::Write(tail));
        list.push_unless(reply.is_empty(), Operation::Read(reply));
    } else {
        let (head, tail) = cut(reply, split.at.wrapping_sub(transfer.reply_from));
        list.push_unless(sent.is_empty(), Operation::Write(sent));
        list.push_unless(head.is_empty(), Operation::Read(head));
        list.push_unless(receive.is_empty(), Operation::Read(receive));
        list.push_unless(tail.is_empty(), Operation::Read(tail));
    }
    list
}

impl<D: I2c, W: DelayNs> Link<D, W> {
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
        let address = self.address.value();
        match step {
            None => {}
            Some(Step::Wait(micros)) => self.delay.delay_us(*micros),
            Some(Step::Transfer(transfer)) => match transfer.cut(packet, transfer.reply_from) {
                (sent, []) => self.device.write(address, sent)?,
                ([], reply) => self.device.read(address, reply)?,
                (sent, reply) => self.device.write_read(address, sent, reply)?,
            },
            #[cfg(chip = "split")]
            Some(Step::Split(transfer, split)) => {
                match operations((transfer, split), packet, slices).as_slice() {
                    [] => {}
                    [Operation::Write(sent), Operation::Read(reply)] => {
                        self.device.write_read(address, sent, reply)?
                    }
                    several => self.device.transaction(address, several)?,
                }
            }
        }
        Ok(())
    }
}

impl<D: AsyncI2c, W: AsyncDelayNs> Link<D, W> {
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
        let address = self.address.value();
        for step in steps {
            match step {
                Step::Wait(micros) => self.delay.delay_us(*micros).await,
                Step::Transfer(transfer) => match transfer.cut(packet, transfer.reply_from) {
                    (sent, []) => self.device.write(address, sent).await?,
                    ([], reply) => self.device.read(address, reply).await?,
                    (sent, reply) => self.device.write_read(address, sent, reply).await?,
                },
                #[cfg(chip = "split")]
                Step::Split(transfer, split) => {
                    match operations((transfer, split), packet, (slices.0, slices.1)).as_slice() {
                        [] => {}
                        [Operation::Write(sent), Operation::Read(reply)] => {
                            self.device.write_read(address, sent, reply).await?
                        }
                        several => self.device.transaction(address, several).await?,
                    }
                }
            }
        }
        Ok(())
    }
}
