//! Peripherals and values that the optimiser cannot see through.

use core::{future, hint::black_box, task::Poll};

use bd94xx_hal::board::Voltage;
use embedded_hal::{delay, digital, i2c, pwm, spi};

/// A number that is only known at run time.
pub fn input() -> u32 {
    black_box(0)
}

/// Every kind of peripheral at once. Any call may fail, and any async one may suspend.
#[derive(Clone, Copy, Debug)]
pub struct Opaque;

#[derive(Clone, Copy, Debug)]
pub struct Failure;

fn outcome<T>(argument: T) -> Result<(), Failure> {
    black_box(argument);
    black_box(Ok(()))
}

async fn suspend() {
    future::poll_fn(|_| black_box(Poll::Ready(()))).await;
}

impl spi::Error for Failure {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl spi::ErrorType for Opaque {
    type Error = Failure;
}

impl spi::SpiDevice for Opaque {
    #[inline(never)]
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Failure> {
        outcome(operations)
    }
}

impl embedded_hal_async::spi::SpiDevice for Opaque {
    async fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), Failure> {
        suspend().await;
        outcome(operations)
    }
}

impl i2c::ErrorType for Opaque {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for Opaque {
    #[inline(never)]
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        outcome((address, operations)).map_err(|Failure| i2c::ErrorKind::Other)
    }
}

impl embedded_hal_async::i2c::I2c for Opaque {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Self::Error> {
        suspend().await;
        i2c::I2c::transaction(self, address, operations)
    }
}

impl digital::ErrorType for Opaque {
    type Error = digital::ErrorKind;
}

impl digital::OutputPin for Opaque {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        black_box(Ok(()))
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        black_box(Ok(()))
    }
}

impl digital::InputPin for Opaque {
    fn is_high(&mut self) -> Result<bool, Self::Error> {
        black_box(Ok(true))
    }

    fn is_low(&mut self) -> Result<bool, Self::Error> {
        black_box(Ok(false))
    }
}

impl embedded_hal_async::digital::Wait for Opaque {
    async fn wait_for_high(&mut self) -> Result<(), Self::Error> {
        suspend().await;
        black_box(Ok(()))
    }

    async fn wait_for_low(&mut self) -> Result<(), Self::Error> {
        suspend().await;
        black_box(Ok(()))
    }

    async fn wait_for_rising_edge(&mut self) -> Result<(), Self::Error> {
        suspend().await;
        black_box(Ok(()))
    }

    async fn wait_for_falling_edge(&mut self) -> Result<(), Self::Error> {
        suspend().await;
        black_box(Ok(()))
    }

    async fn wait_for_any_edge(&mut self) -> Result<(), Self::Error> {
        suspend().await;
        black_box(Ok(()))
    }
}

impl pwm::ErrorType for Opaque {
    type Error = pwm::ErrorKind;
}

impl pwm::SetDutyCycle for Opaque {
    fn max_duty_cycle(&self) -> u16 {
        black_box(0)
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Self::Error> {
        outcome(duty).map_err(|Failure| pwm::ErrorKind::Other)
    }
}

impl delay::DelayNs for Opaque {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Opaque {
    async fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
        suspend().await;
    }
}

impl bd94xx_hal::AnalogOutput for Opaque {
    type Error = Failure;

    fn set_voltage(&mut self, voltage: Voltage) -> Result<(), Failure> {
        outcome(voltage)
    }
}

impl bd94xx_hal::asynch::AnalogOutput for Opaque {
    type Error = Failure;

    async fn set_voltage(&mut self, voltage: Voltage) -> Result<(), Failure> {
        suspend().await;
        outcome(voltage)
    }
}
