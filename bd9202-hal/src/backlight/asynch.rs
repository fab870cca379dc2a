use core::{fmt::Debug, iter::repeat};

use bd9202_pac::AsyncInterface;

use super::MIN_LEVEL;
use crate::{
    Brightness, Error, FailInput, Health, Wiring,
    asynch::{Backlight, Bd9202, Power, Zones},
    board::Time,
    fault::Signals,
};

/// It acts as the [blocking driver](crate::Bd9202) does.
impl<I, W, EN, FAIL> Backlight for Bd9202<I, W, EN, FAIL>
where
    I: AsyncInterface<Error: Debug>,
    W: Wiring,
    EN: Power,
    FAIL: FailInput,
{
    type Error = Error<I::Error>;

    async fn set_level(&mut self, level: Brightness) -> Result<(), Self::Error> {
        self.0.plan.set_zones(repeat(level));
        self.flush().await
    }

    fn level(&self) -> Brightness {
        self.0.plan.brightest()
    }

    fn min_level(&self) -> Brightness {
        MIN_LEVEL
    }

    async fn switch_on(&mut self) -> Result<(), Self::Error> {
        self.0.plan_switch_on();
        self.flush().await
    }

    async fn switch_off(&mut self) -> Result<(), Self::Error> {
        self.0.plan.switch(false);
        self.flush().await
    }

    async fn check_health(&mut self, elapsed: Time) -> Result<Health, Self::Error> {
        self.examine(Signals::NONE, elapsed).await
    }

    async fn recover(&mut self) -> Result<(), Self::Error> {
        self.0.plan_recovery(Signals::NONE)?;
        self.flush().await
    }
}

impl<I, W, EN, FAIL> Zones for Bd9202<I, W, EN, FAIL>
where
    I: AsyncInterface<Error: Debug>,
    W: Wiring,
    EN: Power,
    FAIL: FailInput,
{
    fn zone_count(&self) -> usize {
        W::OUTPUTS.len()
    }

    async fn set_zones(&mut self, picture: &[Brightness]) -> Result<(), Self::Error> {
        self.0.plan_zones(picture)?;
        self.flush().await
    }
}

impl<I: AsyncInterface, W: Wiring, EN: Power, FAIL: FailInput> Bd9202<I, W, EN, FAIL> {
    /// The health check. `shared` is what the FAIL pins of the chip's panel show.
    pub(crate) async fn examine(
        &mut self,
        shared: Signals,
        elapsed: Time,
    ) -> Result<Health, Error<I::Error>> {
        if self.0.plan.is_started() {
            self.flush().await?;
        }
        if self.0.sequence.is_down() {
            return Ok(Health::Dark);
        }
        let signals = self.0.signals(shared)?;
        let is_lost = self.0.plan.checks_registers(signals) && self.reads_back_wrong().await?;
        Ok(self.0.plan.judge(signals, is_lost, elapsed))
    }
}
