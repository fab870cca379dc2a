//! The async traits. Their contract is written on the blocking ones.

#![expect(async_fn_in_trait, reason = "as in embedded-hal-async, futures need not be `Send`")]

use core::fmt::Debug;

use crate::{Brightness, Health, board::Time};

/// The async form of [`crate::Backlight`], with the same contract.
///
/// A future that is dropped after its first poll counts as an error: the backlight remembers what
/// was asked for, and the next call finishes the job.
pub trait Backlight {
    /// Why the hardware could not be driven.
    type Error: Debug;

    /// Sets the overall brightness. See [`crate::Backlight::set_level`].
    async fn set_level(&mut self, level: Brightness) -> Result<(), Self::Error>;

    /// The overall brightness that was last set. See [`crate::Backlight::level`].
    fn level(&self) -> Brightness;

    /// The dimmest brightness that is lit. See [`crate::Backlight::min_level`].
    fn min_level(&self) -> Brightness;

    /// Shows what was last set. See [`crate::Backlight::switch_on`].
    async fn switch_on(&mut self) -> Result<(), Self::Error>;

    /// Darkens every output and keeps the picture. See [`crate::Backlight::switch_off`].
    async fn switch_off(&mut self) -> Result<(), Self::Error>;

    /// Looks for faults, and carries on with a start or a recovery. See
    /// [`crate::Backlight::check_health`].
    async fn check_health(&mut self, elapsed: Time) -> Result<Health, Self::Error>;

    /// Makes one attempt to mend what the last check found. See [`crate::Backlight::recover`].
    async fn recover(&mut self) -> Result<(), Self::Error>;
}

/// The async form of [`crate::Zones`], with the same contract.
pub trait Zones: Backlight {
    /// The number of zones. See [`crate::Zones::zone_count`].
    fn zone_count(&self) -> usize;

    /// Sets every zone. See [`crate::Zones::set_zones`].
    async fn set_zones(&mut self, picture: &[Brightness]) -> Result<(), Self::Error>;
}

impl<T: Backlight + ?Sized> Backlight for &mut T {
    type Error = T::Error;

    async fn set_level(&mut self, level: Brightness) -> Result<(), Self::Error> {
        T::set_level(self, level).await
    }

    fn level(&self) -> Brightness {
        T::level(self)
    }

    fn min_level(&self) -> Brightness {
        T::min_level(self)
    }

    async fn switch_on(&mut self) -> Result<(), Self::Error> {
        T::switch_on(self).await
    }

    async fn switch_off(&mut self) -> Result<(), Self::Error> {
        T::switch_off(self).await
    }

    async fn check_health(&mut self, elapsed: Time) -> Result<Health, Self::Error> {
        T::check_health(self, elapsed).await
    }

    async fn recover(&mut self) -> Result<(), Self::Error> {
        T::recover(self).await
    }
}

impl<T: Zones + ?Sized> Zones for &mut T {
    fn zone_count(&self) -> usize {
        T::zone_count(self)
    }

    async fn set_zones(&mut self, picture: &[Brightness]) -> Result<(), Self::Error> {
        T::set_zones(self, picture).await
    }
}
