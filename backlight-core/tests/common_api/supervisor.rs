use backlight_core::Health::{self, Dark, Fault, Good, PictureLost, Unmonitored, Unproven};
use backlight_core::Report::{self, Dimmed, GaveUp, Restarted, Restored, Waiting, Watching};
use backlight_core::{Backlight, Brightness, Master, Policy, Supervisor, Zones, asynch};
use embassy_futures::block_on;

use crate::fake::{AsyncFake, Call, Error, Fake};
use crate::{ms, raw};

fn lit(policy: Policy) -> Supervisor<Fake> {
    let mut supervisor = Supervisor::new(Fake::new()).with_policy(policy);
    supervisor.set_level(Brightness::FULL).unwrap();
    calls(&mut supervisor);
    supervisor
}

fn calls(supervisor: &mut Supervisor<Fake>) -> Vec<Call> {
    std::mem::take(&mut supervisor.backlight_mut().calls)
}

fn see(supervisor: &mut Supervisor<Fake>, health: Health, millis: u32) -> Report {
    supervisor.backlight_mut().health = Ok(health);
    supervisor.supervise(ms(millis)).unwrap()
}

/// A minute of calls every 100 ms. Gives the time in ms and the report of each action.
fn actions(
    supervisor: &mut Supervisor<Fake>,
    health: impl Fn(u32) -> Health,
) -> Vec<(u32, Report)> {
    let times = (0..60_000).step_by(100);
    let mut reports: Vec<_> = times.map(|now| (now, see(supervisor, health(now), 100))).collect();
    reports.retain(|(_, report)| !matches!(report, Watching(_) | Waiting(_)));
    reports.dedup_by_key(|(now, report)| if let GaveUp(_) = report { u32::MAX } else { *now });
    reports
}

#[test]
fn leaves_a_healthy_or_dark_backlight_alone() {
    for health in [Good, Dark, Health::Recovering] {
        let mut supervisor = lit(Policy::DEFAULT);
        assert!((0..100).all(|_| see(&mut supervisor, health, 1000) == Watching(health)));
        assert_eq!(calls(&mut supervisor), []);
    }
}

#[test]
fn a_lasting_fault_gets_five_attempts_ever_further_apart() {
    let mut supervisor = lit(Policy::DEFAULT);
    // Each return is seen 100 ms after the attempt. The waits are 0.5, 1, 2 and 4 s.
    let mut expected = [0, 600, 1700, 3800, 7900].map(|time| (time, Restarted)).to_vec();
    expected.push((8000, GaveUp(Fault)));
    assert_eq!(actions(&mut supervisor, |_| Fault), expected);
    assert_eq!(calls(&mut supervisor), [&[Call::Recover; 5][..], &[Call::Off]].concat());
    assert_eq!(supervisor.limit(), Brightness::FULL);
}

#[test]
fn a_picture_that_keeps_getting_lost_is_dimmed_before_it_is_restored() {
    let mut supervisor = lit(Policy::DEFAULT);
    let reports = actions(&mut supervisor, |_| PictureLost).into_iter().map(|(_, report)| report);
    let [half, quarter, eighth] = [512, 256, 128].map(|limit| Dimmed(raw(limit)));
    assert!(reports.eq([Restored, half, quarter, eighth, eighth, GaveUp(PictureLost)]));

    let [half, quarter, eighth] = [512, 256, 128].map(|level| Call::Show([level; 3]));
    let mend = Call::Recover;
    let expected = [mend, half, mend, quarter, mend, eighth, mend, mend, Call::Off];
    assert_eq!(calls(&mut supervisor), expected);
}

#[test]
fn the_limit_holds_against_set_level_until_a_reset() {
    let mut supervisor = lit(Policy::DEFAULT.with_backoff(ms(0)));
    supervisor.set_level(raw(600)).unwrap();
    see(&mut supervisor, PictureLost, 100);
    assert_eq!(see(&mut supervisor, PictureLost, 100), Dimmed(raw(300)));
    see(&mut supervisor, Good, 3_600_000);
    calls(&mut supervisor);

    supervisor.set_level(raw(200)).unwrap();
    supervisor.set_level(raw(900)).unwrap();
    assert_eq!(supervisor.level(), raw(900));
    supervisor.reset();
    see(&mut supervisor, Good, 100);
    assert_eq!(calls(&mut supervisor), [200, 300, 900].map(|level| Call::Show([level; 3])));
}

#[test]
fn does_not_dim_what_it_cannot_or_may_not() {
    let mut no_dimming = lit(Policy::DEFAULT);
    no_dimming.backlight_mut().min_level = Brightness::FULL;
    let forbidden = lit(Policy::DEFAULT.with_lowest_limit(Brightness::FULL));
    let mut with_a_picture = Supervisor::new(Fake::new());
    with_a_picture.backlight_mut().set_zones(&[0, 1024, 0].map(raw)).unwrap();
    calls(&mut with_a_picture);

    for mut supervisor in [no_dimming, forbidden, with_a_picture] {
        assert_eq!(actions(&mut supervisor, |_| PictureLost)[4].1, Restored);
        assert!(!calls(&mut supervisor).iter().any(|call| matches!(call, Call::Show(_))));
    }
}

