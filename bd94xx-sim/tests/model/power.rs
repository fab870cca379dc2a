use bd94xx_sim::{Corner, Fault, Violation};

use super::*;

#[test]
fn soft_start_takes_the_worked_times_and_their_tolerances() {
    for (config, milliseconds) in [
        (BD9470, 185.0),
        (BD9413, 123.0),
        (BD9489, 123.0),
        (BD9470.with_corner(Corner::Slow), 100.0 * 3.88 / 1.4),
        (BD9413.with_corner(Corner::Slow), 100.0 * 3.88 / 2.25),
        (BD9489.with_corner(Corner::Fast).with_ss_nanofarads(470), 470.0 * 3.52 / 3.75),
    ] {
        let sim = starting(config, 5000);
        assert_takes(&sim, milliseconds, |sim| sim.status().phase == Phase::Running);
    }
}

#[test]
fn only_the_bd9470_soft_starts_without_pwm_and_it_should_not() {
    for config in [BD9413, BD9489] {
        let sim = starting(config, 0);
        run_ms(&sim, 999.0);
        assert_eq!(sim.status().phase, Phase::WaitingForPwm);
        set_duty(&sim, 1);
        run_ms(&sim, 1.0);
        assert_eq!(sim.status().phase, Phase::SoftStart);
        assert_eq!(sim.violations(), []);
    }
    let sim = starting(BD9470, 0);
    assert_eq!(sim.status().phase, Phase::SoftStart);
    assert_eq!(sim.violations(), [Violation::StartedWithoutPwm]);
}

#[test]
fn the_regulator_runs_down_in_the_datasheets_times() {
    for (config, milliseconds) in [
        (BD9470, 680.0),
        (BD9489, 700.0),
        (BD9470.with_corner(Corner::Slow), 1253.0),
        (BD9489.with_corner(Corner::Slow).with_reg_nanofarads(2200), 2.2 * 1286.0),
        (BD9413, 8.92),
        (BD9413.with_corner(Corner::Slow), 17.08),
    ] {
        let sim = running(config, 5000);
        sim.stb_pin().set_low().unwrap();
        assert_eq!(sim.status().phase, Phase::Discharging);
        assert_takes(&sim, milliseconds, |sim| sim.status().phase == Phase::Off);
        assert!(!sim.status().output_charged);
        set_duty(&sim, 0);
        assert_eq!(sim.violations(), []);
    }
}

#[test]
fn stopping_pwm_early_leaves_a_charge_that_flashes_at_the_next_start() {
    let sim = running(BD9489.with_output_drain(Duration::from_millis(50)), 5000);
    sim.stb_pin().set_low().unwrap();
    set_duty(&sim, 0);
    run_ms(&sim, 1000.0);
    assert!(sim.status().output_charged);
    assert_eq!(sim.violations(), [Violation::DischargeCutShort]);

    set_duty(&sim, 5000);
    sim.stb_pin().set_high().unwrap();
    assert!(sim.measure()[0] > 0.4);
}

#[test]
fn under_voltage_darkens_every_chip_and_only_the_bd9470_shows_it() {
    for fault in [Fault::UnderVoltage, Fault::SupplyLoss] {
        for (config, shows) in [(BD9470, true), (BD9413, false), (BD9489, false)] {
            let sim = running(config, 5000);
            let normal = fail_is_high(&sim);
            sim.inject(fault);
            assert_eq!(sim.measure()[0], 0.0);
            assert_eq!(fail_is_high(&sim) != normal, shows);

            sim.remove(fault);
            assert_eq!((sim.status().phase, sim.status().soft_starts), (Phase::SoftStart, 2));
            run_ms(&sim, 200.0);
            assert_eq!(sim.measure()[0], 0.5);
        }
    }
}

#[test]
fn the_fault_pin_in_standby() {
    let sim = running(BD9470, 5000);
    assert!(!fail_is_high(&sim));
    sim.stb_pin().set_low().unwrap();
    assert!(fail_is_high(&sim));

    assert!(fail_is_high(&Simulator::new(BD9413)));

    // RT stays at 2 V until REG58 has run down.
    let sim = running(BD9489.with_fault_active_low(), 5000);
    sim.stb_pin().set_low().unwrap();
    assert_takes(&sim, 700.0, |sim| !fail_is_high(sim));
}
