#[cfg(chip = "calls")]
use super::call::{AsyncCallInterface, Call, CallInterface, Route};
use super::config::{Failure, SELECTOR_REST, selector, with_page};
use super::interface::{Address, AsyncInterface, Interface};

/// The interface `I`, selecting each access's page first unless it is known to be selected.
///
/// The page is unknown from the start of an access until that succeeds, so after an error or a
/// dropped future it is selected again.
#[derive(Debug)]
pub struct Paged<I> {
    pub(super) interface: I,
    pub(super) page: Option<u16>,
}

impl<I> Paged<I> {
    pub(super) const fn new(interface: I) -> Self {
        Self { interface, page: None }
    }
}

impl<I: Interface> Paged<I> {
    /// Returns the page that the chip is on, for the caller to put back once it has succeeded.
    fn enter(&mut self, wanted: Option<u16>) -> Result<Option<u16>, Failure<I::Error>> {
        let known = self.page.take();
        let Some(page) = wanted.filter(|_| wanted != known) else { return Ok(known) };
        let mut selector = selector(&mut self.interface);
        match SELECTOR_REST {
            Some(rest) => selector.write_value(with_page(rest, page))?,
            None => selector.modify(|old| with_page(old, page))?,
        }
        Ok(wanted)
    }
}

impl<I: AsyncInterface> Paged<I> {
    async fn enter_async(&mut self, wanted: Option<u16>) -> Result<Option<u16>, Failure<I::Error>> {
        let known = self.page.take();
        let Some(page) = wanted.filter(|_| wanted != known) else { return Ok(known) };
        let mut selector = selector(&mut self.interface);
        match SELECTOR_REST {
            Some(rest) => selector.write_value_async(with_page(rest, page)).await?,
            None => selector.modify_async(|old| with_page(old, page)).await?,
        }
        Ok(wanted)
    }
}

impl<I: Interface> Interface for Paged<I> {
    type Error = I::Error;

    #[inline(always)]
    fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Failure<I::Error>> {
        #[cfg(chip = "cache")]
        if self.interface.register_cache().is_some_and(|cache| cache.serve(address, data)) {
            return Ok(());
        }
        let page = self.enter(address.page())?;
        self.interface.read(address, data)?;
        self.page = page;
        Ok(())
    }

    #[inline(always)]
    fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Failure<I::Error>> {
        #[cfg(chip = "cache")]
        if self.interface.register_cache().is_some_and(|cache| !cache.begin_write(address, data)) {
            return Ok(());
        }
        let page = self.enter(address.page())?;
        self.interface.write(address, data)?;
        self.page = page.filter(|_| !address.1.may_turn_page);
        Ok(())
    }
}

#[cfg(chip = "calls")]
impl<I: CallInterface> CallInterface for Paged<I> {
    #[inline(always)]
    fn call<R: Route>(&mut self, call: Call<'_, R>) -> Result<usize, Failure<I::Error>> {
        let page = self.enter(call.page)?.filter(|_| !call.may_turn_page);
        let length = self.interface.call(call)?;
        self.page = page;
        Ok(length)
    }
}

impl<I: AsyncInterface> AsyncInterface for Paged<I> {
    type Error = I::Error;

    async fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Failure<I::Error>> {
        #[cfg(chip = "cache")]
        if self.interface.register_cache().is_some_and(|cache| cache.serve(address, data)) {
            return Ok(());
        }
        let page = self.enter_async(address.page()).await?;
        self.interface.read(address, data).await?;
        self.page = page;
        Ok(())
    }

    async fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Failure<I::Error>> {
        #[cfg(chip = "cache")]
        if self.interface.register_cache().is_some_and(|cache| !cache.begin_write(address, data)) {
            return Ok(());
        }
        let page = self.enter_async(address.page()).await?;
        self.interface.write(address, data).await?;
        self.page = page.filter(|_| !address.1.may_turn_page);
        Ok(())
    }
}

#[cfg(chip = "calls")]
impl<I: AsyncCallInterface> AsyncCallInterface for Paged<I> {
    async fn call<R: Route>(&mut self, call: Call<'_, R>) -> Result<usize, Failure<I::Error>> {
        let page = self.enter_async(call.page).await?.filter(|_| !call.may_turn_page);
        let length = self.interface.call(call).await?;
        self.page = page;
        Ok(length)
    }
}
