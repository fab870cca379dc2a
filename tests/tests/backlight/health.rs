//! Health checks and recovery.

use bd9202_hal::Health::{Dark, Fault, Good, PictureLost, Unmonitored, Unproven};
use bd9202_hal::{Brightness, Health};

use crate::boards::{BARE, MONITORED, READ_BACK, on};
use crate::raw;
use crate::rig::{Driver, Rig};

fn break_string_until_fault(driver: Driver, rig: &mut Rig) {
    rig.sim.set_string_open(true);
    assert!((0..50).any(|_| driver.check_health(rig.tick(100)) == Ok(Fault)));
}

#[test]
fn a_healthy_start_is_unproven_and_then_good() {
    on(MONITORED, |driver, rig| {
        driver.switch_on().unwrap();
        assert_eq!(rig.watch(driver, 1), [Dark; 10]);
        driver.set_level(raw(512)).unwrap();
        let mut seen = rig.watch(driver, 5);
        seen.dedup();
        assert_eq!(seen, [Unproven, Good]);
    });
}

#[test]
fn a_board_that_cannot_see_faults_is_never_good() {
    on(BARE, |driver, rig| assert_eq!(rig.light_up(driver, raw(512)), Unmonitored));
}

#[test]
fn an_open_string_is_never_good_at_any_brightness_or_pace() {
    // 1200 ms is about one self-restart of the BD9413F.
    for (level, pace) in [(1, 100), (7, 100), (512, 20), (512, 370), (1024, 1100), (512, 1200)] {
        on(MONITORED, |driver, rig| {
            rig.sim.set_string_open(true);
            driver.switch_on().unwrap();
            // Time from before the light came on must not count as proof.
            rig.sim.wait(std::time::Duration::from_secs(5));
            driver.set_level(raw(level)).unwrap();
            assert_ne!(driver.check_health(rig.tick(0)), Ok(Good));
            for _ in 0..8000 / pace {
                let health = driver.check_health(rig.tick(pace)).unwrap();
                assert!(matches!(health, Unproven | Fault), "{health:?} at {level}, {pace} ms");
            }
        });
    }
}

#[test]
fn a_string_that_was_dark_must_be_proven_anew() {
    on(MONITORED, |driver, rig| {
        assert_eq!(rig.light_up(driver, raw(512)), Good);
        driver.switch_off().unwrap();
        rig.sim.measure();
        rig.sim.set_string_open(true);
        rig.sim.wait(std::time::Duration::from_millis(200));
        driver.switch_on().unwrap();
        assert_ne!(driver.check_health(rig.tick(0)), Ok(Good));
    });
}

#[test]
fn recovery_clears_a_latch_in_short_calls_and_shows_the_latest_level() {
    on(MONITORED, |driver, rig| {
        rig.light_up(driver, raw(512));
        break_string_until_fault(driver, rig);
        rig.sim.set_string_open(false);
        rig.briefly(|| driver.recover());
        rig.briefly(|| driver.set_level(raw(300)));
        rig.briefly(|| driver.switch_on());

        let seen = (0..70).map(|_| {
            let elapsed = rig.tick(100);
            rig.briefly(|| driver.check_health(elapsed))
        });
        let seen: Vec<Health> = seen.collect();
        assert!(!seen.contains(&Fault) && seen.ends_with(&[Good]), "{seen:?}");
        rig.assert_shows(&[raw(300)]);
    });
}

#[test]
fn recovery_leaves_a_dark_backlight_dark() {
    for by_switch in [true, false] {
        on(MONITORED, |driver, rig| {
            rig.light_up(driver, raw(512));
            break_string_until_fault(driver, rig);
            rig.sim.set_string_open(false);
            if by_switch { driver.switch_off() } else { driver.set_level(Brightness::OFF) }
                .unwrap();
            driver.recover().unwrap();
            assert_eq!(rig.watch(driver, 3).pop(), Some(Dark));
            rig.assert_shows(&[Brightness::OFF]);

            assert_eq!(rig.light_up(driver, raw(512)), Good);
            rig.assert_shows(&[raw(512)]);
        });
    }
}

#[test]
fn a_lost_picture_is_reported_until_it_is_recovered() {
    on(READ_BACK, |driver, rig| {
        rig.light_up(driver, raw(512));
        rig.sim.set_overheated(true);
        rig.sim.set_overheated(false);
        assert_eq!(rig.watch(driver, 1), [PictureLost; 10]);
        assert_eq!(rig.sim.measure()[0], 0.0);

        driver.recover().unwrap();
        rig.assert_shows(&[raw(512)]);
        assert_eq!(rig.watch(driver, 1).pop(), Some(Good));
    });
}
