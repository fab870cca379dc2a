//! The register file, typed in from the datasheet and not generated.

pub const COUNT: usize = 18;

const PWMCNT: usize = 0x00;
const LEDEN: usize = 0x01;
const SETPWM11: usize = 0x02;

const PWMEN: u8 = 1 << 0;
const PARADRV: u8 = 1 << 1;
const PWMRST: u8 = 1 << 7;

#[derive(Clone, Copy, Debug, Default)]
pub struct Registers(pub [u8; COUNT]);

impl Registers {
    pub fn write(&mut self, address: u8, data: u8) {
        match usize::from(address) {
            PWMCNT if data & PWMRST != 0 => {
                *self = Self::default();
                self.0[PWMCNT] = PWMRST;
            }
            PWMCNT => self.0[PWMCNT] = data & (PARADRV | PWMEN),
            _ if self.in_reset() => {}
            LEDEN => self.0[LEDEN] = data,
            low if low % 2 == 0 => self.0[low] = data,
            high => self.0[high] = data & 0b11,
        }
    }

    pub fn in_reset(&self) -> bool {
        self.0[PWMCNT] & PWMRST != 0
    }

    pub fn pwm_enabled(&self) -> bool {
        self.0[PWMCNT] & PWMEN != 0
    }

    /// The output whose settings `led` follows. Outputs count from 0 here.
    pub fn governor(&self, led: usize) -> usize {
        let paired = self.0[PWMCNT] & PARADRV != 0;
        if paired { led & !1 } else { led }
    }

    pub fn forced_on(&self, led: usize) -> bool {
        self.0[LEDEN] & (1 << led) != 0
    }

    pub fn duty(&self, led: usize) -> u16 {
        let low = SETPWM11 + 2 * led;
        u16::from_le_bytes([self.0[low], self.0[low + 1]])
    }
}
