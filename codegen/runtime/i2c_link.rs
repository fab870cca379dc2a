use arbitrary_int::u7;
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{I2c, Operation};
use embedded_hal_async::{delay::DelayNs as AsyncDelayNs, i2c::I2c as AsyncI2c};

use super::interface::Address;
use super::plan::{self, Message, Operations, Plan, Slice, Step, Transfer, cut};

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

/// embedded-hal joins neighbouring operations of one kind, so the slice needs no copy.
#[inline(always)]
fn operations<'a>(
    transfer: &Transfer,
    packet: &'a mut [u8],
    message: &'a mut Message<'_>,
) -> Operations<Operation<'a>> {
    let Transfer { start, reply_from, split, end, ref slice, .. } = *transfer;
    let (sent, reply) =
        cut(packet.get_mut(start..end).unwrap_or_default(), reply_from.wrapping_sub(start));
    let mut operations = Operations::new(|| Operation::Write(&[]));
    let mut write =
        |bytes: &'a [u8]| operations.push_unless(bytes.is_empty(), Operation::Write(bytes));
    if let Slice::Sent = slice {
        let (head, tail) = cut(sent, split.wrapping_sub(start));
        write(head);
        write(message.send);
        write(tail);
    } else {
        write(sent);
    }
    let mut read =
        |bytes: &'a mut [u8]| operations.push_unless(bytes.is_empty(), Operation::Read(bytes));
    if let Slice::Received = slice {
        let (head, tail) = cut(reply, split.wrapping_sub(reply_from));
        read(head);
        read(message.receive);
        read(tail);
    } else {
        read(reply);
    }
    operations
}

impl<D: I2c, W: DelayNs> Link<D, W> {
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
        let (address, mut packet) = (message.device, sent);
        for step in P::STEPS {
            match step {
                Step::Wait(micros) => self.delay.delay_us(*micros),
                Step::Transfer(transfer) => {
                    match operations(transfer, packet.as_mut(), &mut message).as_slice() {
                        [] => {}
                        [Operation::Write(bytes)] => self.device.write(address, bytes)?,
                        [Operation::Read(bytes)] => self.device.read(address, bytes)?,
                        [Operation::Write(bytes), Operation::Read(reply)] => {
                            self.device.write_read(address, bytes, reply)?
                        }
                        several => self.device.transaction(address, several)?,
                    }
                }
            }
        }
        self.decode::<P, _>(&sent, &mut packet, &mut message)
    }
}

impl<D: AsyncI2c, W: AsyncDelayNs> Link<D, W> {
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
        let (address, mut packet) = (message.device, sent);
        for step in P::STEPS {
            match step {
                Step::Wait(micros) => self.delay.delay_us(*micros).await,
                Step::Transfer(transfer) => {
                    match operations(transfer, packet.as_mut(), &mut message).as_slice() {
                        [] => {}
                        [Operation::Write(bytes)] => self.device.write(address, bytes).await?,
                        [Operation::Read(bytes)] => self.device.read(address, bytes).await?,
                        [Operation::Write(bytes), Operation::Read(reply)] => {
                            self.device.write_read(address, bytes, reply).await?
                        }
                        several => self.device.transaction(address, several).await?,
                    }
                }
            }
        }
        self.decode::<P, _>(&sent, &mut packet, &mut message)
    }
}
