//! A brightness that moves to a target over time.

mod curve;

use self::curve::{Position, brightness_at, position_of};
use crate::{Brightness, board::Time};

/// A brightness that moves to a target at a pace that looks even, by CIE 1976 lightness.
///
/// A fade only calculates. You tell it how much time has passed and pass the result on, so it
/// never blocks, and it serves blocking and async code, a whole backlight or one zone.
///
/// ```
/// use backlight_core::{Brightness, Fade, board::Time};
///
/// let mut fade = Fade::new(Brightness::OFF);
/// fade.retarget(Brightness::FULL, Time::from_millis(400));
///
/// // Half as bright to the eye is about a fifth of the light.
/// assert_eq!(fade.advance(Time::from_millis(200)).to_percent(), 19);
/// assert_eq!(fade.advance(Time::from_millis(250)), Brightness::FULL);
/// assert!(fade.is_done());
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Fade {
    /// The brightness until time first passes. It differs from that at `from` when it is off.
    start: Brightness,
    from: Position,
    to: Position,
    target: Brightness,
    min_level: Brightness,
    duration_us: u32,
    /// At most `duration_us`.
    elapsed_us: u32,
    is_done: bool,
}

impl Fade {
    /// A fade that rests at `level`.
    pub const fn new(level: Brightness) -> Self {
        Self {
            start: level,
            from: 0,
            to: 0,
            target: level,
            min_level: Brightness::saturating_from_raw(1),
            duration_us: 0,
            elapsed_us: 0,
            is_done: true,
        }
    }

    /// Keeps the fade out of the range between off and `min_level`, which is usually
    /// [`Backlight::min_level`](crate::Backlight::min_level).
    ///
    /// A fade in then starts at `min_level`, and a fade out goes dark from there as its time ends,
    /// so no time is spent on brightnesses that the chip cannot show.
    #[must_use]
    pub const fn with_min_level(mut self, min_level: Brightness) -> Self {
        self.min_level = min_level;
        self
    }

    /// Heads for `target` from where the fade is now, to arrive after `duration`.
    ///
    /// Repeating the present target can shorten a fade but never lengthens it, so you may call
    /// this on every pass of a loop.
    pub const fn retarget(&mut self, target: Brightness, duration: Time) {
        let same_target = target.raw() == self.target.raw();
        if same_target && duration.as_micros() >= self.duration_us - self.elapsed_us {
            return;
        }
        self.start = self.level();
        // A fade in that is called off before it has lit anything has nothing to fade out.
        let stays_dark = target.raw() == 0 && self.start.raw() == 0;
        self.from =
            if self.time_is_up() { self.lit_position(self.target) } else { self.position() };
        self.to = self.lit_position(target);
        self.target = target;
        self.duration_us = if stays_dark { 0 } else { duration.as_micros() };
        self.elapsed_us = 0;
        self.is_done = false;
    }

    /// Moves on by `elapsed`, the time since the previous call or since
    /// [`retarget`](Self::retarget), and returns the brightness to show.
    pub const fn advance(&mut self, elapsed: Time) -> Brightness {
        let total = self.elapsed_us.saturating_add(elapsed.as_micros());
        self.elapsed_us = if total < self.duration_us { total } else { self.duration_us };
        self.is_done = self.time_is_up();
        self.level()
    }

    /// The brightness to show now. Once the fade is done, it is exactly the target.
    pub const fn level(&self) -> Brightness {
        let level = if self.time_is_up() {
            self.target
        } else if self.elapsed_us == 0 {
            self.start
        } else {
            brightness_at(self.position())
        };
        level.lit_at_least(self.min_level)
    }

    /// Where the fade ends: the last target, raised to the minimum if it is lit.
    pub const fn target(&self) -> Brightness {
        self.target.lit_at_least(self.min_level)
    }

    /// Whether there is nothing more to show: [`advance`](Self::advance) has reached the end. Even a
    /// fade of no duration takes one call of it.
    pub const fn is_done(&self) -> bool {
        self.is_done
    }

    const fn time_is_up(&self) -> bool {
        self.elapsed_us == self.duration_us
    }

    /// The position of `level`, or of the minimum if that is brighter.
    const fn lit_position(&self, level: Brightness) -> Position {
        position_of(if level.raw() < self.min_level.raw() { self.min_level } else { level })
    }

    const fn position(&self) -> Position {
        // A distance has 13 bits. Cutting the times to 19 keeps the product within 32.
        let (mut elapsed, mut duration) = (self.elapsed_us, self.duration_us);
        while duration >= 1 << 19 {
            (elapsed, duration) = (elapsed / 2, duration / 2);
        }
        let distance = self.from.abs_diff(self.to) as u32;
        match (distance * elapsed).checked_div(duration) {
            Some(covered) if self.from < self.to => self.from + covered as Position,
            Some(covered) => self.from - covered as Position,
            None => self.to,
        }
    }
}
