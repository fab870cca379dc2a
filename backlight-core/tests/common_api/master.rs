use backlight_core::{Backlight, Brightness, Master, Zones};

use crate::fake::{Call, Error, Fake};
use crate::raw;

#[test]
fn scales_each_zone_and_rounds_up() {
    let picture = [0, 3, 1000];
    let mut master = Master::new(Fake::new(), picture.map(raw));
    assert_eq!(master.backlight().calls, []);
    for level in 0..=1024 {
        master.set_level(raw(level)).unwrap();
        let share = f64::from(level) / 1024.0;
        let scaled = picture.map(|zone| (f64::from(zone) * share).ceil() as u16);
        assert_eq!(master.backlight_mut().calls.pop(), Some(Call::Show(scaled)));
        assert_eq!(master.level(), raw(level));
    }
    assert_eq!(master.picture(), &picture.map(raw));
}

#[test]
fn a_new_picture_is_shown_at_the_master_brightness() {
    let mut master = Master::new(Fake::new(), [Brightness::FULL; 3]);
    master.set_level(raw(256)).unwrap();
    master.set_zones(&[400, 0, 1024].map(raw)).unwrap();
    assert_eq!(master.level(), raw(256));
    assert_eq!(master.release().calls, [Call::Show([256; 3]), Call::Show([100, 0, 256])]);
}

#[test]
fn a_level_below_the_minimum_is_raised() {
    let mut master = Master::new(Fake::new(), [Brightness::FULL; 3]);
    master.backlight_mut().min_level = raw(7);
    master.set_level(raw(2)).unwrap();
    assert_eq!((master.level(), master.min_level()), (raw(7), raw(7)));
}

#[test]
fn a_wrong_length_is_an_error_and_nothing_is_shown() {
    let mut master = Master::new(Fake::new(), [raw(9); 3]);
    assert_eq!(master.set_zones(&[Brightness::FULL; 4]), Err(Error::Length(4)));
    assert_eq!(master.picture(), &[raw(9); 3]);
    assert_eq!(master.release().calls, []);

    let mut too_small = Master::new(Fake::new(), [raw(9); 2]);
    assert_eq!(too_small.set_level(Brightness::FULL), Err(Error::Length(2)));
    assert_eq!(too_small.set_zones(&[Brightness::FULL; 3]), Err(Error::Length(2)));
    assert_eq!(too_small.release().calls, []);
}
