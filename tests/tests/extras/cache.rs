//! Which accesses reach the chip.

use std::task::Poll;

use arbitrary_int::u2;

use crate::extras::rich::fake::{Fake, Fault};
use crate::extras::rich::{Cached, Index, Interface, Reg, Rich, access, bursts::Channel};
use crate::{NOTHING, bd9202, meanings, poll_once};

pub fn cached() -> (Rich<Cached<Fake>>, Fake) {
    let fake = Fake::new();
    (Rich::new(Cached::new(fake.clone())), fake)
}

/// The log without fields, and without the page selector's transfers.
pub fn transfers(fake: &Fake) -> Vec<String> {
    let log = fake.take_log().into_iter().filter(|line| !line.contains("BANK"));
    log.map(|line| line.split(" (").next().unwrap().to_owned()).collect()
}

#[test]
fn a_register_is_read_once_and_an_equal_write_is_not_sent() {
    let (mut chip, fake) = cached();
    for _ in 0..2 {
        chip.clock().modify(|bits| bits | 4).unwrap();
        assert_eq!(chip.clock().read(), Ok(4));
    }
    assert_eq!(fake.take_log(), ["read CLOCK = 0x00", "write CLOCK = 0x04"]);
}

#[test]
fn a_new_cache_does_not_assume_the_reset_values() {
    let (mut chip, fake) = cached();
    fake.set(Rich::clock, 9);
    chip.clock().reset().unwrap();
    assert_eq!(fake.get(Rich::clock), 0);
}

#[test]
fn a_hit_selects_no_page() {
    let fake = Fake::new();
    let mut cache = Cached::new(fake.clone());
    let mut chip = Rich::new(&mut cache);
    chip.enable().write_value(1).unwrap();
    chip.trim().write_value(2).unwrap();
    fake.take_log();
    assert_eq!(chip.enable().read(), Ok(1));
    chip.enable().write_value(1).unwrap();
    assert_eq!(poll_once(chip.enable().modify_async(|bits| bits)), Poll::Ready(Ok(())));
    assert_eq!(fake.take_log(), NOTHING);
    chip.trim().write_value(3).unwrap();
    assert_eq!(fake.take_log(), ["write TRIM = 0x03"]);
}

#[test]
fn what_the_chip_can_change_always_goes_to_the_chip() {
    let (mut chip, fake) = cached();
    let mut round = || {
        chip.counter().modify(|bits| bits).unwrap();
        chip.mode().modify(|bits| bits).unwrap();
        chip.irq().modify(|bits| bits).unwrap();
        chip.word().modify(|bits| bits).unwrap();
        chip.first_cell().modify(|bits| bits).unwrap();
        chip.events().reset().unwrap();
        chip.trigger().reset().unwrap();
        chip.sense().read().unwrap();
        chip.timer().write(0).unwrap();
        transfers(&fake).len()
    };
    assert_eq!([round(), round()], [15, 15]);
}

#[test]
fn a_read_only_field_is_read_anew_but_an_equal_write_is_not_sent() {
    let (mut chip, fake) = cached();
    chip.mixed().write(|w| w.with_gain(u2::new(2))).unwrap();
    fake.set_field(Rich::mixed, "BUSY", true);
    chip.mixed().modify(|r| r.with_gain(u2::new(2))).unwrap();
    assert_eq!(transfers(&fake), ["write MIXED = 0x02", "read MIXED = 0x82"]);
}

#[test]
fn modify_works_on_write_only_registers_and_ports() {
    let (mut chip, fake) = cached();
    fake.set(Rich::port, 0x00);
    chip.drive().modify(|r| r.with_high(u2::new(2))).unwrap();
    chip.drive().modify(|r| r.with_low(u2::new(3))).unwrap();
    chip.port().modify(|bits| bits & !1).unwrap();
    assert!(poll_once(chip.port().modify_async(|bits| bits & !2)).is_ready());
    chip.port().modify(|bits| bits).unwrap();
    chip.port().read().unwrap();
    let drive = ["write DRIVE = 0x21", "write DRIVE = 0x23"];
    let port = ["write PORT = 0xFE", "write PORT = 0xFC", "read PORT = 0x00"];
    assert_eq!(transfers(&fake), [&drive[..], &port].concat());
}

