//! The datasheet's two examples, byte for byte on a mock bus.

use bd9202_hal::{Bd9202, Brightness, Channel, Frame, Spi, asynch};
use embassy_futures::block_on;
use embedded_hal_mock::eh1::spi::{Mock, Transaction};

const FULLY_ON: &[[u8; 2]] = &[[0x01, 0x84]];
const DIMMED: &[[u8; 2]] = &[[0x06, 0x99], [0x07, 0x01], [0x10, 0x33], [0x11, 0x03], [0x00, 0x01]];

/// Runs `driver` on a bus that expects a reset and then `frames`, each in its own chip-select.
fn expect<E: std::fmt::Debug>(
    frames: &[[u8; 2]],
    driver: impl FnOnce(Spi<Mock<u8>>) -> Result<(), E>,
) {
    let transaction = |frame: &[u8; 2]| {
        [
            Transaction::transaction_start(),
            Transaction::write_vec(frame.to_vec()),
            Transaction::transaction_end(),
        ]
    };
    let frames = [[0x00, 0x80], [0x00, 0x00]].iter().chain(frames);
    let mut mock = Mock::new(&frames.flat_map(transaction).collect::<Vec<_>>());
    driver(Spi::new(mock.clone(), Frame::ASSUMED)).unwrap();
    mock.done();
}

fn led3_and_led8(led3: Brightness, led8: Brightness) -> [Brightness; 8] {
    let off = Brightness::OFF;
    [off, off, led3, off, off, off, off, led8]
}

#[test]
fn led3_and_led8_fully_on() {
    let picture = led3_and_led8(Brightness::FULL, Brightness::FULL);
    expect(FULLY_ON, |spi| Bd9202::new(spi).set_all(&picture));
    expect(FULLY_ON, |spi| block_on(asynch::Bd9202::new(spi).set_all(&picture)));
}

#[test]
fn led3_at_40_and_led8_at_80_percent() {
    let (led3, led8) = (Brightness::percent::<40>(), Brightness::percent::<80>());
    expect(DIMMED, |spi| {
        let mut leds = Bd9202::new(spi);
        leds.reset()?;
        leds.set_brightness(Channel::Led3, led3)?;
        leds.set_brightness(Channel::Led8, led8)?;
        leds.enable_pwm()
    });
    expect(DIMMED, |spi| {
        let mut leds = asynch::Bd9202::new(spi);
        block_on(leds.set_all(&led3_and_led8(led3, led8)))?;
        block_on(leds.enable_pwm())
    });
}
