//! The fault pin: its polarity, standby, latch times, short pulses and self-restart.

use bd94xx_hal::FaultStatus::{Fault, Normal, Standby, Unproven};
use bd94xx_hal::board::{Capacitance, Frequency, Resistance, bd9413, bd9470, bd9489};
use bd94xx_hal::{Bd9413, Bd9470, Bd9489, Brightness, Error, NoPin, asynch};
use bd94xx_sim::Fault::{OpenString, OverVoltage, UnderVoltage};
use bd94xx_sim::{Config, Corner, Led};
use embassy_futures::block_on;
use embedded_hal::digital::PinState;

use crate::rig::*;

const OPEN: bd94xx_sim::Fault = OpenString(Led::Led1);

/// Evaluates `$body` for each of the three chips, running at [`HALF`].
macro_rules! for_each_chip {
    (|$chip:ident, $bench:ident| $body:expr) => {
        [
            for_each_chip!(bd9470, $chip, $bench, $body),
            for_each_chip!(bd9413, $chip, $bench, $body),
            for_each_chip!(bd9489, $chip, $bench, $body),
        ]
    };
    ($rig:ident, $chip:ident, $bench:ident, $body:expr) => {{
        let (mut $chip, $bench) = running($rig());
        $body
    }};
}

#[test]
fn watching_finds_an_open_string_that_one_read_misses() {
    let statuses = for_each_chip!(|chip, bench| {
        let healthy = chip.watch_for_fault();
        bench.inject(OPEN);
        [healthy, chip.fault_status(), chip.watch_for_fault()]
    });
    assert_eq!(statuses, [[Ok(Normal), Ok(Normal), Ok(Fault)]; 3]);
}

#[test]
fn a_bd9489s_polarity_is_the_boards() {
    let bench = Bench::new(Config::bd9489().with_pwm_tied_high().with_fault_active_low());
    let mut chip = Bd9489::new(BOARD_9489, bench.stb_pin(), NoPin, bench.delay())
        .with_fail_pin(bench.fail_pin(), PinState::Low);
    chip.power_up().unwrap();
    assert_eq!(chip.watch_for_fault(), Ok(Normal));
    bench.inject(OPEN);
    assert_eq!(chip.watch_for_fault(), Ok(Fault));
}

#[test]
fn a_chip_in_standby_is_not_faulty() {
    for_each_chip!(|chip, bench| {
        chip.power_down().unwrap();
        bench.take();
        assert_eq!(chip.watch_for_fault(), Ok(Standby));
        assert_eq!(bench.take(), []);
    });
}

#[test]
fn a_read_error_is_reported_and_passes() {
    let (mut chip, bench) = running(bd9470());
    fail_after(&bench, 3);
    assert!(matches!(chip.watch_for_fault(), Err(Error::FailPin(_))));
    assert_eq!(chip.fault_status(), Ok(Normal));
}

#[test]
fn watching_lasts_for_soft_start_the_slowest_latch_and_two_pwm_periods() {
    let watched = for_each_chip!(|chip, bench| {
        assert_eq!(chip.watch_for_fault(), Ok(Normal));
        bench.take()
    });
    // 2^18 and 2^14 clocks at 142.5 kHz, and 0.47 µF × 3.15 V / 2.7 µA.
    let timers = [SOFT_START_9470 + 1_839_607, SOFT_START + 114_975, SOFT_START + 548_333];
    assert_eq!(watched, timers.map(|micros| [Wait(micros + 2 * PERIOD)]));
}

#[test]
fn the_soft_start_after_under_voltage_does_not_hide_an_open_string() {
    let statuses = for_each_chip!(|chip, bench| {
        bench.inject(UnderVoltage);
        bench.inject(OPEN);
        bench.remove(UnderVoltage);
        chip.watch_for_fault()
    });
    assert_eq!(statuses, [Ok(Fault); 3]);
}

#[test]
fn a_bd9413_that_keeps_retrying_is_faulty_wherever_in_its_cycle_the_watch_begins() {
    let parts = bd9413::Parts { ss: Capacitance::from_nanofarads(470), ..PARTS_9413 };
    let board = bd9413::Board::new(parts).unwrap();
    for corner in [Corner::Fast, Corner::Typical, Corner::Slow] {
        // The slowest cycle takes 1.85 s.
        for offset in (0..1900).step_by(19) {
            for watch in [Bd9413::watch_for_fault, Bd9413::wait_for_restart] {
                let config = Config::bd9413().with_ss_nanofarads(470).with_corner(corner);
                let sim = bd94xx_sim::Simulator::new(config);
                let mut chip =
                    Bd9413::new(board, sim.stb_pin(), sim.pwm_pin(Led::Led1), sim.delay())
                        .with_fail_pin(sim.fail_pin());
                chip.set_brightness(HALF).unwrap();
                chip.power_up().unwrap();
                sim.inject(OPEN);
                sim.run_for(std::time::Duration::from_millis(offset));
                assert_eq!(watch(&mut chip), Ok(Fault), "{corner:?}, {offset} ms into the cycle");
            }
        }
    }
}

