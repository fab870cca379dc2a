use super::bits;
use super::crc::Crc;
use super::plan::Message;

/// A checksum or a parity bit, at bit `at` of the packet.
#[derive(Debug)]
pub struct Check {
    pub crc: &'static Crc,
    pub at: usize,
    pub covers: &'static [Covered],
}

#[derive(Debug)]
pub enum Covered {
    /// From one bit of the packet up to another.
    Sent(usize, usize),
    Received(usize, usize),
    Slice,
    /// The I2C address, with this read/write bit.
    DeviceAddress(u8),
}

/// Puts each checksum into a packet that is otherwise complete.
#[inline(always)]
pub fn sign(checks: &[Check], packet: &mut [u8], message: &Message<'_>) {
    for check in checks {
        let sum = check.compute(packet, &[], message);
        bits::put(packet, check.at, check.crc.bits as usize, sum);
    }
}

#[inline(always)]
pub fn agree(checks: &[Check], sent: &[u8], received: &[u8], message: &Message<'_>) -> bool {
    checks.iter().all(|check| {
        check.compute(sent, received, message)
            == bits::get(received, check.at, check.crc.bits as usize)
    })
}

impl Check {
    fn compute(&self, sent: &[u8], received: &[u8], message: &Message<'_>) -> u32 {
        let crc = self.crc;
        let whole = |state, bytes: &[u8]| {
            bytes.iter().fold(state, |state, byte| crc.feed(state, &[*byte], 0..8))
        };
        let state = self.covers.iter().fold(crc.init, |state, covered| match *covered {
            Covered::Sent(from, to) => crc.feed(state, sent, from..to),
            Covered::Received(from, to) => crc.feed(state, received, from..to),
            Covered::Slice => whole(whole(state, message.send), message.receive),
            Covered::DeviceAddress(read) => whole(state, &[(message.device << 1) | read]),
        });
        crc.finish(state)
    }
}
