//! A burst is a run of registers without a gap, which one transfer can move.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::diagnostic::{Report, quoted};
use crate::limits::{BURST_BYTES, grouped};
use crate::model::{Burst, Chip, Element, Id, Layout, OwnFrames, Register, Stop, hex};
use crate::schema::lookup::Lookup;

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    for burst in chip.bursts.iter() {
        let (name, span) = (&burst.head.name, burst.head.span);
        if chip.auto_increment.or(false) == Some(false) {
            let help = "add `auto_increment: true` to the chip, if a long transfer goes on at the next address";
            report.error(span, format!("the burst `{name}` needs `auto_increment`")).help(help);
        }
        for (register, span) in
            burst.registers.iter().filter(|(name, _)| chip.element(name).is_none())
        {
            let nearest =
                report.nearest(register, chip.registers.iter().map(|each| &each.head.name));
            report
                .error(*span, format!("no register is named {}", quoted(register)))
                .suggest(nearest);
        }
        if let Some(bytes) = chip.burst_bytes(burst).filter(|bytes| *bytes > BURST_BYTES.into()) {
            let message = format!(
                "`{name}` has {bytes} bytes, and passes the limit of {}",
                grouped(BURST_BYTES)
            );
            report.error(span, message).help("a buffer takes a slice of any length");
        }
    }
}

pub fn check_resolved(chip: &Chip, report: &mut Report) {
    if chip.bursts.is_empty() {
        return;
    }
    let cleared = Cleared::of(chip);
    for burst in &chip.bursts {
        // Each check takes for granted what the ones before it ensure.
        let _ = check_members(chip, burst, report)
            .and_then(|()| check_index(chip, burst, report))
            .and_then(|()| check_unseen(chip, burst, &cleared, report))
            .and_then(|()| check_gaps(chip, burst, report));
    }
}

fn check_members(chip: &Chip, burst: &Burst, report: &mut Report) -> Option<()> {
    let mut is_sound = true;
    for (member, register) in burst.members.iter().zip(burst.registers(chip)) {
        let cause = if !chip[register.layout].size.is_multiple_of(8) {
            "is not whole bytes".to_owned()
        } else if let Some((own, page)) =
            register.page.zip(burst.page).filter(|(own, page)| own != page)
        {
            format!("is on page {own}, and an earlier register on page {page}")
        } else if !register.access.covers(burst.access) {
            format!("is {}, and an earlier register is {}", register.access, burst.access)
        } else if register.frames != OwnFrames::default() && burst.frames == OwnFrames::default() {
            "has frames of its own, so the burst needs its own too".to_owned()
        } else {
            continue;
        };
        report.error(
            member.origin.0,
            format!("`{}` cannot be part of `{}`: it {cause}", member.name, burst.name),
        );
        is_sound = false;
    }
    is_sound.then_some(())
}

fn check_index(chip: &Chip, burst: &Burst, report: &mut Report) -> Option<()> {
    let spacing =
        |register: &Register| register.array.as_ref().map(|array| (array.shape(), array.stride));
    let expected = spacing(burst.registers(chip).next()?);
    let mut members = burst.members.iter().filter(|_| burst.is_indexed);
    let Some(odd) = members
        .find(|each| each.element != Element::Indexed || spacing(&chip[each.register]) != expected)
    else {
        return Some(());
    };
    let message = format!("`{}` does not follow the index of `{}`", odd.name, burst.name);
    report
        .error(odd.origin.0, message)
        .help("an indexed burst takes arrays with the same `first`, `count` and `stride`");
    None
}

/// The address and the position of each register that a read clears.
#[derive(Default)]
struct Cleared {
    all: BTreeSet<(u32, usize)>,
    by_page: HashMap<Option<u16>, BTreeSet<(u32, usize)>>,
}

impl Cleared {
    fn of(chip: &Chip) -> Self {
        let clears = |layout: &Layout| layout.fields.iter().any(|field| field.on_read.is_some());
        let (clearing, mut cleared) =
            (Vec::from_iter(chip.layouts.iter().map(clears)), Self::default());
        for id in Id::all(&chip.registers).filter(|id| clearing[chip[*id].layout.0]) {
            for element in chip[id].placed() {
                cleared.all.insert((element.address, id.0));
                cleared.by_page.entry(chip[id].page).or_default().insert((element.address, id.0));
            }
        }
        cleared
    }

    /// Those that an access on `page` can meet. Without a page of its own, it can meet any.
    fn on(&self, page: Option<u16>) -> Vec<&BTreeSet<(u32, usize)>> {
        match page {
            Some(_) => [page, None].iter().filter_map(|page| self.by_page.get(page)).collect(),
            None => vec![&self.all],
        }
    }
}

/// Reading a register clears its flags, so the burst must hand them to the caller.
fn check_unseen(chip: &Chip, burst: &Burst, cleared: &Cleared, report: &mut Report) -> Option<()> {
    let stops = burst.stops(chip);
    let register = |stop: &Stop| burst.members[stop.member].register;
    let last = stops.last().map(|stop| stop.address + (chip.extent(&chip[register(stop)]) - 1))?;
    let seen = HashSet::<_>::from_iter(stops.iter().map(|stop| (stop.address, register(stop).0)));
    let unseen_at = |step: u32| {
        let passed = (burst.address + step, 0)..=(last + step, usize::MAX);
        let mut passed =
            cleared.on(burst.page).into_iter().flat_map(|set| set.range(passed.clone()));
        passed.find(|(address, at)| !seen.contains(&(address - step, *at)))
    };
    let (count, stride) = burst.index(chip).map_or((1, 0), |array| (array.count, array.stride));
    let unseen = (0..count).find_map(|offset| unseen_at(offset * stride));
    let Some((_, at)) = unseen.filter(|_| burst.access.can_read()) else { return Some(()) };
    let Register { name, origins, .. } = &chip.registers[*at];
    report
        .error(
            burst.origins.name.0,
            format!("reading `{}` would clear `{name}` unseen", burst.name),
        )
        .other(origins.name.0, "a read clears a field of this register")
        .help("list that register in the burst, or end the burst before it");
    None
}

fn check_gaps(chip: &Chip, burst: &Burst, report: &mut Report) -> Option<()> {
    let mut next = u64::from(burst.address);
    for stop in burst.stops(chip) {
        let member = &burst.members[stop.member];
        let (name, burst_name) = (&member.name, &burst.name);
        let (message, help) = if u64::from(stop.address) > next {
            let gap = hex(next, chip.address_bits);
            (
                format!("`{burst_name}` has a gap at {gap}, before `{name}`"),
                "describe and list every register that the transfer passes; if each address holds a byte, say `address_unit_bits: 8`",
            )
        } else if u64::from(stop.address) < next {
            (
                format!("`{name}` overlaps another register of `{burst_name}`"),
                "list each address once",
            )
        } else if stop.at != member.at + stop.offset * member.step {
            (
                format!("the elements of `{name}` are not evenly spaced in `{burst_name}`"),
                "give the array `names`, and list its elements one by one",
            )
        } else {
            next += u64::from(chip.extent(&chip[member.register]));
            continue;
        };
        report.error(member.origin.0, message).help(help);
        return None;
    }
    Some(())
}
