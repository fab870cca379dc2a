//! The supervisor's settings.

use crate::{Brightness, board::Time};

/// How patient a [`Supervisor`](crate::Supervisor) is. Start from [`DEFAULT`](Self::DEFAULT).
///
/// The defaults are our choice. No datasheet gives such figures.
///
/// ```
/// use backlight_core::{Policy, board::Time};
///
/// const POLICY: Policy = Policy::DEFAULT.with_attempts(3).with_backoff(Time::from_millis(2000));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Policy {
    pub(super) attempts: u8,
    pub(super) backoff: Time,
    pub(super) probation: Time,
    pub(super) lowest_limit: Brightness,
    pub(super) refresh: Option<Time>,
    pub(super) switch_off: bool,
}

impl Policy {
    /// The policy of [`Supervisor::new`](crate::Supervisor::new). Each method names its default.
    pub const DEFAULT: Self = Self {
        attempts: 5,
        backoff: Time::from_millis(500),
        probation: Time::from_millis(10 * 60 * 1000),
        lowest_limit: Brightness::saturating_from_raw(128),
        refresh: Some(Time::from_millis(2000)),
        switch_off: true,
    };

    /// How many failures in a row are mended. The supervisor gives up at the next one. The default
    /// is 5.
    pub const fn with_attempts(self, attempts: u8) -> Self {
        Self { attempts, ..self }
    }

    /// The wait before the second attempt. The first is made at once, and each after the second
    /// waits twice as long as the one before. The default is 500 ms.
    pub const fn with_backoff(self, backoff: Time) -> Self {
        Self { backoff, ..self }
    }

    /// How long the backlight must work before its failures are forgotten. The default is 10
    /// minutes, because a board that overheats can take minutes to do it again.
    ///
    /// Time in the dark does not count. After a [`Fault`](crate::Health::Fault), neither does time
    /// that is [`Unproven`](crate::Health::Unproven).
    pub const fn with_probation(self, probation: Time) -> Self {
        Self { probation, ..self }
    }

    /// How far the brightness may be lowered when the picture keeps getting lost. The default is
    /// an eighth of full. With [`Brightness::FULL`] it is never lowered.
    pub const fn with_lowest_limit(self, lowest_limit: Brightness) -> Self {
        Self { lowest_limit, ..self }
    }

    /// How often to write the registers again while a loss could go unseen, which is while the
    /// health is [`Unmonitored`](crate::Health::Unmonitored) or
    /// [`Unproven`](crate::Health::Unproven). The default is every 2 s, and `None` is never.
    ///
    /// Losses that are not seen cannot be counted, so no limit applies to these writes.
    pub const fn with_refresh(self, refresh: Option<Time>) -> Self {
        Self { refresh, ..self }
    }

    /// Whether giving up switches the backlight off, which is the default. Pass `false` to keep the
    /// light of the strings or chips that still work.
    pub const fn with_switch_off(self, switch_off: bool) -> Self {
        Self { switch_off, ..self }
    }
}

impl Default for Policy {
    fn default() -> Self {
        Self::DEFAULT
    }
}
