//! Brightness and switching through the `Backlight` and `Zones` traits.

use bd94xx_hal::board::Current;
use bd94xx_hal::{Backlight, Bd9470, Bd9489, Blocking, Brightness, Error, Health, NoPin, Zones};
use bd94xx_sim::{Config, Led, Phase};

use crate::rig::*;

const OFF: Brightness = Brightness::OFF;

#[test]
fn level_and_switch_can_be_set_in_either_order_and_light_needs_no_health_check() {
    for level_first in [false, true] {
        for (mut chip, bench) in backlights() {
            chip.set_level(if level_first { QUARTER } else { OFF }).unwrap();
            assert_eq!(bench.take(), []);
            chip.switch_on().unwrap();
            if !level_first {
                assert_eq!(check(&mut *chip, &bench, 250), Health::Dark);
                assert_eq!(bench.status().phase, Phase::Off);
                bench.take();
                chip.set_level(QUARTER).unwrap();
            }
            let waited = |event: &Event| matches!(*event, Wait(micros) if micros > PERIOD);
            assert!(!bench.take().iter().any(waited));

            bench.run_ms(300);
            bench.assert_light(0.25);
            assert_eq!(bench.violations(), []);
        }
    }
}

#[test]
fn switching_off_keeps_the_level_and_does_not_restart_the_chip() {
    for (mut chip, bench) in lit_backlights() {
        chip.switch_on().unwrap();
        assert_eq!(bench.take_writes(), []);

        chip.switch_off().unwrap();
        bench.assert_light(0.0);
        chip.set_level(QUARTER).unwrap();
        assert_eq!((check(&mut *chip, &bench, 5000), chip.level()), (Health::Dark, QUARTER));
        bench.assert_light(0.0);

        chip.switch_on().unwrap();
        bench.assert_light(0.25);
        assert_eq!(bench.status().soft_starts, 1);
    }
}

#[test]
fn no_level_is_refused() {
    for ((mut chip, bench), min) in lit_backlights().zip([7, 1, 1]) {
        assert_eq!(chip.min_level().raw(), min);
        for raw in 0..=1024 {
            chip.set_level(Brightness::from_raw(raw).unwrap()).unwrap();
            assert_eq!(chip.level().raw(), if raw == 0 { 0 } else { raw.max(min) });
            assert_eq!(bench.measure()[0] > 0.0, raw > 0);
        }
        assert_eq!(bench.violations(), []);
    }
}

#[test]
fn a_picture_has_one_zone_for_each_output() {
    let bench = Bench::standard(Config::bd9470());
    let [p1, p2, _, p4, p5, p6] = bench.pwm_pins();
    let mut chip =
        Bd9470::new(BOARD_9470, bench.stb_pin(), (p1, p2, NoPin, p4, p5, p6), bench.delay());
    let picture = [512, 1, 1024, 0, 256, 128].map(Brightness::saturating_from_raw);
    chip.set_zones(&picture).unwrap();
    let refused = chip.set_zones(&[QUARTER; 5]).unwrap_err();
    assert_eq!(refused.to_string(), "a picture of 5 brightnesses does not fit 6 zones");

    chip.power_up().unwrap();
    assert_eq!((chip.zone_count(), chip.level()), (6, HALF));
    assert_eq!(bench.measure(), [0.5, 0.007, 0.0, 0.0, 0.25, 0.125]);
    assert_eq!(bd9489::<Blocking>().0.zone_count(), 1);
}

#[test]
fn a_board_with_pwm_tied_high_is_switched_by_stb_without_waiting() {
    let bench = Bench::new(Config::bd9489().with_pwm_tied_high());
    let mut chip = Bd9489::new(BOARD_9489, bench.stb_pin(), NoPin, bench.delay());
    let expect = |light| {
        assert!(!bench.take().iter().any(|event| matches!(event, Wait(_))));
        bench.run_ms(200);
        bench.assert_light(light);
        bench.take();
    };
    chip.switch_on().unwrap();
    expect(0.0);
    for _ in 0..2 {
        chip.set_level(QUARTER).unwrap();
        expect(1.0);
        assert_eq!([chip.level(), chip.min_level()], [Brightness::FULL; 2]);
        chip.switch_off().unwrap();
        expect(0.0);
        chip.switch_on().unwrap();
        expect(1.0);
        chip.set_level(OFF).unwrap();
        expect(0.0);
    }

    chip.power_up().unwrap();
    assert_eq!(check(&mut chip, &bench, 250), Health::Unmonitored);
    bench.assert_light(1.0);
}

#[test]
fn switching_on_in_a_shutdown_waits_for_the_rest_of_it() {
    let (mut chip, bench) = running(bd9489());
    let _ = chip.begin_power_down().unwrap();
    bench.run_ms(1000);
    let _ = chip.poll_power(ms(1000)).unwrap();
    bench.take();
    chip.switch_on().unwrap();
    assert_eq!(bench.take(), [Wait(DISCHARGE_9489 - 1_000_000), Pwm(1, 0), Stb(true), Pwm(1, 500)]);
}

#[test]
fn the_next_call_finishes_a_start_that_lacked_its_current() {
    let bench = Bench::standard(Config::bd9489());
    let mut chip =
        Bd9489::new(BOARD_9489, bench.stb_pin(), bench.pwm_pin(Led::Led1), bench.delay())
            .with_adim(Dac(bench.adim_pin()));
    chip.set_level(HALF).unwrap();
    assert_eq!(chip.switch_on(), Err(Error::CurrentNotSet));
    chip.set_current(Current::from_milliamps(200)).unwrap();
    assert_eq!(check(&mut chip, &bench, 0), Health::Unproven);
    assert_eq!(bench.take(), [Adim(1998), Stb(true), Pwm(1, 500)]);
}

#[test]
fn power_up_undoes_switch_off_and_clear_fault_does_not() {
    let (mut chip, bench) = running(bd9489());
    chip.switch_off().unwrap();
    chip.clear_fault().unwrap();
    bench.assert_light(0.0);
    chip.power_up().unwrap();
    bench.assert_light(0.5);
}
