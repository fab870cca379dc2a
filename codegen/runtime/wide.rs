// Fields of registers that are too wide for an integer. Such a register is kept as the bytes on
// the wire, and its bit 0 is still the least significant.

const fn byte_of(bit: usize, length: usize, big_endian: bool) -> usize {
    if big_endian { length.wrapping_sub(1 + bit / 8) } else { bit / 8 }
}

pub const fn get(bytes: &[u8], big_endian: bool, lsb: usize, width: usize) -> u128 {
    let (mut value, mut bit) = (0, lsb + width);
    while bit > lsb {
        bit -= 1;
        let at = byte_of(bit, bytes.len(), big_endian);
        if let Some((_, [byte, ..])) = bytes.split_at_checked(at) {
            value = (value << 1) | ((*byte >> (bit % 8)) & 1) as u128;
        }
    }
    value
}

pub const fn with<const N: usize>(
    mut bytes: [u8; N],
    big_endian: bool,
    lsb: usize,
    width: usize,
    mut value: u128,
) -> [u8; N] {
    let mut bit = lsb;
    while bit < lsb + width {
        let at = byte_of(bit, bytes.len(), big_endian);
        if let Some((_, [byte, ..])) = bytes.split_at_mut_checked(at) {
            *byte = (*byte & !(1 << (bit % 8))) | ((value as u8 & 1) << (bit % 8));
        }
        (bit, value) = (bit + 1, value >> 1);
    }
    bytes
}

/// Gives the bits of `mask` the values that they have in `from`.
pub fn replace<const N: usize>(mut bytes: [u8; N], mask: &[u8; N], from: &[u8; N]) -> [u8; N] {
    for ((byte, mask), from) in bytes.iter_mut().zip(mask).zip(from) {
        *byte = (*byte & !mask) | (from & mask);
    }
    bytes
}
