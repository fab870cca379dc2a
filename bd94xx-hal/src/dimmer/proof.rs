//! What a quiet fault pin proves about the strings.

use super::{Dimmer, Level};
use crate::Brightness;
use crate::board::Time;
use crate::chip::Chip;

/// Whether the chip can see a fault in a string.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Exposure {
    #[default]
    Dark,
    /// The pulses are too short for the chip to examine, or a write has failed.
    Hidden,
    /// The chip has examined the string since some time after the last health check.
    Examined,
    /// Health checks have found no fault for so many microseconds of examination.
    ExaminedFor(u32),
}

impl<C: Chip> Dimmer<C> {
    /// Whether something is lit, and the chip examines every lit string.
    pub fn is_examined(&self) -> bool {
        self.every_lit_string(|exposure| exposure != Exposure::Hidden)
    }

    /// Whether something is lit, and every lit string has been examined for `time`.
    pub fn is_examined_for(&self, time: Time) -> bool {
        self.every_lit_string(|exposure| match exposure {
            Exposure::ExaminedFor(micros) => micros >= time.as_micros(),
            _ => false,
        })
    }

    /// Notes a health check that found no fault, `elapsed` after the previous one.
    pub fn count_proof(&mut self, elapsed: Time) {
        for Level { exposure, .. } in self.levels.as_mut() {
            *exposure = match *exposure {
                Exposure::Examined => Exposure::ExaminedFor(0),
                Exposure::ExaminedFor(micros) => {
                    Exposure::ExaminedFor(micros.saturating_add(elapsed.as_micros()))
                }
                other => other,
            };
        }
    }

    pub fn forget_proof(&mut self) {
        for Level { exposure, .. } in self.levels.as_mut() {
            if let Exposure::ExaminedFor(_) = exposure {
                *exposure = Exposure::Examined;
            }
        }
    }

    fn every_lit_string(&self, holds: impl Fn(Exposure) -> bool) -> bool {
        let exposures = self.strings().map(|level| level.exposure);
        let mut lit = exposures.filter(|&exposure| exposure != Exposure::Dark).peekable();
        lit.peek().is_some() && lit.all(holds)
    }

    /// The exposure of `level`, whose `duty` has just been written for `brightness`.
    pub(super) fn exposure_after(&self, level: Level, brightness: Brightness) -> Exposure {
        let brightness = if self.tied_high { Brightness::FULL } else { brightness };
        match level.exposure {
            _ if level.duty.is_none() => Exposure::Hidden,
            _ if brightness == Brightness::OFF => Exposure::Dark,
            _ if brightness < self.min_proving_brightness => Exposure::Hidden,
            Exposure::Dark | Exposure::Hidden => Exposure::Examined,
            examined => examined,
        }
    }
}
