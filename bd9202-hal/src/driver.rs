//! The driver's parts: putting it together and taking it apart. The I/O is in `blocking`.

use crate::{
    Brightness, Channel, Enable, FailPins, Independent, NoPin, Pair, Paired, Power, Wiring,
    board::{Frequency, Time},
    pac,
    plan::Plan,
    sequence::Sequence,
};

/// The blocking driver for one chip.
///
/// It remembers the picture you asked for, and each update sends what the chip still lacks:
///
/// - **Least traffic.** A byte that the chip has is not sent again.
/// - **No flash.** Wherever the PWM counter wraps during an update, no channel is brighter than
///   the larger of its old and new brightness. It may be darker for one period.
/// - **Errors heal.** After an error, the next update of any kind finishes what was asked for.
///
/// It is also a [`Backlight`](crate::Backlight), which adds switching off and on, and a health
/// check. No update reads, so a board needs CPUDO only for the methods that say so.
///
/// `I` is the [`Interface`](pac::Interface), usually [`Spi`](crate::Spi), and `W` the
/// [`Wiring`]. `EN` and `FAIL` are the optional [`Enable`] and [`FailPins`].
#[derive(Debug)]
pub struct Bd9202<I, W = Independent, EN = NoPin, FAIL = NoPin> {
    pub(crate) chip: pac::Bd9202<I>,
    pub(crate) plan: Plan<W>,
    pub(crate) sequence: Sequence,
    pub(crate) enable: EN,
    pub(crate) fail: FAIL,
}

impl<I> Bd9202<I> {
    /// A driver for eight independent channels, all off.
    ///
    /// Nothing is sent yet. The first update resets the chip, whatever state it is in.
    pub const fn new(interface: I) -> Self {
        Self::from_parts(interface, NoPin, NoPin)
    }
}

impl<I> Bd9202<I, Paired> {
    /// A driver for parallel drive, in which only a [`Pair`] can be named.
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
    pub const fn new_paired(interface: I) -> Self {
        Self::from_parts(interface, NoPin, NoPin)
    }
}

impl<I, W: Wiring, EN: Power, FAIL> Bd9202<I, W, EN, FAIL> {
    /// A driver with its pins, for a `const` or a `static`. Pass [`NoPin`] for what is missing.
    ///
    /// It equals [`with_enable`](Bd9202::with_enable) and
    /// [`with_fail_pins`](Bd9202::with_fail_pins), which Rust does not allow to be `const`.
    pub const fn from_parts(interface: I, enable: EN, fail: FAIL) -> Self {
        Self::assemble(interface, enable, fail, Sequence::new(EN::HAS_ENABLE_PIN))
    }
}

impl<I, EN, FAIL> Bd9202<I, Independent, EN, FAIL> {
    /// Says which outputs have a string. The others are never lit, because the chip would take
    /// them for open strings and stop every channel.
    ///
    /// A picture's entries for them are skipped, and lighting one by name is
    /// [`Error::NoString`](crate::Error::NoString).
    ///
    /// ```
    /// use bd9202_hal::{Bd9202, Brightness, Channel, Frame, Spi};
    ///
    /// let sim = bd9202_sim::Simulator::new();
    /// let spi = Spi::new(sim.device(), Frame::ASSUMED);
    /// let mut leds = Bd9202::new(spi).with_strings(&[Channel::Led1, Channel::Led3]);
    /// leds.set_all(&[Brightness::FULL; 8])?;
    /// assert_eq!(sim.measure(), [1024, 0, 1024, 0, 0, 0, 0, 0]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn with_strings(mut self, channels: &[Channel]) -> Self {
        self.plan.set_strings(Channel::mask(channels));
        self
    }
}

impl<I, EN, FAIL> Bd9202<I, Paired, EN, FAIL> {
    /// Says which pairs have a string. The others are never lit.
    pub const fn with_strings(mut self, pairs: &[Pair]) -> Self {
        self.plan.set_strings(Pair::mask(pairs));
        self
    }
}

impl<I, W, FAIL> Bd9202<I, W, NoPin, FAIL> {
    /// Gives the driver the EN pin.
    ///
    /// The driver cannot know what the chip still holds. So the next update lowers EN for the
    /// discharge time, raises it and resets the chip, unless you [take over](Bd9202::take_over).
    pub fn with_enable<P, D>(mut self, enable: Enable<P, D>) -> Bd9202<I, W, Enable<P, D>, FAIL> {
        self.plan.forget_chip();
        self.sequence = Sequence::new(true);
        self.replace_pins(|NoPin, fail| (enable, fail))
    }
}

impl<I, W, EN> Bd9202<I, W, EN, NoPin> {
    /// Gives the driver the FAIL pins, for [`fault_status`](Bd9202::fault_status) and
    /// [`check_health`](crate::Backlight::check_health).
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
        self.plan.brightness(output)
    }
}

impl<I, W, EN, FAIL> Bd9202<I, W, EN, FAIL> {
    /// Says that CPUDO is connected, so that [`check_health`](crate::Backlight::check_health) can
    /// find under-voltage and thermal shutdown by reading.
    pub const fn with_read_back(mut self) -> Self {
        self.plan.allow_read_back();
        self
    }

    /// Gives [`check_health`](crate::Backlight::check_health) the board's fault filter, so that it
    /// knows when high FAIL pins prove the strings good.
    ///
    /// `filter` is the longest [`latch_time`](crate::board::latch_time) of CP1 and CP2, and
    /// `pwm_clock` comes from [`board::pwm_clock`](crate::board::pwm_clock). The default is the
    /// datasheet's example board, with 27 pF and 51 kΩ. With a filter of more than 54 PWM
    /// periods, the health stays `Unproven`.
    pub const fn with_fault_filter(mut self, filter: Time, pwm_clock: Frequency) -> Self {
        self.plan.set_fault_filter(filter, pwm_clock);
        self
    }

    /// The dimmest brightness whose pulses outlast the [fault filter](Self::with_fault_filter).
    /// Below it a bad string may go unnoticed, and the health is
    /// [`Unproven`](crate::Health::Unproven).
    pub const fn min_proving_brightness(&self) -> Brightness {
        self.plan.min_proving_brightness()
    }

    /// The way down to the PAC.
    ///
    /// The driver cannot see what you do there, so its next update resets the chip and writes
    /// the picture again. To look without that, use [`read_registers`](Bd9202::read_registers).
    pub fn registers(&mut self) -> &mut pac::Bd9202<I> {
        self.plan.forget_chip();
        &mut self.chip
    }

    /// Gives back the interface and the pins, and leaves the chip as it is.
    pub fn release(self) -> Released<I, EN, FAIL> {
        Released { interface: self.chip.release(), enable: self.enable, fail: self.fail }
    }

    pub(crate) const fn assemble(interface: I, enable: EN, fail: FAIL, sequence: Sequence) -> Self {
        Self { chip: pac::Bd9202::new(interface), plan: Plan::new(), sequence, enable, fail }
    }

    fn replace_pins<EN2, FAIL2>(
        self,
        replace: impl FnOnce(EN, FAIL) -> (EN2, FAIL2),
    ) -> Bd9202<I, W, EN2, FAIL2> {
        let (enable, fail) = replace(self.enable, self.fail);
        Bd9202 { chip: self.chip, plan: self.plan, sequence: self.sequence, enable, fail }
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
