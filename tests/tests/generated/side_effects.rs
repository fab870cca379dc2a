use arbitrary_int::{i3, u2, u3};
use embassy_futures::block_on;
use workspace_tests::cases::{access, side_effects};
use workspace_tests::memory::Memory;

#[test]
fn modify_leaves_untouched_flags_alone() {
    let mut chip = side_effects::Demo::new(Memory::answering(&[(0, &[0x0F])]));
    chip.irq().modify(|r| r.with_mask(true)).unwrap();
    block_on(chip.irq().modify_async(|r| r.with_mask(true))).unwrap();
    assert_eq!(chip.interface().take(), ["R 00", "W 00 84", "R 00", "W 00 84"]);

    chip.irq().modify(|r| r.with_error(true).with_wake(false)).unwrap();
    assert_eq!(chip.interface().take(), ["R 00", "W 00 02"]);
}

#[test]
fn read_shows_flags_and_write_value_is_exact() {
    let mut chip = side_effects::Demo::new(Memory::answering(&[(0, &[0x0B]), (1, &[5])]));
    let flags = chip.irq().read().unwrap();
    assert!(flags.done() && flags.error() && !flags.wake());
    chip.irq().write_value(flags).unwrap();
    assert_eq!(chip.count().read().unwrap().events(), 5);
    chip.command().write_value(0x42).unwrap();
    assert_eq!(chip.interface().take(), ["R 00", "W 00 0B", "R 01", "W 02 42"]);
}

#[test]
fn write_and_reset_leave_flags_alone_whatever_their_reset_value() {
    let mut chip = access::Demo::new(Memory::default());
    chip.flags().reset().unwrap();
    block_on(chip.flags().reset_async()).unwrap();
    chip.flags().write(|w| w.with_trim(access::fields::flags::Trim::Down)).unwrap();
    assert_eq!(chip.interface().take(), ["W 04 08", "W 04 08", "W 04 E8"]);
}

#[test]
fn a_value_among_flags_needs_no_read_and_leaves_them_alone() {
    let mut chip = access::Demo::new(Memory::default());
    chip.trim().write(i3::new(-4)).unwrap();
    assert_eq!(chip.interface().take(), ["W 04 88"]);
}

#[test]
fn modify_gives_a_write_only_field_its_reset_value() {
    let mut chip = access::Demo::new(Memory::answering(&[(0, &[0x51])]));
    chip.mixed().modify(|r| r.with_en(true)).unwrap();
    chip.mixed().modify(|r| r.with_key(u3::new(7))).unwrap();
    assert_eq!(chip.interface().take(), ["R 00", "W 00 23", "R 00", "W 00 71"]);
    assert_eq!(chip.mixed().read().unwrap().low(), u2::new(1));
}

#[test]
fn an_unknown_reset_value_still_allows_modify() {
    let mut chip = access::Demo::new(Memory::answering(&[(1, &[0xA0])]));
    chip.no_reset().modify(|r| r.with_en(true)).unwrap();
    assert_eq!(chip.interface().take(), ["R 01", "W 01 A1"]);
}

#[test]
fn like_shares_the_type_but_not_the_access_or_reset_value() {
    let mut chip = access::Demo::new(Memory::answering(&[(3, &[0x01])]));
    let state = chip.state().read().unwrap();
    chip.set().write_value(state).unwrap();
    chip.set().write(|w| w.with_pin(true)).unwrap();
    assert_eq!(chip.interface().take(), ["R 03", "W 03 01", "W 03 41"]);
}
