//! The PAC against the datasheet's register map and examples, typed here independently of the YAML.

use bd9202_pac::arbitrary_int::{u2, u10};
use bd9202_pac::fields::pwmcnt::Paradrv;
use bd9202_pac::registers::{Leden, Pwmcnt};
use bd9202_pac::{Bd9202, Frame, FrameError, Index, Spi};
use embassy_futures::block_on;
use embedded_hal_mock::eh1::spi::{Mock, Transaction};

type Chip = Bd9202<Spi<Mock<u8>>>;

fn write(address: u8, data: u8) -> Transaction<u8> {
    Transaction::write_vec(vec![address, data])
}

fn read(header: u8, answer: u8) -> Transaction<u8> {
    Transaction::transfer_in_place(vec![header, 0], vec![0xFF, answer])
}

/// Fails unless `job` sends exactly `frames`, each under a chip select of its own.
fn expect_in(frame: Frame, frames: &[Transaction<u8>], job: impl FnOnce(&mut Chip)) {
    let selected = |frame: &Transaction<u8>| {
        [Transaction::transaction_start(), frame.clone(), Transaction::transaction_end()]
    };
    let mock = Mock::new(&Vec::from_iter(frames.iter().flat_map(selected)));
    let mut chip = Bd9202::new(Spi::new(mock, frame));
    job(&mut chip);
    chip.release().release().done();
}

fn expect(frames: &[Transaction<u8>], job: impl FnOnce(&mut Chip)) {
    expect_in(Frame::ASSUMED, frames, job);
}

/// Each register is read/write, resets to 00h, and has fields on exactly the given bits.
macro_rules! register_map {
    ($($address:literal $name:ident $bits:literal $set_all:expr;)*) => {$(
        #[test]
        fn $name() {
            let frames = [write($address, 0x00), write($address, $bits), read(0x80 + $address, 0x5A)];
            expect(&frames, |chip| {
                chip.$name().reset().unwrap();
                chip.$name().write($set_all).unwrap();
                assert_eq!(chip.$name().read().unwrap().into_bits(), 0x5A);
            });
        }
    )*};
}

register_map! {
    0x00 pwmcnt   0x83 |w| w.with_pwmrst(true).with_paradrv(Paradrv::Paired).with_pwmen(true);
    0x01 leden    0xFF |w| Index::ALL.into_iter().fold(w, |w, n| w.with_force_on(n, true));
    0x02 setpwm11 0xFF |w| w.with_value(255);
    0x03 setpwm12 0x03 |w| w.with_value(u2::new(3));
    0x04 setpwm21 0xFF |w| w.with_value(255);
    0x05 setpwm22 0x03 |w| w.with_value(u2::new(3));
    0x06 setpwm31 0xFF |w| w.with_value(255);
    0x07 setpwm32 0x03 |w| w.with_value(u2::new(3));
    0x08 setpwm41 0xFF |w| w.with_value(255);
    0x09 setpwm42 0x03 |w| w.with_value(u2::new(3));
    0x0A setpwm51 0xFF |w| w.with_value(255);
    0x0B setpwm52 0x03 |w| w.with_value(u2::new(3));
    0x0C setpwm61 0xFF |w| w.with_value(255);
    0x0D setpwm62 0x03 |w| w.with_value(u2::new(3));
    0x0E setpwm71 0xFF |w| w.with_value(255);
    0x0F setpwm72 0x03 |w| w.with_value(u2::new(3));
    0x10 setpwm81 0xFF |w| w.with_value(255);
    0x11 setpwm82 0x03 |w| w.with_value(u2::new(3));
}

#[test]
fn each_named_bit_is_in_its_place() {
    let control = Pwmcnt::RESET;
    let set = [
        control.with_pwmen(true),
        control.with_paradrv(Paradrv::Paired),
        control.with_pwmrst(true),
    ];
    assert_eq!(set.map(Pwmcnt::into_bits), [0x01, 0x02, 0x80]);
    let read = set.map(|r| (r.pwmen(), r.paradrv() == Paradrv::Paired, r.pwmrst()));
    assert_eq!(read, [(true, false, false), (false, true, false), (false, false, true)]);

    let setters = [
        Leden::with_led1en,
        Leden::with_led2en,
        Leden::with_led3en,
        Leden::with_led4en,
        Leden::with_led5en,
        Leden::with_led6en,
        Leden::with_led7en,
        Leden::with_led8en,
    ];
    let expected = [0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80];
    assert_eq!(setters.map(|set| set(Leden::RESET, true).into_bits()), expected);
    assert_eq!(Index::ALL.map(|n| Leden::RESET.with_force_on(n, true).into_bits()), expected);
}

#[test]
fn each_duty_is_split_over_its_two_registers() {
    for (index, low) in Index::ALL.into_iter().zip([0x02, 0x04, 0x06, 0x08, 0x0A, 0x0C, 0x0E, 0x10])
    {
        // The unused bits of the high register read as ones here, and must be ignored.
        let frames = [
            write(low, 0xA5),
            write(low + 1, 0x02),
            read(0x80 + low, 0x5A),
            read(0x81 + low, 0xFD),
        ];
        expect(&frames, |chip| {
            chip.duty(index).write(u10::new(0x2A5)).unwrap();
            assert_eq!(chip.duty(index).read(), Ok(u10::new(0x15A)));
        });
    }
}

#[test]
fn example_led3_and_led8_fully_on() {
    expect(&[write(0x01, 0x84)], |chip| {
        chip.leden().write(|w| w.with_led3en(true).with_led8en(true)).unwrap();
    });
}

#[test]
fn example_led3_at_40_and_led8_at_80_percent() {
    let frames = [
        write(0x06, 0x99),
        write(0x07, 0x01),
        write(0x10, 0x33),
        write(0x11, 0x03),
        write(0x00, 0x01),
    ];
    expect(&frames, |chip| {
        chip.duty(Index::N3).write(u10::new(409)).unwrap();
        chip.duty(Index::N8).write(u10::new(819)).unwrap();
        chip.pwmcnt().write(|w| w.with_pwmen(true)).unwrap();
    });
    expect(&frames, |chip| {
        block_on(chip.duty(Index::N3).write_async(u10::new(409))).unwrap();
        block_on(chip.duty(Index::N8).write_async(u10::new(819))).unwrap();
        block_on(chip.pwmcnt().write_async(|w| w.with_pwmen(true))).unwrap();
    });
}

#[test]
fn another_frame_changes_only_the_header() {
    let frame = Frame::new(1, 0x00, 0x01).unwrap();
    expect_in(frame, &[read(0x02, 0x80), write(0x03, 0x84)], |chip| {
        chip.leden().modify(|r| r.with_led3en(true)).unwrap();
    });
}

#[test]
fn no_frame_can_change_an_address() {
    assert_eq!(Frame::new(0, 0x80, 0x20), Err(FrameError::FlagInAddress));
    assert_eq!(Frame::new(2, 0x80, 0x00), Err(FrameError::FlagInAddress));
    assert_eq!(Frame::new(3, 0x01, 0x00), Err(FrameError::TooWide));
    assert_eq!(Frame::new(255, 0x01, 0x00), Err(FrameError::TooWide));
    assert_eq!(Frame::new(0, 0x40, 0x40), Err(FrameError::SameFlags));
}
