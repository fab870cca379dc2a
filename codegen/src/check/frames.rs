//! Each frame carries all that its accesses need: the address, the page, the opcode and the count.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Origin, Report};
use crate::model::wire::{Addresses, Holds, Misfit, Plan, Request};
use crate::model::{BusKind, Chip, Direction, Frame, Slot, Source, Subject, hex, ones};
use crate::schema::number::bits_needed;

pub fn check(chip: &Chip, misfits: Vec<Misfit>, report: &mut Report) {
    let are_all_planned = misfits.is_empty();
    for Misfit { frame, item, item_origin, refusal } in misfits {
        let fault = report.error(frame.unwrap_or(item_origin).0, refusal.cause);
        if frame.is_some() {
            fault.other(item_origin.0, format!("as the frame of `{item}`"));
        }
        refusal.help.map(|help| fault.help(help));
    }
    if chip.is_basic() {
        return;
    }
    let mut sent_addresses = HashMap::new();
    for request in chip.requests() {
        for plan in chip.wire.plans_of(request.subject) {
            let mut carrier = Carrier { chip, request, plan, report };
            carrier.check_opcode();
            carrier.check_page();
            carrier.check_address();
            carrier.check_dropped_bits(&mut sent_addresses);
            carrier.check_counts();
            carrier.check_strap();
            carrier.check_wait();
            carrier.check_direction();
        }
    }
    let is_planned = |plan: &Plan| plan.cells().any(|cell| cell.holds == Holds::Status);
    if are_all_planned && chip.status.is_some() && !chip.wire.plans.iter().any(is_planned) {
        let help = "add the slot, like `000 address:5 data / status`, or remove `status`";
        report.error(chip.status_origin.0, "no frame has a `status` slot").help(help);
    }
}

/// One access on one bus.
struct Carrier<'a, 'r> {
    chip: &'a Chip,
    request: Request<'a>,
    plan: &'a Plan,
    report: &'r mut Report,
}

/// What the accesses so far have sent in one frame, on one page.
#[derive(Default)]
struct Sent<'a> {
    /// Many values can start at one array, which is only expanded once.
    starts: HashSet<Addresses>,
    /// For each address as it is sent: the whole address, and whose it is.
    owners: HashMap<u32, (u32, &'a str)>,
}

type SentAddresses<'a> = HashMap<(BusKind, &'a Frame, Option<Direction>, Option<u16>), Sent<'a>>;

/// Whether the frame is meant to hold all of an address. A range leaves bits out on purpose.
fn has_whole_address(frame: &Frame) -> bool {
    frame.numbers(Source::Address).any(|slot| !slot.is_range)
        && (frame.mask(Source::Address) + 1).is_power_of_two()
}

