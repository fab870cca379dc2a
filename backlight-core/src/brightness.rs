/// The share of each PWM period in which a channel is lit, in 1024ths.
///
/// The scale is linear in light output and includes both ends: 0 is dark and 1024 is lit
/// without a break. For steps that look even, use [`from_lightness`](Self::from_lightness).
///
/// ```
/// use backlight_core::Brightness;
///
/// assert_eq!(Brightness::percent::<40>().raw(), 409);
/// assert_eq!(Brightness::from_raw(1024), Some(Brightness::FULL));
/// assert_eq!(Brightness::from_percent(101), None);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Brightness(u16);

impl Brightness {
    /// Dark.
    pub const OFF: Self = Self(0);

    /// Lit for the whole period.
    pub const FULL: Self = Self(1024);

    /// `raw` 1024ths, or `None` above 1024.
    pub const fn from_raw(raw: u16) -> Option<Self> {
        if raw <= Self::FULL.0 { Some(Self(raw)) } else { None }
    }

    /// `raw` 1024ths, or [`FULL`](Self::FULL) above 1024.
    pub const fn saturating_from_raw(raw: u16) -> Self {
        match Self::from_raw(raw) {
            Some(brightness) => brightness,
            None => Self::FULL,
        }
    }

    /// A percentage, or `None` above 100. Rounds down, as embedded-hal's `SetDutyCycle` does.
    pub const fn from_percent(percent: u8) -> Option<Self> {
        Self::from_raw((percent as u32 * Self::FULL.0 as u32 / 100) as u16)
    }

    /// A percentage that is known at compile time. More than 100 does not build:
    ///
    /// ```compile_fail,E0080
    /// let glare = backlight_core::Brightness::percent::<101>();
    /// ```
    pub const fn percent<const PERCENT: u8>() -> Self {
        const { Self::from_percent(PERCENT).expect("a percentage is at most 100") }
    }

    /// The brightness that looks like `level` 255ths of full, by the CIE 1976 lightness curve.
    ///
    /// A higher level is never darker. Rounding is upwards, so only 0 is [`OFF`](Self::OFF);
    /// only 255 is [`FULL`](Self::FULL). No floating point is used.
    ///
    /// ```
    /// use backlight_core::Brightness;
    ///
    /// // Half as bright to the eye takes less than a fifth of the light.
    /// assert_eq!(Brightness::from_lightness(128).raw(), 191);
    /// ```
    pub const fn from_lightness(level: u8) -> Self {
        const FULL: u32 = Brightness::FULL.0 as u32;
        // With L = 100 * level / 255, luminance is L * 27 / 24389 up to L = 8 and
        // ((L + 16) / 116)^3 above. The cube is reduced by 20 so that it fits 32 bits.
        const LAST_LINEAR_LEVEL: u32 = 8 * 255 / 100;
        const CUBE_PER_STEP: u32 = (5 * 255 + 204_u32).pow(3).div_ceil(FULL);

        let level = level as u32;
        let raw = if level <= LAST_LINEAR_LEVEL {
            (level * 100 * 27 * FULL).div_ceil(255 * 24389)
        } else {
            (5 * level + 204).pow(3).div_ceil(CUBE_PER_STEP)
        };
        Self(raw as u16)
    }

    /// The brightness in 1024ths, `0..=1024`.
    pub const fn raw(self) -> u16 {
        self.0
    }

    /// The nearest percentage, which undoes [`from_percent`](Self::from_percent). Only
    /// [`OFF`](Self::OFF) gives 0, and only [`FULL`](Self::FULL) gives 100.
    ///
    /// ```
    /// assert_eq!(backlight_core::Brightness::percent::<40>().to_percent(), 40);
    /// ```
    pub const fn to_percent(self) -> u8 {
        const FULL: u32 = Brightness::FULL.0 as u32;
        match (self.0 as u32 * 100 + FULL / 2) / FULL {
            0 if self.0 != Self::OFF.0 => 1,
            100 if self.0 != Self::FULL.0 => 99,
            percent => percent as u8,
        }
    }

