//! The same drivers for an async delay.
//!
//! Only the methods that wait are `async`, and they keep the contracts that the blocking ones
//! document. Pins are set and read at once, so `set_brightness` and `fault_status` are shared.
//!
//! Every future may be dropped. The pins then stay as they are, and the next `power_up`,
//! `power_down` or `clear_fault` repeats the wait that was cut short.

use core::ops::ControlFlow;

pub use backlight_core::asynch::*;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal_async::delay::DelayNs;

use crate::board::{Current, Voltage};
use crate::chip::{self, Chip, SingleChannel};
use crate::fault::Watch;
use crate::{AdimError, Driver, Error, FaultStatus, NoPin, Progress, PwmOutputs};

/// Marks a [`Driver`] whose waits are futures.
#[derive(Debug)]
pub enum Async {}

/// An async driver for the BD9470A.
pub type Bd9470<Stb, Pwm, Delay, Fail = NoPin> = Driver<chip::Bd9470, Async, Stb, Pwm, Delay, Fail>;

/// An async driver for the BD9413F.
pub type Bd9413<Stb, Pwm, Delay, Fail = NoPin, Adim = NoPin, Dutyon = NoPin> =
    Driver<chip::Bd9413, Async, Stb, Pwm, Delay, Fail, Adim, Dutyon>;

/// An async driver for the BD9489F.
pub type Bd9489<Stb, Pwm, Delay, Fail = NoPin, Adim = NoPin> =
    Driver<chip::Bd9489, Async, Stb, Pwm, Delay, Fail, Adim>;

/// The async form of [`crate::AnalogOutput`], for a DAC on a bus or a filter that must settle.
#[allow(async_fn_in_trait, reason = "no `Send` bound, as in embedded-hal-async")]
pub trait AnalogOutput {
    /// Why the voltage could not be set.
    type Error: core::fmt::Debug;

    /// Puts `voltage`, always 0.2 V to 3.0 V, on ADIM.
    async fn set_voltage(&mut self, voltage: Voltage) -> Result<(), Self::Error>;
}

impl<T: AnalogOutput + ?Sized> AnalogOutput for &mut T {
    type Error = T::Error;

    async fn set_voltage(&mut self, voltage: Voltage) -> Result<(), Self::Error> {
        T::set_voltage(self, voltage).await
    }
}

impl<C: Chip, S: OutputPin, P: PwmOutputs<C>, T: DelayNs, F, A, D>
    Driver<C, Async, S, P, T, F, A, D>
{
    /// Starts the chip in its datasheet's order and waits out soft start.
    ///
    /// Set a brightness above zero first, and the current if there is an ADIM output.
    pub async fn power_up(&mut self) -> Result<(), Error> {
        let progress = self.begin_power_up()?;
        self.finish(progress).await
    }

    /// Lowers STB, keeps PWM running while the output discharges, and then stops PWM.
    pub async fn power_down(&mut self) -> Result<(), Error> {
        let progress = self.begin_power_down()?;
        self.finish(progress).await
    }

    /// Clears a latch with a full shutdown and start-up. A chip that was powered down stays down.
    pub async fn clear_fault(&mut self) -> Result<(), Error> {
        let progress = self.begin_clear_fault()?;
        self.finish(progress).await
    }

    async fn finish(&mut self, mut progress: Progress) -> Result<(), Error> {
        while let Progress::Wait(time) = progress {
            self.hardware.delay.delay_us(time.as_micros()).await;
            progress = self.poll_power(time)?;
        }
        Ok(())
    }
}

impl<C: Chip, S, P, T: DelayNs, F: InputPin, A, D> Driver<C, Async, S, P, T, F, A, D> {
    /// Watches the fault pin for as long as soft start and the slowest protection can take.
    pub async fn watch_for_fault(&mut self) -> Result<FaultStatus, Error> {
        self.watch(Watch::for_fault(&self.state.board)).await
    }

    async fn watch(&mut self, mut watch: Watch) -> Result<FaultStatus, Error> {
        loop {
            match self.look(&mut watch)? {
                ControlFlow::Continue(wait) => self.hardware.delay.delay_us(wait.as_micros()).await,
                ControlFlow::Break(status) => return Ok(status),
            }
        }
    }
}

impl<S, P, T: DelayNs, F: InputPin, A, D> Driver<chip::Bd9413, Async, S, P, T, F, A, D> {
    /// Waits for a latched chip to restart by itself, and reports whether the restart held.
    pub async fn wait_for_restart(&mut self) -> Result<FaultStatus, Error> {
        self.watch(Watch::for_restart(&self.state.board)).await
    }
}

impl<C: SingleChannel, S, P, T, F, A: AnalogOutput, D> Driver<C, Async, S, P, T, F, A, D> {
    /// Sets the LED current through ADIM, at once and also in standby.
    pub async fn set_current(&mut self, current: Current) -> Result<(), AdimError<A::Error>> {
        let voltage = self.state.adim_for(current)?;
        let outcome = self.hardware.adim.set_voltage(voltage).await;
        self.state.adim_written(outcome)
    }
}
