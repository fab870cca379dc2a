//! The generated interfaces, and the frames that an item's accesses take on them.

use crate::diff::fact::{Fact, State};
use crate::diff::item::Item;
use crate::diff::signals::{Framed, Numbers};
use crate::model::wire::Plan;
use crate::model::*;

pub fn items<'a>(chip: &Chip) -> Vec<Item<'a>> {
    let Bus { spi, i2c, description: _ } = &chip.bus;
    let i2c = i2c.iter().map(|I2c { description, address, frames: _ }| {
        Item::new("i2c", "I2c".into(), description)
            .typed("the constructor", format!("I2c::new(bus{})", delay(chip, BusKind::I2c)))
            .wired("the device address", hex(*address, 7))
    });
    spi.iter().map(|spi| self::spi(chip, spi)).chain(i2c).collect()
}

fn delay(chip: &Chip, bus: BusKind) -> &'static str {
    if chip.wire.on(bus).any(Plan::waits) { ", delay" } else { "" }
}

fn spi<'a>(chip: &Chip, spi: &Spi) -> Item<'a> {
    // The frames and the filler are compared where an access uses them.
    let Spi { description, header, unverified, frames: _, filler: _ } = spi;
    let (name, frame) =
        if header.is_some() { ("new", ", frame") } else { (spi.constructor_name(), "") };
    let strap = chip.wire.strap.map(|strap| format!(", strap: {strap}")).unwrap_or_default();
    let constructor = format!("Spi::{name}(device{frame}{strap}{})", delay(chip, BusKind::Spi));
    let docs = [description, unverified.as_deref().unwrap_or_default()].concat();
    let item = Item::new("spi", "Spi".into(), &docs).typed("the constructor", constructor);
    let Some(Header { bits, address_shift, read_flag, write_flag, read_dummy_bytes }) = header
    else {
        return item;
    };
    item.typed("the frame", format!("Frame::{}", spi.frame_name()))
        .typed("the flags' type", Number::unsigned(*bits).carrier())
        .typed("the address width that Frame::new checks", chip.address_bits)
        .offering("Frame::new with equal flags", !chip.needs_direction())
        .wired("header_bits", bits)
        .wired("address_shift", address_shift)
        .wired("read_flag", hex(*read_flag, 8))
        .wired("write_flag", hex(*write_flag, 8))
        .wired("read_dummy_bytes", read_dummy_bytes)
}

/// What a kind of call is called in messages.
pub struct Aspects {
    spi: &'static str,
    i2c: &'static str,
    header: &'static str,
}

pub const COMMAND: Aspects =
    Aspects { spi: "the SPI frame", i2c: "the I2C frame", header: "the SPI header" };

pub fn aspects(direction: Direction) -> Aspects {
    match direction {
        Direction::Read => {
            Aspects { spi: "the SPI read", i2c: "the I2C read", header: "the header of a read" }
        }
        Direction::Write => {
            Aspects { spi: "the SPI write", i2c: "the I2C write", header: "the header of a write" }
        }
    }
}

impl Numbers {
    /// For an access to `first`, or to any element of the array that starts there.
    pub fn at(first: u32, array: Option<&Array>, page: Option<u16>) -> Self {
        let last = first + array.map_or(0, |array| (array.count - 1) * array.stride);
        Self { addresses: (first, last), page, ..Self::default() }
    }
}

impl<'a> Item<'a> {
    /// Adds the frames of a read and of a write, where the item has them.
    pub fn moved(
        self,
        chip: &'a Chip,
        subject: impl Fn(Direction) -> Subject,
        at: Numbers,
    ) -> Self {
        [Direction::Read, Direction::Write]
            .into_iter()
            .fold(self, |item, way| item.framed(chip, aspects(way), &[(subject(way), at)]))
    }

    /// Adds the frames of a call that makes these accesses.
    pub fn framed(
        mut self,
        chip: &'a Chip,
        aspects: Aspects,
        accesses: &[(Subject, Numbers)],
    ) -> Self {
        for (bus, aspect) in [(BusKind::Spi, aspects.spi), (BusKind::I2c, aspects.i2c)] {
            let frames = Vec::from_iter(accesses.iter().filter_map(|&(subject, numbers)| {
                let plan = chip.wire.plans_of(subject).find(|plan| plan.bus == bus)?;
                Some(Framed { chip, plan, numbers })
            }));
            if frames.is_empty() {
                continue;
            }
            if bus == BusKind::Spi && chip.bus.header().is_some() {
                self.types.push(Fact::text(aspects.header, header_source(&frames)));
            }
            self.frames.push(Fact::new(aspect, State::Frames(frames)));
        }
        self
    }
}

/// A caller's own `Frame` replaces only the `header_bits` shorthand, not a frame that is written out.
fn header_source(frames: &[Framed<'_>]) -> String {
    let source = |framed: &Framed<'_>| match framed.plan.header {
        Some(_) => "the caller's Frame",
        None => "fixed",
    };
    let sources = Vec::from_iter(frames.iter().map(source));
    if sources.iter().all(|each| *each == sources[0]) {
        sources[0].into()
    } else {
        sources.join(", ")
    }
}
