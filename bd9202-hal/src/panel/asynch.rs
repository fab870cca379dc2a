use bd9202_pac::AsyncInterface;

use super::{
    Panel, PanelError,
    decisions::{Errors, Verdict},
};
use crate::{
    Brightness, FailInput, FaultStatus, Health, Wiring,
    asynch::{Bd9202, Power},
    plan::Plan,
    sequence::Sequence,
};

/// # With async drivers
impl<I, W, ChipEn, ChipFail, const N: usize, EN, FAIL>
    Panel<Bd9202<I, W, ChipEn, ChipFail>, N, EN, FAIL>
where
    I: AsyncInterface,
    W: Wiring,
    ChipEn: Power,
    EN: Power,
{
    /// Resets every chip: all zones off, PWM stopped.
    pub async fn reset(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.plans().for_each(Plan::reset);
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

    /// Whether any chip lacks its picture. [More](crate::Bd9202::needs_restore)
    pub async fn needs_restore(&mut self) -> Result<bool, PanelError<I::Error, N>> {
        match self.sequence.is_enabled() {
            Some(true) => {}
            Some(false) => return Ok(false),
            None => return Ok(true),
        }
        let mut verdict = Verdict::new();
        for (place, chip) in self.chips.iter_mut().enumerate() {
            verdict.add_needs_restore(place, chip.needs_restore().await);
        }
        verdict.finish().map(Health::needs_recovery)
    }

    /// Writes every register of every chip again, without reading.
    pub async fn restore(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.plans().for_each(Plan::restore);
        self.flush().await
    }

    /// Takes over chips that are showing `picture`, which has an entry for each zone.
    /// [More](crate::Bd9202::take_over_showing)
    pub async fn take_over_showing(
        &mut self,
        picture: &[Brightness],
    ) -> Result<(), PanelError<I::Error, N>> {
        self.deal(picture, |driver, part| driver.assume(part))?;
        self.sequence.keep_up();
        self.flush().await
    }

    /// Raises EN and writes the picture. [More](crate::Bd9202::power_up)
    pub async fn power_up(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.change_power(Sequence::power_up).await
    }

    /// Lowers EN. [More](crate::Bd9202::power_down)
    pub async fn power_down(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.change_power(Sequence::power_down).await
    }

    /// Cycles EN on every chip, then writes the picture again. [More](crate::Bd9202::clear_fault)
    pub async fn clear_fault(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.change_power(Sequence::cycle).await
    }

    /// What each chip's FAIL pins say. It builds only if the panel or its chips have such pins.
    pub fn fault_status(&mut self) -> Result<[FaultStatus; N], PanelError<I::Error, N>>
    where
        ChipFail: FailInput,
        FAIL: FailInput,
    {
        self.statuses()
    }

    /// Finishes whatever was left undone. Every other update does this too.
    pub async fn flush(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.flush_after([const { None }; N]).await
    }

    /// Flushes, and adds the chips' failures to `errors`.
    pub(super) async fn flush_after(
        &mut self,
        mut errors: Errors<I::Error, N>,
    ) -> Result<(), PanelError<I::Error, N>> {
        self.follow_shared_enable().await?;
        if !self.sequence.is_down() {
            for (chip, error) in self.chips.iter_mut().zip(&mut errors) {
                *error = chip.flush().await.err().or(error.take());
            }
        }
        PanelError::check(errors)
    }

    pub(super) async fn follow_shared_enable(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.prepare();
        self.enable.follow(&mut self.sequence).await.map_err(PanelError::EnablePin)
    }

    async fn change_power(
        &mut self,
        change: fn(&mut Sequence),
    ) -> Result<(), PanelError<I::Error, N>> {
        const {
            let has_pin = EN::HAS_ENABLE_PIN || ChipEn::HAS_ENABLE_PIN;
            assert!(has_pin, "neither the panel nor its chips have an EN pin");
        };
        self.plan_power(change);
        self.flush().await
    }
}
