//! Writing back after a reset.

use std::task::Poll;

use arbitrary_int::u2;

use crate::cache::{cached, transfers};
use crate::extras::rich::{Index, Rich, fake::Fault};
use crate::{NOTHING, poll_once};

#[test]
fn what_differs_from_reset_is_written_in_the_order_of_the_description() {
    let (mut chip, fake) = cached();
    chip.mode().write_value(1).unwrap();
    chip.enable().write_value(2).unwrap();
    chip.trim().write_value(0).unwrap();
    chip.phase(Index::N3).write_value(3).unwrap();
    chip.phase(Index::N1).write_value(0).unwrap();
    chip.port().write_value(4).unwrap();
    chip.ctrl().reset().unwrap();
    chip.counter().write_value(5).unwrap();
    chip.timer().write(0x0006).unwrap();
    chip.clock().write_value(7).unwrap();
    fake.brown_out();
    fake.take_log();
    chip.interface().restore().unwrap();
    let expected = [
        "write CLOCK = 0x07",
        "write PORT = 0x04",
        "write PHASE[3] = 0x03",
        // It has no reset value to compare with.
        "write TRIM = 0x00",
        // The chip latches the value on its second register.
        "write TIMER_LOW = 0x06",
        "write TIMER_HIGH = 0x00",
        "write ENABLE = 0x02",
        "write MODE = 0x01",
    ];
    assert_eq!(transfers(&fake), expected);
}

#[test]
fn flags_are_left_alone() {
    let (mut chip, fake) = cached();
    chip.irq().write(|w| w.with_mask(u2::new(3)).with_power_on(true).with_wake(false)).unwrap();
    fake.brown_out();
    fake.set_field(Rich::irq, "WAKE", true);
    chip.interface().restore().unwrap();
    assert_eq!(fake.get(Rich::irq).into_bits(), 0x33);
}

#[test]
fn the_page_is_selected_again_and_the_rest_of_the_selector_comes_back() {
    let (mut chip, fake) = cached();
    chip.bank().modify(|r| r.with_bias(u2::new(2))).unwrap();
    chip.trim().write_value(1).unwrap();
    fake.brown_out();
    // Finding out about the brown-out selects a page, from the selector's reset value.
    assert!(chip.irq().read().unwrap().power_on());
    chip.interface().restore().unwrap();
    assert_eq!((fake.get(Rich::trim), fake.get(Rich::bank).bias().value()), (1, 2));
    chip.phase(Index::N1).write_value(5).unwrap();
    assert_eq!(fake.get(|chip| chip.phase(Index::N1)), 5);
}

#[test]
fn an_interrupted_restore_loses_nothing() {
    let (mut chip, fake) = cached();
    chip.clock().write_value(1).unwrap();
    chip.enable().write_value(2).unwrap();
    chip.trim().write_value(3).unwrap();
    fake.brown_out();
    fake.fail_transfer(0, Fault::StallBefore);
    assert_eq!(poll_once(chip.interface().restore_async()), Poll::Pending);
    assert_eq!((chip.clock().read(), chip.setup().read().unwrap().enable), (Ok(1), 2));
    chip.trim().write_value(3).unwrap();
    assert_eq!(fake.get(Rich::trim), 3);
    assert_eq!(poll_once(chip.interface().restore_async()), Poll::Ready(Ok(())));
    assert_eq!((fake.get(Rich::clock), fake.get(Rich::enable)), (1, 2));
}

#[test]
fn a_register_in_doubt_gets_the_value_of_the_failed_write() {
    let (mut chip, fake) = cached();
    chip.clock().write_value(1).unwrap();
    fake.fail_transfer(0, Fault::ErrorBefore);
    chip.clock().reset().unwrap_err();
    chip.interface().restore().unwrap();
    assert_eq!(fake.get(Rich::clock), 0);
}

#[test]
fn a_command_changes_nothing_and_forget_everything() {
    let (mut chip, fake) = cached();
    chip.clock().write_value(1).unwrap();
    chip.ping().run().unwrap();
    fake.brown_out();
    assert_eq!(chip.clock().read(), Ok(1));
    fake.take_log();
    chip.interface().forget();
    chip.interface().restore().unwrap();
    assert_eq!(fake.take_log(), NOTHING);
    assert_eq!(chip.clock().read(), Ok(0));
}
