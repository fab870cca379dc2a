use core::{fmt::Debug, iter::repeat};

use bd9202_pac::Interface;

use super::MIN_LEVEL;
use crate::{
    Backlight, Bd9202, Brightness, Error, FailInput, Health, Power, Wiring, Zones, board::Time,
    fault::Signals,
};

/// - `switch_off` stops PWM and clears LEDEN, which takes at most two frames and no EN. Until
///   `switch_on`, no other method lights anything.
/// - `check_health` reads registers only after [`with_read_back`](Bd9202::with_read_back). It can
///   be [`Health::Good`] only with that and both FAIL pins.
/// - `recover` clears a fault by cycling EN. Without EN it tries PWMRST, which may not be enough.
impl<I, W, EN, FAIL> Backlight for Bd9202<I, W, EN, FAIL>
where
    I: Interface<Error: Debug>,
    W: Wiring,
    EN: Power,
    FAIL: FailInput,
{
    type Error = Error<I::Error>;

    fn set_level(&mut self, level: Brightness) -> Result<(), Self::Error> {
        self.plan.set_zones(repeat(level));
        self.flush()
    }

    fn level(&self) -> Brightness {
        self.plan.brightest()
    }

    fn min_level(&self) -> Brightness {
        MIN_LEVEL
    }

    fn switch_on(&mut self) -> Result<(), Self::Error> {
        self.plan_switch_on();
        self.flush()
    }

    fn switch_off(&mut self) -> Result<(), Self::Error> {
        self.plan.switch(false);
        self.flush()
    }

    fn check_health(&mut self, elapsed: Time) -> Result<Health, Self::Error> {
        self.examine(Signals::NONE, elapsed)
    }

    fn recover(&mut self) -> Result<(), Self::Error> {
        self.plan_recovery(Signals::NONE)?;
        self.flush()
    }
}

impl<I, W, EN, FAIL> Zones for Bd9202<I, W, EN, FAIL>
where
    I: Interface<Error: Debug>,
    W: Wiring,
    EN: Power,
    FAIL: FailInput,
{
    fn zone_count(&self) -> usize {
        W::OUTPUTS.len()
    }

    fn set_zones(&mut self, picture: &[Brightness]) -> Result<(), Self::Error> {
        self.plan_zones(picture)?;
        self.flush()
    }
}

impl<I: Interface, W: Wiring, EN: Power, FAIL: FailInput> Bd9202<I, W, EN, FAIL> {
    /// The health check. `shared` is what the FAIL pins of the chip's panel show.
    pub(crate) fn examine(
        &mut self,
        shared: Signals,
        elapsed: Time,
    ) -> Result<Health, Error<I::Error>> {
        // The first update resets the chip, and a health check must not be the one to ask for it.
        if self.plan.is_started() {
            self.flush()?;
        }
        if self.sequence.is_down() {
            return Ok(Health::Dark);
        }
        let signals = self.signals(shared)?;
        let is_lost = self.plan.checks_registers(signals) && self.reads_back_wrong()?;
        Ok(self.plan.judge(signals, is_lost, elapsed))
    }
}
