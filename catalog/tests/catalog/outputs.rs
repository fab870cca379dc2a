//! Port expanders and LED drivers.

use crate::recorder::Recorder;
use crate::{after, assert_sent, clocked, hex};

#[test]
fn mcp23017() {
    use chips_catalog::mcp23017::*;
    let bus = Recorder::default();
    let mut chip = Mcp23017::new(I2c::new(bus.clone()));

    chip.gpio().write_value(0x1234).unwrap();
    bus.reply(&[0xAA, 0xBB]);
    assert_eq!(chip.gpio().read(), Ok(0xBBAA));
    assert_sent(&bus, &["20: W[12 34 12]", "20: W[12] R2"]);
}

#[test]
fn mcp23s17() {
    use chips_catalog::mcp23s17::{arbitrary_int::u3, *};
    let bus = Recorder::default();

    for (pins, write, read) in [(0, "40 12 34 12", "41 12"), (0b110, "4C 12 34 12", "4D 12")] {
        let mut chip = Mcp23s17::new(Spi::new(bus.clone(), u3::new(pins)));
        chip.gpio().write_value(0x1234).unwrap();
        bus.reply(&after(2, &[0xAA, 0xBB]));
        assert_eq!(chip.gpio().read(), Ok(0xBBAA));
        assert_sent(&bus, &[write, &clocked(read, 2)]);
    }
}

#[test]
fn pca9685() {
    use chips_catalog::pca9685::{arbitrary_int::u12, bursts::*, registers::LedOn, *};
    let bus = Recorder::default();
    let mut chip = Pca9685::new(I2c::new(bus.clone()));
    let at = |tick| LedOn::from_bits(0).with_tick(u12::new(tick));

    chip.mode1().write(|w| w.with_sleep(false).with_auto_increment(true)).unwrap();
    chip.channel(Index::N3).write_value(Channel { led_on: at(0), led_off: at(307) }).unwrap();
    assert_sent(&bus, &["40: W[00 21]", "40: W[12 00 00 33 01]"]);

    let led_on = std::array::from_fn(|led| at(led as u16));
    chip.all_channels().write_value(AllChannels { led_on, led_off: [at(307); 16] }).unwrap();
    let channels = hex((0..16).flat_map(|led| [led, 0x00, 0x33, 0x01]));
    assert_sent(&bus, &[&format!("40: W[06 {channels}]")]);
}

#[test]
fn lp5024() {
    use chips_catalog::lp5024::{bursts::*, *};
    let bus = Recorder::default();
    let mut chip = Lp5024::new(I2c::new(bus.clone()));

    chip.brightness(Index::N1).write_value(0xFF).unwrap();
    chip.color(Index::N1).write_value(Color { red: 0x11, green: 0x22, blue: 0x33 }).unwrap();
    assert_sent(&bus, &["28: W[08 FF]", "28: W[12 11 22 33]"]);

    // Beyond the table.
    let all = AllLeds { brightness: [9; 8], red: [1; 8], green: [2; 8], blue: [3; 8] };
    chip.all_leds().write_value(all).unwrap();
    assert_sent(&bus, &[&format!("28: W[07 {}{}]", hex([9; 8]), " 01 02 03".repeat(8))]);
}

#[test]
fn is31fl3731() {
    use chips_catalog::is31fl3731::*;
    let bus = Recorder::default();
    let mut chip = Is31fl3731::new(I2c::new(bus.clone()));

    chip.shutdown().write(|w| w.with_awake(true)).unwrap();
    chip.frame0_pwm().write(100, &[0x80]).unwrap();
    assert_sent(&bus, &["74: W[FD 0B]", "74: W[0A 01]", "74: W[FD 00]", "74: W[88 80]"]);

    let frame = Vec::from_iter(0..144);
    for (part, start) in (0..).zip(["24", "3C", "54", "6C", "84", "9C"]) {
        let leds = &frame[24 * part..][..24];
        chip.frame0_pwm().write(24 * part as u32, leds).unwrap();
        assert_sent(&bus, &[&format!("74: W[{start} {}]", hex(leds.to_vec()))]);
    }
}

#[test]
fn tlc59116() {
    use chips_catalog::tlc59116::{fields::ledout::Mode, *};
    let bus = Recorder::default();
    let mut chip = Tlc59116::new(I2c::new(bus.clone()));

    chip.ledout(Index::N1).modify(|r| r.with_mode(Index::N1, Mode::Pwm)).unwrap();
    chip.pwm(Index::N5).write_value(0x80).unwrap();
    assert_sent(&bus, &["60: W[15] R1", "60: W[15 08]", "60: W[07 80]"]);

    // Beyond the table.
    chip.all_pwm().write_value(bursts::AllPwm { pwm: [0x40; 16] }).unwrap();
    assert_sent(&bus, &[&format!("60: W[82 {}]", hex([0x40; 16]))]);
}

#[test]
fn max7219() {
    use chips_catalog::max7219::{arbitrary_int::u4, *};
    let bus = Recorder::default();
    let mut chip = Max7219::new(Spi::new(bus.clone()));

    chip.shutdown().write(|w| w.with_run(true)).unwrap();
    chip.intensity().write(|w| w.with_level(u4::new(7))).unwrap();
    chip.digit(Index::N2).write_value(0x5A).unwrap();
    assert_sent(&bus, &["0C 01", "0A 07", "03 5A"]);
}

/// A daisy chain is wiring and not part of a chip, so it is an `SpiDevice` around the real one.
#[test]
fn max7219_in_a_chain_of_four() {
    use chips_catalog::max7219::*;
    use embedded_hal::spi::{ErrorType, Operation, Operation::Write, SpiDevice};

    struct Third(Recorder);

    impl ErrorType for Third {
        type Error = <Recorder as ErrorType>::Error;
    }

    impl SpiDevice for Third {
        fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Self::Error> {
            let [Write(frame)] = operations else { panic!("the chip only takes single writes") };
            self.0.transaction(&mut [Write(&[0; 4]), Write(frame), Write(&[0; 2])])
        }
    }

    let bus = Recorder::default();
    Max7219::new(Spi::new(Third(bus.clone()))).digit(Index::N2).write_value(0x5A).unwrap();
    assert_sent(&bus, &["00 00 00 00 03 5A 00 00"]);
}
