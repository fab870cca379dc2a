//! What the user has asked for.

use bd9202_pac::registers::{Leden, Pwmcnt};

use super::Led;
use crate::{Brightness, Channel, Wiring};

/// Which part of the picture is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Light {
    /// The backlight is switched off.
    Nothing,
    /// PWM is stopped, so only the outputs that are fully on are lit.
    FullOnly,
    Everything,
}

#[derive(Debug)]
#[repr(C)]
pub struct Wanted {
    /// The outputs that are fully on. No duty is fully on, so that takes LEDnEN.
    full: Leden,
    pub light: Light,
    /// An output keeps its duty while it is fully on, which saves two frames each way.
    duties: [u16; Channel::ALL.len()],
}

impl Wanted {
    pub const fn new() -> Self {
        Self { light: Light::FullOnly, full: Leden::RESET, duties: [0; 8] }
    }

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
        self.full = with_full::<W>(self.full, led, false);
        self.store::<W>(led, brightness);
    }

    /// Sets the outputs whose bit in `strings` is set. `picture` has an entry for every output.
    #[inline(always)]
    pub fn set_all<W: Wiring>(
        &mut self,
        picture: impl IntoIterator<Item = Brightness>,
        strings: u8,
    ) {
        self.full = Leden::RESET;
        for (led, brightness) in W::governors().zip(picture) {
            if strings >> led.offset() & 1 != 0 {
                self.store::<W>(led, brightness);
            }
        }
    }

    /// Stores a brightness for an output whose bit in `full` is clear.
    #[inline(always)]
    fn store<W: Wiring>(&mut self, led: Led, brightness: Brightness) {
        if brightness >= Brightness::FULL {
            self.full = with_full::<W>(self.full, led, true);
        } else if let Some(duty) = self.duties.get_mut(led.offset()) {
            *duty = brightness.raw();
        }
    }

    pub fn clear_picture(&mut self) {
        self.full = Leden::RESET;
        self.duties = [0; 8];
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

    pub fn duties(&self) -> [u16; 8] {
        self.duties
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

/// The datasheet does not say that a pair follows its odd channel's LEDnEN, so this sets both.
#[inline(always)]
fn with_full<W: Wiring>(full: Leden, led: Led, is_full: bool) -> Leden {
    let full = full.with_force_on(led, is_full);
    W::partner(led).map_or(full, |partner| full.with_force_on(partner, is_full))
}
