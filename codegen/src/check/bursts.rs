//! A burst is a run of registers without a gap, which one transfer can move.

use std::collections::BTreeSet;

use crate::diagnostic::{Report, quoted};
use crate::limits::{BURST_BYTES, grouped};
use crate::model::{Access, Burst, Chip, Element, OwnFrames, Placed, Register, hex};
use crate::schema::lookup::Lookup;

pub fn check(chip: &Lookup<'_>, report: &mut Report) {
    for burst in chip.bursts.iter() {
        let (name, span) = (&burst.head.name, burst.head.span);
        if chip.auto_increment.or(false) == Some(false) {
            let help = "add `auto_increment: true` to the chip, if its datasheet says so";
            report
                .error(span, format!("`{name}` needs a chip that goes on at the next address"))
                .help(help);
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
    let clears = |register: &Register| {
        chip[register.layout].fields.iter().any(|field| field.on_read.is_some())
    };
    let mut cleared = Vec::from_iter(
        chip.registers.iter().filter(|each| clears(each)).flat_map(Register::placed),
    );
    cleared.sort_by_key(|each| each.address);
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
            "has frames of its own, which the burst does not have".to_owned()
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

/// Reading a register clears its flags, so the burst must hand them to the caller.
fn check_unseen(
    chip: &Chip,
    burst: &Burst,
    cleared: &[Placed<'_>],
    report: &mut Report,
) -> Option<()> {
    let stops = burst.stops(chip);
    let last = stops.last()?;
    let length = u64::from(last.address - burst.address)
        + u64::from(chip.extent(&chip[burst.members[last.member].register]));
    let seen = BTreeSet::from_iter(
        stops.iter().map(|stop| (&chip[burst.members[stop.member].register].name, stop.address)),
    );
    let (count, stride) = burst.index(chip).map_or((1, 0), |array| (array.count, array.stride));
    for step in (0..count)
        .map(|offset| offset * stride)
        .filter(|_| burst.access != Access::WriteOnly && !cleared.is_empty())
    {
        let start = burst.address + step;
        let within = cleared[cleared.partition_point(|each| each.address < start)..].iter();
        let mut within = within.take_while(|each| u64::from(each.address - start) < length);
        let is_shown = |page: Option<u16>| page.zip(burst.page).is_none_or(|(a, b)| a == b);
        if let Some(Placed { register, .. }) = within.find(|each| {
            is_shown(each.register.page)
                && !seen.contains(&(&each.register.name, each.address - step))
        }) {
            report
                .error(
                    burst.origins.name.0,
                    format!("reading `{}` would clear `{}` unseen", burst.name, register.name),
                )
                .other(register.origins.name.0, "a read clears a field of this register")
                .help("list that register in the burst, or end the burst before it");
            return None;
        }
    }
    Some(())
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
                "list them by their own `names`",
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
