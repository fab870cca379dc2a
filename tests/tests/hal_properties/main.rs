//! Random calls, bus errors, dropped futures and brown-outs, from a fixed seed.

mod rig;
mod script;

use std::task::Poll;

use proptest::{prelude::*, test_runner::RngSeed};

use crate::{
    rig::Rig,
    script::{Call, Event, script},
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
        events in script(), is_async: bool, paired: bool,
    ) {
        let mut rig = Rig::new(is_async, paired);
        rig.sim.set_wrap_after_every_frame(true);
        let mut old = [0; 8];
        for event in events {
            let reply = rig.play(Event { brown_out_before: false, ..event });
            let (shown, wanted) = (rig.sim.measure(), rig.wanted_light());
            if reply == Poll::Ready(Ok(None)) {
                prop_assert_eq!(shown, wanted);
            }
            for (led, peak) in rig.sim.take_peaks().into_iter().enumerate() {
                prop_assert!(peak <= wanted[led].max(old[led]), "LED{} at {:?}", led + 1, event);
            }
            old = shown;
        }
        prop_assert_eq!(rig.sim.violations(), []);
    }

    /// Here the counter runs freely, so it still holds old duties when the next call comes.
    #[test]
    fn calls_within_one_period_do_not_flash(
        events in script(), burst in 2..5_usize, count in 0..1024_u32, is_async: bool, paired: bool,
    ) {
        let mut rig = Rig::new(is_async, paired);
        for events in events.chunks(burst) {
            let mut allowed = vec![rig.sim.measure(), rig.wanted_light()];
            rig.sim.take_peaks();
            rig.sim.run_clocks(count);
            for &event in events {
                let _ = rig.play(Event { brown_out_before: false, ..event });
                allowed.push(rig.wanted_light());
            }
            rig.sim.measure();
            for (led, peak) in rig.sim.take_peaks().into_iter().enumerate() {
                let within = allowed.iter().any(|light| peak <= light[led]);
                prop_assert!(within, "LED{} showed {} at {:?}", led + 1, peak, events);
            }
        }
    }

    #[test]
    fn the_check_misses_no_brown_out(events in script(), is_async: bool, paired: bool) {
        let mut rig = Rig::new(is_async, paired);
        for event in events {
            if rig.play(event) == Poll::Ready(Ok(Some(false))) {
                prop_assert_eq!(rig.sim.measure(), rig.wanted_light());
            }
        }
        if rig.call(Call::NeedsRestore) == Some(true) {
            rig.call(Call::Restore);
        }
        prop_assert_eq!(rig.sim.measure(), rig.wanted_light());
        prop_assert_eq!(rig.call(Call::NeedsRestore), Some(false));
        prop_assert_eq!(rig.sim.violations(), []);
    }

    #[test]
    fn a_blind_restore_mends_anything(events in script(), is_async: bool, paired: bool) {
        let mut rig = Rig::new(is_async, paired);
        for event in events {
            let _ = rig.play(event);
        }
        rig.call(Call::Restore);
        prop_assert_eq!(rig.sim.measure(), rig.wanted_light());
        prop_assert_eq!(rig.sim.violations(), []);
    }

    #[test]
    fn blocking_and_async_send_the_same_frames(events in script(), paired: bool) {
        let [mut blocking, mut asynch] = [false, true].map(|is_async| Rig::new(is_async, paired));
        for event in events {
            let event = Event { polls: None, ..event };
            prop_assert_eq!(blocking.play(event), asynch.play(event));
            prop_assert_eq!(blocking.sim.take_accesses(), asynch.sim.take_accesses());
            prop_assert_eq!(blocking.sim.elapsed(), asynch.sim.elapsed());
        }
    }
}
