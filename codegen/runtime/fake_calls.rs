// The fake's commands, FIFOs and memories.
#![cfg(all(any(unix, windows), panic = "unwind"))]

extern crate std;

use std::collections::{BTreeMap, VecDeque};
use std::string::String;
use std::vec::Vec;
use std::{format, mem};

use super::call::{Action, Call};
use super::contents::Codec;
use super::fake::{Error, Fake};
use super::fake_bus::{Hardware, Logged};
use super::fake_map::{CALLEES, Chip};
use super::fake_placed::{Cell, Space};
use super::fake_table::{Access, Layout, show_bytes};

pub struct Callee {
    pub name: &'static str,
    pub page: Option<u16>,
    pub kind: Kind,
    /// The frame lets the chip tell how many bytes it has, so they need not fill the slice.
    pub counts_reply: bool,
}

pub enum Kind {
    /// With the layouts of its `in` and its `out`.
    Command(Option<&'static Layout>, Option<&'static Layout>),
    Fifo,
    Memory {
        address: Option<u32>,
        address_bytes: usize,
        length: usize,
    },
}

// These three are for the proxies of commands and buffers. `CALLEE` is a position in `CALLEES`.

#[diagnostic::on_unimplemented(message = "this is not a command whose `out` has a size")]
pub trait Replies {
    const CALLEE: usize;
    type Reply: Codec;
}

#[diagnostic::on_unimplemented(message = "this is neither a FIFO nor a command with a slice")]
pub trait Stream {
    const CALLEE: usize;
}

#[diagnostic::on_unimplemented(message = "this is not a buffer with a `length`")]
pub trait Memory {
    const CALLEE: usize;
}

/// By position in `CALLEES`.
#[derive(Clone, Default)]
pub struct Queues(BTreeMap<usize, Queue>);

#[derive(Clone, Default)]
struct Queue {
    replies: VecDeque<Vec<u8>>,
    last_reply: Option<Vec<u8>>,
    to_driver: VecDeque<u8>,
    from_driver: Vec<u8>,
}

impl Queues {
    /// Replies are the test's script and sent bytes are its record, so both outlast the power.
    pub fn brown_out(&mut self) {
        for (callee, queue) in &mut self.0 {
            if matches!(CALLEES[*callee].kind, Kind::Fifo) {
                queue.to_driver.clear();
            }
        }
    }

    fn of(&mut self, callee: usize) -> &mut Queue {
        self.0.entry(callee).or_default()
    }
}

/// These name a command or a buffer by the chip's method for it, as `MyChip::fifo`.
impl Fake {
    /// Queues a command's reply. Each run takes the next, and the last one repeats.
    pub fn push_reply<'a, C: Replies>(&self, _command: fn(&'a mut Chip) -> C, reply: C::Reply) {
        let kind = &CALLEES[C::CALLEE].kind;
        let is_big_endian = matches!(kind, Kind::Command(_, Some(out)) if out.is_big_endian);
        let bytes = reply.encode(is_big_endian).as_ref().to_vec();
        self.state().chip.queues.of(C::CALLEE).replies.push_back(bytes);
    }

    /// Queues bytes for the driver to read from a FIFO, or into the slice of a command.
    pub fn push_bytes<'a, S: Stream>(&self, _source: fn(&'a mut Chip) -> S, bytes: &[u8]) {
        self.state().chip.queues.of(S::CALLEE).to_driver.extend(bytes);
    }

    /// What the driver has sent to a FIFO, or in the slice of a command, since the last call.
    pub fn take_bytes<'a, S: Stream>(&self, _sink: fn(&'a mut Chip) -> S) -> Vec<u8> {
        mem::take(&mut self.state().chip.queues.of(S::CALLEE).from_driver)
    }

    /// Puts bytes into a memory, from the byte at `offset` on.
    ///
    /// # Panics
    ///
    /// If they do not fit.
    #[track_caller]
    pub fn set_memory<'a, M: Memory>(
        &self,
        _memory: fn(&'a mut Chip) -> M,
        offset: u32,
        bytes: &[u8],
    ) {
        let cells = CALLEES[M::CALLEE].cells(offset as usize, bytes.len());
        self.state().chip.store(cells, bytes);
    }

    /// `length` bytes of a memory, from the byte at `offset` on.
    ///
    /// # Panics
    ///
    /// If they are not all inside it.
    #[track_caller]
    pub fn get_memory<'a, M: Memory>(
        &self,
        _memory: fn(&'a mut Chip) -> M,
        offset: u32,
        length: usize,
    ) -> Vec<u8> {
        let cells = CALLEES[M::CALLEE].cells(offset as usize, length);
        self.state().chip.load(&cells)
    }
}

