//! The fault pin: its polarity, standby, latch times and the BD9413F's self-restart.

use bd94xx_hal::FaultStatus::{self, Fault, Normal, Standby};
use bd94xx_hal::{Bd9489, Blocking, Error, NoPin, asynch};
use embassy_futures::block_on;
use embedded_hal::digital::PinState;

use crate::rig::*;

/// 2^14 and 2^17 clocks at 142.5 kHz, the slowest for 100 kΩ on RT.
const LATCH_9413: u64 = 114_975;
const RESTART_9413: u64 = 919_804;

/// The status with the pin low, and with it high.
fn low_and_high(
    time: &Timeline,
    mut read: impl FnMut() -> Result<FaultStatus, Error>,
) -> [FaultStatus; 2] {
    [false, true].map(|level| {
        time.set_fault_pin(move |_| level);
        read().unwrap()
    })
}

#[test]
fn each_chip_has_its_own_polarity() {
    let (mut chip, time) = running(bd9470());
    assert_eq!(low_and_high(&time, || chip.fault_status()), [Normal, Fault]);

    let (mut chip, time) = running(bd9413());
    assert_eq!(low_and_high(&time, || chip.fault_status()), [Fault, Normal]);

    for (level, expected) in [(PinState::Low, [Fault, Normal]), (PinState::High, [Normal, Fault])] {
        let time = Timeline::default();
        let mut chip = Bd9489::new(BOARD_9489, time.pin(Stb), NoPin, time.clone())
            .with_fail_pin(time.clone(), level);
        chip.power_up().unwrap();
        assert_eq!(low_and_high(&time, || chip.fault_status()), expected);
    }
}

#[test]
fn a_bd9470_in_standby_is_not_faulty() {
    let (mut chip, time) = bd9470::<Blocking>();
    assert_eq!(low_and_high(&time, || chip.fault_status()), [Standby; 2]);

    chip.power_up().unwrap();
    assert!(chip.fault_status().unwrap().is_fault());

    chip.power_down().unwrap();
    assert!(!chip.fault_status().unwrap().is_fault());
    time.take();
    assert_eq!(chip.watch_for_fault(), Ok(Standby));
    assert_eq!(time.take(), []);
}

#[test]
fn a_read_error_is_reported_and_passes() {
    let (mut chip, time) = running(bd9470());
    fail_after(&time, 3);
    assert!(matches!(chip.watch_for_fault(), Err(Error::FailPin(_))));
    assert_eq!(chip.fault_status(), Ok(Normal));
}

#[test]
fn watching_lasts_for_the_slowest_latch_and_one_pwm_period() {
    fn watched(time: &Timeline, watch: impl FnOnce() -> Result<FaultStatus, Error>) -> u64 {
        let start = time.micros();
        assert_eq!(watch(), Ok(Normal));
        time.micros() - start - u64::from(PERIOD)
    }

    // 2^18 clocks at 142.5 kHz.
    let (mut chip, time) = running(bd9470());
    assert_eq!(watched(&time, || chip.watch_for_fault()), 1_839_607);

    let (mut chip, time) = running(bd9413());
    time.set_fault_pin(|_| true);
    assert_eq!(watched(&time, || chip.watch_for_fault()), LATCH_9413);

    // 0.47 µF × 3.15 V / 2.7 µA.
    let (mut chip, time) = running(bd9489());
    assert_eq!(watched(&time, || chip.watch_for_fault()), 548_333);
}

#[test]
fn watching_finds_an_open_string_that_one_read_misses() {
    let (mut chip, time) = running(bd9470());
    let latches_at = time.micros() + 437_000;
    time.set_fault_pin(move |micros| micros >= latches_at);

    assert_eq!(chip.fault_status(), Ok(Normal));
    assert_eq!(chip.watch_for_fault(), Ok(Fault));
    assert!(time.micros() <= latches_at + 10_000);
}

/// Runs both forms of `wait_for_restart` against FAILB as a function of the time since the call.
fn restart(failb: impl Fn(u64) -> bool + Copy + 'static) -> (FaultStatus, u64) {
    let (mut chip, time) = running(bd9413());
    let start = time.micros();
    time.set_fault_pin(move |micros| failb(micros - start));
    let status = chip.wait_for_restart().unwrap();
    let events = time.take();
    assert!(events.iter().all(|event| matches!(event, Wait(_))));

    let (mut chip, time) = bd9413::<asynch::Async>();
    block_on(chip.power_up()).unwrap();
    time.take();
    time.set_fault_pin(move |micros| failb(micros - start));
    assert_eq!(block_on(chip.wait_for_restart()), Ok(status));
    assert_eq!(time.take(), events);
    (status, time.micros() - start)
}

#[test]
fn the_slowest_bd9413_is_given_time_to_restart_and_to_prove_it() {
    let (status, micros) = restart(|micros| micros >= RESTART_9413);
    assert_eq!(status, Normal);
    assert_eq!(micros, RESTART_9413 + u64::from(SOFT_START + 2 * PERIOD) + LATCH_9413);
}

#[test]
fn a_bd9413_that_latches_again_at_once_is_faulty() {
    assert_eq!(restart(|_| false), (Fault, RESTART_9413));
}

#[test]
fn a_bd9413_that_keeps_retrying_is_faulty_wherever_in_its_cycle_the_wait_begins() {
    // With an open string: latched for 873.8 ms, then up for 123 ms + 109.2 ms.
    const LATCHED: u64 = 873_800;
    const CYCLE: u64 = LATCHED + 123_000 + 109_200;
    for offset in (0..CYCLE).step_by(7_001) {
        let (status, _) = restart(move |micros| (micros + offset) % CYCLE >= LATCHED);
        assert_eq!(status, Fault, "{offset} µs into the cycle");
    }
}
