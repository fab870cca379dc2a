//! The blocking operations: each states a wish to the plan, then follows the plan.

use bd9202_pac::Interface;
use embedded_hal::{
    delay::DelayNs,
    digital::{InputPin, OutputPin},
};

use crate::{
    Bd9202, Brightness, Enable, Error, FailPins, FaultStatus, Power, Wiring,
    plan::{Step, Write},
};

impl<I: Interface, W: Wiring, EN: Power, FAIL> Bd9202<I, W, EN, FAIL> {
    /// Resets the chip and the picture: every output off, PWM stopped.
    pub fn reset(&mut self) -> Result<(), Error<I::Error>> {
        self.plan.reset::<W>();
        self.flush()
    }

    /// Sets one output.
    ///
    /// [`Brightness::FULL`] lights it at once. Anything between that and [`Brightness::OFF`]
    /// shows only after [`enable_pwm`](Self::enable_pwm), from the next PWM period on.
    pub fn set_brightness(
        &mut self,
        output: W::Output,
        brightness: Brightness,
    ) -> Result<(), Error<I::Error>> {
        self.plan.set_brightness::<W>(output, brightness);
        self.flush()
    }

    /// Sets every output, from an array of eight brightnesses, or four in parallel drive.
    ///
    /// Eight new duties take at most 16 frames. A change to or from fully on takes one more.
    pub fn set_all(&mut self, picture: &W::Picture) -> Result<(), Error<I::Error>> {
        self.plan.set_all::<W>(picture.as_ref());
        self.flush()
    }

    /// Starts PWM, which shows the dimmed outputs.
    ///
    /// If a duty was lowered while PWM was stopped, the chip is reset and written again first: it
    /// could otherwise show the old duty for a period. Outputs that are fully on are dark for
    /// those frames, 20 at most.
    pub fn enable_pwm(&mut self) -> Result<(), Error<I::Error>> {
        self.plan.set_pwm(true);
        self.flush()
    }

    /// Stops PWM. Dimmed outputs go dark and keep their setting; those that are fully on stay on.
    pub fn disable_pwm(&mut self) -> Result<(), Error<I::Error>> {
        self.plan.set_pwm(false);
        self.flush()
    }

    /// Finishes whatever an error left undone. Every other update does this too.
    pub fn flush(&mut self) -> Result<(), Error<I::Error>> {
        while let Some(step) = self.plan.begin_step() {
            match step {
                Step::Switch(on) => self.enable.switch(on).map_err(Error::EnablePin)?,
                Step::Write(Write { register, value }) => {
                    let address = register.address(&mut self.chip);
                    let written = self.chip.interface().write(address, &[value]);
                    written.map_err(Error::Bus)?;
                }
            }
            self.plan.finish_step(step);
        }
        Ok(())
    }

    /// Whether the chip lacks the picture: it has reset itself, or an update is unfinished.
    ///
    /// Under-voltage and thermal shutdown clear every register and show on no pin, so call this
    /// now and then, and [`restore`](Self::restore) when it says so. It needs CPUDO.
    ///
    /// While PWM runs it costs one read. The first call after PWMCNT was written, and any call
    /// while PWMCNT is zero, reads each register that should not be zero.
    pub fn needs_restore(&mut self) -> Result<bool, Error<I::Error>> {
        if self.plan.is_pending() {
            return Ok(true);
        }
        for (register, expected) in self.plan.witnesses() {
            let (address, mut data) = (register.address(&mut self.chip), [0]);
            let read = self.chip.interface().read(address, &mut data);
            read.map_err(Error::Bus)?;
            if data != [expected] {
                self.plan.restore();
                return Ok(true);
            }
        }
        self.plan.witnesses_agreed();
        Ok(false)
    }

    /// Writes all 18 registers again, in an order that cannot flash.
    ///
    /// A chip that has lost nothing shows no change, so a board without CPUDO can simply call
    /// this at intervals.
    pub fn restore(&mut self) -> Result<(), Error<I::Error>> {
        self.plan.restore();
        self.flush()
    }
}

impl<I: Interface, W: Wiring, P: OutputPin, D: DelayNs, FAIL> Bd9202<I, W, Enable<P, D>, FAIL> {
    /// Raises EN, waits, resets the chip and writes the picture. If it is up already, flushes.
    ///
    /// A [`power_down`](Self::power_down) that was cut short is finished first.
    pub fn power_up(&mut self) -> Result<(), Error<I::Error>> {
        self.plan.power_up();
        self.flush()
    }

    /// Lowers EN and waits for VREG to discharge.
    ///
    /// Until [`power_up`](Self::power_up), updates change the picture and send nothing.
    pub fn power_down(&mut self) -> Result<(), Error<I::Error>> {
        self.plan.power_down();
        self.flush()
    }

    /// Clears a latched fault by cycling EN, then writes the picture again.
    ///
    /// If the cause is still there, the fault latches again. A chip that is powered down stays so.
    pub fn clear_fault(&mut self) -> Result<(), Error<I::Error>> {
        self.plan.cycle_power();
        self.flush()
    }
}

impl<I: Interface, W, EN, F1: InputPin, F2: InputPin> Bd9202<I, W, EN, FailPins<F1, F2>> {
    /// Reads the FAIL pins. The bus is not used.
    pub fn fault_status(&mut self) -> Result<FaultStatus, Error<I::Error>> {
        self.fail.read(&self.plan).map_err(Error::FailPin)
    }
}
