/// A cyclic redundancy check, by the parameters that catalogues of CRCs list. A parity bit is a
/// CRC of one bit.
///
/// It is computed bit by bit: a table would be faster, but would cost more flash than most drivers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Crc {
    /// 1 to 32.
    pub bits: u32,
    /// Without its highest term.
    pub polynomial: u32,
    pub init: u32,
    /// Each byte goes in low bit first, and the result is mirrored.
    pub reflect: bool,
    pub final_xor: u32,
    /// The result goes out low byte first.
    pub little_endian: bool,
}

impl Crc {
    /// Feeds these bits of `bytes` into `state`, which starts as `init`. Bit 0 is the high bit of
    /// the first byte.
    pub fn feed(&self, mut state: u32, bytes: &[u8], bits: core::ops::Range<usize>) -> u32 {
        for at in bits {
            let shift = if self.reflect { at % 8 } else { 7 - at % 8 };
            let bit = bytes.get(at / 8).map_or(0, |byte| u32::from(byte >> shift));
            let top = state.wrapping_shr(self.bits.wrapping_sub(1));
            state = (state << 1) ^ if (top ^ bit) & 1 == 1 { self.polynomial } else { 0 };
        }
        state
    }

    /// The checksum as it goes on the wire, high bit first.
    #[inline(always)]
    pub fn finish(&self, state: u32) -> u32 {
        let unused = 32_u32.wrapping_sub(self.bits);
        let left_aligned = state.wrapping_shl(unused);
        let result = match self.reflect {
            true => left_aligned.reverse_bits(),
            false => left_aligned.wrapping_shr(unused),
        } ^ self.final_xor;
        if self.little_endian { result.swap_bytes().wrapping_shr(unused) } else { result }
    }
}
