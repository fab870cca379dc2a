//! A cache of the registers that only firmware changes, which writes them back after a brown-out.

use core::marker::PhantomData;

use super::access::{KnownReset, MaybeReset, Modify, Read, ReadOrWrite, Reset, Write, WriteOnly};
#[cfg(chip = "calls")]
use super::call::{AsyncCallInterface, Call, CallInterface, Route};
use super::config::Failure;
use super::contents::Codec;
use super::interface::{Address, AsyncInterface, Interface};
use super::store::{self, HasCache, Store};

/// The interface `I` behind a cache. Give it to the chip's `new` in place of `I`.
///
/// A register that only firmware changes is read once, and a write that changes nothing is not
/// sent. The cache cannot see a reset, whether a brown-out, a pin, a bit or a command caused it.
/// After one, call [`restore`](Self::restore) or [`forget`](Self::forget).
///
/// A register is in doubt from the start of a write until that succeeds. While it is, reads go to
/// the chip and every write is sent.
#[derive(Debug)]
pub struct Cached<I> {
    interface: I,
    store: Store,
}

impl<I> Cached<I> {
    /// Starts out knowing nothing, since the chip may have been running already. Sends nothing.
    pub const fn new(interface: I) -> Self {
        Self { interface, store: Store::EMPTY }
    }

    /// Borrows the interface. The cache does not see what goes through it.
    pub fn interface(&mut self) -> &mut I {
        &mut self.interface
    }

    /// Gives the interface back.
    pub fn release(self) -> I {
        self.interface
    }

    /// Empties the cache. Call it after a reset that is meant to last.
    pub fn forget(&mut self) {
        self.store = Store::EMPTY;
    }

    /// Writes back each register that differs from its reset value, has none, or is in doubt. The
    /// description's `restore` gives the order.
    ///
    /// If it fails, call it again. Until then, the cache keeps what it has not written back.
    pub fn restore(&mut self) -> Result<(), Failure<I::Error>>
    where
        I: Interface,
    {
        self.store.note_reset();
        let chip = &mut self.interface;
        #[cfg(chip = "pages")]
        let chip = &mut super::pages::Paged::new(chip);
        for entry in store::entries() {
            if let Some(value) = self.store.lost_value(entry) {
                chip.write(entry.address(), value)?;
                self.store.confirm(entry);
            }
        }
        Ok(())
    }

    /// The async form of [`restore`](Self::restore).
    pub async fn restore_async(&mut self) -> Result<(), Failure<I::Error>>
    where
        I: AsyncInterface,
    {
        self.store.note_reset();
        let chip = &mut self.interface;
        #[cfg(chip = "pages")]
        let chip = &mut super::pages::Paged::new(chip);
        for entry in store::entries() {
            if let Some(value) = self.store.lost_value(entry) {
                chip.write(entry.address(), value).await?;
                self.store.confirm(entry);
            }
        }
        Ok(())
    }
}

impl<I: Interface> Interface for Cached<I> {
    type Error = I::Error;

    #[cfg_attr(chip = "framed", inline(always))]
    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Failure<I::Error>> {
        if !self.store.serve(address, data) {
            self.interface.read(address, data)?;
            self.store.merge(address, data);
        }
        Ok(())
    }

    #[cfg_attr(chip = "framed", inline(always))]
    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Failure<I::Error>> {
        if self.store.begin_write(address, data) {
            self.interface.write(address, data)?;
            self.store.end_write(address, data.len());
        }
        Ok(())
    }

    #[cfg(chip = "pages")]
    fn register_cache(&mut self) -> Option<&mut Store> {
        Some(&mut self.store)
    }
}

impl<I: AsyncInterface> AsyncInterface for Cached<I> {
    type Error = I::Error;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Failure<I::Error>> {
        if !self.store.serve(address, data) {
            self.interface.read(address, data).await?;
            self.store.merge(address, data);
        }
        Ok(())
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Failure<I::Error>> {
        if self.store.begin_write(address, data) {
            self.interface.write(address, data).await?;
            self.store.end_write(address, data.len());
        }
        Ok(())
    }

    #[cfg(chip = "pages")]
    fn register_cache(&mut self) -> Option<&mut Store> {
        Some(&mut self.store)
    }
}

#[cfg(chip = "calls")]
impl<I: CallInterface> CallInterface for Cached<I> {
    #[inline(always)]
    fn call<R: Route>(&mut self, call: Call<'_, R>) -> Result<usize, Failure<I::Error>> {
        self.interface.call(call)
    }
}

#[cfg(chip = "calls")]
impl<I: AsyncCallInterface> AsyncCallInterface for Cached<I> {
    async fn call<R: Route>(&mut self, call: Call<'_, R>) -> Result<usize, Failure<I::Error>> {
        self.interface.call(call).await
    }
}

impl<I> HasCache for Cached<I> {
    fn store(&self) -> &Store {
        &self.store
    }
}

/// The access `A`, for a register that has no `modify` even behind a cache, which cannot keep it.
#[derive(Debug)]
pub struct Uncached<A>(PhantomData<A>);
impl<A: Read> Read for Uncached<A> {}
impl<A: Write> Write for Uncached<A> {}

/// Access that allows `modify` on the interface `I`, for contents `T` and the reset value `R`.
///
/// This is every [`Modify`]. Behind [`Cached`], it is also a register that cannot be read back, if
/// the cache keeps it and its reset value is known.
#[diagnostic::on_unimplemented(
    message = "this register has no `modify`",
    note = "`modify` needs a register that can be read and written back without loss",
    note = "or it needs `Cached` around the interface, and a register that the cache keeps and that has a `reset`"
)]
pub trait ModifyOn<I, T, R>: Write {
    /// What `modify` starts from, or `None` if it has to read.
    #[doc(hidden)]
    fn recall(interface: &I, address: Address, reset: &R) -> Option<T>;
}

impl<A: Modify, I, T, R> ModifyOn<I, T, R> for A {
    #[inline(always)]
    fn recall(_: &I, _: Address, _: &R) -> Option<T> {
        None
    }
}

impl<I: HasCache, T: Codec> ModifyOn<I, T, Reset<T>> for WriteOnly {
    #[inline(always)]
    fn recall(interface: &I, address: Address, reset: &Reset<T>) -> Option<T> {
        let mut bytes = reset.value().neutral(reset.known()).encode(address.is_big_endian());
        interface.store().recall(address, bytes.as_mut());
        Some(T::decode(bytes, address.is_big_endian()))
    }
}

impl<I: HasCache, T: Codec> ModifyOn<I, T, Reset<T>> for ReadOrWrite {
    #[inline(always)]
    fn recall(interface: &I, address: Address, reset: &Reset<T>) -> Option<T> {
        WriteOnly::recall(interface, address, reset)
    }
}
