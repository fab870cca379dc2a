use bd9202_hal::{Channel, Error};
use bd9202_sim::{BusError, Simulator};

use crate::{AFTER, BEFORE, DARK, Leds, assert_no_flash, raw, showing};

const BOTH_KINDS: [BusError; 2] = [BusError::FrameLost, BusError::FrameDelivered];

/// Fails each frame of the change from `BEFORE` to `AFTER` in turn, in both ways.
fn after_each_failure(check: impl Fn(&Simulator, &mut Leds)) {
    for error in BOTH_KINDS {
        // Seven new duties, and LEDEN.
        for frame in 0..15 {
            let (sim, mut leds) = showing(BEFORE);
            sim.set_wrap_after_every_frame(true);
            sim.fail_frame(frame, error);
            assert_eq!(leds.set_all(&AFTER.map(raw)), Err(Error::Bus(error)));
            assert_no_flash(&sim, BEFORE, AFTER);
            check(&sim, &mut leds);
            assert_eq!(sim.violations(), []);
        }
    }
}

#[test]
fn any_later_update_finishes_a_failed_one() {
    after_each_failure(|sim, leds| {
        leds.set_brightness(Channel::Led1, raw(AFTER[0])).unwrap();
        assert_eq!(sim.measure(), AFTER);
        assert_no_flash(sim, BEFORE, AFTER);
    });
}

#[test]
fn a_change_of_mind_after_a_failure_does_not_flash() {
    for next in [BEFORE, DARK, [0x0FE; 8], [0x101; 8], [0x2FF; 8]] {
        after_each_failure(|sim, leds| {
            let left_on_show = sim.measure();
            sim.take_peaks();
            leds.set_all(&next.map(raw)).unwrap();
            assert_eq!(sim.measure(), next);
            assert_no_flash(sim, left_on_show, next);
        });
    }
}

#[test]
fn an_interrupted_reset_is_completed() {
    for error in BOTH_KINDS {
        for frame in 0..2 {
            let (sim, mut leds) = showing(BEFORE);
            sim.fail_frame(frame, error);
            assert_eq!(leds.reset(), Err(Error::Bus(error)));
            leds.set_brightness(Channel::Led1, raw(1024)).unwrap();
            assert_eq!(sim.registers()[..2], [0x00, 0x01]);
            assert_eq!(sim.registers()[2..], [0; 16]);
        }
    }
}

#[test]
fn errors_are_std_errors_that_say_what_happened() {
    let error: Box<dyn std::error::Error> = Error::Bus(BusError::FrameLost).into();
    assert_eq!(error.to_string(), "bus error: FrameLost");
}
