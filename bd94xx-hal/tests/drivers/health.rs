//! `check_health` and `recover`, alone and under the supervisor.

use bd94xx_hal::Health::{self, Dark, Good, Recovering, Unmonitored, Unproven};
use bd94xx_hal::{Backlight, Bd9489, Blocking, Brightness, Channel, NoPin, Report, Supervisor};
use bd94xx_sim::{Config, Fault, Led, PinError};

use crate::rig::*;

const OPEN: Fault = Fault::OpenString(Led::Led1);

/// What `count` checks report, `millis` apart, with repeats left out.
fn story(chip: &mut AnyBacklight, bench: &Bench, count: usize, millis: u32) -> Vec<Health> {
    let mut reports: Vec<_> = (0..count).map(|_| check(chip, bench, millis)).collect();
    reports.dedup();
    reports
}

/// Checks until `health` is reported, and returns what came before it.
fn until(chip: &mut AnyBacklight, bench: &Bench, health: Health) -> Vec<Health> {
    let before: Vec<_> =
        (0..100).map(|_| check(chip, bench, 100)).take_while(|&seen| seen != health).collect();
    assert!(before.len() < 100, "{health:?} was never reported");
    before
}

#[test]
fn a_healthy_chip_is_proven_good_and_left_alone() {
    for (mut chip, bench) in backlights() {
        chip.switch_on().unwrap();
        bench.take();
        assert_eq!(story(&mut *chip, &bench, 20, 250), [Unproven, Good]);
        chip.recover().unwrap();
        assert_eq!(story(&mut *chip, &bench, 20, 250), [Good]);
        assert_eq!(bench.take_writes(), []);
    }
}

#[test]
fn a_string_that_was_open_from_the_start_is_never_good() {
    for millis in [1, 37, 250, 800, 919, 1212, 3000] {
        for (mut chip, bench) in backlights() {
            bench.inject(OPEN);
            chip.switch_on().unwrap();
            let seen = story(&mut *chip, &bench, 60 + 5000 / millis as usize, millis);
            assert!(!seen.contains(&Good), "{millis} ms apart");
            assert!(seen.contains(&Health::Fault) || millis > 800);
        }
    }
}

#[test]
fn checks_that_always_miss_a_bd9413s_latch_prove_nothing() {
    let (mut chip, bench) = running(bd9413());
    bench.inject(OPEN);
    for _ in 0..5 {
        let start = bench.elapsed();
        let starts = bench.status().soft_starts;
        while bench.status().soft_starts == starts {
            bench.run_ms(10);
        }
        let elapsed = ms((bench.elapsed() - start).as_millis() as u32);
        assert_eq!(chip.check_health(elapsed), Ok(Unproven));
    }
}

#[test]
fn a_string_is_proven_only_by_unbroken_long_pulses() {
    let (mut chip, bench) = running(bd9470());
    chip.set_brightness(Channel::Led2, Brightness::OFF).unwrap();
    bench.measure();
    bench.inject(Fault::OpenString(Led::Led2));
    until(&mut chip, &bench, Good);
    chip.set_brightness(Channel::Led2, HALF).unwrap();
    assert!(!until(&mut chip, &bench, Health::Fault).contains(&Good));

    let (mut chip, bench) = running(bd9489());
    until(&mut chip, &bench, Good);
    chip.set_level(QUARTER).unwrap();
    assert_eq!(check(&mut chip, &bench, 100), Good);
    chip.switch_off().unwrap();
    bench.run_ms(2000);
    chip.switch_on().unwrap();
    assert_eq!(chip.check_health(ms(2000)), Ok(Unproven));

    chip.set_level(chip.min_level()).unwrap();
    assert_eq!(story(&mut chip, &bench, 50, 250), [Unproven]);
}

#[test]
fn a_failed_read_starts_the_proof_again() {
    let (mut chip, bench) = running(bd9413());
    until(&mut chip, &bench, Good);
    bench.fail_call(0, PinError::Lost);
    assert!(chip.check_health(ms(0)).is_err());
    assert_eq!(story(&mut chip, &bench, 10, 100), [Unproven, Good]);
}

