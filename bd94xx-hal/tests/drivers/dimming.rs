//! PWM and analog dimming, and their limits.

use std::cell::RefCell;
use std::convert::Infallible;

use bd94xx_hal::board::{Current, Frequency, Parameter, bd9470};
use bd94xx_hal::{
    AdimError, Bd9470, Bd9489, Blocking, Brightness, Channel, Error, NoPin, PwmChannel, asynch,
};
use bd94xx_sim::{Config, Led, PinError};
use embassy_futures::block_on;
use embedded_hal::pwm::SetDutyCycle;

use crate::rig::*;

#[test]
fn brightness_goes_out_at_once_while_running_and_only_when_it_changes() {
    let (mut chip, bench) = running(bd9489());
    for brightness in [QUARTER, QUARTER, Brightness::FULL, Brightness::OFF] {
        chip.set_brightness(brightness).unwrap();
        assert_eq!(chip.brightness(), brightness);
    }
    assert_eq!(bench.take(), [Pwm(1, 250), Pwm(1, 1000), Pwm(1, 0)]);
}

#[test]
fn each_channel_reaches_its_own_output() {
    let (mut chip, bench) = running(bd9470());
    for (channel, number) in Channel::ALL.into_iter().zip(1..) {
        chip.set_brightness(channel, QUARTER).unwrap();
        assert_eq!(chip.brightness(channel), QUARTER);
        assert_eq!(bench.take(), [Pwm(number, 250)]);
    }
}

#[test]
fn a_tuple_mixes_timers_and_absent_channels() {
    let bench = Bench::standard(Config::bd9470());
    let coarse = Bench::new(Config::bd9470().with_pwm(200, 100));
    let [p1, mut p2, _, _, p5, p6] = bench.pwm_pins();
    let pwm = (p1, &mut p2, NoPin, coarse.pwm_pin(Led::Led4), p5, p6);
    let mut chip = Bd9470::new(BOARD_9470, bench.stb_pin(), pwm, bench.delay());

    chip.set_brightness(Channel::Led3, HALF).unwrap();
    assert_eq!(chip.power_up(), Err(Error::BrightnessNotSet));

    chip.set_all(&[HALF, QUARTER, HALF, HALF, Brightness::OFF, Brightness::FULL]).unwrap();
    chip.power_up().unwrap();
    assert_eq!(bench.take()[..4], [Pwm(1, 500), Pwm(2, 250), Pwm(5, 0), Pwm(6, 1000)]);
    assert_eq!(coarse.take(), [Pwm(4, 50)]);
}

