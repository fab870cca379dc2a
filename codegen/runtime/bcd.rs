use arbitrary_int::traits::Integer;

/// A number in binary-coded decimal: each four bits of the `T` are one digit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Bcd<T>(T);

impl<T: Copy> Bcd<T> {
    /// Takes the bits as they are, so 0x59 is fifty-nine.
    pub const fn from_bits(bits: T) -> Self {
        Self(bits)
    }

    /// The bits as they are.
    pub const fn into_bits(self) -> T {
        self.0
    }
}

impl<T: Integer> Bcd<T> {
    /// `None` if the digits of `number` do not fit.
    pub fn new(number: T::UnderlyingType) -> Option<Self> {
        let (mut rest, mut bits) = (number.as_u32(), 0);
        for digit in 0..T::BITS.div_ceil(4) {
            (rest, bits) = (rest / 10, bits | ((rest % 10) << (4 * digit)));
        }
        (rest == 0 && bits <= T::MAX.as_u32()).then(|| Self(T::masked_new(bits)))
    }

    /// The number, or `None` if the chip holds a digit above 9.
    pub fn get(self) -> Option<T::UnderlyingType> {
        let mut digits =
            (0..T::BITS.div_ceil(4)).rev().map(|at| (self.0.as_u32() >> (4 * at)) & 0xF);
        let number =
            digits.try_fold(0, |number, digit| (digit <= 9).then_some(10 * number + digit));
        number.map(T::UnderlyingType::masked_new)
    }
}

#[cfg(feature = "defmt")]
impl<T: Integer> defmt::Format for Bcd<T> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Bcd({:#x})", self.0.as_u32());
    }
}