#[test]
fn recovery_never_blocks_and_brings_back_the_latest_level() {
    for (mut chip, bench) in lit_backlights() {
        bench.inject(Fault::OverVoltage);
        until(&mut *chip, &bench, Health::Fault);
        bench.remove(Fault::OverVoltage);

        // This time is reported by the next check, but it is no part of the discharge.
        bench.run_ms(40);
        let start = bench.elapsed();
        chip.recover().unwrap();
        chip.recover().unwrap();
        chip.set_level(QUARTER).unwrap();
        chip.switch_on().unwrap();
        assert_eq!(chip.check_health(ms(5000)), Ok(Recovering));
        assert_eq!(bench.elapsed(), start);

        assert_eq!(story(&mut *chip, &bench, 300, 20), [Recovering, Unproven, Good]);
        bench.assert_light(0.25);
        assert_eq!((bench.status().soft_starts, bench.violations()), (2, vec![]));
    }
}

#[test]
fn a_dark_backlight_recovers_and_stays_dark() {
    for (mut chip, bench) in lit_backlights() {
        chip.switch_off().unwrap();
        bench.inject(Fault::OverVoltage);
        until(&mut *chip, &bench, Health::Fault);
        bench.remove(Fault::OverVoltage);
        chip.recover().unwrap();
        assert_eq!(story(&mut *chip, &bench, 30, 100), [Recovering, Dark]);
        bench.assert_light(0.0);

        chip.switch_on().unwrap();
        bench.run_ms(300);
        bench.assert_light(0.5);
    }
}

#[test]
fn a_board_without_a_fault_pin_is_unmonitored() {
    let bench = Bench::new(Config::bd9489());
    let mut chip =
        Bd9489::new(BOARD_9489, bench.stb_pin(), bench.pwm_pin(Led::Led1), bench.delay());
    chip.set_level(HALF).unwrap();
    chip.switch_on().unwrap();
    bench.inject(OPEN);
    assert_eq!(story(&mut chip, &bench, 20, 250), [Unproven, Unmonitored]);
}

#[test]
fn the_supervisor_mends_a_passing_fault_and_gives_up_on_a_lasting_one() {
    for lasting in [false, true] {
        for (mut chip, bench) in lit_backlights() {
            let mut supervisor = Supervisor::new(&mut *chip);
            bench.inject(OPEN);
            let mut report = Report::Watching(Unproven);
            for _ in 0..400 {
                bench.run_ms(250);
                report = supervisor.supervise(ms(250)).unwrap();
                if report == Report::Restarted && !lasting {
                    bench.remove(OPEN);
                }
            }
            let (end, light) = match lasting {
                true => (Report::GaveUp(Health::Fault), 0.0),
                false => (Report::Watching(Good), 0.5),
            };
            assert_eq!((report, bench.violations()), (end, vec![]));
            bench.assert_light(light);
        }
    }
}

#[test]
fn a_bd9470_that_has_only_just_left_standby_is_not_faulty() {
    let (mut chip, bench) = bd9470::<Blocking>();
    // Under-voltage holds FAIL open, as standby does until the regulator is up.
    bench.inject(Fault::UnderVoltage);
    chip.switch_on().unwrap();
    assert_eq!(check(&mut chip, &bench, 0), Unproven);
    assert_eq!(story(&mut chip, &bench, 10, 100), [Unproven, Health::Fault]);
}

#[test]
fn with_pwm_tied_high_a_blank_between_two_checks_starts_the_proof_again() {
    let bench = Bench::new(Config::bd9489().with_pwm_tied_high());
    let mut chip = Bd9489::new(BOARD_9489, bench.stb_pin(), NoPin, bench.delay())
        .with_fail_pin(bench.fail_pin(), true.into());
    chip.power_up().unwrap();
    until(&mut chip, &bench, Good);

    chip.switch_off().unwrap();
    bench.inject(OPEN);
    chip.switch_on().unwrap();
    assert!(!until(&mut chip, &bench, Health::Fault).contains(&Good));
}
