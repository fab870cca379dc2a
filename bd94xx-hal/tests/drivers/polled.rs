//! Power sequences that are polled, with no delay in the driver.

use bd94xx_hal::{Bd9470, Blocking, Brightness, Channel, Error, Progress};
use bd94xx_sim::{Config, Phase};

use crate::rig::*;

#[test]
fn polling_at_any_rate_keeps_the_order_and_never_cuts_a_wait_short() {
    for millis in [1, 7, 100, 5000] {
        let bench = Bench::standard(Config::bd9470());
        let mut chip = Bd9470::new(BOARD_9470, bench.stb_pin(), bench.pwm_pins(), ());
        chip.set_all(&[HALF; 6]).unwrap();
        let waited = |micros: u32| Wait(micros.next_multiple_of(millis * 1000));
        let start = all_six(500, &[waited(PERIOD), Stb(true), waited(SOFT_START_9470)]);
        let stop = [vec![Stb(false), waited(DISCHARGE_9470)], all_six(0, &[])].concat();

        for (begin, events, phase) in [
            (Bd9470::begin_power_up as fn(&mut _) -> _, start.clone(), Phase::Running),
            (Bd9470::begin_clear_fault, [stop.clone(), start].concat(), Phase::Running),
            (Bd9470::begin_power_down, stop, Phase::Off),
        ] {
            let mut progress = begin(&mut chip).unwrap();
            while progress != Progress::Done {
                bench.run_ms(millis);
                progress = chip.poll_power(ms(millis)).unwrap();
            }
            assert_eq!((bench.take(), bench.status().phase), (events, phase));
        }
        assert_eq!(chip.poll_power(ms(1)), Ok(Progress::Done));
        assert_eq!(bench.violations(), []);
    }
}

#[test]
fn a_discharge_keeps_its_time_when_another_sequence_begins() {
    let (mut chip, _bench) = running(bd9489());
    assert_eq!(chip.begin_power_down(), Ok(Progress::Wait(ms(1286))));
    assert_eq!(chip.poll_power(ms(1000)), Ok(Progress::Wait(ms(286))));
    assert_eq!(chip.begin_power_up(), Ok(Progress::Wait(ms(286))));
    assert_eq!(chip.poll_power(ms(9000)), Ok(Progress::Wait(ms(5))));
}

#[test]
fn time_that_is_reported_to_a_poll_and_to_a_health_check_counts_once() {
    let (mut chip, bench) = running(bd9489());
    let mut progress = chip.begin_power_down().unwrap();
    while progress != Progress::Done {
        check(&mut chip, &bench, 100);
        progress = chip.poll_power(ms(100)).unwrap();
    }
    assert_eq!(bench.take(), [Stb(false), Wait(1_300_000), Pwm(1, 0)]);
}

#[test]
fn a_bd9470_that_is_darkened_between_polls_is_not_started() {
    let (mut chip, bench) = bd9470::<Blocking>();
    let _ = chip.begin_power_up().unwrap();
    chip.set_all(&[Brightness::OFF; 6]).unwrap();
    assert_eq!(chip.poll_power(ms(10)), Err(Error::BrightnessNotSet));
    assert_eq!(bench.status().phase, Phase::Off);

    chip.set_all(&[HALF; 6]).unwrap();
    assert_eq!(chip.poll_power(ms(10)), Ok(Progress::Wait(ms(5))));
}

#[test]
fn a_bd9470_whose_pwm_is_lost_between_polls_gets_it_back_before_stb() {
    let (mut chip, bench) = bd9470::<Blocking>();
    let _ = chip.begin_power_up().unwrap();
    chip.set_all(&[Brightness::OFF; 6]).unwrap();
    fail_after(&bench, 0);
    assert!(chip.set_brightness(Channel::Led1, HALF).is_err());
    bench.take();

    assert_eq!(chip.poll_power(ms(10)), Ok(Progress::Wait(ms(5))));
    assert_eq!(bench.take(), [Pwm(1, 500)]);
}
