use embedded_hal::spi::{ErrorType, SpiBus};

use crate::{BusError, Config, Delay, Simulator, board::SharedBoard, suspend};

/// A blocking and async `SpiBus` with any number of chips on it. Clones are the same bus.
///
/// ```
/// use std::cell::RefCell;
///
/// use bd9202_sim::{Bus, Config};
/// use embedded_hal::spi::SpiDevice;
/// use embedded_hal_bus::spi::RefCellDevice;
///
/// let bus = Bus::new();
/// let [left, right] = [(); 2].map(|()| bus.attach(Config::default()));
///
/// let shared = RefCell::new(bus.clone());
/// let mut spi = RefCellDevice::new(&shared, right.chip_select_pin(), bus.delay()).unwrap();
/// spi.write(&[0x01, 0x01]).unwrap();
///
/// assert_eq!((left.measure()[0], right.measure()[0]), (0, 1024));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Bus(SharedBoard);

impl Bus {
    /// A bus with no chips yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a chip that is powered, freshly reset and not selected.
    pub fn attach(&self, config: Config) -> Simulator {
        Simulator { index: self.0.lock().attach(config), board: self.0.clone() }
    }

    /// A delay that passes time for every chip on the bus.
    pub fn delay(&self) -> Delay {
        Delay(self.0.clone())
    }
}

impl ErrorType for Bus {
    type Error = BusError;
}

impl SpiBus for Bus {
    fn read(&mut self, words: &mut [u8]) -> Result<(), BusError> {
        self.0.lock().transfer(words, &[])
    }

    fn write(&mut self, words: &[u8]) -> Result<(), BusError> {
        self.0.lock().transfer(&mut [], words)
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), BusError> {
        self.0.lock().transfer(read, write)
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), BusError> {
        self.0.lock().transfer_in_place(words)
    }

    fn flush(&mut self) -> Result<(), BusError> {
        Ok(())
    }
}

impl embedded_hal_async::spi::SpiBus for Bus {
    async fn read(&mut self, words: &mut [u8]) -> Result<(), BusError> {
        suspend::around(|| SpiBus::read(self, words)).await
    }

    async fn write(&mut self, words: &[u8]) -> Result<(), BusError> {
        suspend::around(|| SpiBus::write(self, words)).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), BusError> {
        suspend::around(|| SpiBus::transfer(self, read, write)).await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), BusError> {
        suspend::around(|| SpiBus::transfer_in_place(self, words)).await
    }

    async fn flush(&mut self) -> Result<(), BusError> {
        Ok(())
    }
}
