//! Turns brightness into duty cycles, and remembers what each PWM output is running.

use crate::chip::Chip;
use crate::{Brightness, Channel, Error, PwmOutputs};

/// The state of one channel.
#[derive(Clone, Copy, Debug, Default)]
pub struct Level {
    wanted: Brightness,
    /// `None` until a write has succeeded, and again after one has failed.
    duty: Option<u16>,
}

#[derive(Debug)]
pub(crate) struct Dimmer<C: Chip> {
    levels: C::Levels,
    /// Stop one tick short of a constant high.
    pub needs_falling_edge: bool,
}

impl<C: Chip> Dimmer<C> {
    pub fn new() -> Self {
        Self { levels: C::Levels::default(), needs_falling_edge: C::LIMITS_DUTY }
    }

    pub fn wanted(&self, channel: Channel) -> Brightness {
        let level = self.levels.as_ref().get(channel as usize);
        level.map_or(Brightness::OFF, |level| level.wanted)
    }

    pub fn want(&mut self, channel: Channel, brightness: Brightness) {
        if let Some(level) = self.levels.as_mut().get_mut(channel as usize) {
            level.wanted = brightness;
        }
    }

    pub fn wants_dark(&self, pwm: &mut impl PwmOutputs<C>) -> bool {
        self.is_dark(pwm, |level| level.wanted != Brightness::OFF)
    }

    pub fn may_be_dark(&self, pwm: &mut impl PwmOutputs<C>) -> bool {
        self.is_dark(pwm, |level| matches!(level.duty, Some(1..)))
    }

    /// Whether no output is `lit`. A board without any output has PWM tied high.
    fn is_dark(&self, pwm: &mut impl PwmOutputs<C>, lit: impl Fn(&Level) -> bool) -> bool {
        let mut wired = (Channel::ALL.into_iter().zip(self.levels.as_ref()))
            .filter(|(channel, _)| pwm.select(*channel).full_duty() > 0)
            .peekable();
        wired.peek().is_some() && !wired.any(|(_, level)| lit(level))
    }

    pub fn show_wanted(&mut self, pwm: &mut impl PwmOutputs<C>) -> Result<(), Error> {
        self.write(pwm, None)
    }

    /// Runs every output at `brightness`, and keeps what is wanted for later.
    pub fn show(
        &mut self,
        pwm: &mut impl PwmOutputs<C>,
        brightness: Brightness,
    ) -> Result<(), Error> {
        self.write(pwm, Some(brightness))
    }

    /// Writes the duties that differ. A failing output does not stop the others.
    fn write(
        &mut self,
        pwm: &mut impl PwmOutputs<C>,
        all: Option<Brightness>,
    ) -> Result<(), Error> {
        let mut outcome = Ok(());
        for (channel, level) in Channel::ALL.into_iter().zip(self.levels.as_mut()) {
            let output = pwm.select(channel);
            let full = output.full_duty();
            let mut duty = duty_for(all.unwrap_or(level.wanted), full);
            if self.needs_falling_edge && full > 1 {
                duty = duty.min(full - 1);
            }
            if level.duty != Some(duty) {
                let written = output.set_duty(duty);
                level.duty = written.is_ok().then_some(duty);
                outcome = outcome.and(written.map_err(|kind| Error::Pwm(channel, kind)));
            }
        }
        outcome
    }
}

/// Rounds up, so that a coarse timer neither shortens a pulse below the minimum nor loses it.
fn duty_for(brightness: Brightness, full: u16) -> u16 {
    const STEPS: u32 = Brightness::FULL.raw() as u32;
    (u32::from(brightness.raw()) * u32::from(full)).div_ceil(STEPS) as u16
}
