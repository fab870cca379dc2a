//! Decisions that involve both the registers and the pins. The blocking and async drivers share
//! them, and do the I/O that follows.

use crate::{
    Bd9202, Brightness, Error, FailInput, Snapshot, Wiring, fault::Signals, sequence::Sequence,
};

impl<I, W: Wiring, EN, FAIL> Bd9202<I, W, EN, FAIL> {
    /// The answer of `needs_restore`, unless only reading can give it.
    pub(crate) fn needs_restore_without_reading(&self) -> Option<bool> {
        match self.sequence.is_enabled() {
            Some(true) => self.plan.is_pending().then_some(true),
            Some(false) => Some(false),
            None => Some(true),
        }
    }

    /// Returns whether the chip was taken over.
    pub(crate) fn adopt(&mut self, snapshot: &Snapshot) -> bool {
        let is_adopted = !self.sequence.is_down() && self.plan.adopt(snapshot);
        if is_adopted {
            self.sequence.keep_up();
        }
        is_adopted
    }

    pub(crate) fn assume(&mut self, picture: &[Brightness]) {
        self.plan.assume(picture);
        self.sequence.keep_up();
    }

    pub(crate) fn plan_switch_on(&mut self) {
        self.sequence.power_up();
        self.plan.switch(true);
    }

    pub(crate) fn plan_zones<E>(&mut self, picture: &[Brightness]) -> Result<(), Error<E>> {
        if picture.len() != W::OUTPUTS.len() {
            let given = picture.len().try_into().unwrap_or(u16::MAX);
            return Err(Error::PictureLength { zones: W::OUTPUTS.len() as u8, given });
        }
        self.plan.set_zones(picture.iter().copied());
        Ok(())
    }
}

impl<I, W: Wiring, EN, FAIL: FailInput> Bd9202<I, W, EN, FAIL> {
    /// The chip's own FAIL pins, together with those that its panel shares.
    pub(crate) fn signals<E>(&mut self, shared: Signals) -> Result<Signals, Error<E>> {
        Ok(self.fail.signals().map_err(Error::FailPin)?.or(shared))
    }

    /// Plans a restart if a fault has latched, and a rewrite of the registers if not. Returns
    /// whether the restart needs an EN that this driver lacks.
    pub(crate) fn plan_recovery<E>(&mut self, shared: Signals) -> Result<bool, Error<E>> {
        if !self.signals(shared)?.is_latched() {
            self.plan.restore();
            return Ok(false);
        }
        // Without EN, PWMRST is all there is. The datasheet does not say that it clears a latch.
        self.plan.rebuild();
        self.sequence.cycle();
        Ok(self.sequence == Sequence::NoPin)
    }
}
