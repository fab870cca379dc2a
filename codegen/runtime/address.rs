// What an address carries besides its number. It is all constant where a register is named, so the
// optimiser keeps only the frames that a program uses.

use super::config::{BIG_ENDIAN, RawAddress, RouteId};
use super::interface::Address;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Details {
    pub page: Option<u16>,
    pub is_big_endian: bool,
    /// A write can reach the page selector.
    pub may_turn_page: bool,
    #[cfg(chip = "cache")]
    /// `Paged` is selecting a page. The cache keeps only what the user writes to the selector.
    pub is_selection: bool,
    /// Which frames a read and a write take.
    pub read_route: Option<RouteId>,
    pub write_route: Option<RouteId>,
}

impl Address {
    /// The page that the description gives, if any. The generated code has selected it, unless the
    /// chip takes the page in its frame.
    pub const fn page(self) -> Option<u16> {
        self.1.page
    }

    pub(super) const fn is_big_endian(self) -> bool {
        self.1.is_big_endian
    }

    pub(super) const fn new(
        number: RawAddress,
        read_route: Option<RouteId>,
        write_route: Option<RouteId>,
    ) -> Self {
        Self(
            number,
            Details {
                page: None,
                is_big_endian: BIG_ENDIAN,
                may_turn_page: false,
                #[cfg(chip = "cache")]
                is_selection: false,
                read_route,
                write_route,
            },
        )
    }

    pub(super) const fn on_page(self, page: u16) -> Self {
        Self(self.0, Details { page: Some(page), ..self.1 })
    }

    pub(super) const fn in_other_byte_order(self) -> Self {
        Self(self.0, Details { is_big_endian: !BIG_ENDIAN, ..self.1 })
    }

    pub(super) const fn turning_page(self) -> Self {
        Self(self.0, Details { may_turn_page: true, ..self.1 })
    }

    #[cfg(chip = "cache")]
    pub(super) const fn selecting_page(self) -> Self {
        Self(self.0, Details { is_selection: true, ..self.1 })
    }
}
