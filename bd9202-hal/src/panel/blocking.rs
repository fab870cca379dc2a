use bd9202_pac::Interface;

use super::{
    Panel, PanelError,
    decisions::{Errors, Verdict},
};
use crate::{
    Bd9202, Brightness, FailInput, FaultStatus, Health, Power, Wiring, plan::Plan,
    sequence::Sequence,
};

/// # With blocking drivers
impl<I, W, ChipEn, ChipFail, const N: usize, EN, FAIL>
    Panel<Bd9202<I, W, ChipEn, ChipFail>, N, EN, FAIL>
where
    I: Interface,
    W: Wiring,
    ChipEn: Power,
    EN: Power,
{
    /// Resets every chip: all zones off, PWM stopped.
    pub fn reset(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.plans().for_each(Plan::reset);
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

    /// Whether any chip lacks its picture. [More](crate::Bd9202::needs_restore)
    ///
    /// Every chip is asked, and the next update restores those that said yes. A chip's error is
    /// returned only if none did.
    pub fn needs_restore(&mut self) -> Result<bool, PanelError<I::Error, N>> {
        match self.sequence.is_enabled() {
            Some(true) => {}
            Some(false) => return Ok(false),
            None => return Ok(true),
        }
        let mut verdict = Verdict::new();
        for (place, chip) in self.chips.iter_mut().enumerate() {
            verdict.add_needs_restore(place, chip.needs_restore());
        }
        verdict.finish().map(Health::needs_recovery)
    }

    /// Writes every register of every chip again, without reading.
    pub fn restore(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.plans().for_each(Plan::restore);
        self.flush()
    }

    /// Takes over chips that are showing `picture`, which has an entry for each zone.
    /// [More](crate::Bd9202::take_over_showing)
    pub fn take_over_showing(
        &mut self,
        picture: &[Brightness],
    ) -> Result<(), PanelError<I::Error, N>> {
        self.deal(picture, |driver, part| driver.assume(part))?;
        self.sequence.keep_up();
        self.flush()
    }

    /// Raises EN and writes the picture. [More](crate::Bd9202::power_up)
    ///
    /// Like `power_down` and `clear_fault`, it builds only if the panel or its chips have EN.
    pub fn power_up(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.change_power(Sequence::power_up)
    }

    /// Lowers EN. [More](crate::Bd9202::power_down)
    pub fn power_down(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.change_power(Sequence::power_down)
    }

    /// Cycles EN on every chip, then writes the picture again. [More](crate::Bd9202::clear_fault)
    pub fn clear_fault(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.change_power(Sequence::cycle)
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
    pub fn flush(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.flush_after([const { None }; N])
    }

    /// Flushes, and adds the chips' failures to `errors`.
    pub(super) fn flush_after(
        &mut self,
        mut errors: Errors<I::Error, N>,
    ) -> Result<(), PanelError<I::Error, N>> {
        self.follow_shared_enable()?;
        if !self.sequence.is_down() {
            for (chip, error) in self.chips.iter_mut().zip(&mut errors) {
                *error = chip.flush().err().or(error.take());
            }
        }
        PanelError::check(errors)
    }

    pub(super) fn follow_shared_enable(&mut self) -> Result<(), PanelError<I::Error, N>> {
        self.prepare();
        self.enable.follow(&mut self.sequence).map_err(PanelError::EnablePin)
    }

    fn change_power(&mut self, change: fn(&mut Sequence)) -> Result<(), PanelError<I::Error, N>> {
        const {
            let has_pin = EN::HAS_ENABLE_PIN || ChipEn::HAS_ENABLE_PIN;
            assert!(has_pin, "neither the panel nor its chips have an EN pin");
        };
        self.plan_power(change);
        self.flush()
    }
}
