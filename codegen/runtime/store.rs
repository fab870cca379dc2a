// What a cache knows of each register. None of this touches the bus.

use super::config::RawAddress;
use super::interface::Address;
use super::kept::{ADDRESS_BYTES, BYTES, CONSTANTS, ENTRIES, ROWS, Size};
use super::packet::copy;

/// An interface that is a cache, or leads to one.
pub trait HasCache {
    fn store(&self) -> &Store;
}

impl<I: HasCache> HasCache for &mut I {
    fn store(&self) -> &Store {
        I::store(self)
    }
}

#[cfg(chip = "pages")]
impl<I: HasCache> HasCache for super::pages::Paged<I> {
    fn store(&self) -> &Store {
        self.interface.store()
    }
}

/// What the cache may do with a register's value. Each allows all that the one before it does.
#[derive(Clone, Copy, PartialEq)]
pub enum Policy {
    /// Write it back after a reset.
    Restore,
    /// Leave out a write that would not change it.
    SkipEqual,
    /// Answer reads with it.
    Mirror,
}

/// A register, or consecutive elements of an array.
pub struct Row {
    pub first: Address,
    pub count: Size,
    pub stride: RawAddress,
    pub bytes: Size,
    pub policy: Policy,
    /// It is written back even if it holds its reset value.
    pub is_always_restored: bool,
    /// Where the first element is in the store's `states` and `values`.
    pub state_at: Size,
    pub value_at: Size,
    /// Where `CONSTANTS` has the reset value with its flags left alone, and then the mask of the
    /// bits to keep of a write. The other bits are stored as they are in that reset value.
    pub constants_at: Size,
}

/// One register on the chip.
#[derive(Clone, Copy)]
pub struct Entry {
    row: &'static Row,
    offset: u32,
}

/// Every entry, in the order in which they are written back.
pub fn entries() -> impl Iterator<Item = Entry> {
    ROWS.iter().flat_map(|row| (0..widen(row.count)).map(move |offset| Entry { row, offset }))
}

/// The entries that a transfer of `length` bytes moves, and where each starts in it.
fn moved_by(address: Address, length: usize) -> impl Iterator<Item = (Entry, usize)> {
    let start = widen(address.get());
    ROWS.iter().filter(move |row| row.is_reached_by(address)).flat_map(move |row| {
        let distance = start.saturating_sub(widen(row.first.get()));
        // Small processors have no instruction for a division, and most rows need none.
        let skipped = if row.stride > 1 { distance.div_ceil(widen(row.stride)) } else { distance };
        (skipped..widen(row.count)).map_while(move |offset| {
            let entry = Entry { row, offset };
            let at = widen(entry.address().get()).wrapping_sub(start).checked_mul(ADDRESS_BYTES)?;
            (at.checked_add(widen(row.bytes))? <= length as u32).then_some((entry, at as usize))
        })
    })
}

impl Row {
    #[cfg(not(chip = "framed"))]
    fn is_reached_by(&self, _: Address) -> bool {
        true
    }

    #[cfg(chip = "framed")]
    fn is_reached_by(&self, address: Address) -> bool {
        !address.1.is_selection && self.first.page().is_none_or(|page| address.page() == Some(page))
    }
}

impl Entry {
    pub fn address(self) -> Address {
        let (mut address, step) = (self.row.first, self.row.stride);
        address.0 = address.0.wrapping_add(step.wrapping_mul(self.offset as RawAddress));
        address
    }

    fn bytes(self) -> usize {
        self.row.bytes as usize
    }

    fn value_range(self) -> core::ops::Range<usize> {
        let start = self.row.value_at as usize + self.offset as usize * self.bytes();
        start..start + self.bytes()
    }

    /// Which byte of the store's `states` has this entry's, and at which bit.
    fn state_place(self) -> (usize, usize) {
        let number = self.row.state_at as usize + self.offset as usize;
        (number / 4, number % 4 * 2)
    }

    /// The reset value for 0, and the mask of the bits to keep for 1.
    fn constant(self, which: usize) -> &'static [u8] {
        let start = self.row.constants_at as usize + which * self.bytes();
        CONSTANTS.get(start..start + self.bytes()).unwrap_or_default()
    }

    /// What to store for the register's part of a write, which starts at `at`.
    fn kept_of(self, data: &[u8], at: usize) -> impl Iterator<Item = u8> + '_ {
        let bytes = data.iter().skip(at).zip(self.constant(0)).zip(self.constant(1));
        bytes.map(|((byte, reset), mask)| (byte & mask) | (reset & !mask))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// There is no value.
    Unknown,
    /// The chip has the value.
    Known,
    /// A write of the value was begun, and the chip may have it or an older one.
    InDoubt,
    /// The chip was reset, and the value is yet to be written back.
    Lost,
}

#[derive(Debug)]
pub struct Store {
    /// In the order of the wire.
    values: [u8; BYTES],
    /// Two bits for each entry.
    states: [u8; ENTRIES.div_ceil(4)],
}

