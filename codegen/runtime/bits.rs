// Moves runs of bits in and out of a packet. Bit 0 is the first on the wire, which is the high
// bit of the first byte. Positions are constants, so most of this compiles to a few instructions.

/// Writes the low `width` bits of `value`, high bit first.
#[inline(always)]
pub fn put(packet: &mut [u8], at: usize, width: usize, mut value: u32) {
    let mut end = at + width;
    while end > at {
        let below = (8 - end % 8) % 8;
        let taken = (8 - below).min(end - at);
        let mask = (0xFF >> (8 - taken)) << below;
        if let Some(byte) = packet.get_mut((end - 1) / 8) {
            *byte = (*byte & !mask) | ((value << below) as u8 & mask);
        }
        (end, value) = (end - taken, value >> taken);
    }
}

#[inline(always)]
pub fn get(packet: &[u8], at: usize, width: usize) -> u32 {
    (at..at + width).fold(0, |value, at| (value << 1) | u32::from(bit(packet, at)))
}

#[inline(always)]
pub fn bit(packet: &[u8], at: usize) -> bool {
    packet.get(at / 8).is_some_and(|byte| byte & (0x80 >> (at % 8)) != 0)
}

#[inline(always)]
pub fn copy(to: &mut [u8], to_bit: usize, from: &[u8], from_bit: usize, width: usize) {
    if (to_bit | from_bit | width) & 7 == 0 {
        let to = to.get_mut(to_bit / 8..(to_bit + width) / 8).unwrap_or_default();
        super::packet::copy(to, from.get(from_bit / 8..).unwrap_or_default());
    } else {
        copy_unaligned(to, to_bit, from, from_bit, width);
    }
}

fn copy_unaligned(to: &mut [u8], to_bit: usize, from: &[u8], from_bit: usize, width: usize) {
    for offset in 0..width {
        put(to, to_bit + offset, 1, bit(from, from_bit + offset).into());
    }
}
