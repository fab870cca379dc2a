//! What a panel decides without the bus, for blocking and async drivers alike.
//!
//! Every chip is told of a change before any is written, so a dropped future forgets nothing.

use core::iter::repeat;

use super::{Driver, Panel, PanelChip, PanelError};
use crate::{
    Brightness, Error, FailInput, FaultStatus, Health, Wiring,
    fault::{Sense, Signals},
    plan::Plan,
    sequence::Sequence,
};

/// Each chip's error, if it had one.
pub type Errors<E, const N: usize> = [Option<Error<E>>; N];

impl<C: PanelChip, const N: usize, EN, FAIL> Panel<C, N, EN, FAIL> {
    pub(super) fn output(zone: usize) -> Option<<C::Wiring as Wiring>::Output> {
        C::Wiring::OUTPUTS.get(zone % Self::ZONES_PER_CHIP).copied()
    }

    fn drivers(&mut self) -> impl Iterator<Item = &mut Driver<C>> {
        self.chips.iter_mut().map(C::driver_mut)
    }

    pub(super) fn plans(&mut self) -> impl Iterator<Item = &mut Plan<C::Wiring>> {
        self.drivers().map(|driver| &mut driver.plan)
    }

    /// Whether an update was cut short while it drove the shared EN.
    pub(super) fn has_unfinished_sequence(&self) -> bool {
        let is_started = self.chips.iter().any(|chip| chip.driver().plan.is_started());
        is_started && self.sequence.next_level().is_some()
    }

    pub(super) fn brightest(&self) -> Brightness {
        self.chips.iter().map(|chip| chip.driver().plan.brightest()).fold(Brightness::OFF, Ord::max)
    }

    /// Tells every chip that an update is about to follow the shared EN's sequence.
    pub(super) fn prepare(&mut self) {
        let sequence = self.sequence;
        self.plans().for_each(|plan| sequence.prepare(plan));
    }

    pub(super) fn plan_zone<E>(
        &mut self,
        zone: usize,
        level: Brightness,
    ) -> Result<(), PanelError<E, N>> {
        let plan = self.plans().nth(zone / Self::ZONES_PER_CHIP);
        let outcome = plan.zip(Self::output(zone)).map(|(plan, at)| plan.set_brightness(at, level));
        outcome.and_then(Result::ok).ok_or(PanelError::NoSuchZone(zone))
    }

    pub(super) fn plan_all<const ZONES: usize>(&mut self, picture: &[Brightness; ZONES]) {
        const { assert!(ZONES == Self::ZONES, "a picture has one brightness for each zone") };
        for (plan, part) in self.plans().zip(picture.chunks(Self::ZONES_PER_CHIP)) {
            plan.set_all(part.iter().copied());
        }
    }

    pub(super) fn plan_level(&mut self, level: Brightness) {
        self.plans().for_each(|plan| plan.set_zones(repeat(level)));
    }

    /// Gives each driver its part of `picture`, if the length is right.
    pub(super) fn deal<E>(
        &mut self,
        picture: &[Brightness],
        take: impl Fn(&mut Driver<C>, &[Brightness]),
    ) -> Result<(), PanelError<E, N>> {
        if picture.len() != Self::ZONES {
            return Err(PanelError::PictureLength { zones: Self::ZONES, given: picture.len() });
        }
        let mut parts = picture.chunks(Self::ZONES_PER_CHIP);
        self.drivers().for_each(|driver| take(driver, parts.next().unwrap_or_default()));
        Ok(())
    }

    /// Applies `change` to the shared EN and to each chip's own.
    pub(super) fn plan_power(&mut self, change: fn(&mut Sequence)) {
        change(&mut self.sequence);
        self.drivers().for_each(|driver| change(&mut driver.sequence));
    }

    pub(super) fn plan_switch(&mut self, on: bool) {
        if on {
            self.plan_power(Sequence::power_up);
        }
        self.plans().for_each(|plan| plan.switch(on));
    }
}

impl<C: PanelChip<Fail: FailInput>, const N: usize, EN, FAIL: FailInput> Panel<C, N, EN, FAIL> {
    pub(super) fn shared_signals<E>(&mut self) -> Result<Signals, PanelError<E, N>> {
        self.fail.signals().map_err(PanelError::FailPin)
    }

    pub(super) fn statuses<E>(&mut self) -> Result<[FaultStatus; N], PanelError<E, N>> {
        const {
            let has_pins = FAIL::HAS_FAIL_PINS || C::Fail::HAS_FAIL_PINS;
            assert!(has_pins, "neither the panel nor its chips have FAIL pins");
        };
        let (shared, shared_sequence) = (self.shared_signals()?, self.sequence);
        let (mut statuses, mut errors) = ([FaultStatus::Unknown; N], [const { None }; N]);
        for ((driver, status), error) in self.drivers().zip(&mut statuses).zip(&mut errors) {
            let has_own_enable = driver.sequence != Sequence::NoPin;
            let sequence = if has_own_enable { driver.sequence } else { shared_sequence };
            match driver.signals(shared) {
                Ok(signals) => *status = signals.status(sequence),
                Err(cause) => *error = Some(cause),
            }
        }
        PanelError::check(errors).map(|()| statuses)
    }

    /// Plans each chip's recovery. Returns the errors of the chips whose pins could not be read.
    pub(super) fn plan_recovery<E>(&mut self) -> Result<Errors<E, N>, PanelError<E, N>> {
        let shared = self.shared_signals()?;
        let mut errors = [const { None }; N];
        for (chip, error) in self.chips.iter_mut().zip(&mut errors) {
            match chip.driver_mut().plan_recovery(shared) {
                Ok(true) => self.sequence.cycle(),
                Ok(false) => {}
                Err(cause) => *error = Some(cause),
            }
        }
        Ok(errors)
    }
}

/// Collects the chips' answers to a check. One chip's error must not hide another's need for
/// repair, so errors are reported only if no chip needs any.
pub struct Verdict<E, const N: usize> {
    worst: Health,
    errors: Errors<E, N>,
}

impl<E, const N: usize> Verdict<E, N> {
    pub const fn new() -> Self {
        Self { worst: Health::Dark, errors: [const { None }; N] }
    }

    pub fn add(&mut self, chip: usize, answer: Result<Health, Error<E>>) {
        match (answer, self.errors.get_mut(chip)) {
            (Ok(health), _) => self.worst = self.worst.worst(health),
            (Err(cause), Some(error)) => *error = Some(cause),
            (Err(_), None) => {}
        }
    }

    pub fn add_needs_restore(&mut self, chip: usize, answer: Result<bool, Error<E>>) {
        self.add(chip, answer.map(|lost| if lost { Health::PictureLost } else { Health::Dark }));
    }

    pub fn finish(self) -> Result<Health, PanelError<E, N>> {
        if !self.worst.needs_recovery() {
            PanelError::check(self.errors)?;
        }
        Ok(self.worst)
    }
}
