//! The blocking operations: each states a wish to the plan, then follows the plan.

use bd9202_pac::Interface;
use embedded_hal::{
    delay::DelayNs,
    digital::{InputPin, OutputPin},
};

use crate::{
    Bd9202, Brightness, Enable, Error, FailPins, FaultStatus, Power, Snapshot, Wiring,
    fault::Sense, plan::Register, send,
};

impl<I: Interface, W: Wiring, EN: Power, FAIL> Bd9202<I, W, EN, FAIL> {
    /// Resets the chip and the picture: every output off, PWM stopped.
    pub fn reset(&mut self) -> Result<(), Error<I::Error>> {
        self.plan.reset();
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
        self.plan.set_brightness(output, brightness).map_err(Error::no_string)?;
        self.flush()
    }

    /// Sets every output, from an array of eight brightnesses, or four in parallel drive.
    ///
    /// Eight new duties take at most 16 frames. A change to or from fully on takes one more.
    pub fn set_all(&mut self, picture: &W::Picture) -> Result<(), Error<I::Error>> {
        self.plan.set_all(picture.as_ref().iter().copied());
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
    ///
    /// [`switch_off`](crate::Backlight::switch_off) darkens them all.
    pub fn disable_pwm(&mut self) -> Result<(), Error<I::Error>> {
        self.plan.set_pwm(false);
        self.flush()
    }

    /// Finishes whatever an error left undone. Every other update does this too.
    pub fn flush(&mut self) -> Result<(), Error<I::Error>> {
        if EN::HAS_ENABLE_PIN {
            self.sequence.prepare(&mut self.plan);
            self.enable.follow(&mut self.sequence).map_err(Error::EnablePin)?;
            if self.sequence.is_down() {
                return Ok(());
            }
        }
        send::update(&mut self.plan, self.chip.interface()).map_err(Error::Bus)
    }

    /// Whether the chip lacks the picture: it has reset itself, or an update is unfinished.
    ///
    /// Under-voltage and thermal shutdown clear every register and show on no pin, so this reads,
    /// and needs CPUDO. If it says yes, the next update writes the picture again. Restoring at
    /// once and without limit can drive a hot chip back into shutdown, so prefer
    /// [`check_health`](crate::Backlight::check_health) through a
    /// [`Supervisor`](crate::Supervisor).
    ///
    /// While PWM runs it costs one read. The first call after PWMCNT was written, and any call
    /// while PWMCNT is zero, reads each register that should not be zero.
    pub fn needs_restore(&mut self) -> Result<bool, Error<I::Error>> {
        if let Some(answer) = self.needs_restore_without_reading() {
            return Ok(answer);
        }
        let is_lost = self.reads_back_wrong()?;
        if is_lost {
            self.plan.picture_was_lost();
        }
        Ok(is_lost)
    }

    /// Writes all 18 registers again, in an order that cannot flash.
    ///
    /// A chip that has lost nothing shows no change, so a board without CPUDO can simply call
    /// this at intervals.
    pub fn restore(&mut self) -> Result<(), Error<I::Error>> {
        self.plan.restore();
        self.flush()
    }

    /// Reads all 18 registers, and changes nothing in the chip or the driver. It needs CPUDO.
    pub fn read_registers(&mut self) -> Result<Snapshot, Error<I::Error>> {
        let mut snapshot = Snapshot::EMPTY;
        for register in Register::all() {
            snapshot.store(register, self.read(register)?);
        }
        Ok(snapshot)
    }

    /// Takes over a chip that is lit already, such as by a bootloader, without a blink. Call it
    /// before any update, and create the EN pin high. It needs CPUDO.
    ///
    /// It reads the registers, makes them the picture and returns `true`. If the chip is dark or
    /// set up for the other [`Wiring`], it changes nothing and returns `false`, and the first
    /// update resets the chip as usual. So does the first update after a failed read.
    pub fn take_over(&mut self) -> Result<bool, Error<I::Error>> {
        let snapshot = self.read_registers()?;
        let is_adopted = self.adopt(&snapshot);
        if is_adopted {
            self.flush()?;
        }
        Ok(is_adopted)
    }

    /// Takes over without reading, for a chip that you know to be showing `picture`.
    ///
    /// It writes `picture` and starts PWM without a reset, so such a chip shows no change. A chip
    /// that held anything else ends up right too, but may flash on the way. The chip must be
    /// powered and out of reset.
    pub fn take_over_showing(&mut self, picture: &W::Picture) -> Result<(), Error<I::Error>> {
        self.assume(picture.as_ref());
        self.flush()
    }

    pub(crate) fn reads_back_wrong(&mut self) -> Result<bool, Error<I::Error>> {
        for register in Register::all() {
            if let Some(expected) = self.plan.witness(register)
                && self.read(register)? != expected
            {
                return Ok(true);
            }
        }
        self.plan.witnesses_agreed();
        Ok(false)
    }

    fn read(&mut self, register: Register) -> Result<u8, Error<I::Error>> {
        let mut data = [0];
        self.chip.interface().read(register.address(), &mut data).map_err(Error::Bus)?;
        Ok(u8::from_le_bytes(data))
    }
}

impl<I: Interface, W: Wiring, P: OutputPin, D: DelayNs, FAIL> Bd9202<I, W, Enable<P, D>, FAIL> {
    /// Raises EN, waits, resets the chip and writes the picture. If it is up already, flushes.
    ///
    /// A new driver first holds EN low for the discharge time. So does one whose
    /// [`power_down`](Self::power_down) was cut short.
    pub fn power_up(&mut self) -> Result<(), Error<I::Error>> {
        self.sequence.power_up();
        self.flush()
    }

    /// Lowers EN and waits for VREG to discharge.
    ///
    /// Until [`power_up`](Self::power_up), updates change the picture and send nothing.
    pub fn power_down(&mut self) -> Result<(), Error<I::Error>> {
        self.sequence.power_down();
        self.flush()
    }

    /// Clears a latched fault by cycling EN, then writes the picture again.
    ///
    /// If the cause is still there, the fault latches again; a [`Supervisor`](crate::Supervisor)
    /// limits the attempts. A chip that is powered down stays so.
    pub fn clear_fault(&mut self) -> Result<(), Error<I::Error>> {
        self.sequence.cycle();
        self.flush()
    }
}

impl<I: Interface, W, EN, F1: InputPin, F2: InputPin> Bd9202<I, W, EN, FailPins<F1, F2>> {
    /// Reads the FAIL pins. The bus is not used.
    pub fn fault_status(&mut self) -> Result<FaultStatus, Error<I::Error>> {
        Ok(self.fail.signals().map_err(Error::FailPin)?.status(self.sequence))
    }
}
