//! What the driver knows of the chip, and the next safe write that follows from it.

use bd9202_pac::Address;

use super::{Led, Register};
use crate::Channel;

// An entry is a duty, or the byte of PWMCNT or LEDEN, with a doubt flag for each of its two
// registers. A register in doubt holds at most the value in the entry. No wanted value has a flag,
// so one comparison tells whether an entry needs a write.
const LOW: u16 = 0x00FF;
const HIGH: u16 = (crate::Brightness::FULL.raw() - 1) & !LOW;
const LOW_IN_DOUBT: u16 = 1 << 14;
const HIGH_IN_DOUBT: u16 = 1 << 15;

/// The place of an entry: the eight duties, then PWMCNT and LEDEN.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot(usize);

impl Slot {
    pub const CONTROL: Self = Self(Channel::ALL.len());
    pub const FORCE_ON: Self = Self(Self::CONTROL.0 + 1);
    const COUNT: usize = Self::FORCE_ON.0 + 1;

    pub const fn duty(led: Led) -> Self {
        Self(led.offset())
    }

    #[inline(always)]
    fn led(self) -> Option<Led> {
        Led::new(self.0 as u32 + Led::N1.number())
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Write {
    pub address: Address,
    pub value: u8,
    slot: Slot,
    /// The slot's entry once the write has succeeded.
    entry: u16,
}

/// Whether starting PWM could show a duty that has been replaced.
///
/// Only a write that stops PWM leaves `Running`. Mere doubt about PWMCNT does not: if the chip has
/// reset itself, its counter holds no old duty.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pwm {
    MayBeStopped,
    /// A duty fell while PWM may have been stopped. The counter may still hold the old one, and
    /// only a reset clears that.
    Stale,
    Running,
}

/// How far the entries have been put to the test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Contact {
    /// No update has been asked for yet.
    None,
    Written,
    /// Reading has shown, since PWMCNT was last written, that nothing was lost.
    ReadBack,
}

#[derive(Debug)]
#[repr(C)]
pub struct Known {
    pwm: Pwm,
    contact: Contact,
    entries: [u16; Slot::COUNT],
}

impl Known {
    /// The chip as it will be after the reset that must come first.
    pub const NEW: Self =
        Self { pwm: Pwm::MayBeStopped, contact: Contact::None, entries: [0; Slot::COUNT] };

    /// A chip that holds these registers.
    pub fn holding(duties: [u16; 8], control: u8, force_on: u8, pwm_runs: bool) -> Self {
        let [d1, d2, d3, d4, d5, d6, d7, d8] = duties;
        Self {
            pwm: if pwm_runs { Pwm::Running } else { Pwm::MayBeStopped },
            contact: Contact::Written,
            entries: [d1, d2, d3, d4, d5, d6, d7, d8, control.into(), force_on.into()],
        }
    }

    pub const fn expect_reset(&mut self) {
        (self.pwm, self.entries) = (Self::NEW.pwm, Self::NEW.entries);
    }

    #[inline(always)]
    pub fn entry(&self, slot: Slot) -> u16 {
        self.entries.get(slot.0).copied().unwrap_or_default()
    }

    #[inline(always)]
    pub fn has(&self, slot: Slot, wanted: u16) -> bool {
        self.entry(slot) == wanted
    }

    /// Chooses the next write towards `wanted`, and doubts its register until it is
    /// [confirmed](Self::confirm).
    #[inline(always)]
    pub fn attempt(&mut self, slot: Slot, mut wanted: u16) -> Write {
        let known = self.entry(slot);
        let mut is_high = false;
        let register = if let Some(led) = slot.led() {
            if wanted < known & (HIGH | LOW) && self.pwm == Pwm::MayBeStopped {
                self.pwm = Pwm::Stale;
            }
            (is_high, wanted) = safe_byte(known, wanted);
            if is_high { Register::DutyHigh(led) } else { Register::DutyLow(led) }
        } else if slot == Slot::CONTROL {
            self.contact = Contact::Written;
            Register::Control
        } else {
            Register::ForceOn
        };

        let (byte, doubt) = if is_high { (HIGH, HIGH_IN_DOUBT) } else { (LOW, LOW_IN_DOUBT) };
        let entry = known & !(byte | doubt) | wanted & byte;
        self.set(slot, (known | doubt).max(entry | doubt));
        Write { address: register.address(), value: register.encode(wanted), slot, entry }
    }

    #[inline(always)]
    pub fn confirm(&mut self, write: Write) {
        self.set(write.slot, write.entry);
    }

    /// The chip may have reset itself. That can only have lowered values, so the entries remain
    /// upper limits.
    pub fn doubt_all(&mut self) {
        for (slot, entry) in self.entries.iter_mut().enumerate() {
            *entry |= LOW_IN_DOUBT | if Slot(slot).led().is_some() { HIGH_IN_DOUBT } else { 0 };
        }
    }

    pub fn pwm_may_stop(&mut self) {
        if self.pwm == Pwm::Running {
            self.pwm = Pwm::MayBeStopped;
        }
    }

    pub fn pwm_runs(&mut self) {
        self.pwm = Pwm::Running;
    }

    pub fn may_hold_stale_pulse(&self) -> bool {
        self.pwm == Pwm::Stale
    }

    pub fn start(&mut self) {
        if self.contact == Contact::None {
            self.contact = Contact::Written;
        }
    }

    pub fn is_started(&self) -> bool {
        self.contact != Contact::None
    }

    /// Reading has shown that nothing was lost.
    pub fn read_back(&mut self) {
        self.contact = Contact::ReadBack;
    }

    /// Whether a reset since the last read-back is sure to show in PWMCNT.
    pub fn control_shows_resets(&self) -> bool {
        self.contact == Contact::ReadBack && self.entry(Slot::CONTROL) != 0
    }

    #[inline(always)]
    fn set(&mut self, slot: Slot, entry: u16) {
        if let Some(place) = self.entries.get_mut(slot.0) {
            *place = entry;
        }
    }
}

/// Whether a duty's high byte is the next to write, and the duty to take that byte from.
///
/// The counter may latch a duty between its two bytes. With the high byte last, the mix is at most
/// the new duty, unless that byte falls. Then it goes first, and the mix is below the old duty.
#[inline(always)]
fn safe_byte(known: u16, wanted: u16) -> (bool, u16) {
    if wanted & HIGH >= known & HIGH {
        let low_is_right = (known ^ wanted) & (LOW | LOW_IN_DOUBT) == 0;
        return (low_is_right, wanted);
    }
    // A high byte in doubt may really be rising, which would flash with a larger low byte. Clearing
    // the low byte first is safe in every case, and dims by less than a quarter of full.
    let may_rise = known & HIGH_IN_DOUBT != 0 && wanted & HIGH != 0;
    if may_rise && wanted & LOW < known & LOW { (false, 0) } else { (true, wanted) }
}
