use core::convert::Infallible;

use embedded_hal::pwm::{ErrorType, SetDutyCycle};

/// A pin that is not wired to the microcontroller.
///
/// Methods that need such a pin do not exist. It can also stand for a PWM output: an unused
/// channel of a BD9470A, or PWM tied high on a board that dims by ADIM alone. The
/// driver knows it by its type, so pass it as it is and not inside a wrapper of your own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NoPin;

impl NoPin {
    /// Whether `output` is a `NoPin`.
    ///
    /// A zero `max_duty_cycle` cannot tell, because a timer that was never set up has one too. Only
    /// behind a trait object, which hides the type, is it taken as the answer.
    pub(crate) fn is<P: SetDutyCycle>(output: &P) -> bool {
        let id = typeid::of::<P>();
        let erased = id == typeid::of::<&mut dyn SetDutyCycle<Error = Infallible>>();
        id == typeid::of::<Self>()
            || id == typeid::of::<&mut Self>()
            || (erased && output.max_duty_cycle() == 0)
    }
}

impl ErrorType for NoPin {
    type Error = Infallible;
}

impl SetDutyCycle for NoPin {
    /// Zero: there is no output.
    fn max_duty_cycle(&self) -> u16 {
        0
    }

    fn set_duty_cycle(&mut self, _: u16) -> Result<(), Infallible> {
        Ok(())
    }
}
