//! A stand-in for any chip: it answers reads from a table, and records every transfer.

use std::collections::HashMap;

use crate::cases;

/// A chip without behaviour. Writes do not change what it answers.
#[derive(Default)]
pub struct Memory {
    answers: HashMap<u8, Vec<u8>>,
    transfers: Vec<String>,
}

/// A read of an address that the test gave no answer for.
#[derive(Debug, PartialEq)]
pub struct NoAnswer(pub u8);

impl Memory {
    /// Takes the bytes that each address reads as, in the order of the wire.
    pub fn answering(answers: &[(u8, &[u8])]) -> Self {
        let answers = answers.iter().map(|(address, bytes)| (*address, bytes.to_vec())).collect();
        Self { answers, transfers: Vec::new() }
    }

    /// The transfers since the last call, such as `R 10` and `W 10 AB`.
    pub fn take(&mut self) -> Vec<String> {
        std::mem::take(&mut self.transfers)
    }

    fn answer(&mut self, address: u8, data: &mut [u8]) -> Result<(), NoAnswer> {
        self.transfers.push(format!("R {address:02X}"));
        data.copy_from_slice(self.answers.get(&address).ok_or(NoAnswer(address))?);
        Ok(())
    }

    fn record(&mut self, address: u8, data: &[u8]) -> Result<(), NoAnswer> {
        let bytes = String::from_iter(data.iter().map(|byte| format!(" {byte:02X}")));
        self.transfers.push(format!("W {address:02X}{bytes}"));
        Ok(())
    }
}

macro_rules! interfaces {
    ($($($module:ident)::+),*) => {$(
        const _: () = {
            use cases::$($module)::+::{Address, AsyncInterface, Interface};

            impl Interface for Memory {
                type Error = NoAnswer;

                fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), NoAnswer> {
                    self.answer(address.get(), data)
                }

                fn write(&mut self, address: Address, data: &[u8]) -> Result<(), NoAnswer> {
                    self.record(address.get(), data)
                }
            }

            impl AsyncInterface for Memory {
                type Error = NoAnswer;

                async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), NoAnswer> {
                    self.answer(address.get(), data)
                }

                async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), NoAnswer> {
                    self.record(address.get(), data)
                }
            }
        };
    )*};
}

interfaces!(
    access,
    arrays,
    awkward_names,
    descriptions,
    enums,
    meanings,
    number_spellings,
    side_effects,
    split_values,
    taken_names::spi,
    widths
);
