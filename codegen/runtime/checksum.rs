use super::crc::Crc;
use super::plan::Message;

/// A checksum or a parity bit, part of the way through what it covers.
pub struct Sum {
    crc: &'static Crc,
    state: u32,
}

impl Sum {
    #[inline(always)]
    pub fn new(crc: &'static Crc) -> Self {
        Self { crc, state: crc.init }
    }

    #[inline(always)]
    pub fn bits(self, bytes: &[u8], bits: core::ops::Range<usize>) -> Self {
        Self { state: self.crc.feed(self.state, bytes, bits), ..self }
    }

    /// The slice that is sent or received. The other one is empty.
    #[inline(always)]
    pub fn slice(self, message: &Message<'_>) -> Self {
        let bytes = if message.send.is_empty() { &*message.receive } else { message.send };
        bytes.iter().fold(self, |sum, byte| sum.bits(&[*byte], 0..8))
    }

    /// The I2C address, with this read/write bit.
    #[inline(always)]
    pub fn device(self, message: &Message<'_>, read: u8) -> Self {
        self.bits(&[(message.device << 1) | read], 0..8)
    }

    #[inline(always)]
    pub fn finish(self) -> u32 {
        self.crc.finish(self.state)
    }
}
