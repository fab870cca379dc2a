use std::fmt;

use embedded_hal::{digital, pwm};

/// One LED string. The BD9413F and BD9489F have only `Led1`. `led as usize` is the string's place
/// in a measurement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the variants are the pin names")]
pub enum Led {
    Led1,
    Led2,
    Led3,
    Led4,
    Led5,
    Led6,
}

impl Led {
    /// The BD9470A's six strings, in order.
    pub const ALL: [Self; 6] =
        [Self::Led1, Self::Led2, Self::Led3, Self::Led4, Self::Led5, Self::Led6];
}

/// A condition that lasts from [`inject`](crate::Simulator::inject) until
/// [`remove`](crate::Simulator::remove). A latch that it has set outlasts it.
///
/// "Examined" below means that soft start is over and a PWM pulse has lasted more than four
/// switching clocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// The string gives no light. Once it has been examined, a BD9470A latches that string off
    /// after 2^16 clocks. The other chips latch when their over-boost timer ends.
    OpenString(Led),
    /// Part of the string is bridged. Once it has been examined, a BD9470A latches that string off
    /// after 2^16 clocks. The other chips latch four clocks after current first flows.
    ShortedString(Led),
    /// The string's low end is shorted to ground. It acts as an open string, except that a BD9470A
    /// latches all six strings 2^7 clocks later.
    GroundedString(Led),
    /// The boost output is too high. A BD9470A stays lit and latches after 2^18 clocks. The other
    /// chips go dark at once and latch after four.
    OverVoltage,
    /// The boost output is shorted, so nothing lights. A BD9470A latches after 2^16 clocks. To the
    /// other chips it is an open string.
    ShortedOutput,
    /// The coil current is far too high. A BD9470A only shortens its pulses. The other chips latch
    /// after four clocks.
    OverCurrent,
    /// The UVLO pin is too low. The chip is dark, and soft-starts when the fault ends. Only the
    /// BD9470A's fault pin shows it. Latches are kept.
    UnderVoltage,
    /// VCC is too low. Like [`UnderVoltage`](Self::UnderVoltage), but it also clears every latch.
    SupplyLoss,
}

impl Fault {
    pub(crate) fn led(self) -> Option<Led> {
        match self {
            Self::OpenString(led) | Self::ShortedString(led) | Self::GroundedString(led) => {
                Some(led)
            }
            _ => None,
        }
    }
}

/// An injected failure of a pin. Real firmware cannot tell the two apart, so test with both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PinError {
    /// The pin kept its old level or duty.
    Lost,
    /// The pin took its new level or duty.
    Delivered,
}

impl fmt::Display for PinError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Lost => "injected pin error before the write",
            Self::Delivered => "injected pin error after the write",
        })
    }
}

impl std::error::Error for PinError {}

impl digital::Error for PinError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

impl pwm::Error for PinError {
    fn kind(&self) -> pwm::ErrorKind {
        pwm::ErrorKind::Other
    }
}
