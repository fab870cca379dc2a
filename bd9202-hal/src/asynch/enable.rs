//! The EN pin, with an async delay.

use embedded_hal::digital::{ErrorKind, OutputPin};
use embedded_hal_async::delay::DelayNs;

use crate::{Enable, NoPin, sequence::Sequence};

/// What the async driver accepts for EN: an [`Enable`], or [`NoPin`].
pub trait Power: sealed::Switch {}

impl<T: sealed::Switch> Power for T {}

mod sealed {
    use super::{ErrorKind, Sequence};

    pub trait Switch {
        /// Lets a driver without the pin leave out the code for it.
        const HAS_ENABLE_PIN: bool;

        /// Drives EN until `sequence` has nothing left to do.
        fn follow(
            &mut self,
            sequence: &mut Sequence,
        ) -> impl Future<Output = Result<(), ErrorKind>>;
    }
}

impl sealed::Switch for NoPin {
    const HAS_ENABLE_PIN: bool = false;

    async fn follow(&mut self, _sequence: &mut Sequence) -> Result<(), ErrorKind> {
        Ok(())
    }
}

impl<P: OutputPin, D: DelayNs> sealed::Switch for Enable<P, D> {
    const HAS_ENABLE_PIN: bool = true;

    async fn follow(&mut self, sequence: &mut Sequence) -> Result<(), ErrorKind> {
        while let Some(level) = sequence.next_level() {
            let micros = self.drive(level)?;
            self.delay.delay_us(micros).await;
            sequence.advance();
        }
        Ok(())
    }
}
