use super::config::RawAddress;

/// One element of an array of `COUNT` elements that are numbered from `FIRST`.
///
/// `Index::N3` is the element that the datasheet calls 3, and compiles only if there is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Index<const FIRST: u32, const COUNT: usize> {
    pub(super) offset: usize,
}

impl<const FIRST: u32, const COUNT: usize> Index<FIRST, COUNT> {
    /// Every element, in order.
    pub const ALL: [Self; COUNT] = {
        let mut all = [Self { offset: 0 }; COUNT];
        let mut offset = 0;
        while offset < COUNT {
            all[offset] = Self { offset };
            offset += 1;
        }
        all
    };

    /// Every element, in order. A loop over this is smaller than one over [`ALL`](Self::ALL), which
    /// needs a table.
    pub fn all() -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..COUNT).map(|offset| Self { offset })
    }

    /// The element with this number, if there is one.
    pub const fn new(number: u32) -> Option<Self> {
        match number.checked_sub(FIRST) {
            Some(offset) if offset < COUNT as u32 => Some(Self { offset: offset as usize }),
            _ => None,
        }
    }

    /// [`new`](Self::new) for any integer type, such as a `u8` or a `usize`.
    pub fn from_number(number: impl core::convert::TryInto<u32>) -> Option<Self> {
        number.try_into().ok().and_then(Self::new)
    }

    /// The element's number, counted from `FIRST`.
    pub const fn number(self) -> u32 {
        FIRST.wrapping_add(self.offset as u32)
    }

    /// The element's position, counted from 0.
    pub const fn offset(self) -> usize {
        self.offset
    }

    pub(super) const fn numbered(number: u32) -> Self {
        Self { offset: number.wrapping_sub(FIRST) as usize }
    }

    pub(super) const fn address(self, first: RawAddress, stride: RawAddress) -> RawAddress {
        first.wrapping_add(stride.wrapping_mul(self.offset as RawAddress))
    }
}

#[cfg(feature = "defmt")]
impl<const FIRST: u32, const COUNT: usize> defmt::Format for Index<FIRST, COUNT> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "N{}", self.number());
    }
}

#[diagnostic::on_unimplemented(message = "this array has no element {NUMBER}")]
pub trait Has<const NUMBER: u32> {}
