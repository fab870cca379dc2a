//! Pressure, temperature and humidity.

use crate::recorder::{Failed, Recorder};
use crate::{after, assert_sent, clocked};

#[test]
fn bme280() {
    use chips_catalog::bme280::{fields::ctrl_meas::Mode, types::Oversampling::X1, *};

    fn job(mut chip: Bme280<impl Interface<Error = Failed>>, bus: &Recorder, header: usize) {
        chip.ctrl_meas()
            .write(|w| w.with_temperature(X1).with_pressure(X1).with_mode(Mode::Forced))
            .unwrap();
        bus.reply(&after(header, &[0x65, 0x5A, 0xC0, 0x7E, 0xED, 0x00, 0x80, 0x01]));
        let sample = chip.sample().read().unwrap();
        assert_eq!(sample.pressure.raw().value(), 0x655AC);
        assert_eq!(sample.temperature.raw().value(), 0x7EED0);
        assert_eq!(sample.humidity, 0x8001);

        let mut bytes = [0; 24];
        bytes[..6].copy_from_slice(&[0x70, 0x6B, 0x43, 0x67, 0x18, 0xFC]);
        bytes[22..].copy_from_slice(&[0x70, 0x17]);
        bus.reply(&after(header, &bytes));
        let dig = chip.coefficients().read().unwrap();
        assert_eq!((dig.dig_t1, dig.dig_t, dig.dig_p[7]), (27504, [26435, -1000], 6000));
    }

    let bus = Recorder::default();
    job(Bme280::new(I2c::new(bus.clone())), &bus, 0);
    assert_sent(&bus, &["77: W[F4 25]", "77: W[F7] R8", "77: W[88] R24"]);
    job(Bme280::new(Spi::new(bus.clone())), &bus, 1);
    // The last is beyond the table.
    assert_sent(&bus, &["74 25", &clocked("F7", 8), &clocked("88", 24)]);
}

#[test]
fn bmp388() {
    use chips_catalog::bmp388::{fields::pwr_ctrl::Mode, *};

    fn job(mut chip: Bmp388<impl Interface<Error = Failed>>, bus: &Recorder, header: usize) {
        chip.pwr_ctrl()
            .write(|w| w.with_mode(Mode::Forced).with_pressure_on(true).with_temperature_on(true))
            .unwrap();
        bus.reply(&after(header, &[1, 2, 3, 4, 5, 6]));
        let sample = chip.sample().read().unwrap();
        assert_eq!((sample.pressure.value(), sample.temperature.value()), (0x030201, 0x060504));

        bus.reply(&after(header, &Vec::from_iter(0x70..0x85)));
        let trim = chip.coefficients().read().unwrap();
        assert_eq!((trim.t1(), trim.t3(), trim.p5()), (0x7170, 0x74, 0x7C7B));
        assert_eq!((trim.p9(), trim.p11()), (-0x7D7F, -0x7C));
    }

    let bus = Recorder::default();
    job(Bmp388::new(I2c::new(bus.clone())), &bus, 0);
    assert_sent(&bus, &["77: W[1B 13]", "77: W[04] R6", "77: W[31] R21"]);
    job(Bmp388::new(Spi::new(bus.clone())), &bus, 2);
    // The first and the last are beyond the table.
    assert_sent(&bus, &["1B 13", &clocked("84 00", 6), &clocked("B1 00", 21)]);
}

#[test]
fn tmp117() {
    use chips_catalog::tmp117::*;
    let bus = Recorder::default();
    let mut chip = Tmp117::new(I2c::new(bus.clone()));

    bus.reply(&[0x0C, 0x80]).reply(&[0xFF, 0xFE]);
    assert_eq!(chip.temperature().read().unwrap().milli(), 25_000);
    assert_eq!(chip.temperature().read().unwrap().micro(), -15_625);
    assert_sent(&bus, &["48: W[00] R2", "48: W[00] R2"]);
}

#[test]
fn max31865() {
    use chips_catalog::max31865::*;
    let bus = Recorder::default();
    let mut chip = Max31865::new(Spi::fixed(bus.clone()));

    chip.config().write(|w| w.with_bias(true).with_one_shot(true)).unwrap();
    bus.reply(&after(1, &[0x40, 0x03]));
    let rtd = chip.rtd().read().unwrap();
    assert_eq!((rtd.code().value(), rtd.fault()), (0x2001, true));
    assert_sent(&bus, &["80 A0", &clocked("01", 2)]);
}

#[test]
fn sht4x() {
    use chips_catalog::sht4x::*;
    let bus = Recorder::default();
    let mut chip = Sht4x::new(I2c::new(bus.clone(), bus.clone()));

    // Sensirion's own example of the CRC is that BEEFh gives 92h.
    bus.reply(&[]).reply(&[0xBE, 0xEF, 0x92, 0xBE, 0xEF, 0x92]);
    let reading = chip.measure().run().unwrap();
    assert_eq!((reading.temperature().milli(), reading.humidity().milli()), (85_523, 87_231));
    assert_sent(&bus, &["44: W[FD]", "wait 10000 us", "44: R6"]);

    chip.soft_reset().run().unwrap();
    // The wait is beyond the table.
    assert_sent(&bus, &["44: W[94]", "wait 1000 us"]);

    bus.reply(&[]).reply(&[0xBE, 0xEF, 0x92, 0xBE, 0xEE, 0x92]);
    assert_eq!(chip.measure().run(), Err(Error::Checksum));
}
