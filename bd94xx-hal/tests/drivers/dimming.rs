//! PWM and analog dimming, and their limits.

use bd94xx_hal::board::{Current, Frequency, Parameter, Voltage, bd9470};
use bd94xx_hal::{AdimError, Bd9470, Blocking, Brightness, Channel, Error, NoPin, asynch};
use embassy_futures::block_on;

use crate::rig::*;
use crate::timeline;

#[test]
fn brightness_goes_out_at_once_while_running_and_only_when_it_changes() {
    let (mut chip, time) = running(bd9489());
    for brightness in [QUARTER, QUARTER, Brightness::FULL, Brightness::OFF] {
        chip.set_brightness(brightness).unwrap();
        assert_eq!(chip.brightness(), brightness);
    }
    assert_eq!(time.take(), [Pwm(1, 250), Pwm(1, 1000), Pwm(1, 0)]);
}

#[test]
fn each_channel_reaches_its_own_output() {
    let (mut chip, time) = running(bd9470());
    for (channel, number) in Channel::ALL.into_iter().zip(1..) {
        chip.set_brightness(channel, QUARTER).unwrap();
        assert_eq!(chip.brightness(channel), QUARTER);
        assert_eq!(time.take(), [Pwm(number, 250)]);
    }
}

#[test]
fn a_tuple_mixes_timers_and_absent_channels() {
    let time = Timeline::default();
    let (mut borrowed, coarse) = (time.pwm(2), timeline::Pwm(time.clone(), 4, 100));
    let pwm = (time.pwm(1), &mut borrowed, NoPin, coarse, time.pwm(5), time.pwm(6));
    let mut chip = Bd9470::new(BOARD_9470, time.pin(Stb), pwm, time.clone());

    chip.set_brightness(Channel::Led3, HALF).unwrap();
    assert_eq!(chip.power_up(), Err(Error::BrightnessNotSet));

    chip.set_all(&[HALF, QUARTER, HALF, HALF, Brightness::OFF, Brightness::FULL]).unwrap();
    chip.power_up().unwrap();
    assert_eq!(time.take()[..5], [Pwm(1, 500), Pwm(2, 250), Pwm(4, 50), Pwm(5, 0), Pwm(6, 1000)]);
}

#[test]
fn bd9470_refuses_exactly_the_pulses_under_30_us_and_allows_zero() {
    for (hertz, full) in [(60, 65_535), (200, 1000), (1000, 255), (20_000, 7), (33_333, 100)] {
        let time = Timeline::default();
        let parts = bd9470::Parts { pwm: Frequency::from_hertz(hertz), ..PARTS_9470 };
        let board = bd9470::Board::new(parts).unwrap();
        let pwm = [1, 2, 3, 4, 5, 6].map(|channel| timeline::Pwm(time.clone(), channel, full));
        let mut chip = Bd9470::new(board, time.pin(Stb), pwm, time.clone());
        chip.set_all(&[Brightness::FULL; 6]).unwrap();
        chip.power_up().unwrap();
        time.take();

        let micros =
            |part: u16, whole: u16| f64::from(part) / f64::from(whole) * 1e6 / f64::from(hertz);
        for raw in 0..=1024 {
            let outcome = chip.set_brightness(Channel::Led1, Brightness::from_raw(raw).unwrap());
            let events = time.take();
            if raw > 0 && micros(raw, 1024) < 30.0 {
                assert_eq!(outcome, Err(Error::OnTimeTooShort { min: board.min_brightness() }));
                assert_eq!(events, []);
                continue;
            }
            assert_eq!(outcome, Ok(()), "{raw} at {hertz} Hz");
            if let [Pwm(1, duty)] = events[..] {
                assert_eq!(duty == 0, raw == 0);
                assert!(duty == 0 || micros(duty, full) >= 30.0, "{raw} at {hertz} Hz");
            }
        }
    }
}

