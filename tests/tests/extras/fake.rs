//! The fake's registers, faults and log.

use std::task::Poll;

use arbitrary_int::{u2, u3};

use crate::extras::rich::fake::{Error, Fake, Fault};
use crate::extras::rich::fields::ctrl::Rate;
use crate::extras::rich::{Index, Interface, Rich, bursts::Channel};
use crate::{access, extras, meanings, pages, poll_once, side_effects};

/// A chip that has selected page 0, and a fake with an empty log.
fn on_page_0() -> (Rich<Fake>, Fake) {
    let fake = Fake::new();
    let mut chip = Rich::new(fake.clone());
    chip.enable().read().unwrap();
    fake.take_log();
    (chip, fake)
}

#[test]
fn the_log_reads_by_name() {
    let (mut chip, fake) = on_page_0();
    chip.ctrl().modify(|r| r.with_rate(Rate::Fast)).unwrap();
    chip.channel(Index::N2).write_value(Channel { level: 0x1234, phase: 5 }).unwrap();
    let expected = [
        "read CTRL = 0x10 (RATE=Off)",
        "write CTRL = 0x12 (RATE=Fast)",
        "read BANK = 0x00 (NUMBER=0, BIAS=0)",
        "write BANK = 0x01 (NUMBER=1, BIAS=0)",
        "write LEVEL[2] = 0x1234, PHASE[2] = 0x05",
    ];
    assert_eq!(fake.take_log(), expected);
    assert_eq!(fake.get(|chip| chip.level(Index::N2)), 0x1234);
}

#[test]
fn the_log_shows_what_bits_mean() {
    use meanings::{Demo, fake::Fake};
    let fake = Fake::new();
    let mut chip = Demo::new(fake.clone());
    fake.set_field(Demo::seconds, "COUNT", 0x59);
    fake.set_field(Demo::trim, "TAP[1]", -2);
    fake.set_field(Demo::trim, "ACROSS", 0xA5);
    chip.seconds().read().unwrap();
    chip.state().read().unwrap();
    assert_eq!(chip.trim().read().unwrap().across(), 0xA5);
    let trim = "read TRIM = 0x0A5000000000000000000000000000E001 (FIRST=1, TAP[0]=0, TAP[1]=-2, \
                TAP[2]=0, TAP[3]=0, ACROSS=165, PULL=None, DONE=0, ONE=0)";
    assert_eq!(
        fake.take_log(),
        ["read SECONDS = 0x59 (COUNT=59)", "read STATE = 0x01 (Busy)", trim]
    );
}

#[test]
fn names_stay_text() {
    let fake = extras::fake::fake::Fake::new();
    fake.set_field(extras::fake::Fake::chip, "{n} \"quoted\"", true);
    extras::fake::Fake::new(fake.clone()).chip().read().unwrap();
    assert_eq!(fake.take_log(), ["read CHIP = 0x01 ({n} \"quoted\"=a\\b\u{202E})"]);
}

#[test]
fn flags_act_when_written_and_read() {
    use side_effects::{Demo, fake::Fake, registers::Count, registers::Irq};
    let fake = Fake::new();
    let mut chip = Demo::new(fake.clone());
    fake.set(Demo::irq, Irq::from_bits(0x07));
    chip.irq().modify(|r| r.with_mask(true).with_start(true)).unwrap();
    assert_eq!(chip.irq().read().unwrap().into_bits(), 0x87);
    chip.irq().modify(|r| r.with_done(true).with_wake(false)).unwrap();
    assert_eq!(chip.irq().read().unwrap().into_bits(), 0x82);

    fake.set(Demo::count, Count::from_bits(9));
    assert_eq!(fake.get(Demo::count).events(), 9);
    assert_eq!([(); 2].map(|()| chip.count().read().unwrap().events()), [9, 0]);
}

#[test]
fn flags_set_and_toggle() {
    use access::{Demo, fake::Fake, registers::Flags};
    let mut chip = Demo::new(Fake::new());
    // From 0x03: POWER_ON is cleared, LED toggles, LOCK and ARM are set, and SLOPE is read-only.
    for (written, read) in [(0x17, 0x0C), (0x0A, 0x0E), (0x08, 0x0E)] {
        chip.flags().write_value(Flags::from_bits(written)).unwrap();
        assert_eq!(chip.flags().read().unwrap().into_bits(), read);
    }
}

#[test]
fn each_field_keeps_to_its_access() {
    use access::{Demo, fake::Fake, registers::Mixed};
    let fake = Fake::new();
    let mut chip = Demo::new(fake.clone());
    assert_eq!(fake.get(Demo::mixed).into_bits(), 0x20);
    chip.mixed().write_value(Mixed::from_bits(0xFF).with_key(u3::new(5))).unwrap();
    assert_eq!(chip.mixed().read().unwrap().into_bits(), 0x02);
    fake.set_field(Demo::mixed, "BUSY", true);
    assert_eq!(fake.get(Demo::mixed).into_bits(), 0x53);
}

#[test]
#[should_panic = "cannot set `BUZY` to 1: the fields are [BUSY, GAIN]"]
fn a_misspelt_field_fails_the_test() {
    Fake::new().set_field(Rich::mixed, "BUZY", 1);
}

#[test]
#[should_panic = "cannot set `GAIN` to 4: it does not fit"]
fn a_number_that_is_too_wide_fails_the_test() {
    Fake::new().set_field(Rich::mixed, "GAIN", 4);
}

