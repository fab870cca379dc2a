//! The async driver. It has the methods of the blocking [`Bd9202`](crate::Bd9202), which
//! documents them, and sends the same frames.
//!
//! ```
//! use bd9202_hal::{Brightness, Channel, Frame, Spi, asynch::Bd9202};
//!
//! let sim = bd9202_sim::Simulator::new();
//! let mut leds = Bd9202::new(Spi::new(sim.device(), Frame::ASSUMED));
//! embassy_futures::block_on(async {
//!     leds.set_brightness(Channel::Led1, Brightness::percent::<50>()).await?;
//!     leds.enable_pwm().await
//! })?;
//! assert_eq!(sim.measure()[0], 512);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Cancellation
//!
//! A future may be dropped at any point. If it was polled at all, the next update finishes its
//! work. Your `SpiDevice` must do its part and release CS when a transaction is dropped;
//! `embedded-hal-bus` 0.3 does not.

use bd9202_pac::AsyncInterface;
use embedded_hal::digital::{ErrorKind, InputPin, OutputPin};
use embedded_hal_async::delay::DelayNs;

use crate::{
    Brightness, Enable, Error, FailPins, FaultStatus, Independent, NoPin, Paired, Released, Wiring,
    pac,
    plan::{Step, Write},
};

/// The async driver for one chip. A [`Panel`](crate::Panel) of these is async too.
#[derive(Debug)]
pub struct Bd9202<I, W = Independent, EN = NoPin, FAIL = NoPin>(
    pub(crate) crate::Bd9202<I, W, EN, FAIL>,
);

impl<I> Bd9202<I> {
    /// A driver for eight independent channels. [More](crate::Bd9202::new)
    pub fn new(interface: I) -> Self {
        Self(crate::Bd9202::new(interface))
    }
}

impl<I> Bd9202<I, Paired> {
    /// A driver for parallel drive. [More](crate::Bd9202::new_paired)
    pub fn new_paired(interface: I) -> Self {
        Self(crate::Bd9202::new_paired(interface))
    }
}

impl<I, W, FAIL> Bd9202<I, W, NoPin, FAIL> {
    /// Gives the driver the EN pin. [More](crate::Bd9202::with_enable)
    pub fn with_enable<P, D>(self, enable: Enable<P, D>) -> Bd9202<I, W, Enable<P, D>, FAIL> {
        Bd9202(self.0.with_enable(enable))
    }
}

impl<I, W, EN> Bd9202<I, W, EN, NoPin> {
    /// Gives the driver the FAIL pins.
    pub fn with_fail_pins<F1, F2>(
        self,
        pins: FailPins<F1, F2>,
    ) -> Bd9202<I, W, EN, FailPins<F1, F2>> {
        Bd9202(self.0.with_fail_pins(pins))
    }
}

impl<I, W: Wiring, EN, FAIL> Bd9202<I, W, EN, FAIL> {
    /// The brightness last asked for.
    pub fn brightness(&self, output: W::Output) -> Brightness {
        self.0.brightness(output)
    }

    /// The way down to the PAC. [More](crate::Bd9202::registers)
    pub fn registers(&mut self) -> &mut pac::Bd9202<I> {
        self.0.registers()
    }

    /// Gives back the interface and the pins, and leaves the chip as it is.
    pub fn release(self) -> Released<I, EN, FAIL> {
        self.0.release()
    }
}

impl<I: AsyncInterface, W: Wiring, EN: Power, FAIL> Bd9202<I, W, EN, FAIL> {
    /// Resets the chip and the picture: every output off, PWM stopped.
    pub async fn reset(&mut self) -> Result<(), Error<I::Error>> {
        self.0.plan.reset::<W>();
        self.flush().await
    }

    /// Sets one output. [More](crate::Bd9202::set_brightness)
    pub async fn set_brightness(
        &mut self,
        output: W::Output,
        brightness: Brightness,
    ) -> Result<(), Error<I::Error>> {
        self.0.plan.set_brightness::<W>(output, brightness);
        self.flush().await
    }

    /// Sets every output. [More](crate::Bd9202::set_all)
    pub async fn set_all(&mut self, picture: &W::Picture) -> Result<(), Error<I::Error>> {
        self.0.plan.set_all::<W>(picture.as_ref());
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
        let crate::Bd9202 { chip, plan, enable, .. } = &mut self.0;
        while let Some(step) = plan.begin_step() {
            match step {
                Step::Switch(on) => enable.switch(on).await.map_err(Error::EnablePin)?,
                Step::Write(Write { register, value }) => {
                    let address = register.address(chip);
                    let written = chip.interface().write(address, &[value]).await;
                    written.map_err(Error::Bus)?;
                }
            }
            plan.finish_step(step);
        }
        Ok(())
    }

    /// Whether the chip lacks the picture. [More](crate::Bd9202::needs_restore)
    pub async fn needs_restore(&mut self) -> Result<bool, Error<I::Error>> {
        let crate::Bd9202 { chip, plan, .. } = &mut self.0;
        if plan.is_pending() {
            return Ok(true);
        }
        for (register, expected) in plan.witnesses() {
            let (address, mut data) = (register.address(chip), [0]);
            let read = chip.interface().read(address, &mut data).await;
            read.map_err(Error::Bus)?;
            if data != [expected] {
                plan.restore();
                return Ok(true);
            }
        }
        plan.witnesses_agreed();
        Ok(false)
    }

    /// Writes all 18 registers again. [More](crate::Bd9202::restore)
    pub async fn restore(&mut self) -> Result<(), Error<I::Error>> {
        self.0.plan.restore();
        self.flush().await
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
        self.0.plan.power_up();
        self.flush().await
    }

    /// Lowers EN. [More](crate::Bd9202::power_down)
    pub async fn power_down(&mut self) -> Result<(), Error<I::Error>> {
        self.0.plan.power_down();
        self.flush().await
    }

    /// Clears a latched fault by cycling EN. [More](crate::Bd9202::clear_fault)
    pub async fn clear_fault(&mut self) -> Result<(), Error<I::Error>> {
        self.0.plan.cycle_power();
        self.flush().await
    }
}

impl<I: AsyncInterface, W, EN, F1: InputPin, F2: InputPin> Bd9202<I, W, EN, FailPins<F1, F2>> {
    /// Reads the FAIL pins. The bus is not used, so there is nothing to await.
    pub fn fault_status(&mut self) -> Result<FaultStatus, Error<I::Error>> {
        self.0.fail.read(&self.0.plan).map_err(Error::FailPin)
    }
}

/// What the async driver accepts for EN: an [`Enable`], or [`NoPin`].
pub trait Power: sealed::Switch {}

impl<T: sealed::Switch> Power for T {}

mod sealed {
    pub trait Switch {
        fn switch(&mut self, on: bool) -> impl Future<Output = Result<(), super::ErrorKind>>;
    }
}

impl sealed::Switch for NoPin {
    async fn switch(&mut self, _on: bool) -> Result<(), ErrorKind> {
        Ok(())
    }
}

impl<P: OutputPin, D: DelayNs> sealed::Switch for Enable<P, D> {
    async fn switch(&mut self, on: bool) -> Result<(), ErrorKind> {
        let micros = self.drive(on)?;
        self.delay.delay_us(micros).await;
        Ok(())
    }
}
