//! The fake's commands, FIFOs and memories.

use std::task::Poll;

use arbitrary_int::u22;

use crate::calls::radio::fake::{self, Fake, Fault};
use crate::calls::radio::{Error, Radio, registers::Status};
use crate::{extras, pages, poll_once};

fn radio() -> (Radio<Fake>, Fake) {
    let fake = Fake::new();
    (Radio::new(fake.clone()), fake)
}

#[test]
fn replies_come_in_order_and_the_last_repeats() {
    let (mut chip, fake) = radio();
    assert_eq!(chip.nop().run(), Err(fake::Error::NoData));
    fake.push_reply(Radio::nop, Status::from_bits(0x01));
    fake.push_reply(Radio::nop, Status::from_bits(0x20));
    assert_eq!([(); 3].map(|()| chip.nop().run().unwrap().into_bits()), [0x01, 0x20, 0x20]);
    assert_eq!(fake.take_log()[..2], ["run NOP [NoData]", "run NOP -> 0x01 (FULL=1, SENT=0)"]);
}

#[test]
fn commands_carry_fields_and_slices() {
    let (mut chip, fake) = radio();
    chip.flush().run().unwrap();
    chip.set_tx().run(|w| w.with_timeout(u22::new(9))).unwrap();
    chip.load().run(0x1234, &[5, 6]).unwrap();
    assert_eq!(fake.take_bytes(Radio::load), [5, 6]);
    fake.push_reply(Radio::drain, 0x42);
    fake.push_bytes(Radio::drain, &[7, 8]);
    let mut data = [0; 2];
    assert_eq!((chip.drain().run(&mut data), data), (Ok((0x42, 2)), [7, 8]));
    let expected = [
        "run FLUSH",
        "run SET_TX = 0x800012 (TIMEOUT=9, KEY=1, RAMP=Slow)",
        "run LOAD = 0x1234 [05 06]",
        "run DRAIN -> 0x42 [07 08]",
    ];
    assert_eq!(fake.take_log(), expected);
}

#[test]
fn a_fifo_has_a_queue_each_way() {
    let (mut chip, fake) = radio();
    fake.push_bytes(Radio::payload, &[1, 2, 3]);
    chip.payload().write(&[9]).unwrap();
    let mut data = [0; 2];
    assert_eq!((chip.payload().read(&mut data), data), (Ok(2), [1, 2]));
    assert_eq!(chip.payload().read(&mut data), Err(Error::Bus(fake::Error::NoData)));
    assert_eq!(fake.take_log()[..2], ["write PAYLOAD = [09]", "read PAYLOAD = [01 02]"]);
    fake.brown_out();
    assert_eq!(chip.payload().read(&mut [0]), Err(Error::Bus(fake::Error::NoData)));
    assert_eq!(fake.take_bytes(Radio::payload), [9]);
    assert_eq!(fake.take_bytes(Radio::payload), []);
}

#[test]
fn a_chip_that_counts_its_reply_gives_what_it_has() {
    let fake = extras::fake::fake::Fake::new();
    fake.push_bytes(extras::fake::Fake::stream, &[1, 2]);
    let mut data = [0; 4];
    assert_eq!(extras::fake::Fake::new(fake).stream().run(&mut data), Ok(2));
    assert_eq!(data[..2], [1, 2]);
}

#[test]
fn a_memory_keeps_its_bytes_until_the_power_fails() {
    let (mut chip, fake) = radio();
    fake.set_memory(Radio::ram, 16, &[1, 2]);
    chip.ram().write(17, &[3, 4]).unwrap();
    let mut data = [0xFF; 4];
    chip.ram().read(15, &mut data).unwrap();
    assert_eq!(data, [0, 1, 3, 4]);
    assert_eq!(
        fake.take_log(),
        ["write RAM[17..19] = [03 04]", "read RAM[15..19] = [00 01 03 04]"]
    );
    assert_eq!(fake.get_memory(Radio::ram, 17, 2), [3, 4]);
    fake.brown_out();
    assert_eq!(fake.get_memory(Radio::ram, 17, 2), [0, 0]);
}

#[test]
#[should_panic = "`RAM` has no bytes 255..257"]
fn bytes_outside_a_memory_fail_the_test() {
    Fake::new().set_memory(Radio::ram, 255, &[1, 2]);
}

#[test]
fn a_buffer_is_only_on_its_page() {
    use pages::selected::{Error, Selected, fake};
    let fake = fake::Fake::new();
    let mut chip = Selected::new(fake.clone());
    chip.pwm().write(2, &[1]).unwrap();
    assert_eq!(fake.get_memory(Selected::pwm, 0, 3), [0, 0, 1]);
    fake.brown_out();
    assert_eq!(chip.pwm().write(2, &[1]), Err(Error::Bus(fake::Error::Forbidden)));
}

#[test]
fn calls_fail_and_stall_like_other_transfers() {
    let (mut chip, fake) = radio();
    fake.fail_transfer(0, Fault::StallBefore);
    fake.fail_transfer(1, Fault::ErrorAfter);
    assert_eq!(poll_once(chip.payload().write_async(&[1])), Poll::Pending);
    assert_eq!(chip.payload().write(&[2]), Err(Error::Bus(fake::Error::Injected)));
    assert_eq!(poll_once(chip.payload().write_async(&[3])), Poll::Ready(Ok(())));
    assert_eq!(fake.take_bytes(Radio::payload), [2, 3]);
}
