//! Several chips as one row of zones.

mod asynch;
mod backlight;
mod blocking;
mod decisions;
mod error;

pub use self::error::PanelError;
use crate::{Bd9202, Brightness, Enable, FailPins, NoPin, Wiring, plan::Plan, sequence::Sequence};

/// `N` drivers as one backlight, for local dimming. With async drivers, its updates are async.
///
/// Zones count from 0 through the first chip's outputs, then the second's, and so on. Every
/// update visits every chip: one that fails is named in the [`PanelError`], does not stop the
/// others, and catches up at the first update that reaches it.
///
/// `EN` and `FAIL` are the pins that all chips share. A pin that belongs to one chip goes to that
/// chip's driver. A panel is also a [`Backlight`](crate::Backlight), and takes a picture from a
/// slice with [`set_zones`](crate::Zones::set_zones).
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
pub struct Panel<C, const N: usize, EN = NoPin, FAIL = NoPin> {
    chips: [C; N],
    sequence: Sequence,
    enable: EN,
    fail: FAIL,
}

impl<C: PanelChip, const N: usize> Panel<C, N> {
    /// A panel of `chips`, in zone order. Nothing is sent.
    pub const fn new(chips: [C; N]) -> Self {
        Self { chips, sequence: Sequence::new(false), enable: NoPin, fail: NoPin }
    }

    /// Gives the drivers back.
    pub fn release(self) -> [C; N] {
        self.chips
    }
}

impl<C: PanelChip<Enable = NoPin>, const N: usize, FAIL> Panel<C, N, NoPin, FAIL> {
    /// Gives the panel an EN pin that all its chips share. [More](Bd9202::with_enable)
    ///
    /// Clearing one chip's fault then restarts them all.
    pub fn with_enable<P, D>(mut self, enable: Enable<P, D>) -> Panel<C, N, Enable<P, D>, FAIL> {
        self.plans().for_each(Plan::forget_chip);
        Panel { chips: self.chips, sequence: Sequence::new(true), enable, fail: self.fail }
    }
}

impl<C: PanelChip, const N: usize, EN> Panel<C, N, EN, NoPin> {
    /// Gives the panel FAIL pins that are wired to all its chips. A low pin then counts as a fault
    /// of every chip.
    pub fn with_fail_pins<F1, F2>(
        self,
        fail: FailPins<F1, F2>,
    ) -> Panel<C, N, EN, FailPins<F1, F2>> {
        Panel { chips: self.chips, sequence: self.sequence, enable: self.enable, fail }
    }
}

impl<C, const N: usize, EN, F1, F2> Panel<C, N, EN, FailPins<F1, F2>> {
    /// Lends the shared FAIL pins, for [`wait_for_fault`](FailPins::wait_for_fault) in a `select`.
    pub fn fail_pins(&mut self) -> &mut FailPins<F1, F2> {
        &mut self.fail
    }
}

impl<C: PanelChip, const N: usize, EN, FAIL> Panel<C, N, EN, FAIL> {
    const ZONES_PER_CHIP: usize = C::Wiring::OUTPUTS.len();

    /// Eight for each chip, or four in parallel drive. Outputs without a string count too.
    pub const ZONES: usize = N * Self::ZONES_PER_CHIP;

    /// The brightness last asked for, or `None` if there is no such zone.
    pub fn brightness(&self, zone: usize) -> Option<Brightness> {
        let chip = self.chips.get(zone / Self::ZONES_PER_CHIP)?;
        Some(chip.driver().brightness(Self::output(zone)?))
    }

    /// The drivers, for what concerns one chip. They know nothing of the shared pins.
    pub fn chips_mut(&mut self) -> &mut [C; N] {
        &mut self.chips
    }

    /// Gives back the drivers, the shared EN and the shared FAIL pins.
    pub fn into_parts(self) -> ([C; N], EN, FAIL) {
        (self.chips, self.enable, self.fail)
    }
}

/// What a [`Panel`] is made of: a [`Bd9202`] or an [`asynch::Bd9202`](crate::asynch::Bd9202).
pub trait PanelChip: sealed::Planned {}

impl<T: sealed::Planned> PanelChip for T {}

type Driver<C> = Bd9202<
    <C as sealed::Planned>::Bus,
    <C as sealed::Planned>::Wiring,
    <C as sealed::Planned>::Enable,
    <C as sealed::Planned>::Fail,
>;

mod sealed {
    /// Reaches the state that both kinds of driver have.
    pub trait Planned {
        type Bus;
        type Wiring: crate::Wiring;
        type Enable;
        type Fail;
        fn driver(&self) -> &super::Driver<Self>;
        fn driver_mut(&mut self) -> &mut super::Driver<Self>;
    }
}

impl<I, W: Wiring, EN, FAIL> sealed::Planned for Bd9202<I, W, EN, FAIL> {
    type Bus = I;
    type Wiring = W;
    type Enable = EN;
    type Fail = FAIL;

    fn driver(&self) -> &Driver<Self> {
        self
    }

    fn driver_mut(&mut self) -> &mut Driver<Self> {
        self
    }
}

impl<I, W: Wiring, EN, FAIL> sealed::Planned for crate::asynch::Bd9202<I, W, EN, FAIL> {
    type Bus = I;
    type Wiring = W;
    type Enable = EN;
    type Fail = FAIL;

    fn driver(&self) -> &Driver<Self> {
        &self.0
    }

    fn driver_mut(&mut self) -> &mut Driver<Self> {
        &mut self.0
    }
}
