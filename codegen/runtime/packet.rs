/// Lays `header` and `data` side by side in `buffer`, because many buses pause between buffers.
///
/// `None` only for data that is longer than any register.
#[inline(always)]
pub fn join<'a>(buffer: &'a mut [u8], header: &[u8], data: &[u8]) -> Option<&'a mut [u8]> {
    let packet = buffer.get_mut(..header.len().checked_add(data.len())?)?;
    let (front, back) = packet.split_at_mut_checked(header.len())?;
    copy(front, header);
    copy(back, data);
    Some(packet)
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
