//! Voltage, distance and time.

use crate::recorder::Recorder;
use crate::{assert_sent, hex};

#[test]
fn ina226() {
    use chips_catalog::ina226::{fields::config::Average, *};
    let bus = Recorder::default();
    let mut chip = Ina226::new(I2c::new(bus.clone()));

    chip.config().write(|w| w.with_average(Average::X16)).unwrap();
    chip.calibration().write_value(2560).unwrap();
    bus.reply(&[0xFF, 0x9C]);
    // The unit is mV, so this is -100 steps of 2.5 µV.
    assert_eq!(chip.shunt_voltage().read().unwrap().milli(), -250);
    assert_sent(&bus, &["40: W[00 45 27]", "40: W[05 0A 00]", "40: W[01] R2"]);
}

#[test]
fn ads1115() {
    use chips_catalog::ads1115::{fields::config::*, *};
    let bus = Recorder::default();
    let mut chip = Ads1115::new(I2c::new(bus.clone()));

    chip.config()
        .write(|w| w.with_os(true).with_input(Input::Ain0).with_range(Range::Mv4096))
        .unwrap();
    bus.reply(&[0x43, 0x83]).reply(&[0xC3, 0x83]).reply(&[0x12, 0x34]);
    assert!(!chip.config().read().unwrap().os());
    assert!(chip.config().read().unwrap().os());
    assert_eq!(chip.conversion().read(), Ok(0x1234));
    assert_sent(&bus, &["48: W[01 C3 83]", "48: W[01] R2", "48: W[01] R2", "48: W[00] R2"]);
}

#[test]
fn vl53l1x() {
    use chips_catalog::vl53l1x::{arbitrary_int::u24, registers::*, types::ModeStart, *};
    let bus = Recorder::default();
    let mut chip = Vl53l1x::new(I2c::new(bus.clone()));

    // Made-up settings, in which each byte is its own place in the 91.
    let setup = bursts::Setup {
        pad_settings: u24::new(0x00_01_02),
        gpio_mux: GpioMux::from_bits(3),
        gpio_status: GpioStatus::from_bits(4),
        ranging_settings: std::array::from_fn(|at| 5 + at as u8),
        interrupt_clear: InterruptClear::from_bits(89),
        mode_start: ModeStart::from_bits(90),
    };
    chip.setup().write_value(setup).unwrap();
    assert_sent(&bus, &[&format!("29: W[00 2D {}]", hex(0..91))]);

    chip.mode_start().write_value(ModeStart::Continuous).unwrap();
    bus.reply(&[0x04, 0xD2]);
    assert_eq!(chip.distance().read().unwrap().whole(), 1234);
    assert_sent(&bus, &["29: W[00 87 40]", "29: W[00 96] R2"]);
}

#[test]
fn ds3231() {
    use chips_catalog::ds3231::{bursts::Time, registers::*, *};
    let bus = Recorder::default();
    let mut chip = Ds3231::new(I2c::new(bus.clone()));

    let time = Time {
        second: Bcd::new(59).unwrap(),
        minute: Bcd::new(30).unwrap(),
        hour: Hour::from_bits(0).with_count(Bcd::new(23).unwrap()),
        weekday: 1,
        day: Bcd::new(20).unwrap(),
        month: Month::from_bits(0).with_count(Bcd::new(12).unwrap()),
        year: Bcd::new(26).unwrap(),
    };
    chip.time().write_value(time).unwrap();
    bus.reply(&[0x59, 0x30, 0x23, 0x01, 0x20, 0x12, 0x26]);
    assert_eq!(chip.time().read(), Ok(time));
    assert_sent(&bus, &["68: W[00 59 30 23 01 20 12 26]", "68: W[00] R7"]);
}
