use arbitrary_int::traits::Integer;

use super::config::BIG_ENDIAN;

/// An unsigned number that is a whole number of bytes wide.
pub trait Word: Integer {
    type Bytes: Default + AsRef<[u8]> + AsMut<[u8]>;
}

/// What a register holds: a struct of fields, or a number.
pub trait Contents: Copy + From<Self::Word> + Into<Self::Word> {
    type Word: Word;
    /// Flags that writing 0 leaves alone.
    const NEUTRAL_0: u128 = 0;
    /// Flags that writing 1 leaves alone.
    const NEUTRAL_1: u128 = 0;
    /// Bits that do not read back.
    const WRITE_ONLY: u128 = 0;
}

impl<W: Word> Contents for W {
    type Word = W;
}

pub type Bytes<T> = <<T as Contents>::Word as Word>::Bytes;

// These are always inlined, so that the 128-bit arithmetic shrinks to the register's width.

#[inline(always)]
pub fn encode<T: Contents>(value: T) -> Bytes<T> {
    let mut bytes = Bytes::<T>::default();
    for (byte, source) in bytes.as_mut().iter_mut().zip(raw(value).to_le_bytes()) {
        *byte = source;
    }
    if BIG_ENDIAN {
        bytes.as_mut().reverse();
    }
    bytes
}

#[inline(always)]
pub fn decode<T: Contents>(mut bytes: Bytes<T>) -> T {
    if !BIG_ENDIAN {
        bytes.as_mut().reverse();
    }
    let append = |bits: u128, byte: &u8| (bits << 8) | u128::from(*byte);
    from_raw(bytes.as_ref().iter().fold(0, append))
}

/// `value` as it can be written without touching a flag, or storing bits that were never read.
#[inline(always)]
pub fn neutral<T: Contents>(value: T, reset: Option<T>) -> T {
    let write_only = reset.map_or(0, raw) & T::WRITE_ONLY;
    from_raw((raw(value) & !(T::NEUTRAL_0 | T::WRITE_ONLY)) | T::NEUTRAL_1 | write_only)
}

#[inline(always)]
fn raw<T: Contents>(value: T) -> u128 {
    Into::<T::Word>::into(value).as_u128()
}

#[inline(always)]
fn from_raw<T: Contents>(bits: u128) -> T {
    T::from(T::Word::masked_new(bits))
}