// Accesses are inlined where they are made, and each must not bring its own search of the table.
impl Store {
    pub(super) const EMPTY: Self = Self { values: [0; BYTES], states: [0; ENTRIES.div_ceil(4)] };

    /// Answers a read, if the cache has all of it.
    #[inline(never)]
    pub(super) fn serve(&mut self, address: Address, data: &mut [u8]) -> bool {
        let is_hit = all_of(address, data.len(), |entry, _| self.can_answer(entry));
        if is_hit {
            self.merge(address, data);
        }
        is_hit
    }

    /// Learns from a read. What the cache knows already replaces what was read, so that a burst
    /// after an unnoticed brown-out does not wipe out the values that are to be written back.
    #[inline(never)]
    pub(super) fn merge(&mut self, address: Address, data: &mut [u8]) {
        for (entry, at) in moved_by(address, data.len()) {
            let data = data.get_mut(at..).unwrap_or_default();
            if self.can_answer(entry) {
                copy(data, self.value(entry));
            } else if entry.row.policy == Policy::Mirror {
                copy(self.value_mut(entry), data);
                self.confirm(entry);
            }
        }
    }

    /// Whether the write has to be sent. If so, its registers are in doubt from now on.
    #[inline(never)]
    pub(super) fn begin_write(&mut self, address: Address, data: &[u8]) -> bool {
        let changes_nothing = all_of(address, data.len(), |entry, at| {
            entry.row.policy != Policy::Restore
                && self.state(entry) == State::Known
                && entry.kept_of(data, at).eq(self.value(entry).iter().copied())
        });
        if changes_nothing {
            return false;
        }
        for (entry, at) in moved_by(address, data.len()) {
            for (byte, kept) in self.value_mut(entry).iter_mut().zip(entry.kept_of(data, at)) {
                *byte = kept;
            }
            self.set_state(entry, State::InDoubt);
        }
        true
    }

    #[inline(never)]
    pub(super) fn end_write(&mut self, address: Address, length: usize) {
        moved_by(address, length).for_each(|(entry, _)| self.confirm(entry));
    }

    /// Puts into `data` the last value that each of its registers was asked to take, if any.
    #[inline(never)]
    pub(super) fn recall(&self, address: Address, data: &mut [u8]) {
        for (entry, at) in moved_by(address, data.len()) {
            if self.state(entry) != State::Unknown {
                copy(data.get_mut(at..).unwrap_or_default(), self.value(entry));
            }
        }
    }

    /// Marks whatever has to be written back. An entry in doubt is among it even if it holds the
    /// reset value, in case the chip was not reset after all.
    pub(super) fn note_reset(&mut self) {
        for entry in entries() {
            let differs = entry.row.is_always_restored || self.value(entry) != entry.constant(0);
            let state = self.state(entry);
            if state == State::InDoubt || (state == State::Known && differs) {
                self.set_state(entry, State::Lost);
            }
        }
    }

    pub(super) fn lost_value(&self, entry: Entry) -> Option<&[u8]> {
        (self.state(entry) == State::Lost).then(|| self.value(entry))
    }

    /// Notes that the chip has the entry's value.
    pub(super) fn confirm(&mut self, entry: Entry) {
        self.set_state(entry, State::Known);
    }

    fn can_answer(&self, entry: Entry) -> bool {
        entry.row.policy == Policy::Mirror
            && matches!(self.state(entry), State::Known | State::Lost)
    }

    fn value(&self, entry: Entry) -> &[u8] {
        self.values.get(entry.value_range()).unwrap_or_default()
    }

    fn value_mut(&mut self, entry: Entry) -> &mut [u8] {
        self.values.get_mut(entry.value_range()).unwrap_or_default()
    }

    fn state(&self, entry: Entry) -> State {
        let (byte, shift) = entry.state_place();
        match self.states.get(byte).map_or(0, |states| (states >> shift) & 3) {
            0 => State::Unknown,
            1 => State::Known,
            2 => State::InDoubt,
            _ => State::Lost,
        }
    }

    fn set_state(&mut self, entry: Entry, state: State) {
        let (byte, shift) = entry.state_place();
        if let Some(states) = self.states.get_mut(byte) {
            *states = (*states & !(3 << shift)) | ((state as u8) << shift);
        }
    }
}

/// Addresses and sizes have the narrowest type that the chip allows.
#[inline(always)]
fn widen(number: impl Into<u32>) -> u32 {
    number.into()
}

/// Whether every byte of a transfer belongs to an entry that passes `test`.
fn all_of(address: Address, length: usize, test: impl Fn(Entry, usize) -> bool) -> bool {
    let passed = moved_by(address, length).filter(|(entry, at)| test(*entry, *at));
    passed.map(|(entry, _)| entry.bytes()).sum::<usize>() == length
}
