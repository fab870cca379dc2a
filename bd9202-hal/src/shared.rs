//! One output of a driver that several tasks or interrupts share.

use core::{cell::RefCell, fmt::Debug};

use bd9202_pac::Interface;
use embedded_hal::pwm::{ErrorType, SetDutyCycle};

use crate::{Bd9202, Brightness, Error, Power, Wiring};

/// Something that lends a driver to one user at a time.
///
/// It is implemented for a `RefCell` of a driver, and of an `Option` of one, for a `static` that
/// is filled at start-up. With the `critical-section` feature, either can be inside a
/// `critical_section::Mutex`. For another mutex, implement it on a wrapper of your own.
pub trait Shared {
    /// The [`Bd9202`].
    type Driver;

    /// Calls `action` with the driver, or returns `None` if that is borrowed or not there.
    fn with_driver<T>(&self, action: impl FnOnce(&mut Self::Driver) -> T) -> Option<T>;
}

impl<I, W, EN, FAIL> Shared for RefCell<Bd9202<I, W, EN, FAIL>> {
    type Driver = Bd9202<I, W, EN, FAIL>;

    fn with_driver<T>(&self, action: impl FnOnce(&mut Self::Driver) -> T) -> Option<T> {
        Some(action(&mut *self.try_borrow_mut().ok()?))
    }
}

impl<I, W, EN, FAIL> Shared for RefCell<Option<Bd9202<I, W, EN, FAIL>>> {
    type Driver = Bd9202<I, W, EN, FAIL>;

    fn with_driver<T>(&self, action: impl FnOnce(&mut Self::Driver) -> T) -> Option<T> {
        self.try_borrow_mut().ok()?.as_mut().map(action)
    }
}

/// The update runs inside the critical section. It is usually one or two frames, but it also
/// finishes whatever was left undone, which can include the waits of a power cycle.
#[cfg(feature = "critical-section")]
impl<S: Shared> Shared for critical_section::Mutex<S> {
    type Driver = S::Driver;

    fn with_driver<T>(&self, action: impl FnOnce(&mut Self::Driver) -> T) -> Option<T> {
        critical_section::with(|section| self.borrow(section).with_driver(action))
    }
}

/// One output of a [`Shared`] driver as an embedded-hal [`SetDutyCycle`], with duties of
/// `0..=1024`. It can go to another task or an interrupt if `S` is `Sync`.
///
/// As with [`Bd9202::set_brightness`], dimming shows once PWM is enabled.
#[derive(Debug)]
pub struct SharedChannel<'a, S, O = crate::Channel> {
    driver: &'a S,
    output: O,
}

impl<'a, S, O> SharedChannel<'a, S, O> {
    /// A handle to `output`, which is a [`Channel`](crate::Channel) or a [`Pair`](crate::Pair).
    /// Nothing is sent.
    pub const fn new<I, W, EN, FAIL>(driver: &'a S, output: O) -> Self
    where
        S: Shared<Driver = Bd9202<I, W, EN, FAIL>>,
        W: Wiring<Output = O>,
    {
        Self { driver, output }
    }
}

impl<S, O, I, W, EN, FAIL> ErrorType for SharedChannel<'_, S, O>
where
    S: Shared<Driver = Bd9202<I, W, EN, FAIL>>,
    I: Interface<Error: Debug>,
{
    type Error = Error<I::Error>;
}

impl<S, O: Copy, I, W, EN, FAIL> SetDutyCycle for SharedChannel<'_, S, O>
where
    S: Shared<Driver = Bd9202<I, W, EN, FAIL>>,
    I: Interface<Error: Debug>,
    W: Wiring<Output = O>,
    EN: Power,
{
    fn max_duty_cycle(&self) -> u16 {
        Brightness::FULL.raw()
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Self::Error> {
        let brightness = Brightness::from_raw(duty).ok_or(Error::DutyTooLarge(duty))?;
        let outcome = self.driver.with_driver(|leds| leds.set_brightness(self.output, brightness));
        outcome.unwrap_or(Err(Error::Busy))
    }
}
