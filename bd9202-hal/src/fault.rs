//! The FAIL pins, and what they say.

use core::any::type_name;

use embassy_futures::select::{Either, select};
use embedded_hal::digital::{Error as _, ErrorKind, InputPin};
use embedded_hal_async::digital::Wait;

pub(crate) use self::sealed::Sense;
use crate::{NoPin, sequence::Sequence};

/// The two fault outputs. They are open drain, so each input needs a pull-up.
#[derive(Debug)]
pub struct FailPins<F1, F2> {
    /// Reads FAIL1, or is [`NoPin`].
    pub fail1: F1,
    /// Reads FAIL2, or is [`NoPin`].
    pub fail2: F2,
}

impl<F1: InputPin + Wait, F2: InputPin + Wait> FailPins<F1, F2> {
    /// Waits until a FAIL pin is low, and returns the [`FaultStatus::Fault`] that the pins show.
    ///
    /// It needs only the pins, so one task can wait here while another dims. It returns at once if
    /// a fault has latched already, so no fault is missed if the future is dropped.
    ///
    /// ```
    /// use bd9202_hal::FailPins;
    /// use bd9202_sim::{Fault, Simulator};
    ///
    /// let sim = Simulator::new();
    /// let mut pins = FailPins { fail1: sim.fail1_pin(), fail2: sim.fail2_pin() };
    /// sim.inject(Fault::OverVoltage);
    /// sim.measure();
    /// assert!(embassy_futures::block_on(pins.wait_for_fault()).unwrap().is_fault());
    /// ```
    pub async fn wait_for_fault(&mut self) -> Result<FaultStatus, ErrorKind> {
        loop {
            let signals = self.signals()?;
            if let Some(fault) = signals.fault() {
                return Ok(fault);
            }
            match select(self.fail1.wait_for_low(), self.fail2.wait_for_low()).await {
                Either::First(outcome) => outcome.map_err(|error| error.kind())?,
                Either::Second(outcome) => outcome.map_err(|error| error.kind())?,
            }
        }
    }
}

/// What the [`Backlight`](crate::Backlight) traits accept for the FAIL pins: [`FailPins`], or
/// [`NoPin`].
pub trait FailInput: sealed::Sense {}

impl<T: sealed::Sense> FailInput for T {}

mod sealed {
    pub trait Sense {
        const HAS_FAIL_PINS: bool;

        fn signals(&mut self) -> Result<super::Signals, super::ErrorKind>;
    }
}

impl Sense for NoPin {
    const HAS_FAIL_PINS: bool = false;

    fn signals(&mut self) -> Result<Signals, ErrorKind> {
        Ok(Signals::NONE)
    }
}

impl<F1: InputPin, F2: InputPin> Sense for FailPins<F1, F2> {
    const HAS_FAIL_PINS: bool = true;

    fn signals(&mut self) -> Result<Signals, ErrorKind> {
        Ok(Signals { fail1_low: is_low(&mut self.fail1)?, fail2_low: is_low(&mut self.fail2)? })
    }
}

/// `None` for [`NoPin`].
fn is_low<P: InputPin>(pin: &mut P) -> Result<Option<bool>, ErrorKind> {
    // A pin may borrow, so it has no `TypeId`. The compiler folds these comparisons away.
    let name = type_name::<P>();
    let is_connected = name != type_name::<NoPin>() && name != type_name::<&mut NoPin>();
    let is_low = pin.is_low().map_err(|error| error.kind())?;
    Ok(is_connected.then_some(is_low))
}

/// The levels of the two pins, or `None` for a pin that the board lacks.
#[derive(Clone, Copy, Debug)]
pub struct Signals {
    fail1_low: Option<bool>,
    fail2_low: Option<bool>,
}

impl Signals {
    pub const NONE: Self = Self { fail1_low: None, fail2_low: None };

    /// Combines a chip's own pins with those that it shares. A low pin wins.
    pub fn or(self, other: Self) -> Self {
        Self {
            fail1_low: self.fail1_low.max(other.fail1_low),
            fail2_low: self.fail2_low.max(other.fail2_low),
        }
    }

    pub fn has_any_pin(self) -> bool {
        self.fail1_low.is_some() || self.fail2_low.is_some()
    }

    pub fn has_both_pins(self) -> bool {
        self.fail1_low.is_some() && self.fail2_low.is_some()
    }

    pub fn is_latched(self) -> bool {
        self.fault().is_some()
    }

    pub fn status(self, sequence: Sequence) -> FaultStatus {
        // Only a latch pulls a pin low, but a chip without power leaves both high.
        self.fault().unwrap_or(match sequence.is_enabled() {
            Some(true) => FaultStatus::Normal,
            Some(false) => FaultStatus::Standby,
            None => FaultStatus::Unknown,
        })
    }

    fn fault(self) -> Option<FaultStatus> {
        let [fail1, fail2] = [self.fail1_low == Some(true), self.fail2_low == Some(true)];
        let fault =
            FaultStatus::Fault { over_voltage_or_current: fail1, open_or_shorted_string: fail2 };
        (fail1 || fail2).then_some(fault)
    }
}

/// What the FAIL pins say.
///
/// Under-voltage and thermal shutdown show on no pin. For a verdict on the whole backlight, use
/// [`check_health`](crate::Backlight::check_health).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FaultStatus {
    /// No FAIL pin is low, and the driver is not holding EN low.
    ///
    /// That is all that the pins can show. They are also high during under-voltage and thermal
    /// shutdown, with no supply at all, and while a bad string is dark or very dim.
    Normal,
    /// The chip has latched one fault or both.
    Fault {
        /// FAIL1 is low: the boost converter's voltage or current was too high.
        over_voltage_or_current: bool,
        /// FAIL2 is low: a string is open or shorted, and every channel has stopped.
        open_or_shorted_string: bool,
    },
    /// The chip is powered down.
    Standby,
    /// Both pins are high, which proves nothing: EN has not been driven yet, or a power sequence
    /// was interrupted.
    Unknown,
}

impl FaultStatus {
    /// Whether this is [`Fault`](Self::Fault).
    pub const fn is_fault(self) -> bool {
        matches!(self, Self::Fault { .. })
    }
}
