//! Physical quantities, each a `u32` count of its smallest unit.

use core::fmt;

use super::range::{Limits, RangeError};
use super::text::Text;

macro_rules! quantities {
    ($(
        $(#[$doc:meta])*
        $name:ident $symbols:tt { $($unit:literal: $from:ident, $as:ident = $scale:literal;)+ }
    )+) => {
        /// Which quantity a bare count in a [`RangeError`] is.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub(super) enum Quantity {
            $($name,)+
        }

        impl Quantity {
            pub(super) const fn symbols(self) -> &'static [&'static str] {
                match self {
                    $(Self::$name => &$symbols,)+
                }
            }
        }

        $(
            $(#[$doc])*
            ///
            /// A larger value saturates, and no board equation accepts a saturated value.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
            #[cfg_attr(feature = "defmt", derive(defmt::Format))]
            pub struct $name(u32);

            impl $name {
                $(
                    #[doc = concat!("So many ", $unit, ".")]
                    pub const fn $from(count: u32) -> Self {
                        Self(count.saturating_mul($scale))
                    }

                    #[doc = concat!("The value in whole ", $unit, ", rounded down.")]
                    pub const fn $as(self) -> u32 {
                        self.0 / $scale
                    }
                )+
            }

            impl Limits<$name> {
                /// `value`, if it is within the limits.
                pub const fn check(self, value: $name) -> Result<$name, RangeError> {
                    if self.min.0 <= value.0 && value.0 <= self.max.0 {
                        return Ok(value);
                    }
                    Err(RangeError {
                        parameter: self.parameter,
                        quantity: Quantity::$name,
                        value: value.0,
                        min: self.min.0,
                        max: self.max.0,
                    })
                }
            }

            impl fmt::Display for $name {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    let mut text = Text::new();
                    text.push_quantity(self.0, Quantity::$name.symbols());
                    f.pad(text.as_str())
                }
            }
        )+
    };
}

quantities! {
    /// A resistance, in steps of 1 mΩ up to 4.29 MΩ.
    Resistance ["mOhm", "Ohm", "kOhm", "MOhm"] {
        "milliohms": from_milliohms, as_milliohms = 1;
        "ohms": from_ohms, as_ohms = 1_000;
        "kilohms": from_kilohms, as_kilohms = 1_000_000;
    }

    /// A capacitance, in steps of 1 pF up to 4294 µF.
    Capacitance ["pF", "nF", "uF"] {
        "picofarads": from_picofarads, as_picofarads = 1;
        "nanofarads": from_nanofarads, as_nanofarads = 1_000;
        "microfarads": from_microfarads, as_microfarads = 1_000_000;
    }

    /// A voltage, in steps of 1 µV up to 4294 V.
    Voltage ["uV", "mV", "V"] {
        "microvolts": from_microvolts, as_microvolts = 1;
        "millivolts": from_millivolts, as_millivolts = 1_000;
        "volts": from_volts, as_volts = 1_000_000;
    }

    /// A current, in steps of 1 µA up to 4294 A.
    Current ["uA", "mA", "A"] {
        "microamps": from_microamps, as_microamps = 1;
        "milliamps": from_milliamps, as_milliamps = 1_000;
    }

    /// A frequency, in steps of 1 Hz up to 4294 MHz.
    Frequency ["Hz", "kHz", "MHz"] {
        "hertz": from_hertz, as_hertz = 1;
        "kilohertz": from_kilohertz, as_kilohertz = 1_000;
    }

    /// A span of time, in steps of 1 µs up to 4294 s.
    Time ["us", "ms", "s"] {
        "microseconds": from_micros, as_micros = 1;
        "milliseconds": from_millis, as_millis = 1_000;
    }

    /// A PWM duty as the datasheets give it, in whole percent that fit a `u32`.
    Duty ["%"] {
        "percent": from_percent, as_percent = 1;
    }
}
