use core::fmt::Debug;

use bd9202_pac::AsyncInterface;

use crate::{
    Brightness, FailInput, Health, Panel, PanelError, Wiring,
    asynch::{Backlight, Bd9202, Power, Zones},
    backlight::MIN_LEVEL,
    board::Time,
    panel::decisions::Verdict,
};

impl<I, W, ChipEn, ChipFail, const N: usize, EN, FAIL> Backlight
    for Panel<Bd9202<I, W, ChipEn, ChipFail>, N, EN, FAIL>
where
    I: AsyncInterface<Error: Debug>,
    W: Wiring,
    ChipEn: Power,
    ChipFail: FailInput,
    EN: Power,
    FAIL: FailInput,
{
    type Error = PanelError<I::Error, N>;

    async fn set_level(&mut self, level: Brightness) -> Result<(), Self::Error> {
        self.plan_level(level);
        self.flush().await
    }

    fn level(&self) -> Brightness {
        self.brightest()
    }

    fn min_level(&self) -> Brightness {
        MIN_LEVEL
    }

    async fn switch_on(&mut self) -> Result<(), Self::Error> {
        self.plan_switch(true);
        self.flush().await
    }

    async fn switch_off(&mut self) -> Result<(), Self::Error> {
        self.plan_switch(false);
        self.flush().await
    }

    async fn check_health(&mut self, elapsed: Time) -> Result<Health, Self::Error> {
        if self.has_unfinished_sequence() {
            self.follow_shared_enable().await?;
        }
        if self.sequence.is_down() {
            return Ok(Health::Dark);
        }
        let shared = self.shared_signals()?;
        let mut verdict = Verdict::new();
        for (place, chip) in self.chips.iter_mut().enumerate() {
            verdict.add(place, chip.examine(shared, elapsed).await);
        }
        verdict.finish()
    }

    async fn recover(&mut self) -> Result<(), Self::Error> {
        let errors = self.plan_recovery()?;
        self.flush_after(errors).await
    }
}

impl<I, W, ChipEn, ChipFail, const N: usize, EN, FAIL> Zones
    for Panel<Bd9202<I, W, ChipEn, ChipFail>, N, EN, FAIL>
where
    I: AsyncInterface<Error: Debug>,
    W: Wiring,
    ChipEn: Power,
    ChipFail: FailInput,
    EN: Power,
    FAIL: FailInput,
{
    fn zone_count(&self) -> usize {
        Self::ZONES
    }

    async fn set_zones(&mut self, picture: &[Brightness]) -> Result<(), Self::Error> {
        self.deal(picture, |driver, part| driver.plan.set_zones(part.iter().copied()))?;
        self.flush().await
    }
}