impl<'a> Carrier<'a, '_> {
    fn refuse(&mut self, at: Origin, message: String, help: &str) {
        let Plan { frame, bus, .. } = self.plan;
        let fault = self.report.error(at.0, message);
        if frame.origin.is_known() {
            fault.other(frame.origin.0, format!("this is its {} frame", bus.name())).help(help);
        } else {
            fault.help(format!("its {} frame is `{frame}`; {help}", bus.name()));
        }
    }

    fn check_opcode(&mut self) {
        let (Request { name, origins, opcode, .. }, mask) =
            (self.request, self.plan.frame.mask(Source::Opcode));
        match opcode {
            None if mask != 0 && self.request.direction.is_some() => self.refuse(
                origins.name,
                format!("the frame of `{name}` has an `opcode` slot, but only a command has one"),
                "write the opcode into the frame as a constant, like `0x03`",
            ),
            None if mask != 0 => self.refuse(
                origins.name,
                format!("`{name}` has no `opcode` for its frame"),
                "give it one, or a frame without that slot",
            ),
            Some(_) if mask == 0 => self.refuse(
                origins.address,
                format!("the frame of `{name}` has no slot for its opcode"),
                "add `opcode:8` to the frame, or remove `opcode`",
            ),
            Some(opcode) if u128::from(opcode) & !mask != 0 => {
                self.refuse(
                    origins.address,
                    format!("the opcode {opcode:#04X} of `{name}` does not fit its frame"),
                    "the frame needs an `opcode:N` that is wide enough",
                );
            }
            _ => {}
        }
    }

    fn check_page(&mut self) {
        let (Request { name, origins, page, .. }, mask) =
            (self.request, self.plan.frame.mask(Source::Page));
        match page {
            None if mask != 0 => self.refuse(
                origins.name,
                format!("`{name}` has no `page` for its frame"),
                "add `page`; with a `page` slot in the frame, everything needs one",
            ),
            Some(_) if mask == 0 && self.chip.pages.is_none() => {
                self.refuse(
                    origins.page,
                    format!("nothing selects the page of `{name}`"),
                    "add `pages: { select: REGISTER.FIELD }` to the chip, or `page:N` to the frame",
                );
            }
            Some(page) if mask != 0 && u128::from(page) & !mask != 0 => {
                self.refuse(
                    origins.page,
                    format!("page {page} of `{name}` does not fit its frame"),
                    "check the width of the `page` slot",
                );
            }
            _ => {}
        }
    }

    fn check_address(&mut self) {
        let (Request { name, origins, addresses, subject, .. }, frame) =
            (self.request, &self.plan.frame);
        let mask = frame.mask(Source::Address);
        let Some(addresses) = addresses else {
            if mask != 0 {
                self.refuse(
                    origins.name,
                    format!("`{name}` has no address for its frame"),
                    "only a register, or a buffer with an `address` or a `length`, has one",
                );
            }
            return;
        };
        let (first, last) = (u128::from(addresses.first), u128::from(addresses.last()));
        // Every offset of a memory must reach the chip, whatever the frame leaves out.
        let varying = ones(bits_needed(first ^ last));
        if has_whole_address(frame) && last > mask {
            let message =
                format!("the address {} of `{name}` does not fit its frame", hex(last, 8));
            self.refuse(
                origins.address,
                message,
                "to leave address bits out on purpose, write a range like `address[6:0]`",
            );
        } else if matches!(subject, Subject::Buffer(..)) && varying & !mask != 0 {
            self.refuse(
                origins.name,
                format!("the offsets of `{name}` do not fit its frame"),
                "the `address` slot carries the offset too",
            );
        }
    }

    /// Two registers that differ only in bits that the frame leaves out would be the same one.
    fn check_dropped_bits(&mut self, sent: &mut SentAddresses<'a>) {
        let Request { name, origins, addresses, subject, page, direction, .. } = self.request;
        let Plan { frame, bus, .. } = self.plan;
        let Some(addresses) = addresses
            .filter(|_| !has_whole_address(frame) && !self.request.lacks_address(self.chip))
        else {
            return;
        };
        let sent = sent.entry((*bus, frame, direction, page)).or_default();
        let count = if matches!(subject, Subject::Buffer(..)) { 1 } else { addresses.count };
        if !sent.starts.insert(Addresses { count, ..addresses }) {
            return;
        }
        let mask = frame.mask(Source::Address) as u32;
        for address in (0..count).map(|offset| addresses.first + offset * addresses.stride) {
            let (other_address, other) =
                *sent.owners.entry(address & mask).or_insert((address, name));
            if other_address != address {
                let (a, b) = (hex(other_address, 8), hex(address, 8));
                let message =
                    format!("`{name}` at {b} and `{other}` at {a} look the same on {}", bus.name());
                return self.refuse(
                    origins.address,
                    message,
                    "the frame leaves out the address bits in which they differ",
                );
            }
        }
    }

    fn check_counts(&mut self) {
        let (Request { name, origins, subject, .. }, plan) = (self.request, self.plan);
        for source in [Source::Count, Source::ReplyCount] {
            let (Some(count), mask) = (plan.count_beyond_slice(source), plan.frame.mask(source))
            else {
                continue;
            };
            let mut addends = plan.frame.numbers(source).map(|slot| slot.addend);
            let has_slice =
                plan.output.has_slice || (plan.input.has_slice && source == Source::Count);
            let replies = || plan.cells().filter(|cell| cell.is_reply);
            let slice = replies().find(|cell| cell.holds == Holds::Slice);
            let is_late = slice.is_some_and(|slice| {
                replies().any(|cell| matches!(cell.holds, Holds::Number(_)) && cell.at >= slice.at)
            });
            let cause = if !(mask + 1).is_power_of_two()
                || addends.next().is_some_and(|first| addends.any(|addend| addend != first))
            {
                "its pieces must make up one number, from bit 0 on"
            } else if source == Source::ReplyCount && (plan.output.is_empty() || is_late) {
                "it must come before the reply that it counts"
            } else if count > mask as i64
                || (count < 0 && !has_slice)
                || self.chip.slice_lengths(subject, self.request.max_bytes).is_empty()
            {
                "its width and its `+` or `-` cannot express the number of bytes of data"
            } else {
                continue;
            };
            self.refuse(
                origins.name,
                format!("the `{source}` slot does not work for `{name}`"),
                cause,
            );
        }
    }

    fn check_strap(&mut self) {
        let (Request { name, origins, .. }, mask) =
            (self.request, self.plan.frame.mask(Source::Strap));
        if mask != 0 && self.plan.bus == BusKind::I2c {
            self.refuse(
                origins.name,
                format!("the I2C frame of `{name}` has a `strap` slot"),
                "on I2C, address pins go to `I2c::with_address`",
            );
        } else if mask != 0 && self.chip.wire.strap.is_some_and(|strap| ones(strap.width) != mask) {
            self.refuse(
                origins.name,
                format!("the frame of `{name}` has only some of the strap's bits"),
                "give `strap` the same width in every frame",
            );
        }
    }

    /// Only a command has a `wait` of its own. Any other access would silently not wait.
    fn check_wait(&mut self) {
        let Request { name, origins, direction, .. } = self.request;
        if direction.is_some() && self.plan.frame.slots().any(|slot| *slot == Slot::Wait(None)) {
            self.refuse(
                origins.name,
                format!("the frame of `{name}` does not say how long its `wait` is"),
                "write it like `wait:35us`; only a command has a `wait` key",
            );
        }
    }

    fn check_direction(&mut self) {
        let write = match self.request.subject {
            Subject::Register(at, Direction::Read) => Subject::Register(at, Direction::Write),
            Subject::Burst(at, Direction::Read) => Subject::Burst(at, Direction::Write),
            Subject::Buffer(at, Direction::Read) => Subject::Buffer(at, Direction::Write),
            _ => return,
        };
        let is_same = |other: &Plan| other.bus == BusKind::Spi && other.frame == self.plan.frame;
        if self.plan.bus == BusKind::Spi && self.chip.wire.plans_of(write).any(is_same) {
            let message = format!("a read of `{}` looks like a write on SPI", self.request.name);
            self.refuse(
                self.request.origins.name,
                message,
                "make the two frames differ, or give it one-way `access`",
            );
        }
    }
}
