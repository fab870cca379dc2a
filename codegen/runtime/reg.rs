use core::marker::PhantomData;

use super::access::{KnownReset, MaybeReset, Modify, Read, ReadWrite, Reset, Write};
#[cfg(chip = "cache")]
use super::cache::ModifyOn;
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

    #[cfg(chip = "cache")]
    /// For `modify`, whose bound does not tell the compiler that it reads only what can be read.
    fn readable(&mut self) -> Reg<'_, I, T, ReadWrite, super::access::UnknownReset> {
        Reg::new(self.interface, self.address, super::access::UnknownReset)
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

    #[cfg(not(chip = "cache"))]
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

    #[cfg(chip = "cache")]
    /// Reads the register, and writes what `change` makes of it.
    ///
    /// `change` sees flags that act when written at the value that leaves them alone, and
    /// write-only fields at their reset value. Use `read` to look at the flags.
    ///
    /// Behind a cache, a register that cannot be read back has this method too. It is not read:
    /// `change` sees the last value that it was asked to take, or else its reset value.
    pub fn modify(&mut self, change: impl FnOnce(T) -> T) -> Result<(), Failure<I::Error>>
    where
        A: ModifyOn<I, T, R>,
    {
        let current = match A::recall(self.interface, self.address, &self.reset) {
            Some(last) => last,
            None => self.readable().read()?.neutral(self.reset.known()),
        };
        self.write_value(change(current))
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

    #[cfg(not(chip = "cache"))]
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

    #[cfg(chip = "cache")]
    /// The async form of [`modify`](Self::modify).
    pub async fn modify_async(
        &mut self,
        change: impl FnOnce(T) -> T,
    ) -> Result<(), Failure<I::Error>>
    where
        A: ModifyOn<I, T, R>,
    {
        let current = match A::recall(self.interface, self.address, &self.reset) {
            Some(last) => last,
            None => self.readable().read_async().await?.neutral(self.reset.known()),
        };
        self.write_value_async(change(current)).await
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
