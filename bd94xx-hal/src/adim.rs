//! Analog dimming, around the one write that differs between blocking and async.

use crate::AdimError;
use crate::board::single_channel::adim_voltage;
use crate::board::{Current, Voltage};
use crate::chip::SingleChannel;
use crate::driver::State;

impl<C: SingleChannel> State<C> {
    pub fn adim_for<E>(&self, current: Current) -> Result<Voltage, AdimError<E>> {
        adim_voltage(current, self.board.isense).map_err(AdimError::OutOfRange)
    }

    pub fn adim_written<E>(&mut self, outcome: Result<(), E>) -> Result<(), AdimError<E>> {
        outcome.map_err(AdimError::Output)?;
        self.adim_unset = false;
        Ok(())
    }
}
