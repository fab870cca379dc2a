use crate::Led;

/// Where a chip is between off and running.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// STB is low and the regulator has run down.
    Off,
    /// STB is high, and soft start waits for the first PWM pulse.
    WaitingForPwm,
    /// The output is rising, and string faults are masked.
    SoftStart,
    /// Soft start is over.
    Running,
    /// STB is high, but a latch or under-voltage has stopped the whole chip.
    Stopped,
    /// STB is low, and PWM pulses drain the output through the LEDs until the regulator runs down.
    Discharging,
}

/// The state inside a chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Status {
    /// Where the chip is between off and running.
    pub phase: Phase,
    /// A protection has latched the whole chip off.
    pub latched: bool,
    /// The strings that a BD9470A has latched off one by one.
    pub strings_latched: [bool; 6],
    /// A BD9413F's over-duty protection is holding the LEDs off at this instant.
    pub over_duty: bool,
    /// The output capacitor holds enough charge to light the LEDs.
    pub output_charged: bool,
    /// How many times soft start has begun. A healthy chip that is left alone keeps its count.
    pub soft_starts: u32,
}

/// A write that reached a pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PinWrite {
    /// STB went to this level. High is `true`.
    Stb(bool),
    /// DUTYON went to this level. High is `true`.
    DutyOn(bool),
    /// A string's PWM got this duty.
    Pwm(Led, u16),
    /// The PWM behind ADIM got this duty.
    Adim(u16),
}

/// Something that the datasheet tells firmware not to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Violation {
    /// A BD9470A's STB rose while every PWM duty was zero.
    StartedWithoutPwm,
    /// A BD9470A's PWM was set to a pulse under 30 µs.
    PulseTooShort(Led),
    /// A BD9413F or BD9489F was given PWM outside 90 to 2000 Hz.
    PwmFrequency,
    /// The LEDs were driven with ADIM under 0.2 V.
    AdimTooLow,
    /// The last PWM was stopped while it was still draining the output after STB fell.
    DischargeCutShort,
    /// A duty above `max_duty_cycle` was written.
    DutyAboveMax,
}
