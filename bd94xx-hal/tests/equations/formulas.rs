//! The integer arithmetic against the datasheets' formulas in floating point.

use bd94xx_hal::Brightness;
use bd94xx_hal::board::*;

use crate::{divider, kilohms, nanofarads};

#[track_caller]
fn assert_close(actual: u32, expected: f64) {
    let error = (f64::from(actual) - expected).abs();
    assert!(error <= 1.0 + expected * 2e-5, "{actual} is not {expected}");
}

#[test]
fn bd9470_iset_follows_both_formulas() {
    for microamps in (40_000..=250_000).step_by(97) {
        let milliamps = f64::from(microamps) / 1e3;
        let kilohms =
            if milliamps <= 150.0 { 3000.0 / milliamps } else { 2653.0 * milliamps.powf(-0.9753) };
        let iset = bd9470::iset_resistor(Current::from_microamps(microamps)).unwrap();
        assert_close(iset.as_milliohms(), kilohms * 1e6);
    }
    for ohms in (12_160..=75_000).step_by(29) {
        let kilohms = f64::from(ohms) / 1e3;
        let milliamps =
            if kilohms >= 20.0 { 3000.0 / kilohms } else { (2653.0 / kilohms).powf(1.0 / 0.9753) };
        let current = bd9470::led_current(Resistance::from_ohms(ohms)).unwrap();
        assert_close(current.as_microamps(), milliamps.min(250.0) * 1e3);
    }
}

#[test]
fn bd9470_divided_soft_start_follows_the_logarithm() {
    for (top, bottom, ss) in [(200, 470, 1000), (10, 22, 470), (47, 130, 1), (1000, 1200, 1000)] {
        let (r1, r2, c) = (f64::from(top) * 1e3, f64::from(bottom) * 1e3, f64::from(ss) * 1e-9);
        let a = (r1 + r2) / (c * r1 * r2);
        let b = (5.8 / r1 + 2e-6) / c;
        let time = bd9470::divided_soft_start_time(nanofarads(ss), divider(top, bottom)).unwrap();
        assert_close(time.as_micros(), -(1.0 - a * 3.7 / b).ln() / a * 1e6);
    }
}

#[test]
fn bd9470_led_short_includes_the_inner_divider() {
    for (top, bottom) in [(53, 5), (10, 7), (1000, 470), (4000, 4000)] {
        let (r1, r2, r3, r4) = (f64::from(top), f64::from(bottom), 3100.0, 900.0);
        let lsp = r2 * r4 * (5.8 * r3 + 4.0 * r1) / (r1 * r3 * (r2 + r4) + r2 * r4 * (r1 + r3));
        let threshold = bd9470::led_short_threshold(divider(top, bottom)).unwrap();
        assert_close(threshold.as_microvolts(), lsp * 10.0 * 1e6);
    }
}

#[test]
fn the_longest_times_fit() {
    let discharge = bd9470::discharge_time(nanofarads(470_000)).unwrap();
    assert_close(discharge.longest.as_micros(), 470.0 * (5.858 - 2.1) / 3.0 * 1e6);
    let soft_start = bd9413::soft_start_time(nanofarads(1_000_000)).unwrap();
    assert_close(soft_start.longest.as_micros(), 1000.0 * 3.88 / 2.25 * 1e6);
    let restart = bd9413::restart_time(kilohms(300)).unwrap();
    assert_close(restart.longest.as_micros(), 131_072.0 / 47_500.0 * 1e6);
}

#[test]
fn bd9413_discharge_is_an_rc_decay_to_the_lockout() {
    let timer = bd9413::assumed_discharge_time(nanofarads(1000)).unwrap();
    assert_close(timer.typical.as_micros(), 22e3 * (9.0_f64 / 6.0).ln());
    assert_close(timer.longest.as_micros(), 30.8e3 * (9.09_f64 / 5.22).ln());
}

#[test]
fn an_over_duty_limit_beyond_the_period_is_full() {
    let limit = bd9413::over_duty_limit(kilohms(600), Frequency::from_hertz(2000));
    assert_eq!(limit, Ok(Brightness::FULL));
}
