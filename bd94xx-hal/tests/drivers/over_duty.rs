//! The BD9413F's over-duty protection, which darkens a constant high.

use std::time::Duration;

use bd94xx_hal::board::{Frequency, bd9413};
use bd94xx_hal::{Backlight, Bd9413, Brightness, Error, NoPin};
use bd94xx_sim::{Config, Led};

use crate::rig::*;

#[test]
fn full_leaves_five_microseconds_low_on_any_timer() {
    for (hertz, full) in [(2000, 65_535), (2000, 1000), (2000, 2), (500, 4096), (400, 65_535)] {
        let config = Config::bd9413().with_pwm(hertz, full).with_dutyp_ohms(600_000);
        let bench = Bench::new(config.with_shortest_gap(Duration::from_micros(5)));
        let parts = bd9413::Parts { pwm: Frequency::from_hertz(hertz), ..PARTS_9413 };
        let board = bd9413::Board::new(parts).unwrap();
        let mut chip = Bd9413::new(board, bench.stb_pin(), bench.pwm_pin(Led::Led1), bench.delay());
        chip.set_brightness(HALF).unwrap();
        chip.power_up().unwrap();

        let tick_micros = 1e6 / f64::from(hertz) / f64::from(full);
        for raw in [1023, 1024] {
            chip.set_brightness(Brightness::from_raw(raw).unwrap()).unwrap();
            let low_micros = f64::from(full - bench.duties()[0]) * tick_micros;
            assert!(low_micros >= 5.0 && low_micros < 5.0 + tick_micros, "{low_micros} µs");
            bench.run_ms(20);
            assert!(bench.measure()[0] >= 0.5, "dark at {hertz} Hz with {full} ticks");
        }
    }
}

#[test]
fn dutyon_low_protects_and_then_pwm_keeps_a_low_time() {
    let (chip, bench) = running(bd9413());
    let mut chip = chip.with_dutyon(bench.dutyon_pin());
    chip.set_brightness(Brightness::FULL).unwrap();
    assert_eq!(bench.take(), [Pwm(1, 999)]);

    chip.set_over_duty_protection(false).unwrap();
    assert_eq!(bench.take(), [Dutyon(true), Pwm(1, 1000)]);

    chip.set_over_duty_protection(true).unwrap();
    assert_eq!(bench.take(), [Dutyon(false), Pwm(1, 999)]);

    fail_after(&bench, 0);
    assert!(matches!(chip.set_over_duty_protection(false), Err(Error::DutyonPin(_))));
    assert_eq!(bench.take(), []);
}

#[test]
fn pwm_tied_high_is_refused_until_dutyon_is_high() {
    let bench = Bench::new(Config::bd9413().with_pwm_tied_high());
    let mut chip = Bd9413::new(BOARD_9413, bench.stb_pin(), NoPin, bench.delay());
    assert_eq!(chip.power_up(), Err(Error::OverDutyNeedsPwm));
    chip.set_level(Brightness::FULL).unwrap();
    assert_eq!(chip.switch_on(), Err(Error::OverDutyNeedsPwm));
    assert_eq!(bench.take(), []);

    let mut chip = chip.with_dutyon(bench.dutyon_pin());
    chip.set_over_duty_protection(false).unwrap();
    chip.power_up().unwrap();
    assert_eq!(chip.set_over_duty_protection(true), Err(Error::OverDutyNeedsPwm));
    bench.run_ms(20);
    bench.assert_light(1.0);
}

#[test]
fn an_output_with_one_step_cannot_pulse_either() {
    let bench = Bench::new(Config::bd9413().with_pwm(200, 1));
    let mut chip =
        Bd9413::new(BOARD_9413, bench.stb_pin(), bench.pwm_pin(Led::Led1), bench.delay());
    chip.set_brightness(HALF).unwrap();
    assert_eq!(chip.power_up(), Err(Error::OverDutyNeedsPwm));
}

#[test]
fn dutyon_tied_high_allows_a_constant_high() {
    let config = Config::bd9413().with_dutyon_tied_high();
    let bench = Bench::new(config);
    let mut chip =
        Bd9413::new(BOARD_9413, bench.stb_pin(), bench.pwm_pin(Led::Led1), bench.delay())
            .with_dutyon_tied_high();
    chip.set_brightness(Brightness::FULL).unwrap();
    chip.power_up().unwrap();
    bench.assert_light(1.0);

    let bench = Bench::new(config.with_pwm_tied_high());
    let chip = Bd9413::new(BOARD_9413, bench.stb_pin(), NoPin, bench.delay());
    chip.with_dutyon_tied_high().power_up().unwrap();
    bench.assert_light(1.0);
}
