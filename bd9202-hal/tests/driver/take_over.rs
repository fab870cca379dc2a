//! An application takes over from a bootloader.

use bd9202_hal::{Backlight, Bd9202, Channel, Health, Pair, asynch, board::Time};
use bd9202_sim::{BusError, Config, Simulator};
use embassy_futures::block_on;
use embedded_hal::spi::SpiDevice;

use crate::{
    AFTER, BEFORE, DARK, RESET, assert_steady, chip_with_slow_enable, forget_past, raw, spi,
};

fn boot(sim: &Simulator) {
    let mut bootloader = Bd9202::new(spi(sim));
    bootloader.set_all(&BEFORE.map(raw)).unwrap();
    bootloader.enable_pwm().unwrap();
    forget_past(sim);
    sim.set_wrap_after_every_frame(true);
}

#[test]
fn a_lit_chip_is_taken_over_without_a_write() {
    let (sim, enable) = chip_with_slow_enable();
    boot(&sim);
    let mut leds = Bd9202::new(spi(&sim)).with_enable(enable);
    assert_eq!(leds.take_over(), Ok(true));
    leds.switch_on().unwrap();
    assert_eq!(sim.take_writes(), []);
    assert_steady(&sim, BEFORE);
    assert_eq!(Channel::ALL.map(|led| leds.brightness(led).raw()), BEFORE);

    leds.set_all(&AFTER.map(raw)).unwrap();
    assert_eq!(sim.measure(), AFTER);
    assert!(!sim.take_writes().contains(&RESET[0]));
}

#[test]
fn a_board_without_cpudo_says_what_is_on_show() {
    let sim = Simulator::with_config(Config::default().without_data_out());
    boot(&sim);
    let mut leds = asynch::Bd9202::new(spi(&sim));
    block_on(leds.take_over_showing(&BEFORE.map(raw))).unwrap();
    assert_steady(&sim, BEFORE);

    let mut mistaken = Bd9202::new(spi(&sim));
    mistaken.take_over_showing(&AFTER.map(raw)).unwrap();
    assert_eq!((sim.measure(), sim.violations()), (AFTER, vec![]));
}

#[test]
fn a_chip_that_is_dark_or_wired_otherwise_is_reset_as_usual() {
    let dark = Simulator::new();
    dark.device().write(&[0x02, 0x55]).unwrap();
    let mut leds = Bd9202::new(spi(&dark));
    assert_eq!(leds.take_over(), Ok(false));
    leds.enable_pwm().unwrap();
    assert_eq!(dark.measure(), DARK);

    let sim = Simulator::new();
    boot(&sim);
    let mut paired = Bd9202::new_paired(spi(&sim));
    assert_eq!(paired.take_over(), Ok(false));
    assert_steady(&sim, BEFORE);
    paired.set_brightness(Pair::Led1And2, raw(1024)).unwrap();
    assert_eq!(sim.measure(), [1024, 1024, 0, 0, 0, 0, 0, 0]);
}

#[test]
fn a_failed_take_over_can_be_tried_again() {
    let sim = Simulator::new();
    boot(&sim);
    let mut leds = Bd9202::new(spi(&sim)).with_strings(&Channel::ALL[..7]);
    sim.fail_frame(9, BusError::FrameLost);
    leds.take_over().unwrap_err();
    assert_steady(&sim, BEFORE);

    assert_eq!(leds.take_over(), Ok(true));
    assert_eq!(sim.take_dips()[..7], BEFORE[..7]);
    assert_eq!(sim.measure()[7], 0, "LED8 has no string");
}

#[test]
fn a_health_check_is_never_the_first_update() {
    let (sim, enable) = chip_with_slow_enable();
    boot(&sim);
    let mut leds = Bd9202::new(spi(&sim)).with_enable(enable).with_read_back();
    assert_eq!(leds.check_health(Time::from_millis(250)), Ok(Health::Dark));
    assert_steady(&sim, BEFORE);
}
