use bd94xx_sim::{Corner, Fault, Fault::*, Led::*};

use super::*;

fn latched(sim: &Simulator) -> bool {
    sim.status().latched
}

#[test]
fn each_fault_latches_the_chip_after_its_timer() {
    let four_clocks = 4.0 / 150.0;
    for (config, fault, milliseconds) in [
        (BD9470, ShortedOutput, 437.0),
        (BD9470, OverVoltage, 1750.0),
        (BD9413, OpenString(Led1), 109.2),
        (BD9413.with_corner(Corner::Slow), ShortedOutput, 16384.0 / 142.5),
        (BD9413, OverVoltage, four_clocks),
        (BD9413, OverCurrent, four_clocks),
        (BD9489, OpenString(Led1), 470.0),
        (BD9489.with_corner(Corner::Slow), GroundedString(Led1), 470.0 * 3.15 / 2.7),
        (BD9489.with_rt_ohms(150_000), ShortedString(Led1), 0.04),
    ] {
        let sim = running(config, 5000);
        let normal = fail_is_high(&sim);
        sim.inject(fault);
        assert_takes(&sim, milliseconds, |sim| fail_is_high(sim) != normal);
        sim.remove(fault);
        assert!(latched(&sim));
        assert!(sim.measure().iter().all(|&light| light == 0.0));
    }
}

#[test]
fn a_bd9470_latches_a_bad_string_alone() {
    for fault in [OpenString(Led3), ShortedString(Led3)] {
        let sim = running(BD9470, 5000);
        sim.inject(fault);
        assert_takes(&sim, 437.0, fail_is_high);
        sim.remove(fault);
        assert_eq!(sim.measure(), [0.5, 0.5, 0.0, 0.5, 0.5, 0.5]);
    }
}

#[test]
fn a_grounded_string_latches_all_six_128_clocks_later() {
    let sim = running(BD9470, 5000);
    sim.inject(GroundedString(Led2));
    run_ms(&sim, (4.0 + 65536.0) / 150.0 + 0.001);
    assert!(sim.status().strings_latched[1]);
    assert_takes(&sim, 128.0 / 150.0, latched);
    assert_eq!(sim.measure(), [0.0; 6]);
}

#[test]
fn a_pulse_under_four_clocks_is_not_examined() {
    // Four clocks are 40 µs, and a tick is 0.5 µs.
    for config in [BD9470, BD9413, BD9489] {
        for (ticks, detected) in [(0, false), (79, false), (81, true)] {
            let sim = running(config.with_rt_ohms(150_000), 5000);
            set_duty(&sim, ticks);
            sim.measure();
            let normal = fail_is_high(&sim);
            sim.inject(OpenString(Led1));
            run_ms(&sim, 700.0);
            assert_eq!(fail_is_high(&sim) != normal, detected, "{ticks} ticks");
        }
    }
}

#[test]
fn a_timer_runs_on_with_pwm_low_and_starts_over_when_the_fault_ends() {
    let sim = running(BD9489, 5000);
    sim.inject(OpenString(Led1));
    run_ms(&sim, 400.0);
    sim.remove(OpenString(Led1));
    sim.inject(OpenString(Led1));
    set_duty(&sim, 0);
    assert_takes(&sim, 470.0, latched);
}

#[test]
fn a_bd9413_restarts_itself_and_soft_start_masks_the_fault_again() {
    let sim = running(BD9413.with_dutyon_tied_high(), 10_000);
    sim.inject(OpenString(Led1));
    run_ms(&sim, 109.3);
    assert_takes(&sim, 873.8, fail_is_high);
    // `assert_takes` has run 4.4 ms past the restart.
    assert_takes(&sim, 123.3 + 109.2 - 4.4, latched);

    sim.remove(OpenString(Led1));
    run_ms(&sim, 1000.0);
    assert_eq!(sim.measure(), [1.0]);
}

#[test]
fn the_other_latches_hold_until_stb_falls_or_vcc_is_lost() {
    let blip = |sim: &Simulator, fault: Fault| {
        sim.inject(fault);
        run_ms(sim, 2000.0);
        sim.remove(fault);
        run_ms(sim, 10_000.0);
    };
    for config in [BD9470, BD9489] {
        let sim = running(config, 5000);
        blip(&sim, OverVoltage);
        blip(&sim, UnderVoltage);
        assert!(latched(&sim));
        blip(&sim, SupplyLoss);
        assert_eq!(sim.measure()[0], 0.5);

        blip(&sim, OverVoltage);
        assert!(latched(&sim));
        sim.stb_pin().set_low().unwrap();
        assert!(!latched(&sim));
    }
}

#[test]
fn over_current_does_not_stop_a_bd9470() {
    let sim = running(BD9470, 5000);
    sim.inject(OverCurrent);
    run_ms(&sim, 5000.0);
    assert_eq!((sim.measure()[0], fail_is_high(&sim)), (0.5, false));
}
