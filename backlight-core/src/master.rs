//! A master brightness over a picture.

use crate::{Backlight, Brightness, Health, Zones, asynch, board::Time};

/// Scales a picture of `ZONES` zones by one master brightness.
///
/// It is a [`Backlight`] itself, blocking or async like the driver inside.
/// [`set_level`](Backlight::set_level) sets the master brightness, so fades and the supervisor dim
/// the picture and keep its shape. [`set_zones`](Zones::set_zones) replaces the picture.
///
/// Scaling rounds up, so a lit zone goes dark only when the master brightness is off. The picture
/// is kept unscaled, and loses nothing by being dimmed.
///
/// ```
/// use backlight_core::{Backlight, Brightness, Master, Zones};
///
/// fn show<B: Zones>(driver: B) -> Result<(), B::Error> {
///     let edges = Brightness::percent::<50>();
///     let mut backlight = Master::new(driver, [edges, Brightness::FULL, Brightness::FULL, edges]);
///     backlight.set_level(Brightness::percent::<50>())?; // 25, 50, 50 and 25 %.
///     backlight.switch_on()
/// }
/// ```
#[derive(Debug)]
pub struct Master<B, const ZONES: usize> {
    backlight: B,
    picture: [Brightness; ZONES],
    level: Brightness,
}

impl<B, const ZONES: usize> Master<B, ZONES> {
    /// Puts `picture` over `backlight`, with the master brightness off. Nothing is sent until the
    /// first `set_level` or `set_zones`.
    ///
    /// If `ZONES` is not the backlight's zone count, those calls return its error for a picture of
    /// the wrong length.
    pub const fn new(backlight: B, picture: [Brightness; ZONES]) -> Self {
        Self { backlight, picture, level: Brightness::OFF }
    }

    /// The picture, unscaled.
    pub const fn picture(&self) -> &[Brightness; ZONES] {
        &self.picture
    }

    /// The backlight inside.
    pub const fn backlight(&self) -> &B {
        &self.backlight
    }

    /// The backlight inside, for its own methods. A brightness that you set there lasts until the
    /// next `set_level` or `set_zones`.
    pub const fn backlight_mut(&mut self) -> &mut B {
        &mut self.backlight
    }

    /// Gives the backlight back, and leaves it as it is.
    pub fn release(self) -> B {
        self.backlight
    }

    fn scaled(&self) -> [Brightness; ZONES] {
        let mut picture = self.picture;
        for zone in &mut picture {
            let product = u32::from(zone.raw()) * u32::from(self.level.raw());
            let raw = product.div_ceil(Brightness::FULL.raw().into());
            *zone = Brightness::saturating_from_raw(raw as u16);
        }
        picture
    }

    /// Keeps `picture`, unless it is not of `ZONES` zones. Then `ZONES` itself is wrong, and the
    /// backlight says so when it is given the scaled picture.
    fn keep(&mut self, picture: &[Brightness]) {
        self.picture = picture.try_into().unwrap_or(self.picture);
    }
}

impl<B: Zones, const ZONES: usize> Backlight for Master<B, ZONES> {
    type Error = B::Error;

    fn set_level(&mut self, level: Brightness) -> Result<(), B::Error> {
        self.level = level.lit_at_least(self.backlight.min_level());
        self.backlight.set_zones(&self.scaled())
    }

    fn level(&self) -> Brightness {
        self.level
    }

    fn min_level(&self) -> Brightness {
        self.backlight.min_level()
    }

    fn switch_on(&mut self) -> Result<(), B::Error> {
        self.backlight.switch_on()
    }

    fn switch_off(&mut self) -> Result<(), B::Error> {
        self.backlight.switch_off()
    }

    fn check_health(&mut self, elapsed: Time) -> Result<Health, B::Error> {
        self.backlight.check_health(elapsed)
    }

    fn recover(&mut self) -> Result<(), B::Error> {
        self.backlight.recover()
    }
}

impl<B: Zones, const ZONES: usize> Zones for Master<B, ZONES> {
    fn zone_count(&self) -> usize {
        self.backlight.zone_count()
    }

    fn set_zones(&mut self, picture: &[Brightness]) -> Result<(), B::Error> {
        if picture.len() != self.backlight.zone_count() {
            // The backlight refuses it, with its own error.
            return self.backlight.set_zones(picture);
        }
        self.keep(picture);
        self.backlight.set_zones(&self.scaled())
    }
}

impl<B: asynch::Zones, const ZONES: usize> asynch::Backlight for Master<B, ZONES> {
    type Error = B::Error;

    async fn set_level(&mut self, level: Brightness) -> Result<(), B::Error> {
        self.level = level.lit_at_least(self.backlight.min_level());
        self.backlight.set_zones(&self.scaled()).await
    }

    fn level(&self) -> Brightness {
        self.level
    }

    fn min_level(&self) -> Brightness {
        self.backlight.min_level()
    }

    async fn switch_on(&mut self) -> Result<(), B::Error> {
        self.backlight.switch_on().await
    }

    async fn switch_off(&mut self) -> Result<(), B::Error> {
        self.backlight.switch_off().await
    }

    async fn check_health(&mut self, elapsed: Time) -> Result<Health, B::Error> {
        self.backlight.check_health(elapsed).await
    }

    async fn recover(&mut self) -> Result<(), B::Error> {
        self.backlight.recover().await
    }
}

impl<B: asynch::Zones, const ZONES: usize> asynch::Zones for Master<B, ZONES> {
    fn zone_count(&self) -> usize {
        self.backlight.zone_count()
    }

    async fn set_zones(&mut self, picture: &[Brightness]) -> Result<(), B::Error> {
        if picture.len() != self.backlight.zone_count() {
            // The backlight refuses it, with its own error.
            return self.backlight.set_zones(picture).await;
        }
        self.keep(picture);
        self.backlight.set_zones(&self.scaled()).await
    }
}
