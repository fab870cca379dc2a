// The fake's interfaces: each transfer is counted, given its fault, carried out and logged.
#![cfg(all(any(unix, windows), panic = "unwind"))]

extern crate std;

use std::collections::BTreeMap;
use std::string::String;
use std::vec::Vec;
use std::{format, future};

#[cfg(chip = "calls")]
use super::call::{AsyncCallInterface, Call, CallInterface, Route};
use super::config::Failure;
use super::fake::{Error, Fake, Fault};
use super::fake_registers::Registers;
use super::interface::{Address, AsyncInterface, Interface};

#[derive(Default)]
pub struct State {
    pub chip: Hardware,
    pub log: Vec<String>,
    /// By the number of the transfer.
    pub faults: BTreeMap<usize, Fault>,
    transfers: usize,
}

/// Everything that a transfer can change.
#[derive(Clone, Default)]
pub struct Hardware {
    pub registers: Registers,
    #[cfg(chip = "calls")]
    pub queues: super::fake_calls::Queues,
}

/// A transfer's line in the log, and its result.
pub type Logged<T> = (String, Result<T, Error>);

struct Outcome<T> {
    result: Result<T, Error>,
    stalls: bool,
}

impl State {
    pub fn plan(&mut self, skip: usize, fault: Fault) {
        self.faults.insert(self.transfers.saturating_add(skip), fault);
    }

    pub fn brown_out(&mut self) {
        self.chip.registers = Registers::default();
        #[cfg(chip = "calls")]
        self.chip.queues.brown_out();
        self.log.push("brown-out".into());
    }
}

impl Fake {
    fn transfer<T>(&self, access: impl FnOnce(&mut Hardware) -> Logged<T>) -> Outcome<T> {
        let state = &mut *self.state();
        let fault = state.faults.remove(&state.transfers);
        state.transfers += 1;
        if fault == Some(Fault::BrownOut) {
            state.brown_out();
        }
        let (mut line, mut result) = match fault {
            // A copy of the chip tells the log what the transfer would have been.
            Some(Fault::ErrorBefore | Fault::StallBefore) => access(&mut state.chip.clone()),
            _ => access(&mut state.chip),
        };
        if let Err(error) = &result {
            line += &format!(" [{error:?}]");
        }
        if let Some(fault) = fault.filter(|fault| *fault != Fault::BrownOut) {
            line += &format!(" [{fault:?}]");
            result = result.and(Err(Error::Injected));
        }
        state.log.push(line);
        Outcome { result, stalls: matches!(fault, Some(Fault::StallBefore | Fault::StallAfter)) }
    }
}

impl<T> Outcome<T> {
    fn now<E: From<Error>>(self) -> Result<T, E> {
        self.result.map_err(E::from)
    }

    async fn unless_stalled<E: From<Error>>(self) -> Result<T, E> {
        if self.stalls { future::pending().await } else { self.now() }
    }
}

impl Interface for Fake {
    type Error = Error;

    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Failure<Error>> {
        self.transfer(|chip| chip.registers.read(address, data)).now()
    }

    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Failure<Error>> {
        self.transfer(|chip| chip.registers.write(address, data)).now()
    }
}

impl AsyncInterface for Fake {
    type Error = Error;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Failure<Error>> {
        self.transfer(|chip| chip.registers.read(address, data)).unless_stalled().await
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Failure<Error>> {
        self.transfer(|chip| chip.registers.write(address, data)).unless_stalled().await
    }
}

#[cfg(chip = "calls")]
impl CallInterface for Fake {
    fn call<R: Route>(&mut self, call: Call<'_, R>) -> Result<usize, Failure<Error>> {
        self.transfer(|chip| chip.call(call)).now()
    }
}

#[cfg(chip = "calls")]
impl AsyncCallInterface for Fake {
    async fn call<R: Route>(&mut self, call: Call<'_, R>) -> Result<usize, Failure<Error>> {
        self.transfer(|chip| chip.call(call)).unless_stalled().await
    }
}
