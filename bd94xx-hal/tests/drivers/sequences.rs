//! Start-up, shutdown and clearing a latch, when nothing goes wrong.

use bd94xx_hal::board::Time;
use bd94xx_hal::{Bd9470, Bd9489, Blocking, Brightness, Channel, Error, NoPin};
use bd94xx_sim::{Config, Led};
use embedded_hal::digital::OutputPin;

use crate::rig::*;

const START_9470: [Event; 3] = [Wait(PERIOD), Stb(true), Wait(SOFT_START_9470)];
const START: [Event; 3] = [Stb(true), Pwm(1, 500), Wait(PERIOD + SOFT_START)];

#[test]
fn bd9470_starts_pwm_before_stb() {
    let (mut chip, bench) = bd9470::<Blocking>();
    assert_eq!(bench.take(), []);
    chip.power_up().unwrap();
    assert_eq!(bench.take(), all_six(500, &START_9470));
}

#[test]
fn bd9413_and_bd9489_raise_stb_and_time_soft_start_from_the_first_pulse() {
    let (mut chip, bench) = bd9413::<Blocking>();
    chip.power_up().unwrap();
    assert_eq!(bench.take(), START);

    let (mut chip, bench) = bd9489::<Blocking>();
    chip.power_up().unwrap();
    assert_eq!(bench.take(), START);
}

#[test]
fn pwm_runs_until_the_output_has_discharged() {
    let (mut chip, bench) = running(bd9470());
    chip.power_down().unwrap();
    assert_eq!(bench.take(), [vec![Stb(false), Wait(DISCHARGE_9470)], all_six(0, &[])].concat());

    let (mut chip, bench) = running(bd9413());
    chip.power_down().unwrap();
    assert_eq!(bench.take(), [Stb(false), Wait(DISCHARGE_9413), Pwm(1, 0)]);

    let (mut chip, bench) = running(bd9489());
    chip.power_down().unwrap();
    assert_eq!(bench.take(), [Stb(false), Wait(DISCHARGE_9489), Pwm(1, 0)]);
}

#[test]
fn a_dark_chip_is_given_pulses_to_discharge_with() {
    let (mut chip, bench) = running(bd9489());
    chip.set_brightness(Brightness::OFF).unwrap();
    chip.power_down().unwrap();
    assert_eq!(bench.take(), [Pwm(1, 0), Stb(false), Pwm(1, 10), Wait(DISCHARGE_9489), Pwm(1, 0)]);
}

#[test]
fn the_discharge_brightness_keeps_the_minimum_on_time_or_is_off() {
    // 30 µs of 5 ms is 6.144/1024, so 7/1024, which is 6.8 ticks of 1000.
    for (raw, pulses) in [(1, &[Pwm(1, 7)][..]), (256, &[Pwm(1, 250)]), (0, &[])] {
        let bench = Bench::standard(Config::bd9470());
        let board = BOARD_9470.with_discharge_brightness(Brightness::from_raw(raw).unwrap());
        let pwm = (bench.pwm_pin(Led::Led1), NoPin, NoPin, NoPin, NoPin, NoPin);
        let mut chip = Bd9470::new(board, bench.stb_pin(), pwm, bench.delay());
        chip.set_all(&[HALF; 6]).unwrap();
        chip.power_up().unwrap();
        chip.set_brightness(Channel::Led1, Brightness::OFF).unwrap();
        bench.take();

        chip.power_down().unwrap();
        let expected = [&[Stb(false)], pulses, &[Wait(DISCHARGE_9470)]].concat();
        assert_eq!(bench.take()[..expected.len()], expected);
    }
}

#[test]
fn a_dark_chip_is_not_started() {
    let (mut chip, bench) = bd9470::<Blocking>();
    chip.set_all(&[Brightness::OFF; 6]).unwrap();
    assert_eq!(chip.power_up(), Err(Error::BrightnessNotSet));
    assert_eq!(bench.take(), []);

    let (mut chip, bench) = running(bd9413());
    chip.set_brightness(Brightness::OFF).unwrap();
    assert_eq!(chip.clear_fault(), Err(Error::BrightnessNotSet));
    assert_eq!(bench.take(), [Pwm(1, 0)]);
}

#[test]
fn a_board_with_pwm_tied_high_needs_no_brightness() {
    let bench = Bench::new(Config::bd9489().with_pwm_tied_high());
    let mut chip = Bd9489::new(BOARD_9489, bench.stb_pin(), NoPin, bench.delay());
    chip.power_up().unwrap();
    chip.power_down().unwrap();
    assert_eq!(
        bench.take(),
        [Stb(true), Wait(PERIOD + SOFT_START), Stb(false), Wait(DISCHARGE_9489)]
    );
}

#[test]
fn clearing_a_latch_cycles_stb_and_restores_the_brightness() {
    let (mut chip, bench) = running(bd9470());
    chip.clear_fault().unwrap();
    let stop = vec![Stb(false), Wait(DISCHARGE_9470)];
    assert_eq!(bench.take(), [stop, all_six(0, &[]), all_six(500, &START_9470)].concat());

    let (mut chip, bench) = running(bd9413());
    chip.clear_fault().unwrap();
    assert_eq!(bench.take(), [&[Stb(false), Wait(DISCHARGE_9413), Pwm(1, 0)], &START[..]].concat());

    let (mut chip, bench) = running(bd9489());
    chip.clear_fault().unwrap();
    assert_eq!(bench.take(), [&[Stb(false), Wait(DISCHARGE_9489), Pwm(1, 0)], &START[..]].concat());
}

#[test]
fn repeating_a_request_waits_for_nothing_and_lights_nothing() {
    let (mut chip, bench) = running(bd9489());
    chip.power_up().unwrap();
    assert_eq!(bench.take(), []);

    chip.power_down().unwrap();
    bench.take();
    chip.power_down().unwrap();
    chip.clear_fault().unwrap();
    assert_eq!(bench.take(), [Stb(false), Stb(false)]);
}

#[test]
fn the_soft_start_time_can_be_replaced() {
    let bench = Bench::new(Config::bd9489().with_pwm_tied_high());
    let board = BOARD_9489.with_soft_start_time(Time::from_millis(300));
    let mut chip = Bd9489::new(board.unwrap(), bench.stb_pin(), NoPin, bench.delay());
    chip.power_up().unwrap();
    assert_eq!(bench.take(), [Stb(true), Wait(PERIOD + 300_000)]);
}

#[test]
fn release_gives_the_pins_back_untouched() {
    let (chip, bench) = running(bd9413());
    let mut pins = chip.release();
    pins.stb.set_low().unwrap();
    assert_eq!(bench.take(), [Stb(false)]);
}
