//! Does the same job with a chip's published driver and with the catalog's description, and compares
//! the transfers and the readings. No expected byte is typed here.

#[allow(dead_code, reason = "other crates' tests use the rest")]
#[path = "../../../tests/src/recorder.rs"]
mod recorder;

use std::fmt::Debug;

use recorder::Recorder;

/// Runs both on one bus, on which the chip gives each of them the same `replies`.
#[track_caller]
fn assert_alike<T: Debug + PartialEq>(
    bus: &Recorder,
    replies: &[&[u8]],
    theirs: impl FnOnce() -> T,
    ours: impl FnOnce() -> T,
) {
    let prepare = || {
        bus.take();
        replies.iter().for_each(|reply| _ = bus.reply(reply));
    };
    prepare();
    let expected = (theirs(), bus.take());
    assert!(!expected.1.is_empty(), "the published driver sent nothing");
    prepare();
    assert_eq!((ours(), bus.take()), expected);
}

#[test]
fn lis3dh() {
    use chips_catalog::lis3dh::{I2c, Lis3dh, fields::ctrl_reg1::Rate, fields::ctrl_reg4::Range};
    use lis3dh::{DataRate, SlaveAddr, accelerometer::RawAccelerometer};
    let bus = Recorder::default();
    // Their constructor checks WHO_AM_I.
    bus.reply(&[0x33]);
    let mut theirs = lis3dh::Lis3dh::new_i2c(bus.clone(), SlaveAddr::Default).unwrap();
    let mut ours = Lis3dh::new(I2c::new(bus.clone()));

    for (their_rate, rate) in [
        (DataRate::PowerDown, Rate::PowerDown),
        (DataRate::Hz_1, Rate::Hz1),
        (DataRate::Hz_10, Rate::Hz10),
        (DataRate::Hz_25, Rate::Hz25),
        (DataRate::Hz_50, Rate::Hz50),
        (DataRate::Hz_100, Rate::Hz100),
        (DataRate::Hz_200, Rate::Hz200),
        (DataRate::Hz_400, Rate::Hz400),
    ] {
        assert_alike(
            &bus,
            &[&[0x57]],
            || theirs.set_datarate(their_rate).unwrap(),
            || ours.ctrl_reg1().modify(|r| r.with_rate(rate)).unwrap(),
        );
    }
    assert_alike(
        &bus,
        &[&[0x98]],
        || theirs.set_range(lis3dh::Range::G8).unwrap(),
        || ours.ctrl_reg4().modify(|r| r.with_range(Range::G8)).unwrap(),
    );
    assert_alike(
        &bus,
        &[&[0x08]],
        || theirs.is_data_ready().unwrap(),
        || ours.status().read().unwrap().ready(),
    );
    assert_alike(
        &bus,
        &[&[0x10, 0x02, 0xF0, 0xFF, 0x00, 0x80]],
        || theirs.accel_raw().map(|raw| [raw.x, raw.y, raw.z]).unwrap(),
        || ours.sample().read().map(|raw| [raw.out_x, raw.out_y, raw.out_z]).unwrap(),
    );
}

#[test]
fn pca9685() {
    use chips_catalog::pca9685::{arbitrary_int::u12, bursts::*, registers::LedOn, *};
    let bus = Recorder::default();
    let mut theirs = pwm_pca9685::Pca9685::new(bus.clone(), 0x40).unwrap();
    let mut ours = Pca9685::new(I2c::new(bus.clone()));
    let at = |tick| LedOn::from_bits(0).with_tick(u12::new(tick));

    assert_alike(
        &bus,
        &[],
        || {
            theirs.set_prescale(121).unwrap();
            theirs.enable().unwrap();
            theirs.set_channel_on_off(pwm_pca9685::Channel::C3, 0, 307).unwrap();
            theirs.set_channel_full_off(pwm_pca9685::Channel::C15).unwrap();
        },
        || {
            ours.pre_scale().write_value(121).unwrap();
            // They wake the chip and turn auto-increment on in separate writes.
            ours.mode1().write(|w| w.with_sleep(false)).unwrap();
            ours.mode1().write(|w| w.with_sleep(false).with_auto_increment(true)).unwrap();
            ours.channel(Index::N3)
                .write_value(Channel { led_on: at(0), led_off: at(307) })
                .unwrap();
            ours.led_off(Index::N15).write_value(at(0).with_full(true)).unwrap();
        },
    );
    let on = std::array::from_fn(|led| 257 * led as u16);
    let off = on.map(|tick| 4095 - tick);
    let all = AllChannels { led_on: on.map(at), led_off: off.map(at) };
    assert_alike(
        &bus,
        &[],
        || theirs.set_all_on_off(&on, &off).unwrap(),
        || ours.all_channels().write_value(all).unwrap(),
    );
}

