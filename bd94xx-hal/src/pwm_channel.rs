#![expect(clippy::type_complexity, reason = "each impl must spell out the whole driver type")]

use core::cell::RefCell;

use embedded_hal::pwm::{ErrorType, SetDutyCycle};

use crate::chip::{Bd9470, Chip, SingleChannel};
use crate::{Brightness, Channel, Driver, Error, PwmOutputs};

/// One string as an embedded-hal [`SetDutyCycle`], with duties of `0..=1024`.
///
/// Any number can share a driver, which stays usable through its `RefCell`. The driver may be
/// blocking or async. A duty acts as the driver's `set_brightness` does, except that one which is
/// too short for a BD9470A is raised to the board's `min_brightness`.
///
/// ```
/// use core::cell::RefCell;
///
/// use bd94xx_hal::{Bd9470, Channel, Error, PwmChannel};
/// use embedded_hal::pwm::SetDutyCycle;
///
/// fn dim<S, P: SetDutyCycle, T>(leds: &RefCell<Bd9470<S, [P; 6], T>>) -> Result<(), Error> {
///     let mut keypad = PwmChannel::new(leds, Channel::Led1);
///     let mut logo = PwmChannel::new(leds, Channel::Led2);
///     keypad.set_duty_cycle_percent(40)?;
///     logo.set_duty_cycle_fully_on()
/// }
/// ```
#[derive(Debug)]
pub struct PwmChannel<'a, Driver> {
    driver: &'a RefCell<Driver>,
    channel: Channel,
}

impl<'a, M, S, P, T, F, A, D> PwmChannel<'a, Driver<Bd9470, M, S, P, T, F, A, D>> {
    /// A handle to one string of a BD9470A. No pin is touched.
    pub const fn new(
        driver: &'a RefCell<Driver<Bd9470, M, S, P, T, F, A, D>>,
        channel: Channel,
    ) -> Self {
        Self { driver, channel }
    }
}

impl<'a, C: SingleChannel, M, S, P, T, F, A, D> PwmChannel<'a, Driver<C, M, S, P, T, F, A, D>> {
    /// A handle to the only string of a BD9413F or BD9489F. No pin is touched.
    pub const fn single(driver: &'a RefCell<Driver<C, M, S, P, T, F, A, D>>) -> Self {
        Self { driver, channel: Channel::Led1 }
    }
}

impl<Driver> ErrorType for PwmChannel<'_, Driver> {
    type Error = Error;
}

impl<C: Chip, M, S, P: PwmOutputs<C>, T, F, A, D> SetDutyCycle
    for PwmChannel<'_, Driver<C, M, S, P, T, F, A, D>>
{
    fn max_duty_cycle(&self) -> u16 {
        Brightness::FULL.raw()
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Error> {
        let brightness = Brightness::from_raw(duty).ok_or(Error::DutyTooLarge(duty))?;
        let mut driver = self.driver.try_borrow_mut().map_err(|_| Error::Busy)?;
        let brightness = driver.state.allowed(brightness);
        driver.state.dimmer.want(self.channel, brightness);
        driver.show_if_powered()
    }
}
