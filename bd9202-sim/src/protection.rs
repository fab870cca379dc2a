//! The protection circuits: what each fault stops, and the two latches behind the FAIL pins.

use crate::{Fault, LED_COUNT};

/// What the boost converter is allowed to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Converter {
    /// It switches whenever an LED is on.
    Normal,
    /// Over-current protection cuts its pulses short, and has not latched yet.
    CurrentLimited,
    /// It does not switch.
    Stopped,
}

/// The outputs of the protection circuits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Status {
    /// FAIL1 is pulled low: over-voltage or over-current has latched.
    pub fail1_low: bool,
    /// FAIL2 is pulled low: an open or shorted string has latched.
    pub fail2_low: bool,
    /// LOADSW connects the converter to the supply.
    pub load_switch_on: bool,
    /// The boost converter.
    pub converter: Converter,
}

/// Trips once its condition has lasted for the filter time without a break.
#[derive(Debug, Default)]
struct Latch {
    charge: u64,
    tripped: bool,
}

#[derive(Debug)]
pub struct Protection {
    faults: Vec<Fault>,
    filter_clocks: u64,
    over_voltage: Latch,
    over_current: Latch,
    string: Latch,
    /// How often FAIL1 and FAIL2 have gone high again.
    releases: [u64; 2],
}

impl Protection {
    pub fn new(filter_clocks: u64) -> Self {
        Self {
            faults: Vec::new(),
            filter_clocks: filter_clocks.max(1),
            over_voltage: Latch::default(),
            over_current: Latch::default(),
            string: Latch::default(),
            releases: [0; 2],
        }
    }

    pub fn set(&mut self, fault: Fault, present: bool) {
        self.faults.retain(|&other| other != fault);
        self.faults.extend(present.then_some(fault));
    }

    pub fn has(&self, fault: Fault) -> bool {
        self.faults.contains(&fault)
    }

    pub fn holds_logic_in_reset(&self) -> bool {
        self.has(Fault::UnderVoltage) || self.has(Fault::ThermalShutdown)
    }

    /// How often FAIL1 and FAIL2 have changed level. A pin is low while its count is odd.
    pub fn edges(&self) -> [u64; 2] {
        let low = self.pins_low();
        [0, 1].map(|pin| 2 * self.releases[pin] + u64::from(low[pin]))
    }

    fn pins_low(&self) -> [bool; 2] {
        [self.over_voltage.tripped || self.over_current.tripped, self.string.tripped]
    }

    pub fn clear_latches(&mut self) {
        self.releases = self.edges().map(|edges| edges.div_ceil(2));
        self.over_voltage = Latch::default();
        self.over_current = Latch::default();
        self.string = Latch::default();
    }

    /// FAIL2 stops the LED drivers. FAIL1 stops the converter and opens the load switch, which
    /// leaves the LEDs without a supply.
    pub fn stops_leds(&self) -> bool {
        self.has(Fault::OverVoltage) || self.pins_low().contains(&true)
    }

    /// Which of the `driven` outputs give light.
    pub fn lit(&self, mut driven: [bool; LED_COUNT]) -> [bool; LED_COUNT] {
        for fault in &self.faults {
            if let Fault::OpenString(led) = *fault {
                driven[led as usize] = false;
            }
        }
        driven
    }

    /// Runs the filters for `clocks`, or until a latch trips. Returns the clocks that passed.
    pub fn run(&mut self, driven: [bool; LED_COUNT], mut clocks: u64) -> u64 {
        let drives_bad_string = self.faults.iter().any(|fault| match *fault {
            Fault::OpenString(led) | Fault::ShortedString(led) => driven[led as usize],
            _ => false,
        });
        let filters = [
            (self.has(Fault::OverVoltage), &mut self.over_voltage),
            (self.faults.contains(&Fault::OverCurrent), &mut self.over_current),
            (drives_bad_string, &mut self.string),
        ];
        for (detected, latch) in &filters {
            if *detected && !latch.tripped {
                clocks = clocks.min(self.filter_clocks - latch.charge);
            }
        }
        for (detected, latch) in filters {
            latch.charge = if detected { latch.charge + clocks } else { 0 };
            latch.tripped |= latch.charge >= self.filter_clocks;
        }
        clocks
    }

    pub fn status(&self, enabled: bool) -> Status {
        let [fail1_low, fail2_low] = self.pins_low();
        let converter = if !enabled || self.holds_logic_in_reset() || self.stops_leds() {
            Converter::Stopped
        } else if self.has(Fault::OverCurrent) {
            Converter::CurrentLimited
        } else {
            Converter::Normal
        };
        Status { fail1_low, fail2_low, load_switch_on: enabled && !fail1_low, converter }
    }
}
