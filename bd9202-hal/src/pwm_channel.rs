use core::{cell::RefCell, fmt::Debug};

use bd9202_pac::Interface;
use embedded_hal::pwm::{ErrorType, SetDutyCycle};

use crate::{Bd9202, Brightness, Error, Independent, NoPin, Power, SharedChannel, Wiring};

/// One output as an embedded-hal [`SetDutyCycle`], with duties of `0..=1024`.
///
/// Any number can share a driver, which stays usable through its `RefCell`. As with
/// [`Bd9202::set_brightness`], dimming shows once PWM is enabled. Between tasks or
/// interrupts, use a [`SharedChannel`].
///
/// ```
/// use core::cell::RefCell;
///
/// use bd9202_hal::{Bd9202, Channel, Frame, PwmChannel, Spi};
/// use embedded_hal::pwm::SetDutyCycle;
///
/// let sim = bd9202_sim::Simulator::new();
/// let leds = RefCell::new(Bd9202::new(Spi::new(sim.device(), Frame::ASSUMED)));
/// leds.borrow_mut().enable_pwm()?;
///
/// let mut keypad = PwmChannel::new(&leds, Channel::Led1);
/// let mut logo = PwmChannel::new(&leds, Channel::Led2);
/// keypad.set_duty_cycle_percent(40)?;
/// logo.set_duty_cycle_fully_on()?;
///
/// assert_eq!(sim.measure()[..2], [409, 1024]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct PwmChannel<'a, I, W: Wiring = Independent, EN = NoPin, FAIL = NoPin> {
    driver: &'a RefCell<Bd9202<I, W, EN, FAIL>>,
    output: W::Output,
}

impl<'a, I, W: Wiring, EN, FAIL> PwmChannel<'a, I, W, EN, FAIL> {
    /// A handle to `output`. Nothing is sent.
    pub fn new(driver: &'a RefCell<Bd9202<I, W, EN, FAIL>>, output: W::Output) -> Self {
        Self { driver, output }
    }
}

impl<I: Interface<Error: Debug>, W: Wiring, EN, FAIL> ErrorType for PwmChannel<'_, I, W, EN, FAIL> {
    type Error = Error<I::Error>;
}

impl<I, W, EN, FAIL> SetDutyCycle for PwmChannel<'_, I, W, EN, FAIL>
where
    I: Interface<Error: Debug>,
    W: Wiring,
    EN: Power,
{
    fn max_duty_cycle(&self) -> u16 {
        Brightness::FULL.raw()
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), Self::Error> {
        SharedChannel::new(self.driver, self.output).set_duty_cycle(duty)
    }
}