#[test]
fn only_time_that_proves_something_ends_probation() {
    let cases = [
        (Fault, Good, 600_000, true),
        (Fault, Good, 599_999, false),
        (Fault, Unmonitored, 600_000, true),
        (Fault, Unproven, 3_600_000, false),
        (Fault, Dark, 3_600_000, false),
        (PictureLost, Unproven, 600_000, true),
        (PictureLost, Dark, 3_600_000, false),
    ];
    for case @ (failure, between, millis, forgotten) in cases {
        let mut supervisor = lit(Policy::DEFAULT.with_attempts(1));
        see(&mut supervisor, Good, 3_600_000);
        let first = see(&mut supervisor, failure, 100);
        see(&mut supervisor, between, millis);
        let expected = if forgotten { first } else { GaveUp(failure) };
        assert_eq!(see(&mut supervisor, failure, 100), expected, "{case:?}");
    }
}

#[test]
fn gives_up_on_a_chip_that_looks_well_whenever_a_wait_ends() {
    let mut supervisor = lit(Policy::DEFAULT);
    let found = actions(&mut supervisor, |now| if now % 5000 == 0 { Fault } else { Unproven });
    assert_eq!(found, [(0, Restarted), (25_000, GaveUp(Fault))]);
}

#[test]
fn stays_off_after_giving_up_until_a_reset() {
    let mut supervisor = lit(Policy::DEFAULT.with_attempts(0));
    assert_eq!(see(&mut supervisor, Fault, 100), GaveUp(Fault));
    supervisor.switch_on().unwrap();
    assert_eq!(see(&mut supervisor, Good, 3_600_000), GaveUp(Fault));
    assert_eq!(calls(&mut supervisor), [Call::Off]);

    supervisor.reset();
    supervisor.switch_on().unwrap();
    assert_eq!(see(&mut supervisor, Good, 100), Watching(Good));
    assert_eq!(calls(&mut supervisor), [Call::On]);
}

#[test]
fn can_give_up_and_leave_the_working_strings_lit() {
    let mut supervisor = lit(Policy::DEFAULT.with_attempts(0).with_switch_off(false));
    assert_eq!(see(&mut supervisor, Fault, 100), GaveUp(Fault));
    supervisor.switch_on().unwrap();
    assert_eq!(calls(&mut supervisor), [Call::On]);
}

#[test]
fn refreshes_a_board_that_cannot_see_a_loss() {
    for (refresh, writes) in [(Some(ms(2000)), 30), (None, 0)] {
        for health in [Unmonitored, Unproven] {
            let mut supervisor = lit(Policy::DEFAULT.with_refresh(refresh));
            assert_eq!(actions(&mut supervisor, |_| health), []);
            assert_eq!(calls(&mut supervisor), vec![Call::Recover; writes]);
        }
    }
}

#[test]
fn errors_are_returned_and_use_up_no_attempts() {
    let mut supervisor = lit(Policy::DEFAULT.with_attempts(2).with_backoff(ms(0)));
    supervisor.backlight_mut().health = Err(());
    assert!((0..10).all(|_| supervisor.supervise(ms(100)) == Err(Error::Bus)));
    assert_eq!(see(&mut supervisor, PictureLost, 100), Restored);

    supervisor.backlight_mut().writes_fail = true;
    assert_eq!(supervisor.supervise(ms(100)), Err(Error::Bus));
    assert_eq!(calls(&mut supervisor), [Call::Recover, Call::Show([512; 3]), Call::Recover]);
}

#[test]
fn the_longest_policy_does_not_overflow() {
    let mut supervisor = lit(Policy::DEFAULT.with_attempts(u8::MAX));
    let reports: Vec<_> = (0..600).map(|_| see(&mut supervisor, Fault, u32::MAX)).collect();
    assert_eq!(reports.iter().filter(|&&report| report == Restarted).count(), 255);
    assert_eq!(reports.last(), Some(&GaveUp(Fault)));
}

#[test]
fn the_async_stack_does_what_the_blocking_one_does() {
    use asynch::{Backlight as _, Zones as _};

    let picture = [1024, 512, 0].map(raw);
    let mut blocking = Supervisor::new(Master::new(Fake::new(), picture));
    let mut awaited = asynch::Supervisor::new(Master::new(AsyncFake(Fake::new()), picture));
    macro_rules! both {
        ($($call:tt)*) => { assert_eq!(blocking.$($call)*, block_on(awaited.$($call)*)) };
    }

    let healths = [Good, PictureLost, Unproven, PictureLost, Fault, Unmonitored, Dark];
    for (step, health) in (0..200).zip(healths.into_iter().cycle()) {
        blocking.backlight_mut().backlight_mut().health = Ok(health);
        awaited.backlight_mut().backlight_mut().0.health = Ok(health);
        both!(supervise(ms(250)));
        match step % 6 {
            0 => both!(set_level(raw(1024 - step))),
            1 => both!(switch_off()),
            2 => both!(switch_on()),
            3 => both!(backlight_mut().set_zones(&vec![raw(step); 3 + usize::from(step % 4 / 2)])),
            4 => both!(check_health(ms(1))),
            _ => both!(recover()),
        }
        assert_eq!((blocking.level(), blocking.limit()), (awaited.level(), awaited.limit()));
    }
    assert!(blocking.limit() < Brightness::FULL, "the script must reach the dimming");
    assert!(matches!(blocking.supervise(ms(0)), Ok(GaveUp(_))), "and the giving up");
    assert_eq!(blocking.release().release().calls, awaited.release().release().0.calls);
}
