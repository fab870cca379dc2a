//! The chip in memory, for tests.
//!
//! It uses `std`, so it exists only on Unix and Windows, and only where panics unwind. Tests always
//! unwind, and a `no_std` program never does, even when it is checked for the host.
#![cfg(all(any(unix, windows), panic = "unwind"))]

extern crate std;

use std::string::String;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::vec::Vec;
use std::{fmt, format, mem};

use super::contents::Codec;
use super::fake_bus::State;
use super::fake_map::{Chip, Port};
use super::fake_registers::Selection;
use super::fake_table::Allows;
use super::interface::Address;
use super::reg::Reg;

/// A chip that does what its description says, behind every interface, blocking and async.
///
/// Clones are handles to the same chip: give one to the driver, and keep one for the test. It
/// starts at the reset values, and at 0 where the description gives none.
///
/// The methods that stand for the hardware name a register by the chip's method for it, as
/// `MyChip::status` or `|chip| chip.gain(Index::N2)`. They make no transfer, have no side effects,
/// reach every page and are not logged.
#[derive(Clone, Default)]
pub struct Fake(Arc<Mutex<State>>);

/// What can happen to a transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// It fails before it takes effect.
    ErrorBefore,
    /// It takes effect, and then fails.
    ErrorAfter,
    /// It stays pending, without effect, until its future is dropped. A blocking one fails.
    StallBefore,
    /// It takes effect, and stays pending until its future is dropped. A blocking one fails.
    StallAfter,
    /// The chip is reset just before it, as by [`Fake::brown_out`]. The transfer itself goes on.
    BrownOut,
}

/// Why a transfer of a [`Fake`] failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The test asked for it, with [`Fake::fail_transfer`].
    Injected,
    /// The description allows no such access on the page that is selected.
    Forbidden,
    /// The driver asked for a reply, or for bytes of a FIFO, that the test has not supplied.
    NoData,
}

impl Fake {
    /// A chip that has just been powered up.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives a register or a burst a value, read-only bits included. For a register that does not
    /// read back, such as a port, this sets what reads give.
    pub fn set<T: Codec, A: Allows, R>(
        &self,
        register: impl FnOnce(&mut Chip) -> Reg<'_, Port, T, A, R>,
        value: T,
    ) {
        let address = self.address_of(register);
        let bytes = value.encode(address.is_big_endian());
        self.state().chip.registers.set(Selection::named::<T, A>(address), bytes.as_ref());
    }

    /// Sets one field of a register, by the name that the log shows. This reaches read-only
    /// fields, which have no setter.
    ///
    /// # Panics
    ///
    /// If there is no such field, or the number does not fit it.
    #[track_caller]
    pub fn set_field<T: Codec, A: Allows, R>(
        &self,
        register: impl FnOnce(&mut Chip) -> Reg<'_, Port, T, A, R>,
        field: &str,
        value: impl Into<i128>,
    ) {
        let (selection, value) =
            (Selection::named::<T, A>(self.address_of(register)), value.into());
        let result = self.state().chip.registers.set_field(selection, field, value);
        #[allow(clippy::panic, reason = "the mistake is in a test, which has to fail")]
        if let Err(cause) = result {
            std::panic::panic_any(format!("cannot set `{field}` to {value}: {cause}"));
        }
    }

    /// What a register or a burst holds. For bits that do not read back, this is what was written.
    pub fn get<T: Codec, A: Allows, R>(
        &self,
        register: impl FnOnce(&mut Chip) -> Reg<'_, Port, T, A, R>,
    ) -> T {
        let (address, mut bytes) = (self.address_of(register), T::BLANK);
        self.state().chip.registers.get(Selection::named::<T, A>(address), bytes.as_mut());
        T::decode(bytes, address.is_big_endian())
    }

    /// Lets `skip` transfers pass, and gives the next one a fault. Several can be planned at once.
    pub fn fail_transfer(&self, skip: usize, fault: Fault) {
        self.state().plan(skip, fault);
    }

    /// Drops the planned faults that have not happened yet.
    pub fn cancel_transfer_failures(&self) {
        self.state().faults.clear();
    }

    /// Cuts the power and brings it back. Registers return to their reset values, and FIFOs and
    /// memories are cleared.
    pub fn brown_out(&self) {
        self.state().brown_out();
    }

    /// A line for each transfer since the last call, such as `write CTRL = 0x12 (RATE=Fast)`.
    pub fn take_log(&self) -> Vec<String> {
        mem::take(&mut self.state().log)
    }

    fn address_of<T, A, R>(
        &self,
        register: impl FnOnce(&mut Chip) -> Reg<'_, Port, T, A, R>,
    ) -> Address {
        register(&mut Chip::new(self.clone())).address()
    }

    pub(super) fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Fake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fake").finish_non_exhaustive()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Injected => "the test made the transfer fail",
            Self::Forbidden => "the description allows no such access",
            Self::NoData => "the test has supplied no data for this access",
        })
    }
}

impl core::error::Error for Error {}
