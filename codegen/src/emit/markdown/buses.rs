//! The sections for the buses, with each of their frames once, and for the checksums.

use std::collections::{BTreeMap, HashMap};

use super::Page;
use super::drawing::Drawing;
use super::example::{DIGITS, Example};
use crate::emit::{prose, text};
use crate::model::wire::{Plan, Request};
use crate::model::*;

const LEGEND: &str = "In the tables, A is the address, D is data, and x carries nothing. \
    The data of an example is the reset value, or is made up if that is 0 or unknown.";

/// How many of the items that use a frame are listed by name.
const NAMED_USERS: usize = 8;

/// The accesses that use one frame, by their direction and by whether they send and receive data.
type Uses<'a> = BTreeMap<(Option<Direction>, bool, bool), Vec<(Request<'a>, &'a Plan)>>;

impl Page {
    pub(super) fn bus(&mut self, chip: &Chip, Bus { description, spi, i2c }: &Bus) {
        self.text(description);
        // The frames are drawn from the wire, which has the defaults and the items' own as well.
        if let Some(Spi { description, header, filler, unverified, frames: _ }) = spi {
            self.paragraph("## SPI");
            if let Some(reason) = unverified {
                self.paragraph(prose::UNVERIFIED);
                self.text(reason);
            }
            self.paragraph(&header.as_ref().map(prose::header_facts).unwrap_or_default());
            if *filler != 0 {
                let filler = hex(*filler, 8);
                self.paragraph(&format!("Where MOSI carries nothing, it repeats {filler}."));
            }
            self.text(description);
            let title = if unverified.is_some() { "Assumed SPI frame" } else { "SPI frame" };
            self.frames_on(chip, BusKind::Spi, title);
        }
        if let Some(I2c { description, address, frames: _ }) = i2c {
            self.paragraph("## I2C");
            self.paragraph(&format!("The 7-bit device address is {}.", hex(*address, 7)));
            self.text(description);
            self.frames_on(chip, BusKind::I2c, "I2C frame");
        }
    }

    fn frames_on(&mut self, chip: &Chip, bus: BusKind, title: &str) {
        self.paragraph(LEGEND);
        for (frame, uses) in distinct_frames(chip, bus) {
            self.paragraph(&format!("### {title} `{frame}`"));
            uses.values().for_each(|accesses| self.draw(chip, accesses));
        }
    }

    fn draw(&mut self, chip: &Chip, accesses: &[(Request<'_>, &Plan)]) {
        // An address or an opcode of 0 would not show where it goes.
        let shows_a_number = |(request, _): &&(Request<'_>, _)| {
            request.addresses.map(|each| each.first).or(request.opcode).unwrap_or(0) != 0
        };
        let (request, plan) = accesses.iter().find(shows_a_number).unwrap_or(&accesses[0]);
        let verb = match request.direction {
            Some(Direction::Read) => "Reads",
            Some(Direction::Write) => "Writes",
            None => "Runs",
        };
        let mut names = Vec::from_iter(accesses.iter().map(|(request, _)| request.name));
        // A value can take several transfers.
        names.dedup();
        let listed = Vec::from_iter(names.iter().take(NAMED_USERS).map(|name| text::name(name)));
        let mut users = format!("{verb} {}", listed.join(", "));
        if names.len() > NAMED_USERS {
            users += &format!(" and {} more", names.len() - NAMED_USERS);
        }
        let name = text::name(request.name);
        self.paragraph(&match names.len() {
            1 => format!("{users}:"),
            _ => format!("{users}. For {name}:"),
        });

        let Drawing { rows, hex: bytes } = Drawing::of(&Example::new(chip, request, plan));
        self.table(["byte", "from", "7", "6", "5", "4", "3", "2", "1", "0"], rows.into_iter());
        let has = |source| plan.frame.mask(source) != 0;
        let mut given = Vec::new();
        if let Some(addresses) = request.addresses.filter(|_| has(Source::Address)) {
            given.push(format!("address {}", hex(addresses.first, chip.address_bits)));
        }
        given.extend(request.page.filter(|_| has(Source::Page)).map(|page| format!("page {page}")));
        given.extend(request.opcode.map(|opcode| format!("opcode {}", hex(opcode, 8))));
        given.extend(has(Source::Strap).then(|| "strap 0".into()));
        let with = if given.is_empty() { "" } else { " with " };
        self.paragraph(&format!("Example{with}{}: {bytes}.", given.join(", ")));
    }

    pub(super) fn checksums(&mut self, checksums: &[Checksum]) {
        for Checksum { name, description, crc, starts_at, every } in checksums {
            let Crc { bits, polynomial, init, reflect, final_xor, little_endian } = *crc;
            self.section("Checksum ", name, description);
            let start = match starts_at {
                StartsAt::Data => "the data",
                StartsAt::Transfer => "the first bit of the transfer's frame",
                StartsAt::I2cStart => "the START, and covers the device address bytes",
                StartsAt::I2cRestart => "the last START, and covers its device address byte",
            };
            let mut facts = format!("A CRC that starts at {start}.");
            facts.extend(every.map(|bits| format!(" One follows every {bits} bits of data.")));
            facts.extend(little_endian.then_some(" Its low byte goes first."));
            self.paragraph(&facts);
            // Catalogues of CRCs tell them apart by this value.
            let as_number = Crc { little_endian: false, ..*crc };
            let check = as_number.finish(crc.feed(init, DIGITS, 0..8 * DIGITS.len()));
            let [polynomial, init, final_xor, check] =
                [polynomial, init, final_xor, check].map(|number| hex(number, bits));
            let reflect = if reflect { "yes" } else { "no" }.to_owned();
            self.table(
                ["bits", "polynomial", "init", "reflected", "final XOR", "CRC of ASCII 123456789"],
                [[bits.to_string(), polynomial, init, reflect, final_xor, check]].into_iter(),
            );
        }
    }
}

/// The frames of a bus as text, in the order of their first use.
fn distinct_frames(chip: &Chip, bus: BusKind) -> Vec<(String, Uses<'_>)> {
    let (mut frames, mut positions) = (Vec::<(String, Uses<'_>)>::new(), HashMap::new());
    for request in chip.requests() {
        for plan in chip.wire.plans_of(request.subject).filter(|plan| plan.bus == bus) {
            let at = *positions.entry(&plan.frame.transfers).or_insert_with(|| {
                frames.push((plan.frame.to_string(), Uses::new()));
                frames.len() - 1
            });
            let kind = (request.direction, !plan.input.is_empty(), !plan.output.is_empty());
            frames[at].1.entry(kind).or_default().push((request, plan));
        }
    }
    frames
}
