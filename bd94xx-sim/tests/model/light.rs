use super::*;

#[test]
fn light_is_the_duty_of_each_string() {
    let sim = running(BD9470, 2500);
    sim.pwm_pin(Led::Led2).set_duty_cycle(10_000).unwrap();
    sim.pwm_pin(Led::Led6).set_duty_cycle(0).unwrap();
    assert_eq!(sim.measure(), [0.25, 1.0, 0.25, 0.25, 0.25, 0.0]);
}

#[test]
fn soft_start_is_dark_below_400_millivolts_and_then_only_rises() {
    let sim = starting(BD9489, 10_000);
    run_ms(&sim, 10.0);
    assert_eq!(sim.take_peaks(), [0.0]);
    let ramp: Vec<f64> = (0..13).map(|_| sim.measure()[0]).collect();
    assert!(ramp[0] > 0.0 && ramp[0] < 0.1 && ramp.is_sorted(), "{ramp:?}");
    assert_eq!(sim.take_peaks(), [1.0]);
}

#[test]
fn adim_sets_the_sense_voltages_of_the_datasheets_table() {
    let sim = running(BD9489.with_pwm_tied_high(), 0);
    for (millivolts, sense_volts) in [(700, 0.233), (2000, 0.667), (3000, 1.0), (3300, 1.015)] {
        sim.adim_pin().set_duty_cycle(millivolts).unwrap();
        assert_near(sim.measure()[0] * 1.015, sense_volts);
    }
}

#[test]
fn over_duty_protection_cuts_at_35_percent_of_120_hz_while_dutyon_is_low() {
    let sim = running(BD9413.with_pwm(120, 10_000), 3000);
    assert_near(sim.measure()[0], 0.30);
    set_duty(&sim, 8000);
    assert_near(sim.measure()[0], 0.35);
    sim.dutyon_pin().set_high().unwrap();
    assert_near(sim.measure()[0], 0.80);
}

#[test]
fn over_duty_protection_stays_dark_until_pwm_has_really_been_low() {
    let tied = running(BD9413.with_pwm_tied_high(), 0);
    assert_eq!(tied.measure(), [0.0]);
    assert!(tied.status().over_duty && fail_is_high(&tied));

    // A tick is 7.6 ns.
    let sim = running(BD9413.with_pwm(2000, 65_535), 65_534);
    assert_eq!(sim.measure(), [0.0]);
    set_duty(&sim, 65_535 - 132);
    sim.measure();
    assert_near(sim.measure()[0], 0.998);
}
