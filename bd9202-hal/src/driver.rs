//! The driver's parts: putting it together and taking it apart. The I/O is in `blocking`.

use core::marker::PhantomData;

use crate::{Brightness, Enable, FailPins, Independent, NoPin, Paired, Wiring, pac, plan::Plan};

/// The blocking driver for one chip.
///
/// It remembers the picture you asked for, and each update sends what the chip still lacks:
///
/// - **Least traffic.** A byte that the chip has is not sent again.
/// - **No flash.** Wherever the PWM counter wraps during an update, no channel is brighter than
///   the larger of its old and new brightness. It may be darker for one period.
/// - **Errors heal.** After an error, the next update of any kind finishes what was asked for.
///
/// Only [`needs_restore`](Self::needs_restore) reads, so all else works without CPUDO.
///
/// `I` is the [`Interface`](pac::Interface), usually [`Spi`](crate::Spi), and `W` the
/// [`Wiring`]. `EN` and `FAIL` are the optional [`Enable`] and [`FailPins`].
#[derive(Debug)]
pub struct Bd9202<I, W = Independent, EN = NoPin, FAIL = NoPin> {
    pub(crate) chip: pac::Bd9202<I>,
    pub(crate) plan: Plan,
    pub(crate) enable: EN,
    pub(crate) fail: FAIL,
    wiring: PhantomData<W>,
}

impl<I> Bd9202<I> {
    /// A driver for eight independent channels, all off.
    ///
    /// Nothing is sent yet. The first update resets the chip, whatever state it is in.
    pub fn new(interface: I) -> Self {
        Self::with_wiring(interface)
    }
}

impl<I> Bd9202<I, Paired> {
    /// A driver for parallel drive, in which only a [`Pair`](crate::Pair) can be named.
    ///
    /// ```
    /// use bd9202_hal::{Bd9202, Brightness, Frame, Pair, Spi};
    ///
    /// let sim = bd9202_sim::Simulator::new();
    /// let mut leds = Bd9202::new_paired(Spi::new(sim.device(), Frame::ASSUMED));
    /// leds.set_brightness(Pair::Led3And4, Brightness::FULL)?;
    /// assert_eq!(sim.measure(), [0, 0, 1024, 1024, 0, 0, 0, 0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new_paired(interface: I) -> Self {
        Self::with_wiring(interface)
    }
}

impl<I, W: Wiring> Bd9202<I, W> {
    fn with_wiring(interface: I) -> Self {
        Self {
            chip: pac::Bd9202::new(interface),
            plan: Plan::new::<W>(),
            enable: NoPin,
            fail: NoPin,
            wiring: PhantomData,
        }
    }
}

impl<I, W, FAIL> Bd9202<I, W, NoPin, FAIL> {
    /// Gives the driver the EN pin. The next update raises it and resets the chip.
    pub fn with_enable<P, D>(mut self, enable: Enable<P, D>) -> Bd9202<I, W, Enable<P, D>, FAIL> {
        self.plan.take_over_enable();
        self.replace_pins(|NoPin, fail| (enable, fail))
    }
}

impl<I, W, EN> Bd9202<I, W, EN, NoPin> {
    /// Gives the driver the FAIL pins, for [`fault_status`](Bd9202::fault_status).
    pub fn with_fail_pins<F1, F2>(
        self,
        pins: FailPins<F1, F2>,
    ) -> Bd9202<I, W, EN, FailPins<F1, F2>> {
        self.replace_pins(|enable, NoPin| (enable, pins))
    }
}

impl<I, W: Wiring, EN, FAIL> Bd9202<I, W, EN, FAIL> {
    /// The brightness last asked for. Nothing is read from the chip.
    pub fn brightness(&self, output: W::Output) -> Brightness {
        self.plan.brightness::<W>(output)
    }
}

impl<I, W, EN, FAIL> Bd9202<I, W, EN, FAIL> {
    /// The way down to the PAC.
    ///
    /// The driver cannot see what you do there, so its next update resets the chip and writes
    /// the picture again.
    pub fn registers(&mut self) -> &mut pac::Bd9202<I> {
        self.plan.rebuild();
        &mut self.chip
    }

    /// Gives back the interface and the pins, and leaves the chip as it is.
    pub fn release(self) -> Released<I, EN, FAIL> {
        Released { interface: self.chip.release(), enable: self.enable, fail: self.fail }
    }

    fn replace_pins<EN2, FAIL2>(
        self,
        replace: impl FnOnce(EN, FAIL) -> (EN2, FAIL2),
    ) -> Bd9202<I, W, EN2, FAIL2> {
        let (enable, fail) = replace(self.enable, self.fail);
        Bd9202 { chip: self.chip, plan: self.plan, enable, fail, wiring: PhantomData }
    }
}

/// What [`Bd9202::release`] gives back.
#[derive(Debug)]
#[non_exhaustive]
pub struct Released<I, EN, FAIL> {
    /// The interface. [`Spi::release`](crate::Spi::release) gives back its device.
    pub interface: I,
    /// The [`Enable`], or [`NoPin`].
    pub enable: EN,
    /// The [`FailPins`], or [`NoPin`].
    pub fail: FAIL,
}