#[test]
fn the_slowest_bd9413_is_given_time_to_restart_and_to_prove_it() {
    for (lasting, expected) in [(false, Normal), (true, Fault)] {
        let (mut chip, bench) = bd9413::<asynch::Async>();
        block_on(chip.power_up()).unwrap();
        bench.inject(OverVoltage);
        bench.run_ms(1);
        if !lasting {
            bench.remove(OverVoltage);
        }
        bench.take();
        assert_eq!(block_on(chip.wait_for_restart()), Ok(expected));
        assert_eq!(bench.take_writes(), []);
        bench.assert_light(if lasting { 0.0 } else { 0.5 });
    }
}

/// Opens a string, and watches it at `min_proving_brightness` and below.
macro_rules! assert_proves_from {
    ($raw:expr, $board:expr, $config:expr, |$bench:ident| $chip:expr) => {
        assert_eq!($board.min_proving_brightness().raw(), $raw);
        let dimmest = $board.min_brightness().raw();
        for (raw, expected) in
            [(0, Unproven), (dimmest, Unproven), ($raw - 1, Unproven), ($raw, Fault)]
        {
            let $bench = Bench::new($config.with_pwm(2000, 1024));
            let mut chip = $chip;
            bd94xx_hal::Backlight::set_level(&mut chip, HALF).unwrap();
            chip.power_up().unwrap();
            bd94xx_hal::Backlight::set_level(&mut chip, Brightness::from_raw(raw).unwrap())
                .unwrap();
            $bench.measure();
            $bench.inject(OPEN);
            assert_eq!(chip.watch_for_fault(), Ok(expected), "at {raw}/1024");
            assert_eq!(chip.fault_status(), Ok(expected));
        }
    };
}

#[test]
fn a_pulse_of_up_to_four_clocks_proves_nothing() {
    let pwm = Frequency::from_hertz(2000);
    let rt = Resistance::from_kilohms(150);

    // Four clocks at 142.5 kHz take 28.07 µs, which is 57.5/1024 of a period.
    let board = bd9413::Board::new(bd9413::Parts { pwm, ..PARTS_9413 }).unwrap();
    assert_proves_from!(58, board, Config::bd9413(), |bench| {
        Bd9413::new(board, bench.stb_pin(), bench.pwm_pin(Led::Led1), bench.delay())
            .with_fail_pin(bench.fail_pin())
    });

    let board = bd9470::Board::new(bd9470::Parts { pwm, rt, ..PARTS_9470 }).unwrap();
    assert_proves_from!(87, board, Config::bd9470().with_rt_ohms(150_000), |bench| {
        Bd9470::new(board, bench.stb_pin(), bench.pwm_pins(), bench.delay())
            .with_fail_pin(bench.fail_pin())
    });

    let unknown_rt = bd9489::Board::new(bd9489::Parts { pwm, ..PARTS_9489 }).unwrap();
    let known_rt = unknown_rt.with_rt(rt).unwrap();
    for (raw, board, ohms) in [(173, unknown_rt, 300_000), (87, known_rt, 150_000)] {
        assert_proves_from!(raw, board, Config::bd9489().with_rt_ohms(ohms), |bench| {
            Bd9489::new(board, bench.stb_pin(), bench.pwm_pin(Led::Led1), bench.delay())
                .with_fail_pin(bench.fail_pin(), PinState::High)
        });
    }
}

#[test]
fn one_dim_string_among_six_leaves_a_bd9470_unproven() {
    let parts = bd9470::Parts { rt: Resistance::from_kilohms(150), ..PARTS_9470 };
    let board = bd9470::Board::new(parts).unwrap();
    let bench = Bench::new(Config::bd9470().with_rt_ohms(150_000));
    let mut chip = Bd9470::new(board, bench.stb_pin(), bench.pwm_pins(), bench.delay())
        .with_fail_pin(bench.fail_pin());
    for (first, expected) in [(board.min_brightness(), Unproven), (Brightness::OFF, Normal)] {
        chip.set_all(&[first, HALF, HALF, HALF, HALF, HALF]).unwrap();
        chip.power_up().unwrap();
        assert_eq!(chip.watch_for_fault(), Ok(expected));
    }
}
