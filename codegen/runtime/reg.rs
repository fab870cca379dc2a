use core::marker::PhantomData;

use super::access::{KnownReset, MaybeReset, Modify, Read, ReadWrite, Reset, Write};
use super::config::Failure;
use super::contents::Codec;
use super::interface::{Address, AsyncInterface, Interface};

/// One register or burst, holding a `T`, on the interface `I`.
///
/// The access `A` and the reset value `R` decide which methods exist. Each method is one transfer,
/// except that `modify` is two.
#[derive(Debug)]
#[must_use = "nothing is sent until the register is read or written"]
pub struct Reg<'a, I, T, A = ReadWrite, R = Reset<T>> {
    interface: &'a mut I,
    address: Address,
    reset: R,
    types: PhantomData<(T, A)>,
}

impl<'a, I, T, A, R> Reg<'a, I, T, A, R> {
    pub(super) fn new(interface: &'a mut I, address: Address, reset: R) -> Self {
        Self { interface, address, reset, types: PhantomData }
    }

    /// Where the register is.
    pub fn address(&self) -> Address {
        self.address
    }
}

impl<I: Interface, T: Codec, A, R: MaybeReset<T>> Reg<'_, I, T, A, R> {
    /// Reads the register.
    #[cfg_attr(chip = "framed", inline(always))]
    pub fn read(&mut self) -> Result<T, Failure<I::Error>>
    where
        A: Read,
    {
        let mut bytes = T::BLANK;
        self.interface.read(self.address, bytes.as_mut())?;
        Ok(T::decode(bytes, self.address.is_big_endian()))
    }

    /// Writes exactly `value`.
    #[cfg_attr(chip = "framed", inline(always))]
    pub fn write_value(&mut self, value: T) -> Result<(), Failure<I::Error>>
    where
        A: Write,
    {
        let bytes = value.encode(self.address.is_big_endian());
        self.interface.write(self.address, bytes.as_ref())
    }

    /// Writes what `change` makes of the reset value, without reading.
    ///
    /// Flags that act when written start at the value that leaves them alone.
    pub fn write(&mut self, change: impl FnOnce(T) -> T) -> Result<(), Failure<I::Error>>
    where
        A: Write,
        R: KnownReset<T>,
    {
        self.write_value(change(self.reset.value().neutral(self.reset.known())))
    }

    /// Reads the register, and writes what `change` makes of it.
    ///
    /// `change` sees flags that act when written at the value that leaves them alone, and
    /// write-only fields at their reset value. Use `read` to look at the flags.
    pub fn modify(&mut self, change: impl FnOnce(T) -> T) -> Result<(), Failure<I::Error>>
    where
        A: Modify,
    {
        let current = self.read()?;
        self.write_value(change(current.neutral(self.reset.known())))
    }

    /// Writes the reset value, leaving alone the flags that act when written.
    #[cfg_attr(chip = "framed", inline(always))]
    pub fn reset(&mut self) -> Result<(), Failure<I::Error>>
    where
        A: Write,
        R: KnownReset<T>,
    {
        self.write(|value| value)
    }
}

impl<I: AsyncInterface, T: Codec, A, R: MaybeReset<T>> Reg<'_, I, T, A, R> {
    /// The async form of [`read`](Self::read).
    pub async fn read_async(&mut self) -> Result<T, Failure<I::Error>>
    where
        A: Read,
    {
        let mut bytes = T::BLANK;
        self.interface.read(self.address, bytes.as_mut()).await?;
        Ok(T::decode(bytes, self.address.is_big_endian()))
    }

    /// The async form of [`write_value`](Self::write_value).
    pub async fn write_value_async(&mut self, value: T) -> Result<(), Failure<I::Error>>
    where
        A: Write,
    {
        let bytes = value.encode(self.address.is_big_endian());
        self.interface.write(self.address, bytes.as_ref()).await
    }

    /// The async form of [`write`](Self::write).
    pub async fn write_async(
        &mut self,
        change: impl FnOnce(T) -> T,
    ) -> Result<(), Failure<I::Error>>
    where
        A: Write,
        R: KnownReset<T>,
    {
        self.write_value_async(change(self.reset.value().neutral(self.reset.known()))).await
    }

    /// The async form of [`modify`](Self::modify).
    pub async fn modify_async(
        &mut self,
        change: impl FnOnce(T) -> T,
    ) -> Result<(), Failure<I::Error>>
    where
        A: Modify,
    {
        let current = self.read_async().await?;
        self.write_value_async(change(current.neutral(self.reset.known()))).await
    }

    /// The async form of [`reset`](Self::reset).
    pub async fn reset_async(&mut self) -> Result<(), Failure<I::Error>>
    where
        A: Write,
        R: KnownReset<T>,
    {
        self.write_async(|value| value).await
    }
}