#[test]
fn a_port_reads_its_pins() {
    let (mut chip, fake) = on_page_0();
    chip.port().write_value(0x0F).unwrap();
    fake.set(Rich::port, 0x03);
    assert_eq!((chip.port().read(), fake.get(Rich::port)), (Ok(0x03), 0x0F));
}

#[test]
fn aliases_share_their_bits_unless_one_only_reads_and_one_only_writes() {
    let (mut chip, fake) = on_page_0();
    fake.set(Rich::sense, 0x44);
    chip.drive().write(|w| w.with_high(u2::new(3))).unwrap();
    assert_eq!((chip.sense().read(), fake.get(Rich::drive).into_bits()), (Ok(0x44), 0x31));
    assert_eq!(fake.take_log(), ["write DRIVE = 0x31 (LOW=1, HIGH=3)", "read SENSE = 0x44"]);

    chip.word().write_value(0x1234).unwrap();
    chip.word_low().modify(|low| low + 1).unwrap();
    assert_eq!(chip.word().read(), Ok(0x1235));
    chip.ram().write(0, &[7, 8]).unwrap();
    assert_eq!(chip.first_cell().read(), Ok(7));
}

#[test]
fn a_joined_value_is_one_transfer() {
    let (mut chip, fake) = on_page_0();
    fake.set(|chip| chip.channel(Index::N3), Channel { level: 0x0102, phase: 0x03 });
    assert_eq!(chip.pulse(Index::N3).read().unwrap().value(), 0x01_0203);
    assert_eq!(fake.take_log()[2..], ["read LEVEL[3] = 0x0102, PHASE[3] = 0x03"]);
}

#[test]
fn the_selector_decides_what_an_access_reaches() {
    let (mut chip, fake) = on_page_0();
    chip.phase(Index::N1).write_value(0).unwrap();
    fake.take_log();
    // The driver has not noticed, and takes page 1 to be selected still.
    fake.brown_out();
    assert_eq!(chip.phase(Index::N1).read(), Ok(0x01));
    assert_eq!(chip.trim().write_value(9), Err(Error::Forbidden));
    let irq = "read IRQ = 0x01 (POWER_ON=1, WAKE=0, MASK=0)";
    assert_eq!(fake.take_log(), ["brown-out", irq, "write 0x10 on page 0 = [09] [Forbidden]"]);
}

#[test]
fn a_page_in_the_frame_needs_no_selector() {
    use pages::framed::{Framed, fake::Fake};
    let mut chip = Framed::new(Fake::new());
    chip.mode().write_value(1).unwrap();
    chip.socket_mode().write_value(2).unwrap();
    assert_eq!((chip.mode().read(), chip.socket_mode().read()), (Ok(1), Ok(2)));
}

#[test]
fn what_the_description_does_not_allow_is_an_error() {
    let (mut chip, mut fake) = on_page_0();
    assert_eq!(fake.read(chip.trigger().address(), &mut [0]), Err(Error::Forbidden));
    // The second byte would go to an address that has no register.
    assert_eq!(fake.write(chip.trigger().address(), &[1, 2]), Err(Error::Forbidden));
    assert_eq!(fake.get(Rich::trigger), 0);

    use side_effects::{Demo, Interface, fake};
    let (mut chip, mut fake) = (Demo::new(()), fake::Fake::new());
    assert_eq!(fake.write(chip.count().address(), &[1]), Err(fake::Error::Forbidden));
    // This chip does not go on at the next address.
    assert_eq!(fake.read(chip.irq().address(), &mut [0; 2]), Err(fake::Error::Forbidden));
}

#[test]
fn the_nth_transfer_fails_before_or_after_its_effect() {
    let (mut chip, fake) = on_page_0();
    fake.fail_transfer(1, Fault::ErrorBefore);
    fake.fail_transfer(2, Fault::ErrorAfter);
    fake.fail_transfer(4, Fault::BrownOut);
    fake.fail_transfer(5, Fault::ErrorBefore);
    let mut write = |value| (chip.clock().write_value(value), fake.get(Rich::clock));
    let failed = Err(Error::Injected);
    assert_eq!([1, 2, 3, 4].map(&mut write), [(Ok(()), 1), (failed, 1), (failed, 3), (Ok(()), 4)]);
    assert_eq!(chip.clock().read(), Ok(0));
    fake.cancel_transfer_failures();
    assert_eq!(chip.clock().read(), Ok(0));
    let lines = ["write CLOCK = 0x02 [ErrorBefore]", "write CLOCK = 0x03 [ErrorAfter]"];
    assert_eq!(fake.take_log()[1..3], lines);
}

#[test]
fn a_stalled_transfer_stays_pending() {
    let (mut chip, fake) = on_page_0();
    for (fault, held) in [(Fault::StallBefore, 0), (Fault::StallAfter, 7)] {
        fake.fail_transfer(0, fault);
        assert_eq!(poll_once(chip.clock().write_value_async(7)), Poll::Pending);
        assert_eq!(poll_once(chip.clock().read_async()), Poll::Ready(Ok(held)));
    }
    fake.fail_transfer(0, Fault::StallBefore);
    assert_eq!(chip.clock().read(), Err(Error::Injected));
}

#[test]
fn a_driver_can_run_in_another_thread() {
    let (mut chip, fake) = on_page_0();
    std::thread::spawn(move || chip.clock().write_value(3)).join().unwrap().unwrap();
    assert_eq!(fake.get(Rich::clock), 3);
}
