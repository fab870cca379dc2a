use super::config::{Failure, RawAddress};

/// The address of one of the chip's registers.
///
/// Only the generated code makes these, so no access can reach an address that is not in the map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Address(
    pub(super) RawAddress,
    #[cfg(chip = "framed")]
    /// Its page, its byte order and its frames.
    pub(super) super::address::Details,
);

impl Address {
    /// The address as a number.
    pub const fn get(self) -> RawAddress {
        self.0
    }

    #[cfg(not(chip = "framed"))]
    pub(super) const fn is_big_endian(self) -> bool {
        super::config::BIG_ENDIAN
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Address {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "Address({:#x})", self.0);
    }
}

/// Carries one register's bytes to or from the chip.
///
/// `data` is as long as the register or the burst, and in the order of the wire. Implement this for
/// a bus that the generated interfaces do not cover.
pub trait Interface {
    /// What a failed transfer reports.
    type Error;

    /// Fills `data` from the register at `address`.
    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Failure<Self::Error>>;

    /// Sends `data` to the register at `address`.
    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Failure<Self::Error>>;

    #[cfg(chip = "cache")]
    #[cfg(chip = "pages")]
    /// Lets `Paged` ask the cache before it selects a page.
    #[doc(hidden)]
    fn register_cache(&mut self) -> Option<&mut super::store::Store> {
        None
    }
}

/// The async form of [`Interface`], with the same contract.
#[allow(async_fn_in_trait, reason = "as in embedded-hal-async, futures need not be Send")]
pub trait AsyncInterface {
    /// What a failed transfer reports.
    type Error;

    /// Fills `data` from the register at `address`.
    async fn read(&mut self, address: Address, data: &mut [u8])
    -> Result<(), Failure<Self::Error>>;

    /// Sends `data` to the register at `address`.
    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Failure<Self::Error>>;

    #[cfg(chip = "cache")]
    #[cfg(chip = "pages")]
    /// Lets `Paged` ask the cache before it selects a page.
    #[doc(hidden)]
    fn register_cache(&mut self) -> Option<&mut super::store::Store> {
        None
    }
}

impl<I: Interface + ?Sized> Interface for &mut I {
    type Error = I::Error;

    #[cfg_attr(chip = "framed", inline(always))]
    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Failure<I::Error>> {
        I::read(self, address, data)
    }

    #[cfg_attr(chip = "framed", inline(always))]
    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Failure<I::Error>> {
        I::write(self, address, data)
    }

    #[cfg(chip = "cache")]
    #[cfg(chip = "pages")]
    fn register_cache(&mut self) -> Option<&mut super::store::Store> {
        I::register_cache(self)
    }
}

impl<I: AsyncInterface + ?Sized> AsyncInterface for &mut I {
    type Error = I::Error;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Failure<I::Error>> {
        I::read(self, address, data).await
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Failure<I::Error>> {
        I::write(self, address, data).await
    }

    #[cfg(chip = "cache")]
    #[cfg(chip = "pages")]
    fn register_cache(&mut self) -> Option<&mut super::store::Store> {
        I::register_cache(self)
    }
}
