use core::convert::Infallible;

use embedded_hal::pwm::{ErrorType, SetDutyCycle};

/// A pin that is not wired to the microcontroller.
///
/// Methods that need such a pin do not exist. It can also stand for a PWM output: an unused
/// channel of a BD9470A, or PWM tied high on a board that dims by ADIM alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoPin;

impl ErrorType for NoPin {
    type Error = Infallible;
}

impl SetDutyCycle for NoPin {
    /// Zero, which tells the driver that there is no output.
    fn max_duty_cycle(&self) -> u16 {
        0
    }

    fn set_duty_cycle(&mut self, _: u16) -> Result<(), Infallible> {
        Ok(())
    }
}