#[test]
fn ina226() {
    use chips_catalog::ina226::{I2c, Ina226, fields::config::Average, types::ConversionTime};
    use ina226::{AVG, Config, INA226, MODE, VBUSCT, VSHCT};
    let bus = Recorder::default();
    let mut theirs = INA226::new(bus.clone(), 0x40);
    let mut ours = Ina226::new(I2c::new(bus.clone()));

    let mode = MODE::ShuntVoltageContinuous;
    let config = Config { avg: AVG::_16, vbusct: VBUSCT::_204us, vshct: VSHCT::_4156us, mode };
    assert_alike(
        &bus,
        &[],
        || {
            theirs.set_configuration(&config).unwrap();
            theirs.set_callibration_raw(2560).unwrap();
        },
        || {
            let outcome = ours.config().write(|w| {
                w.with_average(Average::X16)
                    .with_bus_time(ConversionTime::Us204)
                    .with_shunt_time(ConversionTime::Us4156)
                    .with_bus_on(false)
            });
            outcome.unwrap();
            ours.calibration().write_value(2560).unwrap();
        },
    );
    for raw in [0x0000, 0x0001, 0x1F40, 0x7FFF, 0x8000, 0xFFFF].map(u16::to_be_bytes) {
        // They send a STOP between the pointer and the reply, where we send a repeated start.
        bus.reply(&[]).reply(&raw).reply(&[]).reply(&raw);
        let readings = [theirs.shunt_voltage_microvolts(), theirs.bus_voltage_millivolts()];
        let transfers = bus.take().join("\n").replace("\n40: R", " R");

        bus.reply(&raw).reply(&raw);
        let (shunt, supply) = (ours.shunt_voltage().read(), ours.bus_voltage().read());
        assert_eq!(bus.take().join("\n"), transfers);
        // In nanovolts and microvolts, where both are exact.
        assert_eq!(
            [shunt.unwrap().micro(), supply.unwrap().micro()],
            readings.map(|reading| (reading.unwrap() * 1e3) as i64)
        );
    }
}

#[test]
fn max7219() {
    use chips_catalog::max7219::{Index, Max7219, Spi, arbitrary_int::*};
    let bus = Recorder::default();
    let mut ours = Max7219::new(Spi::new(bus.clone()));
    let segments = [0x01, 0x02, 0x5A, 0x08, 0x10, 0x20, 0x40, 0xFF];

    assert_alike(
        &bus,
        &[],
        || {
            let mut theirs = max7219::MAX7219::from_spi(1, bus.clone()).unwrap();
            theirs.power_on().unwrap();
            theirs.set_intensity(0, 7).unwrap();
            for (digit, segments) in (1..).zip(segments) {
                theirs.write_raw_byte(0, digit, segments).unwrap();
            }
        },
        || {
            // What their constructor does.
            ours.display_test().reset().unwrap();
            ours.scan_limit().write(|w| w.with_last_digit(u3::new(7))).unwrap();
            ours.decode().reset().unwrap();
            Index::all().for_each(|digit| ours.digit(digit).write_value(0).unwrap());
            ours.shutdown().reset().unwrap();

            ours.shutdown().write(|w| w.with_run(true)).unwrap();
            ours.intensity().write(|w| w.with_level(u4::new(7))).unwrap();
            for (digit, segments) in Index::all().zip(segments) {
                ours.digit(digit).write_value(segments).unwrap();
            }
        },
    );
}

#[test]
fn ds3231() {
    use chips_catalog::ds3231::{bursts::Time, registers::*, *};
    use ds323x::{DateTimeAccess, Ds323x, NaiveDate};
    let bus = Recorder::default();
    let mut theirs = Ds323x::new_ds3231(bus.clone());
    let mut ours = Ds3231::new(I2c::new(bus.clone()));

    let date = |year: u8, month: u8, day: u8| {
        NaiveDate::from_ymd_opt(2000 + i32::from(year), month.into(), day.into()).unwrap()
    };
    let sunday_night = Time {
        second: Bcd::new(59).unwrap(),
        minute: Bcd::new(30).unwrap(),
        hour: Hour::from_bits(0).with_count(Bcd::new(23).unwrap()),
        weekday: 1,
        day: Bcd::new(20).unwrap(),
        month: Month::from_bits(0).with_count(Bcd::new(12).unwrap()),
        year: Bcd::new(26).unwrap(),
    };
    assert_alike(
        &bus,
        &[],
        || theirs.set_datetime(&date(26, 12, 20).and_hms_opt(23, 30, 59).unwrap()).unwrap(),
        || ours.time().write_value(sunday_night).unwrap(),
    );
    assert_alike(
        &bus,
        &[&[0x07, 0x48, 0x19, 0x03, 0x29, 0x02, 0x28]],
        || theirs.datetime().unwrap(),
        || {
            let Time { second, minute, hour, day, month, year, .. } = ours.time().read().unwrap();
            let [year, month, day] =
                [year.get(), month.count().get(), day.get()].map(Option::unwrap);
            let [hour, minute, second] =
                [hour.count().get(), minute.get(), second.get()].map(|part| part.unwrap().into());
            date(year, month, day).and_hms_opt(hour, minute, second).unwrap()
        },
    );
    assert_alike(
        &bus,
        &[&[0xE6, 0xC0]],
        || theirs.temperature().unwrap(),
        || ours.temperature().read().unwrap().celsius().to_f32(),
    );
}