    /// How bright this looks, in 255ths: the highest level that
    /// [`from_lightness`](Self::from_lightness) does not make brighter than this.
    ///
    /// Only [`OFF`](Self::OFF) gives 0, and only [`FULL`](Self::FULL) gives 255. Up to three dim
    /// levels share one brightness, so the result can be above the level that you started from.
    ///
    /// ```
    /// assert_eq!(backlight_core::Brightness::from_lightness(128).to_lightness(), 128);
    /// ```
    pub const fn to_lightness(self) -> u8 {
        // A binary search, from the top bit down.
        let (mut level, mut bit) = (0, 0x80);
        while bit != 0 {
            if Self::from_lightness(level | bit).0 <= self.0 {
                level |= bit;
            }
            bit >>= 1;
        }
        level
    }

    /// `min` if this is lit but dimmer than that. [`OFF`](Self::OFF) stays off.
    pub(crate) const fn lit_at_least(self, min: Self) -> Self {
        if self.0 != Self::OFF.0 && self.0 < min.0 { min } else { self }
    }
}

#[cfg(test)]
mod tests {
    use super::Brightness;

    #[test]
    fn raw_values_end_at_1024() {
        for raw in 0..=u16::MAX {
            let checked = Brightness::from_raw(raw).map(Brightness::raw);
            assert_eq!(checked, (raw <= 1024).then_some(raw));
            assert_eq!(Brightness::saturating_from_raw(raw).raw(), raw.min(1024));
        }
    }

    #[test]
    fn percentages_match_the_bd9202_datasheet() {
        assert_eq!(Brightness::percent::<0>(), Brightness::OFF);
        assert_eq!(Brightness::percent::<40>().raw(), 409);
        assert_eq!(Brightness::percent::<80>().raw(), 819);
        assert_eq!(Brightness::percent::<100>(), Brightness::FULL);
        assert!((101..=u8::MAX).all(|percent| Brightness::from_percent(percent).is_none()));
    }

    #[test]
    fn lightness_is_the_cie_curve_rounded_up() {
        for level in 0..=u8::MAX {
            let lightness = f64::from(level) * 100.0 / 255.0;
            let luminance = if lightness > 8.0 {
                ((lightness + 16.0) / 116.0).powi(3)
            } else {
                lightness / 903.3
            };
            let raw = Brightness::from_lightness(level).raw();
            assert_eq!(f64::from(raw), (luminance * 1024.0).ceil(), "level {level}");
        }
    }

    #[test]
    fn to_percent_is_the_nearest_but_keeps_the_ends_for_off_and_full() {
        for percent in 0..=100 {
            assert_eq!(
                Brightness::from_percent(percent).map(Brightness::to_percent),
                Some(percent)
            );
        }
        for raw in 1..1024 {
            let nearest = (f64::from(raw) / 10.24).round().clamp(1.0, 99.0);
            assert_eq!(f64::from(Brightness(raw).to_percent()), nearest, "{raw}");
        }
    }

    #[test]
    fn to_lightness_is_the_cie_curve_rounded_down() {
        for raw in 0..=1024 {
            let luminance = f64::from(raw) / 1024.0;
            let lightness = if luminance > 0.008856 {
                116.0 * luminance.cbrt() - 16.0
            } else {
                903.3 * luminance
            };
            let level = (lightness * 255.0 / 100.0).floor();
            assert_eq!(f64::from(Brightness(raw).to_lightness()), level, "{raw}");
        }
        for brightness in (0..=u8::MAX).map(Brightness::from_lightness) {
            assert_eq!(Brightness::from_lightness(brightness.to_lightness()), brightness);
        }
    }

    #[test]
    fn lightness_is_monotonic_and_exact_at_both_ends() {
        assert!((0..=u8::MAX).map(Brightness::from_lightness).is_sorted());
        assert_eq!(Brightness::from_lightness(0), Brightness::OFF);
        assert_ne!(Brightness::from_lightness(1), Brightness::OFF);
        assert_ne!(Brightness::from_lightness(254), Brightness::FULL);
        assert_eq!(Brightness::from_lightness(255), Brightness::FULL);
    }
}
