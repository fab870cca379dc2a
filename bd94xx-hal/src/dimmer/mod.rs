//! Turns brightness into duty cycles, and remembers what each PWM output is running.

mod proof;

use self::proof::Exposure;
use crate::board::Board;
use crate::chip::Chip;
use crate::{Brightness, Channel, Error, PwmOutputs};

/// The low time that we assume re-arms over-duty protection. The datasheet gives none.
const REARM_MICROS: u32 = 5;

/// The state of one channel.
#[derive(Clone, Copy, Debug, Default)]
pub struct Level {
    /// Whether the channel has a string that the driver knows of.
    in_use: bool,
    wanted: Brightness,
    /// `None` until a write has succeeded, and again after one has failed.
    duty: Option<u16>,
    exposure: Exposure,
}

#[derive(Debug)]
pub(crate) struct Dimmer<C: Chip> {
    levels: C::Levels,
    min_proving_brightness: Brightness,
    pwm_hertz: u32,
    /// The board has no PWM output, so its chip is lit whenever STB is high.
    pub tied_high: bool,
    /// The brightness of a board with PWM tied high: full, or else off.
    pub tied_high_is_lit: bool,
    /// `Backlight::switch_off` is in force.
    pub switched_off: bool,
    /// Over-duty protection may be on, so every period needs a low time.
    pub needs_low_time: bool,
}

impl<C: Chip> Dimmer<C> {
    pub fn new(board: &Board<C>, pwm: &mut impl PwmOutputs<C>) -> Self {
        let mut levels = C::Levels::default();
        let tied_high = Channel::ALL.iter().all(|&channel| pwm.select(channel).is_absent());
        for (channel, level) in Channel::ALL.into_iter().zip(levels.as_mut()) {
            level.in_use = tied_high || !pwm.select(channel).is_absent();
        }
        Self {
            levels,
            min_proving_brightness: board.min_proving_brightness(),
            pwm_hertz: board.pwm.as_hertz(),
            tied_high,
            tied_high_is_lit: false,
            switched_off: false,
            needs_low_time: C::LIMITS_DUTY,
        }
    }

    pub fn channel_count(&self) -> usize {
        self.levels.as_ref().len()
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

    pub fn brightest_wanted(&self) -> Brightness {
        self.strings().map(|level| level.wanted).max().unwrap_or(Brightness::OFF)
    }

    /// Whether the wanted brightness would give the chip pulses to start with.
    pub fn has_picture(&self) -> bool {
        self.tied_high || self.brightest_wanted() != Brightness::OFF
    }

    /// Whether the `Backlight` trait was told to keep the LEDs dark, whatever the picture.
    pub fn is_held_dark(&self) -> bool {
        self.switched_off || (self.tied_high && !self.tied_high_is_lit)
    }

    pub fn release_hold(&mut self) {
        self.switched_off = false;
        self.tied_high_is_lit = true;
    }

    /// Whether it is possible that no output is pulsing.
    pub fn may_be_dark(&self) -> bool {
        !self.tied_high && !self.strings().any(|level| matches!(level.duty, Some(1..)))
    }

    /// Fails if the outputs cannot show the wanted brightness. Nothing is written.
    #[inline(never)] // It has many callers, and one copy saves flash.
    pub fn check_picture(&self, pwm: &mut impl PwmOutputs<C>) -> Result<(), Error> {
        let levels = Channel::ALL.into_iter().zip(self.levels.as_ref());
        levels.filter(|(_, level)| level.in_use).try_for_each(|(channel, level)| {
            self.duty_for(channel, level.wanted, pwm.select(channel).full_duty()).map(drop)
        })
    }

    /// Whether the output can light the LEDs and also leave over-duty protection its low time.
    pub fn can_rearm(&self, pwm: &mut impl PwmOutputs<C>) -> bool {
        self.longest_rearming_duty(pwm.select(Channel::Led1).full_duty()) > 0
    }

    pub fn show_wanted(&mut self, pwm: &mut impl PwmOutputs<C>) -> Result<(), Error> {
        self.write(pwm, self.switched_off.then_some(Brightness::OFF))
    }

    /// Runs every output at `brightness`, and keeps what is wanted for later.
    pub fn show(
        &mut self,
        pwm: &mut impl PwmOutputs<C>,
        brightness: Brightness,
    ) -> Result<(), Error> {
        if self.tied_high { Ok(()) } else { self.write(pwm, Some(brightness)) }
    }

    /// Writes the duties that differ. A failing output does not stop the others.
    #[inline(never)] // It has many callers, and one copy saves flash.
    fn write(
        &mut self,
        pwm: &mut impl PwmOutputs<C>,
        all: Option<Brightness>,
    ) -> Result<(), Error> {
        let mut outcome = Ok(());
        for channel in Channel::ALL {
            let level = self.levels.as_ref().get(channel as usize);
            let Some(mut level) = level.copied().filter(|level| level.in_use) else { continue };
            let output = pwm.select(channel);
            let full = output.full_duty();
            // An output that was never set up has lit nothing, and must not fail a shutdown.
            let all = all.map(|all| if full == 0 { Brightness::OFF } else { all });
            let brightness = all.unwrap_or(level.wanted);

            let written = self.duty_for(channel, brightness, full).and_then(|duty| {
                if level.duty != Some(duty) {
                    output.set_duty(duty).map_err(|kind| Error::Pwm(channel, kind))?;
                }
                Ok(duty)
            });
            level.duty = written.ok();
            level.exposure = self.exposure_after(level, brightness);
            outcome = outcome.and(written.map(drop));

            if let Some(slot) = self.levels.as_mut().get_mut(channel as usize) {
                *slot = level;
            }
        }
        outcome
    }

    /// The duty for an output whose constant high is `full`.
    fn duty_for(&self, channel: Channel, brightness: Brightness, full: u16) -> Result<u16, Error> {
        const STEPS: u32 = Brightness::FULL.raw() as u32;
        if self.tied_high {
            return if self.needs_low_time { Err(Error::OverDutyNeedsPwm) } else { Ok(0) };
        }
        // Rounds up, so that a coarse timer neither shortens a pulse below the minimum nor loses it.
        let duty = (u32::from(brightness.raw()) * u32::from(full)).div_ceil(STEPS) as u16;
        let longest = if self.needs_low_time { self.longest_rearming_duty(full) } else { full };
        match (brightness, full, longest) {
            (Brightness::OFF, ..) => Ok(0),
            (_, 0, _) => Err(Error::PwmNotConfigured(channel)),
            (_, _, 0) => Err(Error::OverDutyNeedsPwm),
            _ => Ok(duty.min(longest)),
        }
    }

    fn longest_rearming_duty(&self, full: u16) -> u16 {
        let ticks_per_second = self.pwm_hertz.saturating_mul(full.into());
        let low_ticks = ticks_per_second.div_ceil(1_000_000 / REARM_MICROS);
        u32::from(full).saturating_sub(low_ticks) as u16
    }

    fn strings(&self) -> impl Iterator<Item = &Level> {
        self.levels.as_ref().iter().filter(|level| level.in_use)
    }
}