#[test]
fn bd9470_refuses_exactly_the_pulses_under_30_us_and_allows_zero() {
    for (hertz, full) in [(60, 65_535), (200, 1000), (1000, 255), (20_000, 7), (33_333, 100)] {
        let bench = Bench::new(Config::bd9470().with_pwm(hertz, full));
        let parts = bd9470::Parts { pwm: Frequency::from_hertz(hertz), ..PARTS_9470 };
        let board = bd9470::Board::new(parts).unwrap();
        let pwm = bench.pwm_pins();
        let mut chip = Bd9470::new(board, bench.stb_pin(), pwm, bench.delay());
        chip.set_all(&[Brightness::FULL; 6]).unwrap();
        chip.power_up().unwrap();
        bench.take();

        let micros =
            |part: u16, whole: u16| f64::from(part) / f64::from(whole) * 1e6 / f64::from(hertz);
        for raw in 0..=1024 {
            let outcome = chip.set_brightness(Channel::Led1, Brightness::from_raw(raw).unwrap());
            let events = bench.take();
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
    let (mut chip, bench) = running(bd9470());
    let mut levels = [QUARTER; 6];
    levels[5] = Brightness::from_raw(6).unwrap();
    assert_eq!(
        chip.set_all(&levels).unwrap_err().to_string(),
        "the on-time would be under 30 us: use zero or at least 7/1024"
    );
    assert_eq!(chip.brightness(Channel::Led1), HALF);
    assert_eq!(bench.take(), []);
}

#[test]
fn adim_is_three_times_the_sense_voltage_within_its_range() {
    let (chip, bench) = bd9413::<Blocking>();
    let mut chip = chip.with_adim(Dac(bench.adim_pin()));
    // 2 Ω: 0.2 V is 33.33 mA, and 3.0 V is 500 mA.
    for (microamps, millivolts) in [(33_334, 200), (250_000, 1500), (500_000, 3000)] {
        chip.set_current(Current::from_microamps(microamps)).unwrap();
        assert_eq!(bench.take(), [Adim(millivolts)]);
    }
    for microamps in [0, 33_333, 500_001, u32::MAX] {
        let outcome = chip.set_current(Current::from_microamps(microamps));
        let Err(AdimError::OutOfRange(error)) = outcome else {
            panic!("{microamps} µA gave {outcome:?}");
        };
        assert_eq!(error.parameter(), Parameter::AdimVoltage);
        assert_eq!(bench.take(), []);
    }
}

#[test]
fn adim_must_be_set_before_the_start() {
    let (chip, bench) = bd9489::<Blocking>();
    let mut dac = Dac(bench.adim_pin());
    let mut chip = chip.with_adim(&mut dac);
    let current = Current::from_milliamps(200);

    fail_after(&bench, 0);
    assert_eq!(chip.set_current(current), Err(AdimError::Output(PinError::Lost)));
    assert_eq!(chip.power_up(), Err(Error::CurrentNotSet));

    chip.set_current(current).unwrap();
    chip.power_up().unwrap();
    assert_eq!(bench.take()[..2], [Adim(1998), Stb(true)]);
}

#[test]
fn a_dropped_adim_write_does_not_count() {
    let (chip, bench) = bd9489::<asynch::Async>();
    let mut dac = Dac(bench.adim_pin());
    let mut chip = chip.with_adim(&mut dac);
    let current = Current::from_milliamps(200);

    assert_eq!(drop_after(0, chip.set_current(current)), None);
    assert_eq!(block_on(chip.power_up()), Err(Error::CurrentNotSet));

    block_on(chip.set_current(current)).unwrap();
    block_on(chip.power_up()).unwrap();
    assert_eq!(bench.take()[..2], [Adim(1998), Stb(true)]);
}

#[test]
fn a_timer_that_was_never_set_up_is_an_error_and_not_a_missing_pin() {
    let bench = Bench::new(Config::bd9489().with_pwm(200, 0));
    let mut chip =
        Bd9489::new(BOARD_9489, bench.stb_pin(), bench.pwm_pin(Led::Led1), bench.delay());
    assert_eq!(chip.power_up(), Err(Error::BrightnessNotSet));
    chip.set_brightness(HALF).unwrap();
    assert_eq!(chip.power_up(), Err(Error::PwmNotConfigured(Channel::Led1)));
    assert_eq!(bench.take(), []);

    let mut pwm = Bench::standard(Config::bd9470()).pwm_pins();
    pwm[4] = bench.pwm_pin(Led::Led1);
    let mut chip = Bd9470::new(BOARD_9470, bench.stb_pin(), pwm, bench.delay());
    chip.set_brightness(Channel::Led1, HALF).unwrap();
    chip.power_up().unwrap();
    assert_eq!(chip.set_all(&[HALF; 6]), Err(Error::PwmNotConfigured(Channel::Led5)));
    chip.set_all(&[Brightness::OFF; 6]).unwrap();
    chip.power_down().unwrap();
}

#[test]
fn no_pin_is_still_absent_behind_a_reference_or_a_trait_object() {
    let bench = Bench::new(Config::bd9489().with_pwm_tied_high());
    Bd9489::new(BOARD_9489, bench.stb_pin(), &mut NoPin, bench.delay()).power_up().unwrap();
    let erased: &mut dyn SetDutyCycle<Error = Infallible> = &mut NoPin;
    Bd9489::new(BOARD_9489, bench.stb_pin(), erased, bench.delay()).power_up().unwrap();
    bench.assert_light(1.0);
}

#[test]
fn channels_share_a_driver_as_set_duty_cycle() {
    let (chip, bench) = running(bd9470());
    let chip = RefCell::new(chip);
    let [mut first, mut last] = [Channel::Led1, Channel::Led6].map(|c| PwmChannel::new(&chip, c));
    first.set_duty_cycle_percent(25).unwrap();
    last.set_duty_cycle(1).unwrap();
    assert_eq!(first.set_duty_cycle(1025), Err(Error::DutyTooLarge(1025)));
    let borrowed = chip.borrow();
    assert_eq!(first.set_duty_cycle(0), Err(Error::Busy));
    drop(borrowed);
    assert_eq!(bench.measure(), [0.25, 0.5, 0.5, 0.5, 0.5, 0.007]);

    let (chip, bench) = running(bd9489());
    PwmChannel::single(&RefCell::new(chip)).set_duty_cycle_fully_on().unwrap();
    bench.assert_light(1.0);
}
