//! Accelerometers and gyroscopes.

use crate::recorder::{Failed, Recorder};
use crate::{after, assert_sent, clocked, hex};

/// 0201h, -2 and the least `i16`, low byte first.
const AXES: [u8; 6] = [0x01, 0x02, 0xFE, 0xFF, 0x00, 0x80];
const XYZ: [i16; 3] = [0x0201, -2, i16::MIN];

#[test]
fn lis3dh() {
    use chips_catalog::lis3dh::{fields::ctrl_reg1::Rate, *};

    fn job(mut chip: Lis3dh<impl Interface<Error = Failed>>, bus: &Recorder, header: usize) {
        chip.ctrl_reg1().write(|w| w.with_rate(Rate::Hz400)).unwrap();
        bus.reply(&after(header, &AXES));
        let sample = chip.sample().read().unwrap();
        assert_eq!([sample.out_x, sample.out_y, sample.out_z], XYZ);
    }

    let bus = Recorder::default();
    job(Lis3dh::new(I2c::new(bus.clone())), &bus, 0);
    assert_sent(&bus, &["18: W[20 77]", "18: W[A8] R6"]);
    job(Lis3dh::new(Spi::new(bus.clone())), &bus, 1);
    // The first is beyond the table.
    assert_sent(&bus, &["20 77", &clocked("E8", 6)]);
}

#[test]
fn lsm6dso() {
    use chips_catalog::lsm6dso::*;

    fn job(mut chip: Lsm6dso<impl Interface<Error = Failed>>, bus: &Recorder, header: usize) {
        bus.reply(&after(header, &[&[0x80, 0xFF][..], &AXES, &[4, 0, 5, 0, 6, 0]].concat()));
        let sample = chip.sample().read().unwrap();
        assert_eq!(sample.temperature.milli(), 24_500);
        assert_eq!((sample.gyro, sample.accel), (XYZ, [4, 5, 6]));
    }

    let bus = Recorder::default();
    job(Lsm6dso::new(I2c::new(bus.clone())), &bus, 0);
    job(Lsm6dso::new(Spi::new(bus.clone())), &bus, 1);
    assert_sent(&bus, &["6A: W[20] R14", &clocked("A0", 14)]);
}

#[test]
fn mpu6050() {
    use chips_catalog::mpu6050::*;
    let bus = Recorder::default();
    let mut chip = Mpu6050::new(I2c::new(bus.clone()));

    bus.reply(&[0x02, 0x01, 0xFF, 0xFE, 0x80, 0x00, 0xFE, 0xAC, 0, 4, 0, 5, 0, 6]);
    let sample = chip.sample().read().unwrap();
    assert_eq!((sample.accel, sample.temperature.milli(), sample.gyro), (XYZ, 35_530, [4, 5, 6]));
    assert_sent(&bus, &["68: W[3B] R14"]);
}

#[test]
fn adxl345() {
    use chips_catalog::adxl345::*;

    fn job(mut chip: Adxl345<impl Interface<Error = Failed>>, bus: &Recorder, header: usize) {
        chip.power_ctl().write(|w| w.with_measure(true)).unwrap();
        bus.reply(&after(header, &AXES));
        let sample = chip.sample().read().unwrap();
        assert_eq!([sample.data_x, sample.data_y, sample.data_z], XYZ);
    }

    let bus = Recorder::default();
    job(Adxl345::new(I2c::new(bus.clone())), &bus, 0);
    assert_sent(&bus, &["53: W[2D 08]", "53: W[32] R6"]);
    job(Adxl345::new(Spi::new(bus.clone())), &bus, 1);
    // The first is beyond the table.
    assert_sent(&bus, &["2D 08", &clocked("F2", 6)]);
}

#[test]
fn bmi270() {
    use chips_catalog::bmi270::{arbitrary_int::u12, types::InitCtrl, *};

    fn image() -> Vec<u8> {
        Vec::from_iter((0..=250).cycle().take(8192))
    }

    fn job(mut chip: Bmi270<impl CallInterface<Error = Failed>>, bus: &Recorder, header: usize) {
        chip.init_data().write(&image()).unwrap();
        chip.init_ctrl().write_value(InitCtrl::Start).unwrap();
        bus.reply(&after(header, &[AXES, [4, 0, 5, 0, 6, 0]].concat()));
        let sample = chip.sample().read().unwrap();
        assert_eq!((sample.accel, sample.gyro), (XYZ, [4, 5, 6]));
    }

    let (bus, upload) = (Recorder::default(), format!("5E {}", hex(image())));
    job(Bmi270::new(I2c::new(bus.clone())), &bus, 0);
    assert_sent(&bus, &[&format!("68: W[{upload}]"), "68: W[59 01]", "68: W[0C] R12"]);
    job(Bmi270::new(Spi::new(bus.clone())), &bus, 2);
    // The first two are beyond the table.
    assert_sent(&bus, &[&upload, "59 01", &clocked("8C 00", 12)]);

    // A chunk. Its position is beyond the table.
    let mut chip = Bmi270::new(I2c::new(bus.clone()));
    chip.init_position().write(u12::new(0x123)).unwrap();
    chip.init_data().write(&[0xAA, 0xBB]).unwrap();
    assert_sent(&bus, &["68: W[5B 03 12]", "68: W[5E AA BB]"]);
}
