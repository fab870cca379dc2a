//! What the driver knows of the chip's duties, and the safe way to change one.

use super::{Led, Register, Write};

/// Marks a duty whose write may not have arrived. The chip then holds at most the marked value.
/// No wanted duty has this bit, so one comparison tells whether a duty needs writing.
const IN_DOUBT: u16 = 1 << 15;

#[derive(Debug)]
pub struct KnownDuties(pub [u16; 8]);

impl KnownDuties {
    /// The change that `led` needs, if any. Its duty is in doubt until [`confirm`](Self::confirm).
    ///
    /// Calls `on_fall` if the chip may hold more than `wanted`.
    #[inline(always)]
    pub fn attempt(&mut self, led: Led, wanted: u16, on_fall: impl FnOnce()) -> Option<DutyChange> {
        let entry = self.0.get_mut(led.offset()).filter(|known| **known != wanted)?;
        let at_most = *entry & !IN_DOUBT;
        // Shifting the doubt flag down as a sign bit sets every bit.
        let lacking = (*entry ^ wanted) | (entry.cast_signed() >> 15).cast_unsigned();
        *entry = at_most.max(wanted) | IN_DOUBT;
        if wanted < at_most {
            on_fall();
        }
        let high_falls = high_byte(wanted) < high_byte(at_most);
        Some(DutyChange { led, wanted, lacking, high_falls })
    }

    #[inline(always)]
    pub fn confirm(&mut self, change: DutyChange) {
        if let Some(entry) = self.0.get_mut(change.led.offset()) {
            *entry = change.wanted;
        }
    }

    /// The chip may have reset itself. That can only have lowered its duties.
    pub fn doubt_all(&mut self) {
        self.0.iter_mut().for_each(|entry| *entry |= IN_DOUBT);
    }
}

/// The writes that change one duty: [`low_before`](Self::low_before), [`high`](Self::high) and
/// [`low_after`](Self::low_after), in that order. Each is `None` if it is not needed.
///
/// The counter may latch a duty between its two bytes. With the high byte last, the mix is at most
/// the new duty, unless that byte falls. Then it goes first, and the mix is below the old duty.
/// Either way the mix keeps the lower of the two high bytes, which limits the dip.
#[derive(Clone, Copy, Debug)]
pub struct DutyChange {
    led: Led,
    wanted: u16,
    /// The bits that the chip may lack. In doubt, that is all of them.
    lacking: u16,
    high_falls: bool,
}

impl DutyChange {
    #[inline(always)]
    pub fn low_before(self) -> Option<Write> {
        if !self.high_falls {
            return self.low();
        }
        // In doubt, a high byte that seems to fall may really rise, and flash with a large low
        // byte. Clearing the low byte first is safe in both cases.
        let may_rise = self.lacking & IN_DOUBT != 0 && high_byte(self.wanted) != 0;
        may_rise.then_some(Register::DutyLow(self.led).write(0))
    }

    #[inline(always)]
    pub fn high(self) -> Option<Write> {
        (high_byte(self.lacking) != 0).then_some(Register::DutyHigh(self.led).write(self.wanted))
    }

    #[inline(always)]
    pub fn low_after(self) -> Option<Write> {
        if self.high_falls { self.low() } else { None }
    }

    #[inline(always)]
    fn low(self) -> Option<Write> {
        (self.lacking as u8 != 0).then_some(Register::DutyLow(self.led).write(self.wanted))
    }
}

fn high_byte(duty: u16) -> u16 {
    duty >> u8::BITS
}
