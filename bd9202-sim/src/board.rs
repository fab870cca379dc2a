//! The chips on one bus and the clock they share. Every public handle points at one of these.

use std::{
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    task::Waker,
};

use crate::{
    BusError, Config, Violation,
    chip::{Chip, Nanos},
    trace::Trace,
};

/// Half a period of CPUCLK at 5 MHz. CPUCS is also set up and held for this long.
pub const HALF_BIT: Nanos = 100;

#[derive(Clone, Debug, Default)]
pub struct SharedBoard(Arc<Mutex<Board>>);

impl SharedBoard {
    pub fn lock(&self) -> MutexGuard<'_, Board> {
        // One failed test thread should not hide the board from the others.
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(Debug, Default)]
pub struct Board {
    pub now: Nanos,
    pub chips: Vec<Chip>,
    pub trace: Option<Trace>,
    /// The tasks that wait for a FAIL pin.
    waiting: Vec<Waker>,
}

impl Board {
    pub fn attach(&mut self, config: Config) -> usize {
        self.chips.push(Chip::new(config, self.now));
        self.publish();
        self.chips.len() - 1
    }

    pub fn start_trace(&mut self) {
        self.trace = Some(Trace::starting_at(self.now));
        self.publish();
    }

    /// Changes a chip from outside, so that the trace sees the effect.
    pub fn change(&mut self, index: usize, change: impl FnOnce(&mut Chip, Nanos)) {
        change(&mut self.chips[index], self.now);
        self.publish();
    }

    pub fn run_for(&mut self, time: Nanos) {
        self.run_until(self.now + time);
    }

    pub fn run_until(&mut self, end: Nanos) {
        self.now = self.now.max(end);
        for (index, chip) in self.chips.iter_mut().enumerate() {
            chip.run_until(self.now, |time, chip| {
                if let Some(trace) = &mut self.trace {
                    trace.record_chip(time, index, chip);
                }
            });
        }
        self.publish();
    }

    pub fn run_to_wrap(&mut self, index: usize) {
        self.run_until(self.chips[index].next_wrap());
    }

    /// Lets the chip latch its duties, then shows them for one whole period.
    pub fn show_period(&mut self, index: usize) {
        self.run_to_wrap(index);
        self.run_to_wrap(index);
    }

    pub fn set_selected(&mut self, index: usize, selected: bool) {
        if self.chips[index].selected == selected {
            return;
        }
        self.run_for(HALF_BIT);
        let chip = &mut self.chips[index];
        chip.selected = selected;
        let show = if selected {
            chip.port.begin_frame();
            false
        } else {
            chip.end_frame() && chip.shows_every_frame
        };
        self.publish();
        self.run_for(HALF_BIT);
        if show {
            self.show_period(index);
        }
    }

    /// Sends `write`, padded with zeros if `read` is longer, and fills `read`.
    pub fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), BusError> {
        let length = read.len().max(write.len());
        if length > 0 {
            self.check_selection();
        }
        for position in 0..length {
            self.check_bus()?;
            let reply = self.exchange(write.get(position).copied().unwrap_or(0));
            if let Some(slot) = read.get_mut(position) {
                *slot = reply;
            }
        }
        self.check_bus()
    }

    pub fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), BusError> {
        let write = words.to_vec();
        self.transfer(words, &write)
    }

    /// Wakes a task the next time that a chip may have changed.
    pub fn wake_on_change(&mut self, waker: &Waker) {
        if !self.waiting.iter().any(|other| other.will_wake(waker)) {
            self.waiting.push(waker.clone());
        }
    }

    fn check_selection(&mut self) {
        let violation = match self.chips.iter().filter(|chip| chip.selected).count() {
            0 => Violation::NoChipSelected,
            1 => return,
            several => Violation::SeveralChipsSelected(several),
        };
        self.chips.iter_mut().for_each(|chip| chip.port.violations.push(violation));
    }

    fn check_bus(&self) -> Result<(), BusError> {
        let mut selected = self.chips.iter().filter(|chip| chip.selected);
        selected.try_for_each(Chip::check_bus)
    }

    fn exchange(&mut self, byte: u8) -> u8 {
        let mut reply = 0;
        for chip in self.chips.iter_mut().filter(|chip| chip.selected) {
            reply |= chip.port.exchange(byte, &chip.registers);
        }
        if let Some(trace) = &mut self.trace {
            trace.record_byte(self.now, byte, reply);
        }
        self.run_for(16 * HALF_BIT);
        reply
    }

    /// Shows the chips' new state to the trace and to waiting tasks.
    fn publish(&mut self) {
        self.waiting.drain(..).for_each(Waker::wake);
        if let Some(trace) = &mut self.trace {
            for (index, chip) in self.chips.iter().enumerate() {
                trace.record_chip(self.now, index, chip);
            }
        }
    }
}
