use core::marker::PhantomData;

use super::config::Failure;
use super::interface::{AsyncInterface, Interface};

/// One command, or one access to a buffer.
///
/// The chip gets `input` and then `send`, and its reply fills `output` and then `receive`. All are
/// in the order of the wire, and those that a call does not have are empty.
#[derive(Debug)]
#[non_exhaustive]
pub struct Call<'a, R> {
    /// The name of the command or the buffer in the description.
    pub name: &'static str,
    /// What is asked of the chip.
    pub action: Action,
    /// The page that the description gives, if any.
    pub page: Option<u16>,
    /// The command's `in`.
    pub input: &'a [u8],
    /// The caller's slice, to be sent.
    pub send: &'a [u8],
    /// The command's `out`.
    pub output: &'a mut [u8],
    /// The caller's slice, to be filled.
    pub receive: &'a mut [u8],
    /// The chip may be on another page afterwards.
    pub(super) may_turn_page: bool,
    pub(super) route: PhantomData<R>,
}

/// What a [`Call`] asks of the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action {
    /// Run a command.
    #[non_exhaustive]
    Command {
        /// Its opcode, if it has one.
        opcode: Option<u32>,
        /// The time that the chip needs for it, or 0.
        wait_us: u32,
    },
    /// Read from a buffer.
    #[non_exhaustive]
    ReadBuffer {
        /// The buffer's address, or 0 if it has none, plus the caller's offset.
        address: u32,
    },
    /// Write to a buffer.
    #[non_exhaustive]
    WriteBuffer {
        /// The buffer's address, or 0 if it has none, plus the caller's offset.
        address: u32,
    },
}

/// Tells the generated interfaces which frames a [`Call`] takes. Other interfaces can ignore it.
pub trait Route {
    #[cfg(chip = "spi")]
    #[doc(hidden)]
    type Spi: super::plan::Plan;
    #[cfg(chip = "i2c")]
    #[doc(hidden)]
    type I2c: super::plan::Plan;
}

/// An [`Interface`] that also carries commands and buffers.
pub trait CallInterface: Interface {
    /// Makes the call, and returns how many bytes of `receive` the chip has filled.
    fn call<R: Route>(&mut self, call: Call<'_, R>) -> Result<usize, Failure<Self::Error>>;
}

/// The async form of [`CallInterface`], with the same contract.
#[allow(async_fn_in_trait, reason = "as in embedded-hal-async, futures need not be Send")]
pub trait AsyncCallInterface: AsyncInterface {
    /// Makes the call, and returns how many bytes of `receive` the chip has filled.
    async fn call<R: Route>(&mut self, call: Call<'_, R>) -> Result<usize, Failure<Self::Error>>;
}

impl<I: CallInterface> CallInterface for &mut I {
    #[inline(always)]
    fn call<R: Route>(&mut self, call: Call<'_, R>) -> Result<usize, Failure<I::Error>> {
        I::call(self, call)
    }
}

impl<I: AsyncCallInterface> AsyncCallInterface for &mut I {
    async fn call<R: Route>(&mut self, call: Call<'_, R>) -> Result<usize, Failure<I::Error>> {
        I::call(self, call).await
    }
}

impl<'a, R> Call<'a, R> {
    #[inline(always)]
    pub(super) fn new(name: &'static str, action: Action, page: Option<u16>) -> Self {
        // A command can be a reset, which the description does not tell.
        let may_turn_page = matches!(action, Action::Command { .. });
        let (input, send, output, receive) = Default::default();
        Self { name, action, page, input, send, output, receive, may_turn_page, route: PhantomData }
    }

    #[cfg(chip = "bus")]
    #[inline(always)]
    pub(super) fn into_message(self) -> super::plan::Message<'a> {
        let Self { input, send, output, receive, .. } = self;
        let (address, opcode) = match self.action {
            Action::Command { opcode, .. } => (0, opcode.unwrap_or(0)),
            Action::ReadBuffer { address } | Action::WriteBuffer { address } => (address, 0),
        };
        let page = self.page.unwrap_or(0);
        super::plan::Message { address, page, opcode, device: 0, input, output, send, receive }
    }
}

/// The input that a command's closure starts from: all 0, with its flags left alone.
#[inline(always)]
pub fn zeroed<T: super::contents::Codec>() -> T {
    T::decode(T::BLANK, false).neutral(None)
}

#[cfg(chip = "slices")]
/// The lengths that a slice may have.
#[inline(always)]
pub fn check_length<E>(length: usize, least: u32, most: u32) -> Result<(), super::error::Error<E>> {
    let fits = (u64::from(least)..=u64::from(most)).contains(&(length as u64));
    if fits { Ok(()) } else { Err(super::error::Error::OutOfRange) }
}

#[cfg(chip = "slices")]
/// The address of a slice in a buffer of `SIZE` bytes, with `UNIT` bytes at each address.
#[inline(always)]
pub fn locate<const SIZE: u32, const UNIT: u32, E>(
    start: u32,
    offset: u32,
    length: usize,
) -> Result<u32, super::error::Error<E>> {
    let room = SIZE.saturating_sub(offset);
    match (offset.checked_div(UNIT), offset.checked_rem(UNIT)) {
        (Some(steps), Some(0)) if offset < SIZE && length as u64 <= room.into() => {
            Ok(start.wrapping_add(steps))
        }
        _ => Err(super::error::Error::OutOfRange),
    }
}
