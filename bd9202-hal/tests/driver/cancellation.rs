use std::{
    pin::pin,
    task::{Context, Waker},
};

use bd9202_hal::{Channel, FailPins, Panel, asynch::Bd9202};
use bd9202_sim::{Fault, Simulator};
use embassy_futures::block_on;

use crate::{AFTER, BEFORE, assert_no_flash, chip_with_slow_enable, raw, spi};

/// Drops `future` after `polls`, and returns whether it had finished.
fn drop_after(polls: usize, future: impl Future) -> bool {
    let mut future = pin!(future);
    let mut context = Context::from_waker(Waker::noop());
    (0..polls).any(|_| future.as_mut().poll(&mut context).is_ready())
}

/// Runs `scenario` with 1, 2, ... polls until its future finishes. Returns how many were cut short.
fn drop_at_every_point(scenario: impl Fn(usize) -> bool) -> usize {
    (1..).take_while(|&polls| !scenario(polls)).count()
}

#[test]
fn a_dropped_update_is_finished_by_the_next() {
    let points = drop_at_every_point(|polls| {
        let sim = Simulator::new();
        let mut leds = Bd9202::new(spi(&sim));
        block_on(leds.set_all(&BEFORE.map(raw))).unwrap();
        block_on(leds.enable_pwm()).unwrap();
        sim.set_wrap_after_every_frame(true);

        let finished = drop_after(polls, leds.set_all(&AFTER.map(raw)));
        block_on(leds.flush()).unwrap();
        assert_eq!(sim.measure(), AFTER);
        assert_no_flash(&sim, BEFORE, AFTER);
        finished
    });
    assert_eq!(points, 2 * 15, "before and after each frame");
}

#[test]
fn a_dropped_reset_is_finished_by_the_next_update() {
    let points = drop_at_every_point(|polls| {
        let sim = Simulator::new();
        let mut leds = Bd9202::new(spi(&sim));
        block_on(leds.set_all(&[raw(1024); 8])).unwrap();

        let finished = drop_after(polls, leds.reset());
        block_on(leds.set_brightness(Channel::Led2, raw(1024))).unwrap();
        assert_eq!(sim.measure(), [0, 1024, 0, 0, 0, 0, 0, 0]);
        finished
    });
    assert_eq!(points, 2 * 2);
}

#[test]
fn a_dropped_power_cycle_is_finished_by_the_next_update() {
    let points = drop_at_every_point(|polls| {
        let (sim, enable) = chip_with_slow_enable();
        let (fail1, fail2) = (sim.fail1_pin(), sim.fail2_pin());
        let leds = Bd9202::new_paired(spi(&sim)).with_enable(enable);
        let mut leds = leds.with_fail_pins(FailPins { fail1, fail2 });
        block_on(leds.set_all(&[raw(1024); 4])).unwrap();
        sim.inject(Fault::OverVoltage);
        sim.measure();
        sim.remove(Fault::OverVoltage);
        assert!(leds.fault_status().unwrap().is_fault());

        let finished = drop_after(polls, leds.clear_fault());
        block_on(leds.flush()).unwrap();
        assert_eq!(sim.measure(), [1024; 8]);
        assert!(!leds.fault_status().unwrap().is_fault());
        finished
    });
    assert_eq!(points, 2 * 6, "two delays and four frames");
}

#[test]
fn power_up_finishes_a_dropped_power_down_first() {
    let (sim, enable) = chip_with_slow_enable();
    let mut leds = Bd9202::new(spi(&sim)).with_enable(enable);
    block_on(leds.set_all(&[raw(1024); 8])).unwrap();
    sim.inject(Fault::OverVoltage);
    sim.measure();
    sim.remove(Fault::OverVoltage);

    assert!(!drop_after(1, leds.power_down()));
    block_on(leds.power_up()).unwrap();
    assert_eq!(sim.measure(), [1024; 8], "the latch has been cleared");
}

#[test]
fn a_dropped_panel_update_forgets_no_chip() {
    let points = drop_at_every_point(|polls| {
        let sims = [(); 3].map(|()| Simulator::new());
        let mut panel = Panel::new(sims.each_ref().map(|sim| Bd9202::new(spi(sim))));
        block_on(panel.reset()).unwrap();

        let finished = drop_after(polls, panel.set_all(&[raw(7); 24]));
        block_on(panel.enable_pwm()).unwrap();
        assert_eq!(sims.map(|sim| sim.measure()), [[7; 8]; 3]);
        finished
    });
    assert_eq!(points, 2 * 24);
}
