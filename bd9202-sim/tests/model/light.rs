use std::time::Duration;

use bd9202_sim::{Config, Simulator};

use crate::{DARK, write};

#[test]
fn datasheet_example_fully_on() {
    let sim = Simulator::new();
    write(&sim, &[(0x01, 0x84)]);
    assert_eq!(sim.measure(), [0, 0, 1024, 0, 0, 0, 0, 1024]);
}

#[test]
fn datasheet_example_dimmed() {
    let sim = Simulator::new();
    write(&sim, &[(0x06, 0x99), (0x07, 0x01), (0x10, 0x33), (0x11, 0x03)]);
    assert_eq!(sim.measure(), DARK, "PWMEN is still clear");
    write(&sim, &[(0x00, 0x01)]);
    assert_eq!(sim.measure(), [0, 0, 409, 0, 0, 0, 0, 819]);
}

#[test]
fn a_duty_gives_that_many_clocks() {
    let sim = Simulator::new();
    write(&sim, &[(0x00, 0x01)]);
    for duty in 0..1024_u16 {
        let [low, high] = duty.to_le_bytes();
        write(&sim, &[(0x02, low), (0x03, high)]);
        assert_eq!(sim.measure()[0], duty);
    }
}

#[test]
fn a_pulse_starts_at_count_one() {
    let sim = Simulator::new();
    write(&sim, &[(0x02, 2), (0x00, 0x01)]);
    sim.run_to_wrap();
    let pulse = [(); 4].map(|()| {
        let lit = sim.lit()[0];
        sim.run_clocks(1);
        lit
    });
    assert_eq!(pulse, [false, true, true, false]);
}

#[test]
fn leden_beats_pwm_and_gives_way_again() {
    let sim = Simulator::new();
    write(&sim, &[(0x02, 100), (0x00, 0x01), (0x01, 0x01)]);
    assert_eq!(sim.measure()[0], 1024);
    write(&sim, &[(0x01, 0x00)]);
    assert_eq!(sim.measure()[0], 100);
}

#[test]
fn a_new_duty_waits_for_the_wrap() {
    let sim = Simulator::new();
    write(&sim, &[(0x02, 100), (0x00, 0x01)]);
    sim.run_to_wrap();
    write(&sim, &[(0x02, 200)]);
    assert_eq!([sim.run_to_wrap()[0], sim.run_to_wrap()[0]], [100, 200]);
}

#[test]
fn a_wrap_between_the_two_bytes_shows_the_mixed_duty() {
    for (wrap, peak) in [(false, 0x100), (true, 0x1FF)] {
        let sim = Simulator::new();
        write(&sim, &[(0x02, 0xFF), (0x00, 0x01)]);
        sim.set_wrap_after_every_frame(wrap);
        write(&sim, &[(0x03, 0x01), (0x02, 0x00)]);
        assert_eq!(sim.measure()[0], 0x100);
        assert_eq!(sim.take_peaks()[0], peak);
        assert_eq!(sim.take_peaks(), DARK);
    }
}

#[test]
fn paradrv_makes_even_outputs_follow_odd_ones() {
    let sim = Simulator::new();
    write(&sim, &[(0x02, 10), (0x04, 20), (0x01, 0b0010_0100), (0x00, 0x01)]);
    assert_eq!(sim.measure(), [10, 20, 1024, 0, 0, 1024, 0, 0]);
    write(&sim, &[(0x00, 0x03)]);
    assert_eq!(sim.measure(), [10, 10, 1024, 1024, 0, 0, 0, 0]);
}

#[test]
fn pwmrst_ends_a_running_pulse() {
    let sim = Simulator::new();
    write(&sim, &[(0x03, 0x03), (0x00, 0x01)]);
    sim.run_to_wrap();
    sim.run_clocks(10);
    assert!(sim.lit()[0]);
    write(&sim, &[(0x00, 0x80), (0x00, 0x00), (0x00, 0x01)]);
    assert!(!sim.lit()[0]);
}

#[test]
fn a_period_is_1024_clocks() {
    let sim = Simulator::with_config(Config::default().with_pwm_clock_hz(500_000));
    sim.run_to_wrap();
    assert_eq!(sim.elapsed(), Duration::from_micros(2048));
}

#[test]
fn dips_are_the_darkest_periods() {
    let sim = Simulator::new();
    write(&sim, &[(0x01, 0x02), (0x02, 0xFF), (0x00, 0x01)]);
    sim.measure();
    sim.take_dips();
    assert_eq!(sim.take_dips(), [1024; 8], "no period has ended");

    sim.set_wrap_after_every_frame(true);
    write(&sim, &[(0x02, 0x05), (0x03, 0x01)]);
    assert_eq!(sim.take_dips()[..3], [5, 1024, 0]);
}