impl Callee {
    /// The cells of a part of a memory.
    #[track_caller]
    #[allow(clippy::panic, reason = "the generated API checks the range, so only a test gets here")]
    fn cells(&self, offset: usize, count: usize) -> Vec<Cell> {
        let (name, end) = (self.name, offset.saturating_add(count));
        match self.kind {
            Kind::Memory { address, address_bytes, length } if end <= length => {
                let space = if address.is_some() { Space::Visible } else { Space::Own(name) };
                let start = address.unwrap_or(0).into();
                let cell = |offset| Cell::new(space, self.page, start, offset, address_bytes);
                (offset..end).map(cell).collect()
            }
            _ => std::panic::panic_any(format!("`{name}` has no bytes {offset}..{end}")),
        }
    }
}

impl Hardware {
    pub fn call<R>(&mut self, mut call: Call<'_, R>) -> Logged<usize> {
        let (verb, address) = match call.action {
            Action::Command { .. } => ("run", 0),
            Action::ReadBuffer { address } => ("read", address),
            Action::WriteBuffer { address } => ("write", address),
        };
        let mut line = format!("{verb} {}", call.name);
        let is_shown = call.page.is_none() || self.registers.page(call.page) == call.page;
        let Some(at) = CALLEES.iter().position(|each| is_shown && each.name == call.name) else {
            return (line, Err(Error::Forbidden));
        };
        let (callee, queue) = (&CALLEES[at], self.queues.of(at));
        let result = match callee.kind {
            Kind::Command(input, output) => {
                line += &show(" = ", input, Access::WriteOnly, call.input, call.send);
                queue.answer(callee, &mut call).inspect(|length| {
                    let received = &call.receive[..*length];
                    line += &show(" -> ", output, Access::ReadOnly, call.output, received);
                })
            }
            Kind::Fifo => queue.answer(callee, &mut call).inspect(|length| {
                line +=
                    &format!(" = {}", show_bytes(&[call.send, &call.receive[..*length]].concat()));
            }),
            Kind::Memory { address: start, address_bytes, .. } => {
                let offset = (address - start.unwrap_or(0)) as usize * address_bytes;
                let cells = callee.cells(offset, call.send.len() + call.receive.len());
                self.store(cells.clone(), call.send);
                let bytes = self.load(&cells);
                call.receive.copy_from_slice(&bytes[..call.receive.len()]);
                line += &format!("[{offset}..{}] = {}", offset + bytes.len(), show_bytes(&bytes));
                Ok(call.receive.len())
            }
        };
        (line, result)
    }

    fn store(&mut self, cells: Vec<Cell>, bytes: &[u8]) {
        self.registers.cells.extend(cells.into_iter().zip(bytes.iter().copied()));
    }

    fn load(&self, cells: &[Cell]) -> Vec<u8> {
        cells.iter().map(|cell| self.registers.cells.get(cell).copied().unwrap_or(0)).collect()
    }
}

impl Queue {
    /// Takes what the call sends and fills what it receives, or does neither.
    fn answer<R>(&mut self, callee: &Callee, call: &mut Call<'_, R>) -> Result<usize, Error> {
        let length = call.receive.len().min(self.to_driver.len());
        if length < call.receive.len() && !callee.counts_reply {
            return Err(Error::NoData);
        }
        if !call.output.is_empty() {
            self.last_reply = self.replies.pop_front().or(self.last_reply.take());
            call.output.copy_from_slice(self.last_reply.as_ref().ok_or(Error::NoData)?);
        }
        self.from_driver.extend(call.send);
        for (byte, queued) in call.receive.iter_mut().zip(self.to_driver.drain(..length)) {
            *byte = queued;
        }
        Ok(length)
    }
}

/// A command's `in` or `out` behind `sign`, or nothing if it has no data.
fn show(
    sign: &str,
    layout: Option<&Layout>,
    direction: Access,
    fixed: &[u8],
    slice: &[u8],
) -> String {
    let fixed = layout.map(|layout| layout.show(fixed, direction));
    let slice = (!slice.is_empty()).then(|| show_bytes(slice));
    let parts: Vec<_> = fixed.into_iter().chain(slice).collect();
    if parts.is_empty() { String::new() } else { format!("{sign}{}", parts.join(" ")) }
}
