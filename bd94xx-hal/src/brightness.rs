//! PWM dimming. Setting a pin does not wait, so these methods serve blocking and async alike.

use embedded_hal::digital::{Error as _, OutputPin};

use crate::chip::{Bd9413, Bd9470, Chip, SingleChannel};
use crate::{Brightness, Channel, Driver, Error, PwmOutputs};

impl<C: SingleChannel, M, S, P: PwmOutputs<C>, T, F, A, D> Driver<C, M, S, P, T, F, A, D> {
    /// Sets the PWM duty. While the chip is powered down, it is kept for the next `power_up`.
    ///
    /// A BD9413F's PWM is low for at least 5 µs of each period, unless the driver knows that
    /// [over-duty protection](Self::set_over_duty_protection) is off.
    pub fn set_brightness(&mut self, brightness: Brightness) -> Result<(), Error> {
        self.state.dimmer.want(Channel::Led1, brightness);
        self.show_if_powered()
    }

    /// The brightness that was last set.
    pub fn brightness(&self) -> Brightness {
        self.state.dimmer.wanted(Channel::Led1)
    }
}

impl<M, S, P: PwmOutputs<Bd9470>, T, F, A, D> Driver<Bd9470, M, S, P, T, F, A, D> {
    /// Sets one channel's PWM duty. While the chip is powered down, it is kept for the next
    /// `power_up`.
    ///
    /// # Errors
    ///
    /// [`Error::OnTimeTooShort`] between zero and the board's `min_brightness`.
    pub fn set_brightness(
        &mut self,
        channel: Channel,
        brightness: Brightness,
    ) -> Result<(), Error> {
        self.check_on_time(brightness)?;
        self.state.dimmer.want(channel, brightness);
        self.show_if_powered()
    }

    /// Sets all six channels, or none of them if one on-time is too short.
    pub fn set_all(&mut self, levels: &[Brightness; 6]) -> Result<(), Error> {
        levels.iter().try_for_each(|&level| self.check_on_time(level))?;
        for (channel, &level) in Channel::ALL.into_iter().zip(levels) {
            self.state.dimmer.want(channel, level);
        }
        self.show_if_powered()
    }

    /// The brightness that was last set for `channel`.
    pub fn brightness(&self, channel: Channel) -> Brightness {
        self.state.dimmer.wanted(channel)
    }

    fn check_on_time(&self, brightness: Brightness) -> Result<(), Error> {
        let min = self.state.board.min_brightness;
        if brightness == Brightness::OFF || brightness >= min {
            Ok(())
        } else {
            Err(Error::OnTimeTooShort { min })
        }
    }
}

impl<M, S, P: PwmOutputs<Bd9413>, T, F, A, D: OutputPin> Driver<Bd9413, M, S, P, T, F, A, D> {
    /// Turns over-duty protection on (DUTYON low) or off (DUTYON high).
    ///
    /// While it is on, the chip cuts each pulse at the limit that DUTYP sets and stays dark until
    /// PWM has been low. A constant high would never light again, so the driver then leaves a low
    /// time of at least 5 µs in each period. That this is long enough is an assumption.
    ///
    /// # Errors
    ///
    /// [`Error::OverDutyNeedsPwm`] for turning it on in a powered chip whose PWM is tied high.
    pub fn set_over_duty_protection(&mut self, on: bool) -> Result<(), Error> {
        let powered = self.state.sequence.phase.may_be_powered();
        if on && powered && !self.state.dimmer.can_rearm(&mut self.hardware.pwm) {
            return Err(Error::OverDutyNeedsPwm);
        }
        let written = self.hardware.dutyon.set_state((!on).into());
        // After a failed write, the protection may be in either state.
        self.state.dimmer.needs_low_time = on || written.is_err();
        let shown = self.show_if_powered();
        written.map_err(|error| Error::DutyonPin(error.kind())).and(shown)
    }
}

impl<C: Chip, M, S, P: PwmOutputs<C>, T, F, A, D> Driver<C, M, S, P, T, F, A, D> {
    pub(crate) fn show_if_powered(&mut self) -> Result<(), Error> {
        if self.state.sequence.phase.may_be_powered() {
            self.state.dimmer.show_wanted(&mut self.hardware.pwm)?;
        }
        Ok(())
    }
}
