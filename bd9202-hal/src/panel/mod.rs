//! Several chips as one row of zones.

mod asynch;
mod blocking;
mod error;

pub use self::error::PanelError;
use crate::{Bd9202, Brightness, Wiring, plan::Plan};

/// `N` drivers as one backlight, for local dimming. With async drivers, its updates are async.
///
/// Zones count from 0 through the first chip's outputs, then the second's, and so on. Every
/// update visits every chip: one that fails is named in the [`PanelError`], does not stop the
/// others, and catches up at the first update that reaches it.
///
/// ```
/// use bd9202_hal::{Bd9202, Brightness, Frame, Panel, Spi};
///
/// let sims = [(); 2].map(|()| bd9202_sim::Simulator::new());
/// let chips = sims.each_ref().map(|sim| Bd9202::new(Spi::new(sim.device(), Frame::ASSUMED)));
///
/// let mut panel = Panel::new(chips);
/// panel.set_all(&[Brightness::percent::<25>(); 16])?;
/// panel.set_brightness(9, Brightness::FULL)?;
/// panel.enable_pwm()?;
///
/// assert_eq!(sims[1].measure()[..3], [256, 1024, 256]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// A picture of the wrong size does not build:
///
/// ```compile_fail,E0080
/// # use bd9202_hal::{Bd9202, Brightness, Frame, Panel, Spi};
/// # let chip = || Bd9202::new(Spi::new(bd9202_sim::Simulator::new().device(), Frame::ASSUMED));
/// let mut panel = Panel::new([chip(), chip()]);
/// panel.set_all(&[Brightness::OFF; 15]);
/// ```
#[derive(Debug)]
pub struct Panel<C, const N: usize> {
    chips: [C; N],
}

impl<C: PanelChip, const N: usize> Panel<C, N> {
    const ZONES_PER_CHIP: usize = C::Wiring::OUTPUTS.len();

    /// Eight for each chip, or four in parallel drive.
    pub const ZONES: usize = N * Self::ZONES_PER_CHIP;

    /// A panel of `chips`, in zone order. Nothing is sent.
    pub fn new(chips: [C; N]) -> Self {
        Self { chips }
    }

    /// The brightness last asked for, or `None` if there is no such zone.
    pub fn brightness(&self, zone: usize) -> Option<Brightness> {
        let chip = self.chips.get(zone / Self::ZONES_PER_CHIP)?;
        Some(chip.plan().brightness::<C::Wiring>(Self::output(zone)?))
    }

    /// The drivers, for what concerns one chip: its pins, faults and brown-out check.
    pub fn chips_mut(&mut self) -> &mut [C; N] {
        &mut self.chips
    }

    /// Gives the drivers back.
    pub fn release(self) -> [C; N] {
        self.chips
    }

    fn output(zone: usize) -> Option<<C::Wiring as Wiring>::Output> {
        C::Wiring::OUTPUTS.get(zone % Self::ZONES_PER_CHIP).copied()
    }

    // Every chip is told before any is written, so a dropped future forgets nothing.
    fn plans(&mut self) -> impl Iterator<Item = &mut Plan> {
        self.chips.iter_mut().map(C::plan_mut)
    }

    fn plan_zone<E>(&mut self, zone: usize, level: Brightness) -> Result<(), PanelError<E, N>> {
        let chip = self.chips.get_mut(zone / Self::ZONES_PER_CHIP);
        let (chip, output) = chip.zip(Self::output(zone)).ok_or(PanelError::NoSuchZone(zone))?;
        chip.plan_mut().set_brightness::<C::Wiring>(output, level);
        Ok(())
    }

    fn plan_all<const ZONES: usize>(&mut self, picture: &[Brightness; ZONES]) {
        const { assert!(ZONES == Self::ZONES, "a picture has one brightness for each zone") };
        for (plan, part) in self.plans().zip(picture.chunks(Self::ZONES_PER_CHIP)) {
            plan.set_all::<C::Wiring>(part);
        }
    }
}

/// What a [`Panel`] is made of: a [`Bd9202`] or an [`asynch::Bd9202`](crate::asynch::Bd9202).
pub trait PanelChip: sealed::Planned {}

impl<T: sealed::Planned> PanelChip for T {}

mod sealed {
    pub trait Planned {
        type Wiring: crate::Wiring;
        fn plan(&self) -> &super::Plan;
        fn plan_mut(&mut self) -> &mut super::Plan;
    }
}

impl<I, W: Wiring, EN, FAIL> sealed::Planned for Bd9202<I, W, EN, FAIL> {
    type Wiring = W;

    fn plan(&self) -> &Plan {
        &self.plan
    }

    fn plan_mut(&mut self) -> &mut Plan {
        &mut self.plan
    }
}

impl<I, W: Wiring, EN, FAIL> sealed::Planned for crate::asynch::Bd9202<I, W, EN, FAIL> {
    type Wiring = W;

    fn plan(&self) -> &Plan {
        &self.0.plan
    }

    fn plan_mut(&mut self) -> &mut Plan {
        &mut self.0.plan
    }
}
