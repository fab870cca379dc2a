use embedded_hal::{
    digital::{self, InputPin, OutputPin},
    pwm::{self, SetDutyCycle},
};

use crate::{Led, PinError, PinWrite, board::SharedBoard};

/// The output that drives STB or DUTYON. It starts low.
#[derive(Clone, Debug)]
pub struct ControlPin {
    pub(crate) board: SharedBoard,
    pub(crate) write: fn(bool) -> PinWrite,
}

impl digital::ErrorType for ControlPin {
    type Error = PinError;
}

impl OutputPin for ControlPin {
    fn set_low(&mut self) -> Result<(), PinError> {
        self.board.lock().write((self.write)(false))
    }

    fn set_high(&mut self) -> Result<(), PinError> {
        self.board.lock().write((self.write)(true))
    }
}

/// The timer output that drives a PWM input, or ADIM through a filter.
#[derive(Clone, Debug)]
pub struct PwmPin {
    pub(crate) board: SharedBoard,
    /// `None` is ADIM.
    pub(crate) led: Option<Led>,
}

impl pwm::ErrorType for PwmPin {
    type Error = PinError;
}

impl SetDutyCycle for PwmPin {
    fn max_duty_cycle(&self) -> u16 {
        let config = self.board.lock().config;
        if self.led.is_some() { config.pwm_max_duty } else { config.adim_max_duty }
    }

    fn set_duty_cycle(&mut self, duty: u16) -> Result<(), PinError> {
        let write = self.led.map_or(PinWrite::Adim(duty), |led| PinWrite::Pwm(led, duty));
        self.board.lock().write(write)
    }
}

/// The input that reads the chip's fault signal, with its pull-up.
#[derive(Clone, Debug)]
pub struct FailPin(pub(crate) SharedBoard);

impl digital::ErrorType for FailPin {
    type Error = PinError;
}

impl InputPin for FailPin {
    fn is_high(&mut self) -> Result<bool, PinError> {
        let mut board = self.0.lock();
        board.pin_call().map(|()| board.chip.fail_pin_high(board.now))
    }

    fn is_low(&mut self) -> Result<bool, PinError> {
        self.is_high().map(|high| !high)
    }
}
