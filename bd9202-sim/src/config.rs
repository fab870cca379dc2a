use std::time::Duration;

use crate::serial::FrameFormat;

/// The level of CPUCS that selects the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Polarity {
    /// What `embedded-hal-bus` drives.
    ActiveLow,
    /// What the datasheet's wording suggests.
    ActiveHigh,
}

/// What the board decides about one chip, and what the datasheet leaves open.
#[derive(Clone, Debug)]
#[must_use]
pub struct Config {
    pub(crate) frame: FrameFormat,
    pub(crate) chip_select: Polarity,
    pub(crate) has_data_out: bool,
    pub(crate) pwm_clock: Duration,
    pub(crate) fault_filter: Duration,
    pub(crate) startup: Duration,
    pub(crate) discharge: Duration,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            frame: FrameFormat::ASSUMED,
            chip_select: Polarity::ActiveLow,
            has_data_out: true,
            pwm_clock: Duration::from_nanos(1667),
            fault_filter: Duration::from_micros(54),
            startup: Duration::ZERO,
            discharge: Duration::ZERO,
        }
    }
}

impl Config {
    /// A frame's first byte is `(address << address_shift) | flag`. The default, `(0, 0x80, 0)`,
    /// is an assumption.
    ///
    /// # Panics
    ///
    /// If the six address bits leave the byte or overlap a flag, or the flags are equal.
    pub fn with_frame(mut self, address_shift: u8, read_flag: u8, write_flag: u8) -> Self {
        self.frame = FrameFormat::new(address_shift, read_flag, write_flag);
        self
    }

    /// The level that selects the chip. The default is low.
    pub fn with_chip_select(mut self, polarity: Polarity) -> Self {
        self.chip_select = polarity;
        self
    }

    /// Leaves CPUDO unconnected, which makes every read a [`Violation`](crate::Violation).
    pub fn without_data_out(mut self) -> Self {
        self.has_data_out = false;
        self
    }

    /// The PWM counter's clock, rounded to a period of whole nanoseconds. The default is 600 kHz.
    ///
    /// # Panics
    ///
    /// Outside the chip's range of 100 kHz to 1 MHz.
    pub fn with_pwm_clock_hz(mut self, hertz: u32) -> Self {
        assert!(
            (100_000..=1_000_000).contains(&hertz),
            "the PWM clock runs at 100 kHz to 1 MHz, not {hertz} Hz"
        );
        self.pwm_clock = Duration::from_secs_f64(1.0 / f64::from(hertz));
        self
    }

    /// How long a fault must last to latch. The default, 54 µs, is 27 pF on CP1 and CP2.
    pub fn with_fault_filter(mut self, time: Duration) -> Self {
        self.fault_filter = time;
        self
    }

    /// How long the chip ignores frames after EN rises, and how long EN must be low to reset it.
    /// The datasheet gives neither; both default to zero.
    pub fn with_enable_timing(mut self, startup: Duration, discharge: Duration) -> Self {
        self.startup = startup;
        self.discharge = discharge;
        self
    }
}
