//! Brightness, zones and the switch.

use bd9202_hal::{Brightness, Fade, Health, board::Time};

use crate::boards::{ALL, on};
use crate::raw;

const OFF: Brightness = Brightness::OFF;

#[test]
fn brightness_and_switch_work_in_either_order_without_health_checks() {
    for switch_first in [false, true] {
        on(ALL, |driver, rig| {
            if switch_first {
                rig.briefly(|| driver.switch_on());
                rig.tick(1000);
                rig.assert_shows(&[OFF]);
            }
            rig.briefly(|| driver.set_level(raw(400)));
            if !switch_first {
                rig.briefly(|| driver.switch_on());
            }
            rig.tick(1000);
            rig.assert_shows(&[raw(400)]);
        });
    }
}

#[test]
fn no_level_is_refused_and_a_dim_one_is_raised() {
    on(ALL, |driver, rig| {
        rig.light_up(driver, raw(512));
        let min = driver.min_level();
        assert!(min > OFF);
        for level in (0..=10).chain([255, 256, 1023, 1024, 0, 700]).map(raw) {
            driver.set_level(level).unwrap();
            let expected = if level == OFF { OFF } else { level.max(min) };
            assert_eq!(driver.level(), expected);
            rig.assert_shows(&[expected]);
        }
    });
}

#[test]
fn off_is_dark_at_once_and_keeps_the_picture() {
    on(ALL, |driver, rig| {
        rig.light_up(driver, raw(512));
        let levels = [1024, 300, 0, 77].map(raw).into_iter().cycle();
        let picture: Vec<_> = levels.take(driver.zone_count()).collect();
        assert_eq!(picture.len(), rig.sim.measure().len());
        driver.set_zones(&picture).unwrap();
        rig.assert_shows(&picture);

        rig.briefly(|| driver.switch_off());
        rig.assert_shows(&[OFF]);
        assert_eq!(driver.level(), Brightness::FULL);
        rig.sim.take_peaks();
        assert_eq!(rig.watch(driver, 1), [Health::Dark; 10]);
        driver.recover().unwrap();
        rig.tick(100);
        assert!(rig.sim.take_peaks().iter().all(|&peak| peak == 0.0));

        rig.briefly(|| driver.switch_on());
        rig.assert_shows(&picture);
    });
}

#[test]
fn a_level_set_in_the_dark_waits_for_the_switch_and_the_old_one_does_not_flash() {
    on(ALL, |driver, rig| {
        rig.light_up(driver, raw(900));
        driver.switch_off().unwrap();
        for level in [1024, 100] {
            driver.set_level(raw(level)).unwrap();
            rig.assert_shows(&[OFF]);
        }
        rig.sim.take_peaks();
        driver.switch_on().unwrap();
        rig.assert_shows(&[raw(100)]);
        assert!(rig.sim.take_peaks().iter().all(|&peak| peak * 1024.0 < 100.5));
    });
}

#[test]
fn a_picture_of_the_wrong_length_changes_nothing() {
    on(ALL, |driver, rig| {
        rig.light_up(driver, raw(200));
        for length in [0, driver.zone_count() - 1, driver.zone_count() + 1] {
            assert!(driver.set_zones(&vec![Brightness::FULL; length]).is_err());
        }
        rig.watch(driver, 1);
        rig.assert_shows(&[raw(200)]);
    });
}

#[test]
fn a_healthy_backlight_is_not_disturbed() {
    on(ALL, |driver, rig| {
        let health = rig.light_up(driver, raw(600));
        for _ in 0..5 {
            rig.briefly(|| driver.switch_on());
            rig.briefly(|| driver.recover());
            rig.assert_shows(&[raw(600)]);
            assert_eq!(driver.check_health(rig.tick(100)), Ok(health));
        }
    });
}

#[test]
fn a_health_check_finishes_what_an_error_left_undone() {
    for (skip, delivered) in (0..6).flat_map(|skip| [(skip, false), (skip, true)]) {
        on(ALL, |driver, rig| {
            let calls: [(fn(crate::rig::Driver) -> _, _); 5] = [
                (|driver| driver.switch_on(), OFF),
                (|driver| driver.set_level(raw(300)), raw(300)),
                (|driver| driver.set_level(raw(1024)), raw(1024)),
                (|driver| driver.switch_off(), OFF),
                (|driver| driver.switch_on(), raw(1024)),
            ];
            for (call, expected) in calls {
                rig.sim.fail_write(skip, delivered);
                // A call with fewer writes than `skip` succeeds, which is as good.
                let _ = call(driver);
                rig.sim.cancel_failure();
                assert!(!rig.watch(driver, 1).iter().any(|health| health.needs_recovery()));
                rig.assert_shows(&[expected]);
            }
        });
    }
}

#[test]
fn a_fade_in_from_standby_never_blocks_and_never_overshoots() {
    on(ALL, |driver, rig| {
        let mut fade = Fade::new(driver.level()).with_min_level(driver.min_level());
        fade.retarget(raw(800), Time::from_millis(1000));
        driver.switch_on().unwrap();
        while !fade.is_done() {
            let level = fade.advance(rig.tick(20));
            rig.briefly(|| driver.set_level(level));
            let most = f64::from(level.raw()) + 0.5;
            assert!(rig.sim.take_peaks().iter().all(|&peak| peak * 1024.0 < most));
        }
        rig.assert_shows(&[raw(800)]);
    });
}