#[test]
fn set_all_changes_nothing_if_one_pulse_is_too_short() {
    let (mut chip, time) = running(bd9470());
    let mut levels = [QUARTER; 6];
    levels[5] = Brightness::from_raw(6).unwrap();
    assert_eq!(
        chip.set_all(&levels).unwrap_err().to_string(),
        "the on-time would be under 30 us: use zero or at least 7/1024"
    );
    assert_eq!(chip.brightness(Channel::Led1), HALF);
    assert_eq!(time.take(), []);
}

#[test]
fn adim_is_three_times_the_sense_voltage_within_its_range() {
    let (chip, time) = bd9413::<Blocking>();
    let mut chip = chip.with_adim(time.clone());
    // 2 Ω: 0.2 V is 33.33 mA, and 3.0 V is 500 mA.
    for (microamps, microvolts) in [(33_334, 200_004), (250_000, 1_500_000), (500_000, 3_000_000)] {
        chip.set_current(Current::from_microamps(microamps)).unwrap();
        assert_eq!(time.take(), [Adim(Voltage::from_microvolts(microvolts))]);
    }
    for microamps in [0, 33_333, 500_001, u32::MAX] {
        let outcome = chip.set_current(Current::from_microamps(microamps));
        let Err(AdimError::OutOfRange(error)) = outcome else {
            panic!("{microamps} µA gave {outcome:?}");
        };
        assert_eq!(error.parameter(), Parameter::AdimVoltage);
        assert_eq!(time.take(), []);
    }
}

#[test]
fn adim_must_be_set_before_the_start() {
    let (chip, time) = bd9489::<Blocking>();
    let mut dac = time.clone();
    let mut chip = chip.with_adim(&mut dac);
    let current = Current::from_milliamps(200);

    fail_after(&time, 0);
    assert_eq!(chip.set_current(current), Err(AdimError::Output(Broken)));
    assert_eq!(chip.power_up(), Err(Error::CurrentNotSet));

    chip.set_current(current).unwrap();
    chip.power_up().unwrap();
    assert_eq!(time.take()[..2], [Adim(Voltage::from_millivolts(1998)), Stb(true)]);
}

#[test]
fn a_dropped_adim_write_does_not_count() {
    let (chip, time) = bd9489::<asynch::Async>();
    let mut dac = time.clone();
    let mut chip = chip.with_adim(&mut dac);
    let current = Current::from_milliamps(200);

    assert_eq!(drop_after(0, chip.set_current(current)), None);
    assert_eq!(block_on(chip.power_up()), Err(Error::CurrentNotSet));

    block_on(chip.set_current(current)).unwrap();
    block_on(chip.power_up()).unwrap();
    assert_eq!(time.take()[..2], [Adim(Voltage::from_millivolts(1998)), Stb(true)]);
}

#[test]
fn a_bd9413_with_dutyon_left_open_never_gets_a_constant_high() {
    let (mut chip, time) = running(bd9413());
    chip.set_brightness(Brightness::FULL).unwrap();
    assert_eq!(time.take(), [Pwm(1, 999)]);
}

#[test]
fn dutyon_low_protects_and_then_pwm_keeps_a_falling_edge() {
    let (chip, time) = running(bd9413());
    let mut chip = chip.with_dutyon(time.pin(Dutyon));
    chip.set_brightness(Brightness::FULL).unwrap();
    assert_eq!(time.take(), [Pwm(1, 999)]);

    chip.set_over_duty_protection(false).unwrap();
    assert_eq!(time.take(), [Dutyon(true), Pwm(1, 1000)]);

    chip.set_over_duty_protection(true).unwrap();
    assert_eq!(time.take(), [Dutyon(false), Pwm(1, 999)]);

    fail_after(&time, 0);
    assert!(matches!(chip.set_over_duty_protection(false), Err(Error::DutyonPin(_))));
    assert_eq!(time.take(), []);
}
