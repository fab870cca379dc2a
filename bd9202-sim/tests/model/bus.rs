use std::cell::RefCell;

use bd9202_sim::{Bus, Config, Polarity, Violation};
use embassy_futures::block_on;
use embedded_hal::{
    digital::OutputPin,
    spi::{SpiBus, SpiDevice},
};
use embedded_hal_bus::spi::RefCellDevice;
use inverted_pin::InvertedPin;

#[test]
fn chips_of_both_polarities_share_a_bus() {
    let bus = Bus::new();
    let low = bus.attach(Config::default());
    let high = bus.attach(Config::default().with_chip_select(Polarity::ActiveHigh));
    let shared = RefCell::new(bus.clone());
    let inverted = InvertedPin::new(high.chip_select_pin());
    let mut to_low = RefCellDevice::new(&shared, low.chip_select_pin(), bus.delay()).unwrap();
    let mut to_high = RefCellDevice::new(&shared, inverted, bus.delay()).unwrap();

    let mut frame = [0x81, 0];
    to_low.write(&[0x01, 0x0F]).unwrap();
    to_high.write(&[0x01, 0xF0]).unwrap();
    to_high.transfer_in_place(&mut frame).unwrap();

    assert_eq!(low.take_writes(), [(0x01, 0x0F)]);
    assert_eq!(high.take_writes(), [(0x01, 0xF0)]);
    assert_eq!(frame[1], 0xF0);
    assert_eq!((low.violations(), high.violations()), (vec![], vec![]));
}

#[test]
fn the_wrong_polarity_reaches_nothing() {
    let bus = Bus::new();
    let chip = bus.attach(Config::default().with_chip_select(Polarity::ActiveHigh));
    let shared = RefCell::new(bus.clone());
    let mut spi = RefCellDevice::new(&shared, chip.chip_select_pin(), bus.delay()).unwrap();
    spi.write(&[0x01, 0xFF]).unwrap();
    assert_eq!(chip.take_accesses(), []);
    assert_eq!(chip.violations(), [Violation::NoChipSelected]);
}

#[test]
fn the_wrong_polarity_on_three_chips_selects_the_other_two() {
    let bus = Bus::new();
    let config = Config::default().with_chip_select(Polarity::ActiveHigh);
    let chips = [(); 3].map(|()| bus.attach(config.clone()));
    let shared = RefCell::new(bus.clone());
    let mut devices = chips
        .each_ref()
        .map(|chip| RefCellDevice::new(&shared, chip.chip_select_pin(), bus.delay()).unwrap());
    devices[0].write(&[0x01, 0xFF]).unwrap();
    for chip in chips {
        assert_eq!(chip.violations(), [Violation::SeveralChipsSelected(2)]);
    }
}

#[test]
fn two_frames_in_one_chip_select_are_a_violation() {
    let mut bus = Bus::new();
    let chip = bus.attach(Config::default());
    chip.chip_select_pin().set_low().unwrap();
    bus.write(&[0x01, 0xFF]).unwrap();
    block_on(embedded_hal_async::spi::SpiBus::write(&mut bus, &[0x00, 0x01])).unwrap();
    chip.chip_select_pin().set_high().unwrap();
    assert_eq!(chip.violations(), [Violation::WrongLength(4)]);
}
