//! The error for a value that a datasheet does not allow.

use core::fmt;

use super::text::Text;
use super::units::Quantity;

/// A value is outside the range that the chip allows.
///
/// It prints as, for example, `the RT resistor is 20 kOhm, outside 30 kOhm to 150 kOhm`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RangeError {
    pub(super) parameter: Parameter,
    pub(super) quantity: Quantity,
    pub(super) value: u32,
    pub(super) min: u32,
    pub(super) max: u32,
}

impl RangeError {
    /// What was out of range.
    pub const fn parameter(&self) -> Parameter {
        self.parameter
    }
}

/// What `error` displays, in a form that a `const` can use.
pub const fn message(error: &RangeError) -> Text {
    let symbols = error.quantity.symbols();
    let mut text = Text::new();
    text.push_str("the ");
    text.push_str(error.parameter.name());
    text.push_str(" is ");
    text.push_quantity(error.value, symbols);
    text.push_str(", outside ");
    text.push_quantity(error.min, symbols);
    text.push_str(" to ");
    text.push_quantity(error.max, symbols);
    text
}

impl fmt::Display for RangeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(message(self).as_str())
    }
}

impl core::error::Error for RangeError {}

/// The values that a parameter may take. Each quantity gives it a `check` method.
pub struct Limits<Q> {
    pub(super) parameter: Parameter,
    pub(super) min: Q,
    pub(super) max: Q,
}

impl<Q> Limits<Q> {
    /// From `min` to `max`, both included.
    pub const fn new(parameter: Parameter, min: Q, max: Q) -> Self {
        Self { parameter, min, max }
    }
}

/// Evaluates a board equation at compile time, and fails the build if it returns an error.
///
/// This stands in for `Result::unwrap`, which a `const` cannot call. The argument must be a
/// constant expression, so neither the equation nor a panic ends up in the firmware. The
/// compiler's message names the value and its range.
#[doc(hidden)]
#[macro_export]
macro_rules! __checked {
    ($equation:expr $(,)?) => {
        const {
            match $equation {
                ::core::result::Result::Ok(value) => value,
                ::core::result::Result::Err(error) => {
                    ::core::panic!("{}", $crate::equation::message(&error).as_str())
                }
            }
        }
    };
}

macro_rules! parameters {
    ($($variant:ident: $name:literal,)+) => {
        /// A part, signal or derived figure that has a range.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        #[non_exhaustive]
        pub enum Parameter {
            $(
                #[doc = concat!("The ", $name, ".")]
                $variant,
            )+
        }

        impl Parameter {
            const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }
    };
}

parameters! {
    RtResistor: "RT resistor",
    BrtResistor: "BRT resistor",
    IsetResistor: "ISET resistor",
    IsenseResistor: "ISENSE resistor",
    CsResistor: "CS resistor",
    DutypResistor: "DUTYP resistor",
    DividerTop: "divider's top resistor",
    DividerBottom: "divider's bottom resistor",
    SsCapacitor: "SS capacitor",
    Reg58Capacitor: "REG58 capacitor",
    CpCapacitor: "CP capacitor",
    AdimVoltage: "ADIM voltage",
    VsetVoltage: "VSET voltage",
    LspVoltage: "LSP voltage",
    SsVoltage: "final SS voltage",
    Threshold: "threshold",
    LedCurrent: "LED current",
    OverDutyLimit: "over-duty limit",
    PwmFrequency: "PWM frequency",
    DischargeTime: "discharge time",
    SoftStartTime: "soft-start time",
    Reg90Capacitor: "REG90 capacitor",
    Reg58Load: "load on REG58",
}
