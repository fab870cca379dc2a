use bd9202_pac::AsyncInterface;

use super::{Panel, PanelError};
use crate::{
    Brightness, Wiring,
    asynch::{Bd9202, Power},
    plan::Plan,
};

/// # With async drivers
impl<I, W, EN, FAIL, const N: usize> Panel<Bd9202<I, W, EN, FAIL>, N>
where
    I: AsyncInterface,
    W: Wiring,
    EN: Power,
{
    /// Resets every chip: all zones off, PWM stopped.
    pub async fn reset(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.plans().for_each(Plan::reset::<W>);
        self.flush().await
    }

    /// Sets one zone.
    pub async fn set_brightness(
        &mut self,
        zone: usize,
        brightness: Brightness,
    ) -> Result<(), PanelError<I::Error, N>> {
        self.plan_zone(zone, brightness)?;
        self.flush().await
    }

    /// Sets every zone. The picture has exactly [`ZONES`](Self::ZONES) entries.
    pub async fn set_all<const ZONES: usize>(
        &mut self,
        picture: &[Brightness; ZONES],
    ) -> Result<(), PanelError<I::Error, N>> {
        self.plan_all(picture);
        self.flush().await
    }

    /// Starts PWM on every chip.
    pub async fn enable_pwm(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.plans().for_each(|plan| plan.set_pwm(true));
        self.flush().await
    }

    /// Stops PWM on every chip.
    pub async fn disable_pwm(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.plans().for_each(|plan| plan.set_pwm(false));
        self.flush().await
    }

    /// Writes every register of every chip again, without reading.
    pub async fn restore(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.plans().for_each(Plan::restore);
        self.flush().await
    }

    /// Finishes whatever was left undone. Every other update does this too.
    pub async fn flush(&mut self) -> Result<(), PanelError<I::Error, N>> {
        let mut errors = [const { None }; N];
        for (chip, error) in self.chips.iter_mut().zip(&mut errors) {
            *error = chip.flush().await.err();
        }
        PanelError::check(errors)
    }
}
