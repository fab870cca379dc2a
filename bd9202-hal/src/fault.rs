//! The FAIL pins, and what they say.

use embedded_hal::digital::{Error as _, ErrorKind, InputPin};

use crate::plan::Plan;

/// The two fault outputs. They are open drain, so each input needs a pull-up.
#[derive(Debug)]
pub struct FailPins<F1, F2> {
    /// Reads FAIL1, or is [`NoPin`](crate::NoPin).
    pub fail1: F1,
    /// Reads FAIL2, or is [`NoPin`](crate::NoPin).
    pub fail2: F2,
}

impl<F1: InputPin, F2: InputPin> FailPins<F1, F2> {
    pub(crate) fn read(&mut self, plan: &Plan) -> Result<FaultStatus, ErrorKind> {
        let fail1_low = self.fail1.is_low().map_err(|error| error.kind())?;
        let fail2_low = self.fail2.is_low().map_err(|error| error.kind())?;
        // Only a latch pulls a pin low, but a chip without power leaves both high.
        if fail1_low || fail2_low {
            return Ok(FaultStatus::Fault {
                over_voltage_or_current: fail1_low,
                open_or_shorted_string: fail2_low,
            });
        }
        Ok(match plan.is_powered() {
            Some(true) => FaultStatus::Normal,
            Some(false) => FaultStatus::Standby,
            None => FaultStatus::Unknown,
        })
    }
}

/// What the FAIL pins say.
///
/// Under-voltage and thermal shutdown show on no pin; see
/// [`needs_restore`](crate::Bd9202::needs_restore).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FaultStatus {
    /// The chip is powered and reports no fault.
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
