//! Start-up, shutdown and clearing a latch, when nothing goes wrong.

use bd94xx_hal::board::Time;
use bd94xx_hal::{Bd9470, Bd9489, Blocking, Brightness, Channel, Error, NoPin};
use embedded_hal::digital::OutputPin;

use crate::rig::*;

const START_9470: [Event; 3] = [Wait(PERIOD), Stb(true), Wait(SOFT_START_9470)];
const START: [Event; 4] = [Stb(true), Pwm(1, 500), Wait(PERIOD), Wait(SOFT_START)];

#[test]
fn bd9470_starts_pwm_before_stb() {
    let (mut chip, time) = bd9470::<Blocking>();
    assert_eq!(time.take(), []);
    chip.power_up().unwrap();
    assert_eq!(time.take(), all_six(500, &START_9470));
}

#[test]
fn bd9413_and_bd9489_raise_stb_and_time_soft_start_from_the_first_pulse() {
    let (mut chip, time) = bd9413::<Blocking>();
    chip.power_up().unwrap();
    assert_eq!(time.take(), START);

    let (mut chip, time) = bd9489::<Blocking>();
    chip.power_up().unwrap();
    assert_eq!(time.take(), START);
}

#[test]
fn pwm_runs_until_the_output_has_discharged() {
    let (mut chip, time) = running(bd9470());
    chip.power_down().unwrap();
    assert_eq!(time.take(), [vec![Stb(false), Wait(DISCHARGE_9470)], all_six(0, &[])].concat());

    let (mut chip, time) = running(bd9413());
    chip.power_down().unwrap();
    assert_eq!(time.take(), [Stb(false), Wait(DISCHARGE_9413), Pwm(1, 0)]);

    let (mut chip, time) = running(bd9489());
    chip.power_down().unwrap();
    assert_eq!(time.take(), [Stb(false), Wait(DISCHARGE_9489), Pwm(1, 0)]);
}

#[test]
fn a_dark_chip_is_given_pulses_to_discharge_with() {
    let (mut chip, time) = running(bd9489());
    chip.set_brightness(Brightness::OFF).unwrap();
    chip.power_down().unwrap();
    assert_eq!(time.take(), [Pwm(1, 0), Stb(false), Pwm(1, 10), Wait(DISCHARGE_9489), Pwm(1, 0)]);
}

#[test]
fn the_discharge_brightness_keeps_the_minimum_on_time_or_is_off() {
    // 30 µs of 5 ms is 6.144/1024, so 7/1024, which is 6.8 ticks of 1000.
    for (raw, pulses) in [(1, &[Pwm(1, 7)][..]), (256, &[Pwm(1, 250)]), (0, &[])] {
        let time = Timeline::default();
        let board = BOARD_9470.with_discharge_brightness(Brightness::from_raw(raw).unwrap());
        let pwm = (time.pwm(1), NoPin, NoPin, NoPin, NoPin, NoPin);
        let mut chip = Bd9470::new(board, time.pin(Stb), pwm, time.clone());
        chip.set_all(&[HALF; 6]).unwrap();
        chip.power_up().unwrap();
        chip.set_brightness(Channel::Led1, Brightness::OFF).unwrap();
        time.take();

        chip.power_down().unwrap();
        let expected = [&[Stb(false)], pulses, &[Wait(DISCHARGE_9470)]].concat();
        assert_eq!(time.take()[..expected.len()], expected);
    }
}

#[test]
fn a_dark_chip_is_not_started() {
    let (mut chip, time) = bd9470::<Blocking>();
    chip.set_all(&[Brightness::OFF; 6]).unwrap();
    assert_eq!(chip.power_up(), Err(Error::BrightnessNotSet));
    assert_eq!(time.take(), []);

    let (mut chip, time) = running(bd9413());
    chip.set_brightness(Brightness::OFF).unwrap();
    assert_eq!(chip.clear_fault(), Err(Error::BrightnessNotSet));
    assert_eq!(time.take(), [Pwm(1, 0)]);
}

#[test]
fn a_board_with_pwm_tied_high_needs_no_brightness() {
    let time = Timeline::default();
    let mut chip = Bd9489::new(BOARD_9489, time.pin(Stb), NoPin, time.clone());
    chip.power_up().unwrap();
    chip.power_down().unwrap();
    assert_eq!(
        time.take(),
        [Stb(true), Wait(PERIOD), Wait(SOFT_START), Stb(false), Wait(DISCHARGE_9489)]
    );
}

#[test]
fn clearing_a_latch_cycles_stb_and_restores_the_brightness() {
    let (mut chip, time) = running(bd9470());
    chip.clear_fault().unwrap();
    let stop = vec![Stb(false), Wait(DISCHARGE_9470)];
    assert_eq!(time.take(), [stop, all_six(0, &[]), all_six(500, &START_9470)].concat());

    let (mut chip, time) = running(bd9413());
    chip.clear_fault().unwrap();
    assert_eq!(time.take(), [&[Stb(false), Wait(DISCHARGE_9413), Pwm(1, 0)], &START[..]].concat());

    let (mut chip, time) = running(bd9489());
    chip.clear_fault().unwrap();
    assert_eq!(time.take(), [&[Stb(false), Wait(DISCHARGE_9489), Pwm(1, 0)], &START[..]].concat());
}

#[test]
fn repeating_a_request_waits_for_nothing_and_lights_nothing() {
    let (mut chip, time) = running(bd9489());
    chip.power_up().unwrap();
    assert_eq!(time.take(), []);

    chip.power_down().unwrap();
    time.take();
    chip.power_down().unwrap();
    chip.clear_fault().unwrap();
    assert_eq!(time.take(), [Stb(false), Stb(false)]);
}

#[test]
fn the_soft_start_time_can_be_replaced() {
    let time = Timeline::default();
    let board = BOARD_9489.with_soft_start_time(Time::from_millis(300));
    let mut chip = Bd9489::new(board.unwrap(), time.pin(Stb), NoPin, time.clone());
    chip.power_up().unwrap();
    assert_eq!(time.take(), [Stb(true), Wait(PERIOD), Wait(300_000)]);
}

#[test]
fn release_gives_the_pins_back_untouched() {
    let (chip, time) = running(bd9413());
    let mut pins = chip.release();
    pins.stb.set_low().unwrap();
    assert_eq!(time.take(), [Stb(false)]);
}
