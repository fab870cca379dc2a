// Moves runs of bits in and out of a packet. Bit 0 is the first on the wire, which is the high
// bit of the first byte.
//
// Positions are constants. When the optimiser aims for size it keeps loops or turns them into calls
// to `memcpy`, so the common cases have no loop and compile to a few instructions.

/// Writes the low `width` bits of `value`, high bit first. `width` is at most 32.
#[inline(always)]
pub fn put(packet: &mut [u8], at: usize, width: usize, value: u32) {
    let (last, below) = (last_byte(at, width), bits_below(at, width));
    let (mask, value) = (ones(width) << below, u64::from(value) << below);
    merge(packet, last, mask, value);
    merge(packet, last.wrapping_sub(1), mask >> 8, value >> 8);
    merge(packet, last.wrapping_sub(2), mask >> 16, value >> 16);
    merge(packet, last.wrapping_sub(3), mask >> 24, value >> 24);
    merge(packet, last.wrapping_sub(4), mask >> 32, value >> 32);
}

/// Reads up to 32 bits.
#[inline(always)]
pub fn get(packet: &[u8], at: usize, width: usize) -> u32 {
    let last = last_byte(at, width);
    let bytes = byte(packet, last)
        | (byte(packet, last.wrapping_sub(1)) << 8)
        | (byte(packet, last.wrapping_sub(2)) << 16)
        | (byte(packet, last.wrapping_sub(3)) << 24)
        | (byte(packet, last.wrapping_sub(4)) << 32);
    ((bytes >> bits_below(at, width)) & ones(width)) as u32
}

#[inline(always)]
pub fn copy(to: &mut [u8], to_bit: usize, from: &[u8], from_bit: usize, width: usize) {
    if width <= 64 {
        let (head, tail) = (width.min(32), width.saturating_sub(32));
        put(to, to_bit, head, get(from, from_bit, head));
        put(to, to_bit + head, tail, get(from, from_bit + head, tail));
    } else if (to_bit | from_bit | width) & 7 == 0 {
        let to = to.get_mut(to_bit / 8..(to_bit + width) / 8).unwrap_or_default();
        super::packet::copy(to, from.get(from_bit / 8..).unwrap_or_default());
    } else {
        copy_unaligned(to, to_bit, from, from_bit, width);
    }
}

fn copy_unaligned(to: &mut [u8], to_bit: usize, from: &[u8], from_bit: usize, width: usize) {
    for offset in 0..width {
        put(to, to_bit + offset, 1, get(from, from_bit + offset, 1));
    }
}

#[inline(always)]
fn last_byte(at: usize, width: usize) -> usize {
    (at + width).wrapping_sub(1) / 8
}

/// How many bits of the last byte follow the run.
#[inline(always)]
fn bits_below(at: usize, width: usize) -> usize {
    (at + width).wrapping_neg() % 8
}

#[inline(always)]
fn ones(width: usize) -> u64 {
    (1 << width) - 1
}

#[inline(always)]
fn byte(packet: &[u8], at: usize) -> u64 {
    if let Some(byte) = packet.get(at) { u64::from(*byte) } else { 0 }
}

#[inline(always)]
fn merge(packet: &mut [u8], at: usize, mask: u64, value: u64) {
    if let (Some(byte), 1..) = (packet.get_mut(at), mask as u8) {
        *byte = (*byte & !mask as u8) | (value & mask) as u8;
    }
}
