//! Pin errors and dropped futures, which `random` mixes, and a restart of the microcontroller.

use bd94xx_hal::asynch::Async;
use bd94xx_hal::{Bd9413, Bd9470, Blocking, Brightness, Channel, Error, FaultStatus};
use bd94xx_sim::Led;
use embassy_futures::block_on;
use embedded_hal::{digital, pwm};

use crate::rig::*;

const STB_ERROR: Result<(), Error> = Err(Error::StbPin(digital::ErrorKind::Other));

fn pwm_error(channel: Channel) -> Result<(), Error> {
    Err(Error::Pwm(channel, pwm::ErrorKind::Other))
}

#[test]
fn bd9470_keeps_stb_low_when_a_pwm_output_fails() {
    for (index, channel) in Channel::ALL.into_iter().enumerate() {
        let (mut chip, bench) = bd9470::<Blocking>();
        fail_after(&bench, index);
        assert_eq!(chip.power_up(), pwm_error(channel));
        let mut others = all_six(500, &[]);
        let missed = others.remove(index);
        assert_eq!(bench.take(), others);

        chip.power_up().unwrap();
        assert_eq!(bench.take(), [missed, Wait(PERIOD), Stb(true), Wait(SOFT_START_9470)]);
    }
}

#[test]
fn bd9413_sends_no_pwm_when_stb_fails() {
    let (mut chip, bench) = bd9413::<Blocking>();
    fail_after(&bench, 0);
    assert_eq!(chip.power_up(), STB_ERROR);
    assert_eq!(bench.take(), []);
    assert_eq!(chip.fault_status(), Ok(FaultStatus::Unknown));
}

#[test]
fn when_stb_will_not_fall_the_leds_can_still_be_darkened() {
    let (mut chip, bench) = running(bd9489());
    fail_after(&bench, 0);
    assert_eq!(chip.power_down(), STB_ERROR);
    assert_eq!(bench.take(), []);

    chip.set_brightness(Brightness::OFF).unwrap();
    assert_eq!(bench.take(), [Pwm(1, 0)]);
}

#[test]
fn an_output_that_fails_to_stop_is_retried_without_another_discharge() {
    let (mut chip, bench) = running(bd9470());
    fail_after(&bench, 2);
    assert_eq!(chip.power_down(), pwm_error(Channel::Led2));
    assert_eq!(bench.take()[2..], [1, 3, 4, 5, 6].map(|channel| Pwm(channel, 0)));

    chip.power_down().unwrap();
    assert_eq!(bench.take(), [Stb(false), Pwm(2, 0)]);
}

#[test]
fn a_failed_brightness_goes_out_with_the_next_update() {
    let (mut chip, bench) = running(bd9470());
    fail_after(&bench, 0);
    assert_eq!(chip.set_brightness(Channel::Led2, QUARTER), pwm_error(Channel::Led2));
    chip.set_brightness(Channel::Led5, QUARTER).unwrap();
    assert_eq!(bench.take(), [Pwm(2, 250), Pwm(5, 250)]);
}

#[test]
fn a_dropped_start_waits_out_soft_start_again() {
    let (mut chip, bench) = bd9470::<Async>();
    assert_eq!(drop_after(1, chip.power_up()), None);
    assert_eq!(bench.take(), all_six(500, &[Wait(PERIOD), Stb(true)]));
    assert_eq!(chip.fault_status(), Ok(FaultStatus::Unknown));

    block_on(chip.power_up()).unwrap();
    assert_eq!(bench.take(), [Wait(PERIOD), Stb(true), Wait(SOFT_START_9470)]);
    assert_eq!(block_on(chip.watch_for_fault()), Ok(FaultStatus::Normal));
}

#[test]
fn after_a_dropped_stop_pwm_runs_on_and_the_next_start_finishes_the_discharge() {
    let (mut chip, bench) = bd9489::<Async>();
    block_on(chip.power_up()).unwrap();
    bench.take();

    assert_eq!(drop_after(0, chip.power_down()), None);
    chip.set_brightness(QUARTER).unwrap();
    assert_eq!(bench.take(), [Stb(false)]);
    assert_eq!(chip.fault_status(), Ok(FaultStatus::Standby));

    block_on(chip.power_up()).unwrap();
    let stop = [Stb(false), Wait(DISCHARGE_9489), Pwm(1, 0)];
    let start = [Stb(true), Pwm(1, 250), Wait(PERIOD + SOFT_START)];
    assert_eq!(bench.take(), [&stop[..], &start].concat());
}

#[test]
fn a_new_driver_takes_over_a_lit_chip_without_a_blink() {
    let assert_undisturbed = |bench: &Bench| {
        let events = bench.take();
        let darkens = |event: &Event| matches!(event, Stb(false) | Pwm(_, 0..500));
        assert!(!events.iter().any(darkens), "{events:?}");
        assert_eq!(bench.status().soft_starts, 1);
        bench.assert_light(0.5);
    };

    let (mut old, bench) = bd9470::<Blocking>();
    old.power_up().unwrap();
    bench.take();
    let mut new = Bd9470::new(BOARD_9470, bench.stb_pin(), bench.pwm_pins(), bench.delay());
    new.set_all(&[HALF; 6]).unwrap();
    new.power_up().unwrap();
    assert_undisturbed(&bench);

    let (mut old, bench) = bd9413::<Blocking>();
    old.power_up().unwrap();
    bench.take();
    let mut new = Bd9413::new(BOARD_9413, bench.stb_pin(), bench.pwm_pin(Led::Led1), bench.delay());
    new.set_brightness(HALF).unwrap();
    new.power_up().unwrap();
    assert_undisturbed(&bench);
}
