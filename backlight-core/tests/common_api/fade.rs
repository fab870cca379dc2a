use backlight_core::{Brightness, Fade, board::Time};

use crate::{ms, raw};

/// CIE 1976 L* of so many 1024ths, in floating point.
fn lightness(raw: u16) -> f64 {
    let luminance = f64::from(raw) / 1024.0;
    if luminance > 0.008856 { 116.0 * luminance.cbrt() - 16.0 } else { 903.3 * luminance }
}

/// The 1024ths that lie `share` of the way between two brightnesses, to the eye.
fn between(from: u16, to: u16, share: f64) -> f64 {
    let l = lightness(from) + (lightness(to) - lightness(from)) * share;
    1024.0 * if l > 8.0 { ((l + 16.0) / 116.0).powi(3) } else { l / 903.3 }
}

fn fade(from: u16, to: u16, duration: Time) -> Fade {
    let mut fade = Fade::new(raw(from));
    fade.retarget(raw(to), duration);
    fade
}

fn play(fade: &mut Fade, step: Time) -> Vec<u16> {
    std::iter::from_fn(|| (!fade.is_done()).then(|| fade.advance(step).raw())).collect()
}

#[test]
fn follows_the_cie_curve_and_never_turns_back() {
    let ends = [1, 2, 9, 10, 100, 511, 1023, 1024];
    for (from, to) in ends.into_iter().flat_map(|from| ends.map(|to| (from, to))) {
        // From 200 us to over an hour.
        for step in [1, 5_000, 21_000_000] {
            let mut fade = fade(from, to, Time::from_micros(200 * step));
            let levels = play(&mut fade, Time::from_micros(step));
            assert_eq!(levels.len(), if from == to { 0 } else { 200 });
            for (done, &level) in (1..).zip(&levels) {
                let ideal = between(from, to, f64::from(done) / 200.0);
                assert!((f64::from(level) - ideal).abs() < 1.25, "{level}, not {ideal}");
            }
            assert!(levels.is_sorted_by(|a, b| if from < to { a <= b } else { a >= b }));
        }
    }
}

#[test]
fn starts_and_ends_exactly_at_every_brightness() {
    for level in 0..=1024 {
        for (from, to) in [(level, 300), (300, level)] {
            let mut fade = fade(from, to, ms(1000));
            assert_eq!(fade.level().raw(), from);
            assert_eq!(fade.advance(Time::from_micros(1)).raw(), from.max(1));
            let almost = fade.advance(Time::from_micros(999_998)).raw();
            assert!((from.min(to)..=from.max(to)).contains(&almost) && almost.abs_diff(to) <= 1);
            assert_eq!(fade.advance(Time::from_micros(1)).raw(), to);
            assert!(fade.is_done());
        }
    }
}

#[test]
fn a_slow_fade_shows_every_brightness() {
    let mut levels = play(&mut fade(0, 1024, ms(10_000)), ms(1));
    levels.dedup();
    assert_eq!(levels, Vec::from_iter(1..=1024));
}

#[test]
fn depends_on_the_time_and_not_on_the_number_of_calls() {
    let (mut often, mut once) = (fade(5, 900, ms(700)), fade(5, 900, ms(700)));
    for _ in 0..3_000 {
        often.advance(Time::from_micros(111));
    }
    assert_eq!(often.level(), once.advance(ms(333)));
    assert_eq!(once.advance(Time::from_micros(u32::MAX)), raw(900));
}

#[test]
fn a_new_target_is_approached_from_where_the_fade_is() {
    let mut fade = fade(1, 1024, ms(1000));
    let turn = fade.advance(ms(600));
    fade.retarget(raw(20), ms(400));
    assert_eq!((fade.level(), fade.target()), (turn, raw(20)));
    let halfway = f64::from(fade.advance(ms(200)).raw());
    assert!((halfway - between(turn.raw(), 20, 0.5)).abs() < 1.0);
    assert_eq!(fade.advance(ms(200)), raw(20));
}

#[test]
fn repeating_the_target_can_only_shorten_a_fade() {
    let mut fade = Fade::new(Brightness::OFF);
    for _ in 0..10 {
        assert_ne!(fade.level(), Brightness::FULL);
        fade.retarget(Brightness::FULL, ms(100));
        fade.advance(ms(10));
    }
    assert!(fade.is_done());

    fade.retarget(raw(7), ms(100));
    fade.retarget(raw(7), ms(0));
    assert_eq!(play(&mut fade, ms(0)), [7]);
}

#[test]
fn a_target_that_jitters_does_not_stall_a_dim_fade() {
    let mut fade = Fade::new(raw(2));
    for tick in 0..1000 {
        fade.retarget(raw(20 + tick % 2), ms(1000));
        fade.advance(ms(10));
    }
    assert!(fade.level() >= raw(15), "{fade:?}");
}

#[test]
fn spends_no_time_below_the_minimum() {
    // A BD9470A at 2 kHz: 30 us of 500.
    let mut fade = Fade::new(Brightness::OFF).with_min_level(raw(62));
    fade.retarget(Brightness::FULL, ms(100));
    assert_eq!(fade.level(), Brightness::OFF);
    let up = play(&mut fade, ms(1));
    assert!((f64::from(up[9]) - between(62, 1024, 0.1)).abs() < 1.0);

    fade.retarget(Brightness::OFF, ms(100));
    let down = play(&mut fade, ms(1));
    assert!((f64::from(down[98]) - between(1024, 62, 0.99)).abs() < 1.0);
    assert_eq!(down[99], 0);

    fade.retarget(raw(5), ms(100));
    assert_eq!(fade.target(), raw(62));
    assert_eq!(play(&mut fade, ms(1)), [62; 100]);
}

#[test]
fn a_fade_in_that_is_called_off_at_once_stays_dark() {
    let mut fade = fade(0, 1024, ms(100));
    fade.retarget(Brightness::OFF, ms(100));
    assert_eq!(fade.advance(ms(1)), Brightness::OFF);
}
