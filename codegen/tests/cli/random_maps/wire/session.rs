//! Follows a chip on one bus through a program's calls: their traffic, the page and the status.

use super::contents::Note;
use super::frame::Slot;
use super::map::{Chip, Place};
use super::traffic::{Access, Link, Traffic};
use super::{Bits, Dice, bits_of, bytes_of};

pub struct Session<'a, 'b> {
    pub chip: &'a Chip,
    pub dice: &'a mut Dice<'b>,
    bus: usize,
    pub source: String,
    /// Each line that the program must print, behind the code that prints it.
    pub expected: Vec<Note>,
    /// Whether the next access gets a damaged reply, if its frame can notice one.
    pub may_damage: bool,
    pub page: Option<usize>,
    pub status: Option<Bits>,
    pub has_strap: bool,
    pub has_delay: bool,
    /// These three describe the call that is being put together.
    traffic: Traffic,
    error: Option<&'static str>,
    has_new_status: bool,
}

impl<'a, 'b> Session<'a, 'b> {
    pub fn new(chip: &'a Chip, bus: usize, dice: &'a mut Dice<'b>) -> Self {
        let (source, expected, page, status, traffic, error) = Default::default();
        let [may_damage, has_strap, has_delay, has_new_status] = [false; 4];
        Self {
            chip,
            dice,
            bus,
            source,
            expected,
            may_damage,
            page,
            status,
            has_strap,
            has_delay,
            traffic,
            error,
            has_new_status,
        }
    }

    /// Makes one access in the bus's frame `key`, and returns how much of a slice the chip filled.
    pub fn access(&mut self, place: &Place, key: &str, mut access: Access) -> usize {
        let may_damage = std::mem::take(&mut self.may_damage);
        self.select(place.page);
        let bus = &self.chip.buses[self.bus];
        let frame = match place.frames.get(self.bus) {
            Some(frames) => frames[usize::from(key.ends_with("write"))].clone(),
            None => bus.frame(key, &access, &self.chip.habits),
        };
        access.page = place.page;
        if frame.has("reply_count") {
            let lies = may_damage && self.dice.one_in(2);
            access.announced =
                Some(if lies { access.room() + 1 } else { self.dice.below(access.room() + 1) });
            self.error = lies.then_some("Count");
        }
        let status = self.dice.bits(self.chip.status.size());
        let link = Link { status: self.chip.status.on_wire(&status), ..bus.link.clone() };
        let mut traffic =
            Traffic::of(&frame, &access, &link, self.dice).unwrap_or_else(|| panic!("{frame}"));
        let damage = self.dice.pick(traffic.checked).filter(|_| may_damage && self.error.is_none());
        if let Some((transfer, bit)) = damage {
            traffic.replies[transfer][bit] ^= true;
            self.error = Some("Checksum");
        }
        if self.error.is_some() {
            self.page = None;
        } else if frame.slots().any(|slot| matches!(slot, Slot::Status)) {
            (self.status, self.has_new_status) = (Some(status), true);
        }
        self.has_strap |= frame.has("strap");
        self.has_delay |= traffic.log.iter().any(|line| line.starts_with("wait"));
        self.traffic.log.extend(traffic.log);
        self.traffic.replies.extend(traffic.replies);
        access.filled()
    }

    fn select(&mut self, page: Option<usize>) {
        let Some((selector, page)) = self.chip.selector.zip(page).filter(|_| page != self.page)
        else {
            return;
        };
        let contents = &self.chip.registers[selector].contents;
        let (mut bits, place) = match contents.fields.first() {
            Some(field) => (self.read_register(selector, 0), field.bits.clone()),
            None => (vec![false; contents.size()], 0..contents.size()),
        };
        let number = bits_of(page as u64, place.len());
        bits.splice(place, number.into_iter().rev());
        self.write_register(selector, 0, &bits);
        self.page = Some(page);
    }

    /// Reads registers, each at its index, in one transfer. Returns what the chip had in them.
    pub fn read(&mut self, place: &Place, run: &[(usize, usize)], is_burst: bool) -> Vec<Bits> {
        let contents = Vec::from_iter(run.iter().map(|(at, _)| &self.chip.registers[*at].contents));
        let held = Vec::from_iter(contents.iter().map(|each| self.dice.bits(each.size())));
        let output =
            contents.iter().zip(&held).flat_map(|(each, bits)| each.on_wire(bits)).collect();
        let key = if is_burst || self.is_long(run) { "burst_read" } else { "read" };
        self.access(place, key, Access { output, ..self.start_of(run) });
        held
    }

    pub fn write(
        &mut self,
        place: &Place,
        run: &[(usize, usize)],
        is_burst: bool,
        values: &[Bits],
    ) {
        let contents = run.iter().map(|(at, _)| &self.chip.registers[*at].contents);
        let input = contents.zip(values).flat_map(|(each, bits)| each.written(bits)).collect();
        let key = if is_burst || self.is_long(run) { "burst_write" } else { "write" };
        self.access(place, key, Access { input, ..self.start_of(run) });
        if Some(run[0].0) == self.chip.selector {
            self.page = None;
        }
    }

    pub fn read_register(&mut self, at: usize, index: usize) -> Bits {
        self.read(&self.chip.registers[at].place, &[(at, index)], false).remove(0)
    }

    pub fn write_register(&mut self, at: usize, index: usize, bits: &[bool]) {
        self.write(&self.chip.registers[at].place, &[(at, index)], false, &[bits.to_vec()]);
    }

    /// Whether the transfer covers more than one address.
    fn is_long(&self, run: &[(usize, usize)]) -> bool {
        run.len() > 1 || self.chip.extent(&self.chip.registers[run[0].0].contents) > 1
    }

    fn start_of(&self, run: &[(usize, usize)]) -> Access {
        Access {
            address: Some(self.chip.registers[run[0].0].address(run[0].1)),
            ..Access::default()
        }
    }

    pub fn refuse(&mut self) {
        (self.error, self.may_damage) = (Some("OutOfRange"), false);
    }

    pub fn has_failed(&self) -> bool {
        self.error.is_some()
    }

    /// Writes the call that makes the accesses so far, blocking or async. Its result is `got`.
    pub fn call(&mut self, proxy: &str, method: &str, arguments: &str, notes: Vec<Note>) {
        let call = match self.dice.one_in(2) {
            true => format!("chip.{proxy}.{method}({arguments})"),
            false => format!("block_on(chip.{proxy}.{method}_async({arguments}))"),
        };
        let Traffic { log, replies, .. } = std::mem::take(&mut self.traffic);
        let replies =
            String::from_iter(replies.iter().map(|bits| format!("&{:?},", bytes_of(bits))));
        self.source +=
            &format!("script(&bus, &[{replies}]);\nlet got = {call};\nshow(&bus.take());\n");
        self.expected.push((call, format!("{log:?}")));
        match self.error.take() {
            Some(error) => self.note(("got.err()".into(), format!("Some({error})"))),
            None => {
                self.source += "let got = got.unwrap();\n";
                notes.into_iter().for_each(|note| self.note(note));
            }
        }
        if std::mem::take(&mut self.has_new_status) && self.dice.one_in(2) {
            self.source += "let status = chip.interface().status().unwrap();\n";
            // Whoever borrows the interface could turn the page.
            self.page = None;
            let notes = self.chip.status.notes("status", self.status.as_ref().unwrap());
            notes.into_iter().for_each(|note| self.note(note));
        }
    }

    pub fn note(&mut self, note: Note) {
        self.source += &format!("show(&{});\n", note.0);
        self.expected.push(note);
    }
}
