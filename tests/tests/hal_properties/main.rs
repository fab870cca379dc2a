//! Random calls, bus errors, dropped futures, brown-outs and restarts, from a fixed seed.

mod firmware;
mod rig;
mod script;
mod wish;

use std::task::Poll;

use proptest::{prelude::*, test_runner::RngSeed};

use crate::{
    firmware::Answer,
    rig::Rig,
    script::{Board, Call, Event, board, script},
};

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500,
        rng_seed: RngSeed::Fixed(9202),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_update_that_succeeds_shows_the_wish_and_none_flashes(
        events in script(), board in board(),
    ) {
        let mut rig = Rig::new(board);
        rig.sim.set_wrap_after_every_frame(true);
        let mut old = [0; 8];
        for event in events {
            let reply = rig.play(Event { brown_out_before: false, ..event });
            let (shown, wanted) = (rig.sim.measure(), rig.wish.light());
            if reply == Poll::Ready(Ok(Answer::Updated)) {
                prop_assert_eq!(shown, wanted);
            }
            for (led, peak) in rig.sim.take_peaks().into_iter().enumerate() {
                prop_assert!(peak <= wanted[led].max(old[led]), "LED{} at {:?}", led + 1, event);
            }
            old = shown;
        }
        prop_assert_eq!(rig.sim.violations(), []);
    }

    #[test]
    fn a_healthy_chip_is_never_reset_or_darkened_unasked(events in script(), board in board()) {
        let mut rig = Rig::new(board);
        rig.sim.set_wrap_after_every_frame(true);
        // What was on show, and everything that has been asked for since an update succeeded.
        let mut ends = vec![[0; 8]];
        for event in events {
            let is_restart = matches!(event.call, Call::Restart { .. });
            let mut may_reset = false;
            if !is_restart {
                // Noting a call twice changes nothing, and success would hide what it allowed.
                rig.wish.note(event.call);
                may_reset = rig.wish.allows_reset();
            }
            let reply = rig.play(Event { brown_out_before: false, ..event });
            let shown = rig.sim.measure();
            ends.push(rig.wish.light());
            if !rig.wish.has_pwm() {
                // Stopping PWM darkens a dimmed output, even one that is about to be fully on.
                ends.push(ends[0].map(|level| if level == 1024 { level } else { 0 }));
            }

            let was_reset = rig.sim.take_writes().contains(&(0x00, 0x80));
            prop_assert!(may_reset || !was_reset, "reset at {:?}", event);
            for (led, dip) in rig.sim.take_dips().into_iter().enumerate() {
                let lowest = ends.iter().map(|light| light[led]).min().unwrap();
                // A duty that changes may show its high byte alone for a period.
                let changes = ends.iter().any(|light| light[led] != lowest);
                let floor = if changes { lowest & !0xFF } else { lowest };
                prop_assert!(may_reset || dip >= floor, "LED{} at {:?}", led + 1, event);
            }
            if reply == Poll::Ready(Ok(Answer::Updated)) {
                ends.clear();
            }
            ends.push(shown);
        }
    }

    /// Here the counter runs freely, so it still holds old duties when the next call comes.
    #[test]
    fn calls_within_one_period_do_not_flash(
        events in script(), burst in 2..5_usize, count in 0..1024_u32, board in board(),
    ) {
        let mut rig = Rig::new(board);
        for events in events.chunks(burst) {
            let mut allowed = vec![rig.sim.measure(), rig.wish.light()];
            rig.sim.take_peaks();
            rig.sim.run_clocks(count);
            for &event in events {
                let _ = rig.play(Event { brown_out_before: false, ..event });
                allowed.push(rig.wish.light());
            }
            rig.sim.measure();
            for (led, peak) in rig.sim.take_peaks().into_iter().enumerate() {
                let within = allowed.iter().any(|light| peak <= light[led]);
                prop_assert!(within, "LED{} showed {} at {:?}", led + 1, peak, events);
            }
        }
    }

    #[test]
    fn the_check_misses_no_brown_out(events in script(), board in board()) {
        let mut rig = Rig::new(board);
        for event in events {
            if rig.play(event) == Poll::Ready(Ok(Answer::Intact)) {
                prop_assert_eq!(rig.sim.measure(), rig.wish.light());
            }
        }
        if rig.call(Call::NeedsRestore) == Answer::Lost {
            rig.call(Call::Restore);
        }
        prop_assert_eq!(rig.sim.measure(), rig.wish.light());
        prop_assert_eq!(rig.call(Call::NeedsRestore), Answer::Intact);
        prop_assert_eq!(rig.sim.violations(), []);
    }

    #[test]
    fn a_blind_restore_mends_anything(events in script(), board in board()) {
        let mut rig = Rig::new(board);
        for event in events {
            let _ = rig.play(event);
        }
        rig.call(Call::Restore);
        prop_assert_eq!(rig.sim.measure(), rig.wish.light());
        prop_assert_eq!(rig.sim.violations(), []);
    }

    #[test]
    fn blocking_and_async_send_the_same_frames(events in script(), board in board()) {
        let [mut blocking, mut asynch] =
            [false, true].map(|is_async| Rig::new(Board { is_async, ..board }));
        for event in events {
            let event = Event { polls: None, ..event };
            prop_assert_eq!(blocking.play(event), asynch.play(event));
            prop_assert_eq!(blocking.sim.take_accesses(), asynch.sim.take_accesses());
            prop_assert_eq!(blocking.sim.elapsed(), asynch.sim.elapsed());
        }
    }
}
