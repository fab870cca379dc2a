//! The checksums here are CRC-8/SMBUS of the bytes that the comments list.

use workspace_tests::cases::padding::{Demo, Error, I2c, Spi};
use workspace_tests::recorder::Recorder;

fn on_spi() -> (Recorder, Demo<Spi<Recorder>>) {
    let bus = Recorder::default();
    (bus.clone(), Demo::new(Spi::new(bus)))
}

#[test]
fn bits_that_fill_an_i2c_pointer_come_before_the_repeated_start() {
    let bus = Recorder::default();
    // B4 06 B5 2A
    bus.reply(&[0x2A, 0x65]);
    assert_eq!(Demo::new(I2c::new(bus.clone())).level().read(), Ok(0x2A));
    assert_eq!(bus.take(), ["5A: W[06] R2"]);
}

#[test]
fn padding_before_a_checksum_is_part_of_the_request() {
    let (bus, mut chip) = on_spi();
    // 84 00, and then 2A
    bus.reply(&[0x11, 0x22, 0x33, 0x2A, 0xD6]);
    assert_eq!(chip.signed_request().read(), Ok(0x2A));
    assert_eq!(bus.take(), ["84 00 E2 00 00"]);
}

#[test]
fn a_checksum_covers_the_dummy_byte_before_a_slice() {
    let (bus, mut chip) = on_spi();
    // 85 77 2A
    bus.reply(&[0, 0x77, 0x2A, 0xD4]).reply(&[0, 0x76, 0x2A, 0xD4]);
    assert_eq!(chip.log().read(&mut [0]), Ok(1));
    assert_eq!(chip.log().read(&mut [0]), Err(Error::Checksum));
}

#[test]
fn a_count_can_come_on_the_second_line_or_after_a_sent_slice() {
    let (bus, mut chip) = on_spi();
    let mut data = [9; 3];
    bus.reply(&[0, 2, 4, 5, 6]).reply(&[0, 0, 1, 7]);
    assert_eq!((chip.counted().read(&mut data), data), (Ok(2), [4, 5, 0]));
    assert_eq!(chip.ask().run(&[0xAA]), Ok(7));
}

#[test]
fn a_transfer_that_only_clocks_a_reply_goes_when_there_is_none() {
    let (bus, mut chip) = on_spi();
    chip.sleep().run().unwrap();
    assert_eq!(bus.take(), ["B9"]);
}
