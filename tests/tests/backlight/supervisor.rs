//! The supervisor on real drivers.

use bd9202_hal::{Backlight, Brightness, Health, Master, Report, Supervisor};

use crate::boards::{ALL, Board, MONITORED, READ_BACK, on};
use crate::raw;
use crate::rig::Rig;

fn lit<B: Backlight<Error = String>>(backlight: B) -> Supervisor<B> {
    let mut supervisor = Supervisor::new(backlight);
    supervisor.set_level(Brightness::FULL).unwrap();
    supervisor.switch_on().unwrap();
    supervisor
}

/// Supervises four times a second, and returns what was done. Giving up is listed once.
fn actions<B>(supervisor: &mut Supervisor<B>, rig: &mut Rig, seconds: u32) -> Vec<Report>
where
    B: Backlight<Error = String>,
{
    let mut actions = Vec::new();
    for _ in 0..seconds * 4 {
        let elapsed = rig.tick(250);
        match rig.briefly(|| supervisor.supervise(elapsed)) {
            Report::Watching(_) | Report::Waiting(_) => {}
            report @ Report::GaveUp(_) if actions.last() == Some(&report) => {}
            report => actions.push(report),
        }
    }
    actions
}

#[test]
fn does_nothing_to_a_healthy_backlight() {
    on(ALL, |driver, rig| {
        let mut supervisor = lit(driver);
        for _ in 0..10 {
            assert_eq!(actions(&mut supervisor, rig, 1), []);
            rig.assert_shows(&[Brightness::FULL]);
        }
    });
}

#[test]
fn gives_up_on_a_string_that_stays_open_and_can_be_reset() {
    on(MONITORED, |driver, rig| {
        let mut supervisor = lit(driver);
        rig.sim.set_string_open(true);
        let done = actions(&mut supervisor, rig, 40);
        // A BD9413F makes some of the five attempts by itself.
        let (last, restarts) = done.split_last().unwrap();
        assert_eq!(*last, Report::GaveUp(Health::Fault));
        assert!([Report::Restarted; 5].starts_with(restarts) && !restarts.is_empty(), "{done:?}");
        rig.assert_shows(&[Brightness::OFF]);

        rig.sim.set_string_open(false);
        supervisor.reset();
        supervisor.switch_on().unwrap();
        assert!(actions(&mut supervisor, rig, 8).len() <= 1);
        assert_eq!(supervisor.supervise(rig.tick(100)), Ok(Report::Watching(Health::Good)));
        rig.assert_shows(&[Brightness::FULL]);
    });
}

#[test]
fn dims_a_picture_until_the_chip_stops_overheating() {
    on(&[Board::Bd9202], |driver, rig| {
        let picture = [1024, 512, 0, 256, 1024, 512, 0, 256].map(raw);
        let mut supervisor = lit(Master::new(driver, picture));
        let mut done = Vec::new();
        for _ in 0..30 {
            if rig.sim.measure()[0] > 0.3 {
                rig.sim.set_overheated(true);
                rig.sim.set_overheated(false);
            }
            done.extend(actions(&mut supervisor, rig, 1));
        }
        assert_eq!(done, [Report::Restored, Report::Dimmed(raw(512)), Report::Dimmed(raw(256))]);
        rig.assert_shows(&[256, 128, 0, 64].map(raw));
    });
}

#[test]
fn stays_dark_after_giving_up_on_a_chip_that_later_cools() {
    on(READ_BACK, |driver, rig| {
        let mut supervisor = lit(driver);
        rig.sim.set_overheated(true);
        let done = actions(&mut supervisor, rig, 15);
        assert_eq!((done.len(), done.last()), (6, Some(&Report::GaveUp(Health::PictureLost))));
        rig.sim.set_overheated(false);
        supervisor.set_level(raw(900)).unwrap();
        actions(&mut supervisor, rig, 5);
        rig.assert_shows(&[Brightness::OFF]);
    });
}

#[test]
fn relights_a_board_that_cannot_see_its_loss() {
    on(&[Board::BareBd9202], |driver, rig| {
        let mut supervisor = lit(driver);
        rig.sim.set_overheated(true);
        rig.sim.set_overheated(false);
        rig.assert_shows(&[Brightness::OFF]);
        actions(&mut supervisor, rig, 3);
        rig.assert_shows(&[Brightness::FULL]);
    });
}
