//! What the user has asked for.

use bd9202_pac::registers::{Leden, Pwmcnt};

use super::Led;
use crate::{Brightness, Channel, Wiring};

/// Which part of the picture is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Light {
    /// PWM is stopped, so only the outputs that are fully on are lit.
    FullOnly,
    Everything,
    /// The backlight is switched off.
    Nothing,
}

#[derive(Debug)]
#[repr(C)]
pub struct Wanted {
    pub light: Light,
    /// The outputs that are fully on. No duty is fully on, so that takes LEDnEN.
    full: Leden,
    /// An output keeps its duty while it is fully on, which saves two frames each way.
    duties: [u16; Channel::ALL.len()],
}

impl Wanted {
    pub const DARK: Self = Self { light: Light::FullOnly, full: Leden::RESET, duties: [0; 8] };

    pub fn brightness(&self, led: Led) -> Brightness {
        if self.full.force_on(led) {
            return Brightness::FULL;
        }
        Brightness::saturating_from_raw(self.duty(led))
    }

    /// The light that the output should give now.
    pub fn shown(&self, led: Led) -> Brightness {
        let is_shown = self.pwm() || self.force_on().force_on(led);
        if is_shown { self.brightness(led) } else { Brightness::OFF }
    }

    #[inline(always)]
    pub fn set_brightness<W: Wiring>(&mut self, led: Led, brightness: Brightness) {
        let is_full = brightness == Brightness::FULL;
        self.full = self.full.with_force_on(led, is_full);
        // The datasheet does not say that a pair follows its odd channel's LEDnEN, so set both.
        if let Some(partner) = W::partner(led) {
            self.full = self.full.with_force_on(partner, is_full);
        }
        if !is_full && let Some(duty) = self.duties.get_mut(led.offset()) {
            *duty = brightness.raw();
        }
    }

    pub fn clear_picture(&mut self) {
        *self = Self { light: self.light, ..Self::DARK };
    }

    /// Turns off every output whose bit in `outputs` is clear.
    pub const fn keep_only(&mut self, outputs: u8) {
        let (mut leds, mut duties): (&[Led], &mut [u16]) = (&Led::ALL, &mut self.duties);
        while let ([led, later_leds @ ..], [duty, later_duties @ ..]) = (leds, duties) {
            if outputs >> led.offset() & 1 == 0 {
                *duty = 0;
                self.full = self.full.with_force_on(*led, false);
            }
            (leds, duties) = (later_leds, later_duties);
        }
    }

    pub fn set_duties(&mut self, duties: [u16; 8]) {
        self.duties = duties;
    }

    #[inline(always)]
    pub fn duty(&self, led: Led) -> u16 {
        self.duties.get(led.offset()).copied().unwrap_or_default()
    }

    pub fn pwm(&self) -> bool {
        self.light == Light::Everything
    }

    pub fn control<W: Wiring>(&self) -> Pwmcnt {
        Pwmcnt::RESET.with_paradrv(W::PARADRV).with_pwmen(self.pwm())
    }

    pub fn force_on(&self) -> Leden {
        if self.light == Light::Nothing { Leden::RESET } else { self.full }
    }
}
