//! The methods that wait, for a blocking delay.

use core::ops::ControlFlow;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

use crate::board::{Current, Voltage};
use crate::chip::{self, Chip, SingleChannel};
use crate::fault::Watch;
use crate::{AdimError, Driver, Error, FaultStatus, NoPin, Progress, PwmOutputs};

/// Marks a [`Driver`] whose waits block.
#[derive(Debug)]
pub enum Blocking {}

/// A blocking driver for the BD9470A.
pub type Bd9470<Stb, Pwm, Delay, Fail = NoPin> =
    Driver<chip::Bd9470, Blocking, Stb, Pwm, Delay, Fail>;

/// A blocking driver for the BD9413F.
pub type Bd9413<Stb, Pwm, Delay, Fail = NoPin, Adim = NoPin, Dutyon = NoPin> =
    Driver<chip::Bd9413, Blocking, Stb, Pwm, Delay, Fail, Adim, Dutyon>;

/// A blocking driver for the BD9489F.
pub type Bd9489<Stb, Pwm, Delay, Fail = NoPin, Adim = NoPin> =
    Driver<chip::Bd9489, Blocking, Stb, Pwm, Delay, Fail, Adim>;

/// A DAC or a filtered PWM that drives ADIM.
pub trait AnalogOutput {
    /// Why the voltage could not be set.
    type Error: core::fmt::Debug;

    /// Puts `voltage`, always 0.2 V to 3.0 V, on ADIM. If the output is slow to settle, wait here.
    fn set_voltage(&mut self, voltage: Voltage) -> Result<(), Self::Error>;
}

impl<T: AnalogOutput + ?Sized> AnalogOutput for &mut T {
    type Error = T::Error;

    fn set_voltage(&mut self, voltage: Voltage) -> Result<(), Self::Error> {
        T::set_voltage(self, voltage)
    }
}

impl<C: Chip, S: OutputPin, P: PwmOutputs<C>, T: DelayNs, F, A, D>
    Driver<C, Blocking, S, P, T, F, A, D>
{
    /// Starts the chip in its datasheet's order and waits out soft start. A chip that is running
    /// is not restarted. This also undoes [`switch_off`](crate::Backlight::switch_off).
    ///
    /// # Errors
    ///
    /// A start that could not give the light that was asked for is refused before any pin is
    /// touched: see [`Error::BrightnessNotSet`], [`Error::CurrentNotSet`],
    /// [`Error::PwmNotConfigured`] and [`Error::OverDutyNeedsPwm`].
    pub fn power_up(&mut self) -> Result<(), Error> {
        let progress = self.begin_power_up()?;
        self.finish(progress)
    }

    /// Lowers STB, keeps PWM running while the output discharges, and then stops PWM.
    ///
    /// The brightness is kept for the next `power_up`. If every channel is off, PWM runs at the
    /// board's [discharge brightness](crate::board::Board::with_discharge_brightness).
    ///
    /// This can take seconds. [`begin_power_down`](Self::begin_power_down) does not block.
    pub fn power_down(&mut self) -> Result<(), Error> {
        let progress = self.begin_power_down()?;
        self.finish(progress)
    }

    /// Clears a latch with a full shutdown and start-up, and restores the brightness.
    ///
    /// A chip that was powered down stays down. The errors are those of `power_up`.
    pub fn clear_fault(&mut self) -> Result<(), Error> {
        let progress = self.begin_clear_fault()?;
        self.finish(progress)
    }

    fn finish(&mut self, mut progress: Progress) -> Result<(), Error> {
        while let Progress::Wait(time) = progress {
            self.hardware.delay.delay_us(time.as_micros());
            progress = self.poll_power(time)?;
        }
        Ok(())
    }
}

impl<C: Chip, S, P, T: DelayNs, F: InputPin, A, D> Driver<C, Blocking, S, P, T, F, A, D> {
    /// Watches the fault pin for as long as soft start and the slowest protection can take, and
    /// returns early on a fault.
    ///
    /// One read cannot show an open string that has yet to latch. This can, for the strings that
    /// are lit. Soft start counts because a chip repeats it unasked, after under-voltage or a
    /// BD9413F's own restart, and masks faults meanwhile.
    pub fn watch_for_fault(&mut self) -> Result<FaultStatus, Error> {
        self.watch(Watch::for_fault(&self.state.board))
    }

    fn watch(&mut self, mut watch: Watch) -> Result<FaultStatus, Error> {
        loop {
            match self.look(&mut watch)? {
                ControlFlow::Continue(wait) => self.hardware.delay.delay_us(wait.as_micros()),
                ControlFlow::Break(status) => return Ok(status),
            }
        }
    }
}

impl<S, P, T: DelayNs, F: InputPin, A, D> Driver<chip::Bd9413, Blocking, S, P, T, F, A, D> {
    /// Waits for a latched chip to restart by itself, and reports whether the restart held.
    ///
    /// The result is [`FaultStatus::Normal`] once FAILB has stayed high through soft start and the
    /// latch time, or [`FaultStatus::Unproven`] if the LEDs are too dim for that to mean anything.
    pub fn wait_for_restart(&mut self) -> Result<FaultStatus, Error> {
        self.watch(Watch::for_restart(&self.state.board))
    }
}

impl<C: SingleChannel, S, P, T, F, A: AnalogOutput, D> Driver<C, Blocking, S, P, T, F, A, D> {
    /// Sets the LED current through ADIM, at once and also in standby.
    pub fn set_current(&mut self, current: Current) -> Result<(), AdimError<A::Error>> {
        let voltage = self.state.adim_for(current)?;
        let outcome = self.hardware.adim.set_voltage(voltage);
        self.state.adim_written(outcome)
    }
}
