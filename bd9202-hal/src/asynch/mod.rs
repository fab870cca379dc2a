//! The async driver. It has the methods of the blocking [`Bd9202`](crate::Bd9202), which
//! documents them, and sends the same frames.
//!
//! ```
//! use bd9202_hal::{Brightness, Channel, Frame, Spi, asynch::Bd9202};
//!
//! let sim = bd9202_sim::Simulator::new();
//! let mut leds = Bd9202::new(Spi::new(sim.device(), Frame::ASSUMED));
//! embassy_futures::block_on(async {
//!     leds.set_brightness(Channel::Led1, Brightness::percent::<50>()).await?;
//!     leds.enable_pwm().await
//! })?;
//! assert_eq!(sim.measure()[0], 512);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Cancellation
//!
//! A future may be dropped at any point. If it was polled at all, the next update finishes its
//! work. Your `SpiDevice` must do its part and release CS when a transaction is dropped;
//! `embedded-hal-bus` 0.3 does not.

mod enable;
mod operations;

pub use backlight_core::asynch::{Backlight, Supervisor, Zones};
#[doc(no_inline)]
pub use backlight_core::{Fade, Health, Master, Policy, Report};

pub use self::enable::Power;
use crate::{
    Brightness, Channel, Enable, FailPins, Independent, NoPin, Pair, Paired, Released, Wiring,
    board::{Frequency, Time},
    pac,
    sequence::Sequence,
};

/// The async driver for one chip. A [`Panel`](crate::Panel) of these is async too.
#[derive(Debug)]
pub struct Bd9202<I, W = Independent, EN = NoPin, FAIL = NoPin>(
    pub(crate) crate::Bd9202<I, W, EN, FAIL>,
);

impl<I> Bd9202<I> {
    /// A driver for eight independent channels. [More](crate::Bd9202::new)
    pub const fn new(interface: I) -> Self {
        Self(crate::Bd9202::new(interface))
    }
}

impl<I> Bd9202<I, Paired> {
    /// A driver for parallel drive. [More](crate::Bd9202::new_paired)
    pub const fn new_paired(interface: I) -> Self {
        Self(crate::Bd9202::new_paired(interface))
    }
}

impl<I, W: Wiring, EN: Power, FAIL> Bd9202<I, W, EN, FAIL> {
    /// A driver with its pins, for a `const` or a `static`. [More](crate::Bd9202::from_parts)
    pub const fn from_parts(interface: I, enable: EN, fail: FAIL) -> Self {
        Self(crate::Bd9202::assemble(interface, enable, fail, Sequence::new(EN::HAS_ENABLE_PIN)))
    }
}

impl<I, EN, FAIL> Bd9202<I, Independent, EN, FAIL> {
    /// Says which outputs have a string. [More](crate::Bd9202::with_strings)
    pub const fn with_strings(mut self, channels: &[Channel]) -> Self {
        self.0.plan.set_strings(Channel::mask(channels));
        self
    }
}

impl<I, EN, FAIL> Bd9202<I, Paired, EN, FAIL> {
    /// Says which pairs have a string. The others are never lit.
    pub const fn with_strings(mut self, pairs: &[Pair]) -> Self {
        self.0.plan.set_strings(Pair::mask(pairs));
        self
    }
}

impl<I, W, FAIL> Bd9202<I, W, NoPin, FAIL> {
    /// Gives the driver the EN pin. [More](crate::Bd9202::with_enable)
    pub fn with_enable<P, D>(self, enable: Enable<P, D>) -> Bd9202<I, W, Enable<P, D>, FAIL> {
        Bd9202(self.0.with_enable(enable))
    }
}

impl<I, W, EN> Bd9202<I, W, EN, NoPin> {
    /// Gives the driver the FAIL pins.
    pub fn with_fail_pins<F1, F2>(
        self,
        pins: FailPins<F1, F2>,
    ) -> Bd9202<I, W, EN, FailPins<F1, F2>> {
        Bd9202(self.0.with_fail_pins(pins))
    }
}

impl<I, W, EN, F1, F2> Bd9202<I, W, EN, FailPins<F1, F2>> {
    /// Lends the FAIL pins, for [`wait_for_fault`](FailPins::wait_for_fault) in a `select`.
    pub fn fail_pins(&mut self) -> &mut FailPins<F1, F2> {
        &mut self.0.fail
    }
}

impl<I, W: Wiring, EN, FAIL> Bd9202<I, W, EN, FAIL> {
    /// Says that CPUDO is connected. [More](crate::Bd9202::with_read_back)
    pub const fn with_read_back(mut self) -> Self {
        self.0.plan.allow_read_back();
        self
    }

    /// Gives the health check the board's fault filter. [More](crate::Bd9202::with_fault_filter)
    pub const fn with_fault_filter(mut self, filter: Time, pwm_clock: Frequency) -> Self {
        self.0.plan.set_fault_filter(filter, pwm_clock);
        self
    }

    /// The dimmest brightness that shows a bad string.
    /// [More](crate::Bd9202::min_proving_brightness)
    pub const fn min_proving_brightness(&self) -> Brightness {
        self.0.min_proving_brightness()
    }

    /// The brightness last asked for.
    pub fn brightness(&self, output: W::Output) -> Brightness {
        self.0.brightness(output)
    }

    /// The way down to the PAC. [More](crate::Bd9202::registers)
    pub fn registers(&mut self) -> &mut pac::Bd9202<I> {
        self.0.registers()
    }

    /// Gives back the interface and the pins, and leaves the chip as it is.
    pub fn release(self) -> Released<I, EN, FAIL> {
        self.0.release()
    }
}
