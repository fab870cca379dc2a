//! Split values, and the page selector, which is written like one.

use std::cmp::Reverse;

use super::{PAGE_AFTER_WRITE, Surface, buses, contents, place};
use crate::diff::item::Item;
use crate::diff::signals::Numbers;
use crate::model::*;

impl<'a> Surface<'a> {
    pub(super) fn value(&self, at: usize, value: &SplitValue) -> Item<'a> {
        let SplitValue {
            name,
            description,
            index,
            words,
            reads,
            writes,
            // These show in the type.
            number: _,
            meaning: _,
            // These have gone into the words and their transfers.
            part_names: _,
            read_order: _,
            write_order: _,
            origins: _,
        } = value;
        let item = Item::new(name, names::accessor(name), description)
            .typed("the kind", "a value")
            .typed("the type", self.chip.value_type(value))
            .indexed(*index)
            .offering("read", value.can_read())
            .offering("write", value.can_write());
        let item = self.reading(self.located(item, words), at, words, reads);
        self.writing(item, at, words, writes)
    }

    pub(super) fn pages(&self, Pages { description, select }: &Pages) -> Item<'a> {
        let item = self.located(Item::new("pages", "Paged".into(), description), &select.words);
        // The selector is one register, so it never needs a value's position for a joined transfer.
        self.writing(item, 0, &select.words, &select.writes)
    }

    /// Adds where the bits are.
    fn located(&self, item: Item<'a>, words: &[Word]) -> Item<'a> {
        let (mut places, mut registers) = (Vec::new(), Vec::new());
        for word @ Word { register, parts, element: _, other_bits: _ } in words {
            let (address, register) = (self.address(word), &self.chip[*register]);
            for Part { bits, stride, shift, access: _ } in parts {
                places.push((shift, format!("{address}[{bits}{}]", step(*stride))));
            }
            let layout = &self.chip[register.layout];
            let is_little = contents::byte_order(self.chip, layout) == Some(ByteOrder::Little);
            let order = if is_little { " little-endian" } else { "" };
            registers.push(format!(
                "{}{order} bits at {}",
                layout.size,
                place(address, register.page)
            ));
        }
        places.sort_by_key(|(shift, _)| Reverse(*shift));
        let places = Vec::from_iter(places.into_iter().map(|(_, place)| place));
        item.wired("the source", places.join(" "))
            .wired("the list of registers", format!("({})", registers.join(", ")))
    }

    fn reading(&self, item: Item<'a>, at: usize, words: &[Word], reads: &[Vec<usize>]) -> Item<'a> {
        let accesses = reads.iter().enumerate().map(|(transfer, moved)| {
            self.access(&words[moved[0]], moved.len(), (at, transfer), Direction::Read)
        });
        let address = |word: &Word| place(self.address(word), self.chip[word.register].page);
        item.wired_if("a read", list(words, reads, address)).framed(
            self.chip,
            buses::aspects(Direction::Read),
            &Vec::from_iter(accesses),
        )
    }

    fn writing(
        &self,
        item: Item<'a>,
        at: usize,
        words: &[Word],
        writes: &[Vec<usize>],
    ) -> Item<'a> {
        let (chip, mut accesses, mut pages_after) = (self.chip, Vec::new(), Vec::new());
        for (transfer, moved) in writes.iter().enumerate() {
            let (first, moved) = (&words[moved[0]], moved.iter().map(|word| &words[*word]));
            let modified = moved.clone().filter(|word| word.other_bits.is_none());
            accesses
                .extend(modified.map(|word| self.access(word, 1, (at, transfer), Direction::Read)));
            accesses.push(self.access(first, moved.len(), (at, transfer), Direction::Write));
            // One register is written through its own method, which serves its whole array.
            let register = &chip[first.register];
            let starts = match moved.len() {
                1 => (register.address, register.array.as_ref()),
                _ => (first.address(chip), first.indexed_array(chip)),
            };
            let extent = moved.map(|word| chip.extent(&chip[word.register])).sum();
            pages_after.extend(self.page_after_write(Access::WriteOnly, starts, extent));
        }
        item.wired_if("a write", list(words, writes, |word| self.write(word)))
            .wired_if(PAGE_AFTER_WRITE, (!pages_after.is_empty()).then(|| pages_after.join(", ")))
            .framed(chip, buses::aspects(Direction::Write), &accesses)
    }

    /// The access that moves `count` registers from `first` on, as this transfer of this value.
    fn access(
        &self,
        first: &Word,
        count: usize,
        (value, transfer): (usize, usize),
        direction: Direction,
    ) -> (Subject, Numbers) {
        let (chip, subject) = (
            self.chip,
            match count {
                1 => Subject::Register(first.register.0, direction),
                _ => Subject::Value { value, transfer, direction },
            },
        );
        let page = chip[first.register].page;
        (subject, Numbers::at(first.address(chip), first.indexed_array(chip), page))
    }

    fn address(&self, word: &Word) -> String {
        let stride = word.indexed_array(self.chip).map(|array| array.stride);
        hex(word.address(self.chip), 8) + &step(stride)
    }

    fn write(&self, word: &Word) -> String {
        let register = &self.chip[word.register];
        let (address, masks) =
            (place(self.address(word), register.page), &self.masks[register.layout.0]);
        let (cleared, set) = (&masks.cleared, &masks.set);
        let write = match word.other_bits {
            Some(rest) => format!("write {address} over {}", hex(rest, 8)),
            None if cleared.or(set).is_zero() => format!("modify {address}"),
            None => format!("modify {address} clearing {cleared} and setting {set}"),
        };
        if register.volatile { format!("{write} as volatile") } else { write }
    }
}

fn step(stride: Option<u32>) -> String {
    stride.map(|stride| format!("+{stride}n")).unwrap_or_default()
}

/// The transfers in their order, or `None` if there are none.
fn list(
    words: &[Word],
    transfers: &[Vec<usize>],
    describe: impl Fn(&Word) -> String,
) -> Option<String> {
    let transfer = |moved: &Vec<usize>| {
        let all = Vec::from_iter(moved.iter().map(|word| describe(&words[*word]))).join(" and ");
        if moved.len() > 1 { format!("{all} in one transfer") } else { all }
    };
    let transfers = Vec::from_iter(transfers.iter().map(transfer));
    (!transfers.is_empty()).then(|| format!("({})", transfers.join(", ")))
}
