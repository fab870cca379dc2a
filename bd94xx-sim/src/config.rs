use std::time::Duration;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Bd9470,
    Bd9413,
    Bd9489,
}

/// Where in the datasheet's tolerances a chip's timing lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Corner {
    /// Every timer is as short as the datasheet allows.
    Fast,
    /// The typical values, which the datasheet's worked examples use.
    Typical,
    /// Every timer is as long as the datasheet allows.
    Slow,
}

/// A chip, the parts around it, and the microcontroller's PWM timer.
///
/// The defaults are the parts in the datasheets' worked examples. Each setter gives its own.
/// A setter for a pin that the chip lacks has no effect.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Config {
    pub(crate) part: Part,
    pub(crate) corner: Corner,
    pub(crate) rt_ohms: u32,
    pub(crate) ss_nanofarads: u32,
    pub(crate) reg_nanofarads: u32,
    pub(crate) cp_nanofarads: u32,
    pub(crate) dutyp_ohms: u32,
    pub(crate) pwm_hertz: u32,
    pub(crate) pwm_max_duty: u16,
    pub(crate) pwm_tied_high: bool,
    pub(crate) dutyon_tied_high: bool,
    pub(crate) adim_millivolts: u32,
    pub(crate) adim_max_duty: u16,
    pub(crate) rt_low_reads_high: bool,
    pub(crate) output_drain: Duration,
    pub(crate) shortest_gap: Duration,
}

impl Config {
    /// A BD9470A, with six strings.
    pub const fn bd9470() -> Self {
        Self::new(Part::Bd9470)
    }

    /// A BD9413F. DUTYON starts low, so over-duty protection is on.
    pub const fn bd9413() -> Self {
        Self::new(Part::Bd9413)
    }

    /// A BD9489F.
    pub const fn bd9489() -> Self {
        Self::new(Part::Bd9489)
    }

    const fn new(part: Part) -> Self {
        Self {
            part,
            corner: Corner::Typical,
            rt_ohms: 100_000,
            ss_nanofarads: 100,
            reg_nanofarads: 1000,
            cp_nanofarads: 470,
            dutyp_ohms: 341_800,
            pwm_hertz: 200,
            pwm_max_duty: 10_000,
            pwm_tied_high: false,
            dutyon_tied_high: false,
            adim_millivolts: 3300,
            adim_max_duty: 3300,
            rt_low_reads_high: true,
            output_drain: Duration::from_millis(1),
            shortest_gap: Duration::from_micros(1),
        }
    }

    /// The chip's timing tolerance. The default is [`Corner::Typical`].
    pub const fn with_corner(self, corner: Corner) -> Self {
        Self { corner, ..self }
    }

    /// The resistor on RT, which sets the switching clock. The default, 100 kΩ, gives 150 kHz.
    pub const fn with_rt_ohms(self, rt_ohms: u32) -> Self {
        assert!(rt_ohms > 0, "RT must be more than 0 ohms");
        Self { rt_ohms, ..self }
    }

    /// The soft-start capacitor. The default is 100 nF.
    pub const fn with_ss_nanofarads(self, ss_nanofarads: u32) -> Self {
        Self { ss_nanofarads, ..self }
    }

    /// The capacitor on REG58 or REG90, which keeps the chip alive after STB falls. The default
    /// is 1 µF.
    pub const fn with_reg_nanofarads(self, reg_nanofarads: u32) -> Self {
        Self { reg_nanofarads, ..self }
    }

    /// The BD9489F's latch timer capacitor. The default is 470 nF.
    pub const fn with_cp_nanofarads(self, cp_nanofarads: u32) -> Self {
        Self { cp_nanofarads, ..self }
    }

    /// The BD9413F's over-duty resistor. The default, 341.8 kΩ, cuts pulses at 2.92 ms.
    pub const fn with_dutyp_ohms(self, dutyp_ohms: u32) -> Self {
        Self { dutyp_ohms, ..self }
    }

    /// The frequency and `max_duty_cycle` of the dimming PWM. The default is 200 Hz and 10,000.
    ///
    /// A `max_duty` of 0 is a timer that was never set up: its outputs stay low.
    pub const fn with_pwm(self, hertz: u32, max_duty: u16) -> Self {
        assert!(hertz > 0 && hertz <= 1_000_000, "the PWM frequency must be 1 Hz to 1 MHz");
        Self { pwm_hertz: hertz, pwm_max_duty: max_duty, ..self }
    }

    /// Ties the PWM inputs high, as on a board that dims only through ADIM.
    pub const fn with_pwm_tied_high(self) -> Self {
        Self { pwm_tied_high: true, ..self }
    }

    /// Ties the BD9413F's DUTYON high, which turns over-duty protection off.
    pub const fn with_dutyon_tied_high(self) -> Self {
        Self { dutyon_tied_high: true, ..self }
    }

    /// The filtered PWM that drives ADIM: its voltage at full duty, and its `max_duty_cycle`.
    /// The default is 3300 for both. ADIM rests at that voltage until the pin is first written.
    pub const fn with_adim(self, full_scale_millivolts: u32, max_duty: u16) -> Self {
        Self { adim_millivolts: full_scale_millivolts, adim_max_duty: max_duty, ..self }
    }

    /// Makes a BD9489F's fault pin follow RT, so that low is a fault. By default one transistor
    /// inverts RT, and high is a fault.
    pub const fn with_fault_active_low(self) -> Self {
        Self { rt_low_reads_high: false, ..self }
    }

    /// How long the LEDs must be on to empty the output capacitor once the converter has stopped.
    /// The default is 1 ms, an assumption that depends on the board.
    pub const fn with_output_drain(self, on_time: Duration) -> Self {
        Self { output_drain: on_time, ..self }
    }

    /// The shortest low time on PWM that re-arms over-duty protection. The datasheet gives none.
    /// The default is 1 µs, an assumption.
    pub const fn with_shortest_gap(self, shortest_gap: Duration) -> Self {
        Self { shortest_gap, ..self }
    }

    pub(crate) fn led_count(&self) -> usize {
        if self.part == Part::Bd9470 { crate::MAX_LEDS } else { 1 }
    }
}
