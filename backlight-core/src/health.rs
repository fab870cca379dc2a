//! What a health check can find.

/// What [`Backlight::check_health`](crate::Backlight::check_health) found.
///
/// The variants are listed from the worst down. The first that applies is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Health {
    /// A running chip signals that a protection has latched. Some strings may still be lit.
    Fault,
    /// A chip's registers are not what was written, as after under-voltage or thermal shutdown.
    PictureLost,
    /// A restart that [`recover`](crate::Backlight::recover) began is still shutting the chip
    /// down. Keep calling `check_health`, which finishes it. Until then the LEDs may glow as the
    /// output discharges, even if the backlight is switched off.
    Recovering,
    /// No fault shows, but one would not have shown yet, so nothing is proven.
    ///
    /// - A string has not been lit for long enough: soft start and the chip's slowest protection
    ///   timer must both have run out since it was lit, and since the last fault or restart.
    /// - A lit string's pulses are too short for the chip to examine.
    /// - The checks are so far apart that a chip which restarts itself could have latched and
    ///   restarted between two of them.
    ///
    /// A dark backlight is [`Dark`](Self::Dark) instead.
    Unproven,
    /// The backlight should be lit, and what the board can see shows no fault. But the board lacks
    /// a fault pin or the read-back, so there are faults that it would never see.
    Unmonitored,
    /// The backlight is lit, and a fault in the chip or in a lit string would have shown by now,
    /// unless it began less than a latch time ago. A BD9413F or BD9489F shows under-voltage on no
    /// pin, so this does not rule that out.
    Good,
    /// Nothing is meant to be lit: the backlight is switched off or powered down, or every output
    /// is off. This says nothing about the strings.
    Dark,
}

impl Health {
    /// Whether this is [`Fault`](Self::Fault) or [`PictureLost`](Self::PictureLost).
    pub const fn needs_recovery(self) -> bool {
        matches!(self, Self::Fault | Self::PictureLost)
    }

    /// The health of a backlight that is made of two parts. Fold from [`Dark`](Self::Dark) to
    /// combine more.
    ///
    /// ```
    /// use backlight_core::Health;
    ///
    /// assert_eq!(Health::Good.worst(Health::Unproven), Health::Unproven);
    /// assert_eq!(Health::Good.worst(Health::Dark), Health::Good);
    /// ```
    #[must_use]
    pub const fn worst(self, other: Self) -> Self {
        if (self as u8) < (other as u8) { self } else { other }
    }
}