#[test]
fn modify_leaves_a_flag_that_a_read_would_clear() {
    let (mut chip, fake) = cached();
    fake.set_field(Rich::events, "SEEN", true);
    chip.events().modify(|r| r.with_arm(u2::new(1))).unwrap();
    assert_eq!(fake.get(Rich::events).into_bits(), 0x81);
}

#[test]
fn a_bound_of_modify_is_still_enough() {
    fn bump<I: Interface, A: access::Modify>(mut register: Reg<'_, I, u8, A>) -> bool {
        register.modify(|bits| bits + 1).is_ok()
    }
    let (mut chip, fake) = cached();
    assert!(bump(chip.clock()) && bump(Rich::new(fake.clone()).clock()));
    assert_eq!(fake.get(Rich::clock), 2);
}

#[test]
fn bursts_values_and_registers_share_what_is_known() {
    let (mut chip, fake) = cached();
    chip.channel(Index::N2).write_value(Channel { level: 0x0102, phase: 3 }).unwrap();
    chip.phase(Index::N2).write_value(4).unwrap();
    assert_eq!(chip.pulse(Index::N2).read().unwrap().value(), 0x01_0204);
    assert_eq!(transfers(&fake).len(), 2);

    fake.set(|chip| chip.level(Index::N3), 0x0506);
    let all = chip.channels().read().unwrap();
    assert_eq!((all.level, all.phase), ([0, 0x0102, 0x0506], [0, 4, 0]));
    chip.channels().write_value(all).unwrap();
    assert_eq!(chip.level(Index::N3).read(), Ok(0x0506));
    assert_eq!(transfers(&fake).len(), 1);
}

#[test]
fn a_register_is_in_doubt_until_a_write_succeeds() {
    use Fault::*;
    for (fault, held) in [(ErrorBefore, 1), (ErrorAfter, 2), (StallBefore, 1), (StallAfter, 2)] {
        let in_doubt = || {
            let (mut chip, fake) = cached();
            chip.clock().write_value(1).unwrap();
            fake.fail_transfer(0, fault);
            assert_ne!(poll_once(chip.clock().write_value_async(2)), Poll::Ready(Ok(())));
            (chip, fake)
        };
        assert_eq!(in_doubt().0.clock().read(), Ok(held));
        for value in [1, 2] {
            let (mut chip, fake) = in_doubt();
            chip.clock().write_value(value).unwrap();
            assert_eq!(fake.get(Rich::clock), value);
        }
    }
}

#[test]
fn modify_of_a_write_only_register_in_doubt_builds_on_the_failed_write() {
    let (mut chip, fake) = cached();
    chip.drive().reset().unwrap();
    fake.fail_transfer(0, Fault::ErrorBefore);
    chip.drive().modify(|r| r.with_high(u2::new(1))).unwrap_err();
    chip.drive().modify(|r| r).unwrap();
    assert_eq!(fake.get(Rich::drive).into_bits(), 0x11);
}

#[test]
fn a_wide_register_is_kept() {
    let fake = meanings::fake::Fake::new();
    let mut chip = meanings::Demo::new(meanings::Cached::new(fake.clone()));
    chip.key().write_value([7; 20]).unwrap();
    assert_eq!((chip.key().read(), fake.take_log().len()), (Ok([7; 20]), 1));
}

#[test]
fn only_the_registers_that_are_kept_take_room() {
    // 18 bytes, and 2 bits for each.
    assert_eq!(size_of::<bd9202::Cached<()>>(), 18 + 5);
    // SENSE, COUNTER, TRIGGER and the three that share their bytes are not kept.
    assert_eq!(size_of::<Cached<()>>(), 22 + 5);
}
