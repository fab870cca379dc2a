use bd9202_hal::{Bd9202, Brightness, Channel, Error};
use bd9202_sim::{Access, BusError, Config, Fault, Simulator};

use crate::{AFTER, BEFORE, DARK, assert_no_flash, raw, showing, spi};

#[test]
fn a_silent_reset_is_found_and_undone() {
    for fault in [Fault::UnderVoltage, Fault::ThermalShutdown] {
        let (sim, mut leds) = showing(BEFORE);
        assert_eq!(leds.needs_restore(), Ok(false));
        sim.inject(fault);
        leds.restore().unwrap();
        assert_eq!(leds.needs_restore(), Ok(true), "the chip is still down");
        sim.remove(fault);
        assert_eq!(leds.needs_restore(), Ok(true), "nothing has been restored");

        sim.set_wrap_after_every_frame(true);
        leds.restore().unwrap();
        assert_eq!((sim.measure(), leds.needs_restore()), (BEFORE, Ok(false)));
        assert_no_flash(&sim, DARK, BEFORE);
    }
}

#[test]
fn the_check_is_one_read_while_pwm_runs() {
    let (sim, mut leds) = showing(BEFORE);
    leds.needs_restore().unwrap();
    leds.set_all(&AFTER.map(raw)).unwrap();
    sim.take_accesses();

    assert_eq!(leds.needs_restore(), Ok(false));
    sim.brown_out();
    assert_eq!(leds.needs_restore(), Ok(true));
    let reads = [0x01, 0x00].map(|data| Access::Read { address: 0, data });
    assert_eq!(sim.take_accesses(), reads);
}

#[test]
fn writes_after_a_brown_out_do_not_hide_it() {
    let (sim, mut leds) = showing(BEFORE);
    leds.needs_restore().unwrap();
    leds.disable_pwm().unwrap();
    sim.brown_out();
    leds.enable_pwm().unwrap();
    leds.set_brightness(Channel::Led1, Brightness::FULL).unwrap();
    assert_eq!(leds.needs_restore(), Ok(true));
}

#[test]
fn a_brown_out_is_found_without_pwm() {
    let sim = Simulator::new();
    let mut leds = Bd9202::new(spi(&sim));
    leds.set_brightness(Channel::Led4, Brightness::FULL).unwrap();
    assert_eq!(leds.needs_restore(), Ok(false));
    sim.brown_out();
    assert_eq!(leds.needs_restore(), Ok(true));
}

#[test]
fn a_failed_read_is_an_error_and_not_a_verdict() {
    let (sim, mut leds) = showing(BEFORE);
    sim.fail_frame(0, BusError::FrameLost);
    assert_eq!(leds.needs_restore(), Err(Error::Bus(BusError::FrameLost)));
    assert_eq!(leds.needs_restore(), Ok(false));
}

#[test]
fn a_pair_is_never_half_lit_during_a_restore() {
    let picture = [1024, 0x1FF, 0, 0x300];
    for frames_done in 0..=18 {
        let sim = Simulator::new();
        let mut leds = Bd9202::new_paired(spi(&sim));
        leds.set_all(&picture.map(raw)).unwrap();
        leds.enable_pwm().unwrap();
        sim.brown_out();
        sim.fail_frame(frames_done, BusError::FrameLost);
        assert_eq!(leds.restore().is_ok(), frames_done == 18);

        let light = sim.measure();
        assert!(light.chunks(2).all(|pair| pair[0] == pair[1]), "{light:?}");
    }
}

#[test]
fn a_board_without_cpudo_restores_blind() {
    let sim = Simulator::with_config(Config::default().without_data_out());
    let mut leds = Bd9202::new(spi(&sim));
    leds.reset().unwrap();
    leds.set_all(&BEFORE.map(raw)).unwrap();
    leds.enable_pwm().unwrap();
    sim.brown_out();
    leds.restore().unwrap();
    assert_eq!((sim.measure(), sim.violations()), (BEFORE, vec![]));
}

#[test]
fn a_blind_restore_never_changes_a_healthy_chip() {
    let (sim, mut leds) = showing(BEFORE);
    let registers = sim.registers();
    leds.restore().unwrap();

    let mut writes = sim.take_writes();
    writes.sort();
    assert_eq!(writes, (0..).zip(registers).collect::<Vec<_>>());
}
