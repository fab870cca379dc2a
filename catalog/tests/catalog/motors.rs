//! Motor drivers and an encoder. All three answer a read in the next frame.

use crate::assert_sent;
use crate::recorder::Recorder;

#[test]
fn tmc5160() {
    use chips_catalog::tmc5160::*;
    let bus = Recorder::default();
    let mut chip = Tmc5160::new(Spi::new(bus.clone()));

    chip.xtarget().write_value(51_200).unwrap();
    bus.reply(&[0x00, 1, 2, 3, 4]).reply(&[0x20, 0xFF, 0xFF, 0x38, 0x00]);
    assert_eq!(chip.xactual().read(), Ok(-51_200));
    assert!(chip.interface().status().unwrap().position_reached());
    assert_sent(&bus, &["AD 00 00 C8 00", "21 00 00 00 00", "21 00 00 00 00"]);
}

#[test]
fn drv8301() {
    use chips_catalog::drv8301::arbitrary_int::{u5, u11};
    use chips_catalog::drv8301::{fields::control1::OnOvercurrent, registers::Control1, *};
    let bus = Recorder::default();
    let mut chip = Drv8301::new(Spi::new(bus.clone()));

    let control = Control1::from_bits(u11::new(0))
        .with_overcurrent_level(u5::new(16))
        .with_on_overcurrent(OnOvercurrent::Ignore);
    chip.control1().write_value(control).unwrap();
    bus.reply(&[0x07, 0x00]).reply(&[0x08, 0x81]);
    let status = chip.status2().read().unwrap();
    assert_eq!((status.gvdd_high(), status.device_id().value()), (true, 1));
    assert_sent(&bus, &["14 30", "88 7F", "FF FF"]);
}

#[test]
fn as5047p() {
    use chips_catalog::as5047p::{arbitrary_int::u14, registers::Settings1, *};
    let bus = Recorder::default();
    let mut chip = As5047p::new(Spi::new(bus.clone()));

    // A quarter of a turn has one bit set, so the parity bit is set too.
    bus.reply(&[0x00, 0x03]).reply(&[0x90, 0x00]);
    assert_eq!(chip.angle().read().unwrap().whole(), 90);
    assert!(!chip.interface().status().unwrap().error());
    assert_sent(&bus, &["FF FF", "FF FF"]);

    bus.reply(&[]).reply(&[0x40, 0x04]);
    assert!(chip.errors().read().unwrap().parity());
    assert!(chip.interface().status().unwrap().error());
    chip.settings1().write_value(Settings1::from_bits(u14::new(0)).with_reverse(true)).unwrap();
    // The bits of the data frame are beyond the table.
    assert_sent(&bus, &["40 01", "FF FF", "00 18", "80 04"]);

    bus.reply(&[]).reply(&[0x10, 0x00]);
    assert_eq!(chip.angle().read(), Err(Error::Checksum));
}
