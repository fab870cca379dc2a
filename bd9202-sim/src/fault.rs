use std::fmt;

use embedded_hal::spi;

/// One of the eight outputs. `led as usize` is its place in an array of measurements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "the variants are the pin names")]
pub enum Led {
    Led1,
    Led2,
    Led3,
    Led4,
    Led5,
    Led6,
    Led7,
    Led8,
}

/// A condition that lasts from [`inject`](crate::Simulator::inject) until
/// [`remove`](crate::Simulator::remove). A latch that it has set outlasts it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// VREG or the UVLO pin is too low. Holds the logic in reset; no FAIL pin shows it.
    UnderVoltage,
    /// The die is too hot. Holds the logic in reset; no FAIL pin shows it.
    ThermalShutdown,
    /// The boost output is too high. Darkens every LED and latches FAIL1.
    OverVoltage,
    /// The coil current is too high. Latches FAIL1, which darkens every LED.
    OverCurrent,
    /// The string gives no light. While it is driven, latches FAIL2, which stops every LED.
    OpenString(Led),
    /// Part of the string is bridged. While it is driven, latches FAIL2, which stops every LED.
    ShortedString(Led),
    /// Every frame for this chip fails with [`BusError::FrameLost`].
    DeadBus,
}

/// An injected SPI failure. Real firmware cannot tell the two apart, so test with both.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BusError {
    /// The chip did not get the frame.
    FrameLost,
    /// The chip got the frame and acted on it.
    FrameDelivered,
}

impl fmt::Display for BusError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::FrameLost => "injected bus error before the frame",
            Self::FrameDelivered => "injected bus error after the frame",
        })
    }
}

impl std::error::Error for BusError {}

impl spi::Error for BusError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}
