use bd9202_pac::Interface;

use super::{Panel, PanelError};
use crate::{Bd9202, Brightness, Power, Wiring, plan::Plan};

/// # With blocking drivers
impl<I, W, EN, FAIL, const N: usize> Panel<Bd9202<I, W, EN, FAIL>, N>
where
    I: Interface,
    W: Wiring,
    EN: Power,
{
    /// Resets every chip: all zones off, PWM stopped.
    pub fn reset(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.plans().for_each(Plan::reset::<W>);
        self.flush()
    }

    /// Sets one zone.
    pub fn set_brightness(
        &mut self,
        zone: usize,
        brightness: Brightness,
    ) -> Result<(), PanelError<I::Error, N>> {
        self.plan_zone(zone, brightness)?;
        self.flush()
    }

    /// Sets every zone. The picture has exactly [`ZONES`](Self::ZONES) entries.
    pub fn set_all<const ZONES: usize>(
        &mut self,
        picture: &[Brightness; ZONES],
    ) -> Result<(), PanelError<I::Error, N>> {
        self.plan_all(picture);
        self.flush()
    }

    /// Starts PWM on every chip.
    pub fn enable_pwm(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.plans().for_each(|plan| plan.set_pwm(true));
        self.flush()
    }

    /// Stops PWM on every chip.
    pub fn disable_pwm(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.plans().for_each(|plan| plan.set_pwm(false));
        self.flush()
    }

    /// Writes every register of every chip again, without reading.
    pub fn restore(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.plans().for_each(Plan::restore);
        self.flush()
    }

    /// Finishes whatever was left undone. Every other update does this too.
    pub fn flush(&mut self) -> Result<(), PanelError<I::Error, N>> {
        let mut errors = [const { None }; N];
        for (chip, error) in self.chips.iter_mut().zip(&mut errors) {
            *error = chip.flush().err();
        }
        PanelError::check(errors)
    }
}
