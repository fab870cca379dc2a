use arbitrary_int::traits::Integer;

/// A number that a register can hold.
pub trait Word: Integer {
    type Bytes: AsRef<[u8]> + AsMut<[u8]>;
    const BLANK: Self::Bytes;
}

/// What a register of up to 128 bits holds: a struct of fields, or a number.
pub trait Contents: Copy + From<Self::Word> + Into<Self::Word> {
    type Word: Word;
    /// Flags that writing 0 leaves alone.
    const NEUTRAL_0: u128 = 0;
    /// Flags that writing 1 leaves alone.
    const NEUTRAL_1: u128 = 0;
    /// Bits that do not read back.
    const WRITE_ONLY: u128 = 0;
    #[cfg(chip = "always")]
    /// The bits that every write gives the same value, and that value.
    const ALWAYS: (u128, u128) = (0, 0);
}

impl<W: Word> Contents for W {
    type Word = W;
}

/// Whatever one transfer moves, and its bytes on the wire.
pub trait Codec: Copy {
    type Bytes: AsRef<[u8]> + AsMut<[u8]>;
    const BLANK: Self::Bytes;
    fn encode(self, big_endian: bool) -> Self::Bytes;
    fn decode(bytes: Self::Bytes, big_endian: bool) -> Self;
    /// `self` as it can be written without touching a flag, or storing bits that were never read.
    fn neutral(self, reset: Option<Self>) -> Self;
}

// These are always inlined and have no loop, so that the 128-bit arithmetic shrinks to the
// register's width even when the optimiser aims for size.
impl<T: Contents> Codec for T {
    type Bytes = <T::Word as Word>::Bytes;
    const BLANK: Self::Bytes = <T::Word as Word>::BLANK;

    #[inline(always)]
    fn encode(self, big_endian: bool) -> Self::Bytes {
        let (mut bytes, bits) = (<T::Word as Word>::BLANK, raw(self));
        #[cfg(chip = "always")]
        let bits = (bits & !T::ALWAYS.0) | T::ALWAYS.1;
        let length = bytes.as_ref().len();
        let bits = if big_endian { bits.swap_bytes() >> (128 - 8 * length) } else { bits };
        bytes.as_mut().copy_from_slice(&bits.to_le_bytes()[..length]);
        bytes
    }

    #[inline(always)]
    fn decode(bytes: Self::Bytes, big_endian: bool) -> T {
        let (mut all, length) = ([0; 16], bytes.as_ref().len());
        all[..length].copy_from_slice(bytes.as_ref());
        let bits = u128::from_le_bytes(all);
        let bits = if big_endian { bits.swap_bytes() >> (128 - 8 * length) } else { bits };
        T::from(T::Word::masked_new(bits))
    }

    #[inline(always)]
    fn neutral(self, reset: Option<T>) -> T {
        let set = T::NEUTRAL_1 | (reset.map_or(0, raw) & T::WRITE_ONLY);
        T::from(T::Word::masked_new((raw(self) & !(T::NEUTRAL_0 | T::WRITE_ONLY)) | set))
    }
}

#[inline(always)]
fn raw<T: Contents>(value: T) -> u128 {
    Into::<T::Word>::into(value).to_unsigned().as_u128()
}

#[cfg(chip = "framed")]
impl<const N: usize> Codec for [u8; N] {
    type Bytes = Self;
    const BLANK: Self = [0; N];

    fn encode(self, _: bool) -> Self {
        self
    }

    fn decode(bytes: Self, _: bool) -> Self {
        bytes
    }

    fn neutral(self, _: Option<Self>) -> Self {
        self
    }
}
