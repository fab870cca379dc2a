#[cfg(not(chip = "framed"))]
/// A header of `HEADER` bytes with room for data behind it, since many buses pause between buffers.
pub struct Packet<const HEADER: usize, const SIZE: usize>([u8; SIZE]);

#[cfg(not(chip = "framed"))]
impl<const HEADER: usize, const SIZE: usize> Packet<HEADER, SIZE> {
    /// A shorter `header` is padded with zeros.
    #[inline(always)]
    pub fn new(header: &[u8]) -> Self {
        let mut packet = Self([0; SIZE]);
        copy(&mut packet.0, header);
        packet
    }

    /// The header and `data` together. Data that is longer than any register does not fit, and
    /// gets just the header as an `Err`.
    #[inline(always)]
    pub fn encode(&mut self, data: &[u8]) -> Result<&mut [u8], &[u8]> {
        if data.len() > SIZE - HEADER {
            return Err(self.0.get(..HEADER).unwrap_or_default());
        }
        copy(self.0.get_mut(HEADER..).unwrap_or_default(), data);
        Ok(self.0.get_mut(..HEADER + data.len()).unwrap_or_default())
    }

    /// Takes the chip's reply out of the packet.
    #[inline(always)]
    pub fn decode(&self, data: &mut [u8]) {
        copy(data, self.0.get(HEADER..).unwrap_or_default());
    }
}

/// `copy_from_slice` without its panic.
#[inline(always)]
pub fn copy(to: &mut [u8], from: &[u8]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = *from;
    }
}

/// The low `N` bytes of `number`, most significant first.
#[inline(always)]
pub fn big_endian<const N: usize>(number: impl Into<u64>) -> [u8; N] {
    let mut number = number.into();
    let mut bytes = [0; N];
    for byte in bytes.iter_mut().rev() {
        *byte = number as u8;
        number >>= 8;
    }
    bytes
}

#[cfg(chip = "framed")]
/// An address of any of the types that chips have.
#[inline(always)]
pub fn widen(address: impl Into<u32>) -> u32 {
    address.into()
}
