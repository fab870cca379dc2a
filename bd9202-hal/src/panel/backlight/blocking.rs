use core::fmt::Debug;

use bd9202_pac::Interface;

use crate::{
    Backlight, Bd9202, Brightness, FailInput, Health, Panel, PanelError, Power, Wiring, Zones,
    backlight::MIN_LEVEL, board::Time, panel::decisions::Verdict,
};

/// `recover` restarts only the chips that have a fault, unless they share EN or the FAIL pins.
impl<I, W, ChipEn, ChipFail, const N: usize, EN, FAIL> Backlight
    for Panel<Bd9202<I, W, ChipEn, ChipFail>, N, EN, FAIL>
where
    I: Interface<Error: Debug>,
    W: Wiring,
    ChipEn: Power,
    ChipFail: FailInput,
    EN: Power,
    FAIL: FailInput,
{
    type Error = PanelError<I::Error, N>;

    fn set_level(&mut self, level: Brightness) -> Result<(), Self::Error> {
        self.plan_level(level);
        self.flush()
    }

    fn level(&self) -> Brightness {
        self.brightest()
    }

    fn min_level(&self) -> Brightness {
        MIN_LEVEL
    }

    fn switch_on(&mut self) -> Result<(), Self::Error> {
        self.plan_switch(true);
        self.flush()
    }

    fn switch_off(&mut self) -> Result<(), Self::Error> {
        self.plan_switch(false);
        self.flush()
    }

    fn check_health(&mut self, elapsed: Time) -> Result<Health, Self::Error> {
        if self.has_unfinished_sequence() {
            self.follow_shared_enable()?;
        }
        if self.sequence.is_down() {
            return Ok(Health::Dark);
        }
        let shared = self.shared_signals()?;
        let mut verdict = Verdict::new();
        for (place, chip) in self.chips.iter_mut().enumerate() {
            verdict.add(place, chip.examine(shared, elapsed));
        }
        verdict.finish()
    }

    fn recover(&mut self) -> Result<(), Self::Error> {
        let errors = self.plan_recovery()?;
        self.flush_after(errors)
    }
}

impl<I, W, ChipEn, ChipFail, const N: usize, EN, FAIL> Zones
    for Panel<Bd9202<I, W, ChipEn, ChipFail>, N, EN, FAIL>
where
    I: Interface<Error: Debug>,
    W: Wiring,
    ChipEn: Power,
    ChipFail: FailInput,
    EN: Power,
    FAIL: FailInput,
{
    fn zone_count(&self) -> usize {
        Self::ZONES
    }

    fn set_zones(&mut self, picture: &[Brightness]) -> Result<(), Self::Error> {
        self.deal(picture, |driver, part| driver.plan.set_zones(part.iter().copied()))?;
        self.flush()
    }
}
