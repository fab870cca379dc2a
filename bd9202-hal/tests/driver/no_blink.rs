//! A chip that has lost nothing is not reset or darkened while errors heal.

use bd9202_hal::{Backlight, Channel};
use bd9202_sim::{BusError, Simulator};

use crate::{BEFORE, Leds, RESET, assert_steady, raw, showing};

#[test]
fn a_lost_frame_does_not_reset_the_chip() {
    let repairs: [fn(&mut Leds); 4] = [
        |leds| {
            assert_eq!(leds.needs_restore(), Ok(true));
            leds.restore().unwrap();
        },
        |leds| leds.flush().unwrap(),
        |leds| leds.recover().unwrap(),
        |leds| leds.enable_pwm().unwrap(),
    ];
    // The new level, and the lower of the two high bytes, which a dip cannot go below.
    for (level, floor) in [(599, 599), (300, 256), (50, 50)] {
        for repair in repairs {
            for error in [BusError::FrameLost, BusError::FrameDelivered] {
                let (sim, mut leds) = showing([600; 8]);
                sim.set_wrap_after_every_frame(true);
                sim.fail_frame(0, error);
                leds.set_brightness(Channel::Led1, raw(level)).unwrap_err();
                repair(&mut leds);

                assert_eq!(sim.measure()[0], level);
                assert!(!was_reset(&sim));
                let dips = sim.take_dips();
                assert!(
                    dips[0] >= floor && dips[1..] == [600; 7],
                    "{dips:?} on the way to {level}"
                );
            }
        }
    }
}

#[test]
fn a_duty_may_fall_after_a_restore_that_was_cut_short() {
    for frame in 0..18 {
        let (sim, mut leds) = showing([600; 8]);
        sim.fail_frame(frame, BusError::FrameLost);
        leds.restore().unwrap_err();
        leds.set_all(&[raw(599); 8]).unwrap();
        assert_eq!((sim.measure(), was_reset(&sim)), ([599; 8], false));
    }
}

#[test]
fn looking_at_the_registers_changes_nothing() {
    let (sim, mut leds) = showing(BEFORE);
    sim.set_wrap_after_every_frame(true);
    let snapshot = leds.read_registers().unwrap();
    leds.flush().unwrap();

    assert_eq!(sim.take_writes(), []);
    assert_steady(&sim, BEFORE);
    assert_eq!((snapshot.pwmcnt.into_bits(), snapshot.leden.into_bits()), (0x01, 0x10));
    assert_eq!(snapshot.duties, [0x0FF, 0x100, 0x2F0, 0x310, 0, 0x155, 0, 0x3FF]);
    assert_eq!(Channel::ALL.map(|led| snapshot.light(led).raw()), BEFORE);
}

fn was_reset(sim: &Simulator) -> bool {
    sim.take_writes().contains(&RESET[0])
}
