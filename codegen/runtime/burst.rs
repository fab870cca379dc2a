// Moves registers in and out of the bytes of a transfer that spans several of them.

use super::contents::Codec;

#[inline(always)]
pub fn take<T: Codec>(bytes: &[u8], at: usize, big_endian: bool) -> T {
    let mut own = T::BLANK;
    if let Some(place) = bytes.get(at..).and_then(|rest| rest.get(..own.as_ref().len())) {
        own.as_mut().copy_from_slice(place);
    }
    T::decode(own, big_endian)
}

#[inline(always)]
pub fn put<T: Codec>(bytes: &mut [u8], at: usize, big_endian: bool, value: T) {
    let own = value.encode(big_endian);
    if let Some(place) = bytes.get_mut(at..).and_then(|rest| rest.get_mut(..own.as_ref().len())) {
        place.copy_from_slice(own.as_ref());
    }
}

/// Takes an array whose elements start `step` bytes apart.
#[inline(always)]
pub fn take_each<T: Codec, const N: usize>(
    bytes: &[u8],
    at: usize,
    step: usize,
    big_endian: bool,
) -> [T; N] {
    core::array::from_fn(|offset| take(bytes, at + offset * step, big_endian))
}

#[inline(always)]
pub fn put_each<T: Codec>(
    bytes: &mut [u8],
    at: usize,
    step: usize,
    big_endian: bool,
    values: &[T],
) {
    for (offset, value) in values.iter().enumerate() {
        put(bytes, at + offset * step, big_endian, *value);
    }
}
