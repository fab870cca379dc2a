//! The async twins of the operations in `blocking`.

use bd9202_pac::AsyncInterface;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal_async::delay::DelayNs;

use super::{Bd9202, Power};
use crate::{
    Brightness, Enable, Error, FailPins, FaultStatus, Snapshot, Wiring,
    fault::Sense,
    plan::{Register, Step, Write},
};

impl<I: AsyncInterface, W: Wiring, EN: Power, FAIL> Bd9202<I, W, EN, FAIL> {
    /// Resets the chip and the picture: every output off, PWM stopped.
    pub async fn reset(&mut self) -> Result<(), Error<I::Error>> {
        self.0.plan.reset();
        self.flush().await
    }

    /// Sets one output. [More](crate::Bd9202::set_brightness)
    pub async fn set_brightness(
        &mut self,
        output: W::Output,
        brightness: Brightness,
    ) -> Result<(), Error<I::Error>> {
        self.0.plan.set_brightness(output, brightness).map_err(Error::no_string)?;
        self.flush().await
    }

    /// Sets every output. [More](crate::Bd9202::set_all)
    pub async fn set_all(&mut self, picture: &W::Picture) -> Result<(), Error<I::Error>> {
        self.0.plan.set_all(picture.as_ref().iter().copied());
        self.flush().await
    }

    /// Starts PWM, which shows the dimmed outputs. [More](crate::Bd9202::enable_pwm)
    pub async fn enable_pwm(&mut self) -> Result<(), Error<I::Error>> {
        self.0.plan.set_pwm(true);
        self.flush().await
    }

    /// Stops PWM. [More](crate::Bd9202::disable_pwm)
    pub async fn disable_pwm(&mut self) -> Result<(), Error<I::Error>> {
        self.0.plan.set_pwm(false);
        self.flush().await
    }

    /// Finishes whatever an error or a dropped future left undone. Every other update does too.
    pub async fn flush(&mut self) -> Result<(), Error<I::Error>> {
        let crate::Bd9202 { chip, plan, sequence, enable, .. } = &mut self.0;
        if EN::HAS_ENABLE_PIN {
            sequence.prepare(plan);
            enable.follow(sequence).await.map_err(Error::EnablePin)?;
            if sequence.is_down() {
                return Ok(());
            }
        }
        while let Some(step) = plan.begin_step() {
            match step {
                Step::Set(setting) => {
                    send(chip, setting.write()).await?;
                    plan.finish_setting(setting);
                }
                Step::Duties => {
                    for led in plan.changed_leds() {
                        if let Some(change) = plan.begin_duty(led) {
                            let writes = [change.low_before(), change.high(), change.low_after()];
                            for write in writes.into_iter().flatten() {
                                send(chip, write).await?;
                            }
                            plan.finish_duty(change);
                        }
                    }
                    plan.finish_duties();
                }
            }
        }
        plan.settle();
        Ok(())
    }

    /// Whether the chip lacks the picture. [More](crate::Bd9202::needs_restore)
    pub async fn needs_restore(&mut self) -> Result<bool, Error<I::Error>> {
        if let Some(answer) = self.0.needs_restore_without_reading() {
            return Ok(answer);
        }
        let is_lost = self.reads_back_wrong().await?;
        if is_lost {
            self.0.plan.picture_was_lost();
        }
        Ok(is_lost)
    }

    /// Writes all 18 registers again. [More](crate::Bd9202::restore)
    pub async fn restore(&mut self) -> Result<(), Error<I::Error>> {
        self.0.plan.restore();
        self.flush().await
    }

    /// Reads all 18 registers, and changes nothing. [More](crate::Bd9202::read_registers)
    pub async fn read_registers(&mut self) -> Result<Snapshot, Error<I::Error>> {
        let mut snapshot = Snapshot::EMPTY;
        for register in Register::all() {
            snapshot.store(register, self.read(register).await?);
        }
        Ok(snapshot)
    }

    /// Takes over a chip that is lit already. [More](crate::Bd9202::take_over)
    ///
    /// If the future is dropped while it reads, nothing has been taken over.
    pub async fn take_over(&mut self) -> Result<bool, Error<I::Error>> {
        let snapshot = self.read_registers().await?;
        let is_adopted = self.0.adopt(&snapshot);
        if is_adopted {
            self.flush().await?;
        }
        Ok(is_adopted)
    }

    /// Takes over a chip that is showing `picture`. [More](crate::Bd9202::take_over_showing)
    pub async fn take_over_showing(&mut self, picture: &W::Picture) -> Result<(), Error<I::Error>> {
        self.0.assume(picture.as_ref());
        self.flush().await
    }

    pub(crate) async fn reads_back_wrong(&mut self) -> Result<bool, Error<I::Error>> {
        for register in Register::all() {
            if let Some(expected) = self.0.plan.witness(register)
                && self.read(register).await? != expected
            {
                return Ok(true);
            }
        }
        self.0.plan.witnesses_agreed();
        Ok(false)
    }

    async fn read(&mut self, register: Register) -> Result<u8, Error<I::Error>> {
        let mut data = [0];
        self.0.chip.interface().read(register.address(), &mut data).await.map_err(Error::Bus)?;
        Ok(u8::from_le_bytes(data))
    }
}

impl<I, W, P, D, FAIL> Bd9202<I, W, Enable<P, D>, FAIL>
where
    I: AsyncInterface,
    W: Wiring,
    P: OutputPin,
    D: DelayNs,
{
    /// Raises EN and writes the picture. [More](crate::Bd9202::power_up)
    pub async fn power_up(&mut self) -> Result<(), Error<I::Error>> {
        self.0.sequence.power_up();
        self.flush().await
    }

    /// Lowers EN. [More](crate::Bd9202::power_down)
    pub async fn power_down(&mut self) -> Result<(), Error<I::Error>> {
        self.0.sequence.power_down();
        self.flush().await
    }

    /// Clears a latched fault by cycling EN. [More](crate::Bd9202::clear_fault)
    pub async fn clear_fault(&mut self) -> Result<(), Error<I::Error>> {
        self.0.sequence.cycle();
        self.flush().await
    }
}

impl<I: AsyncInterface, W, EN, F1: InputPin, F2: InputPin> Bd9202<I, W, EN, FailPins<F1, F2>> {
    /// Reads the FAIL pins. The bus is not used, so there is nothing to await.
    pub fn fault_status(&mut self) -> Result<FaultStatus, Error<I::Error>> {
        Ok(self.0.fail.signals().map_err(Error::FailPin)?.status(self.0.sequence))
    }
}

async fn send<I: AsyncInterface>(
    chip: &mut bd9202_pac::Bd9202<I>,
    Write { address, value }: Write,
) -> Result<(), Error<I::Error>> {
    chip.interface().write(address, &[value]).await.map_err(Error::Bus)
}
