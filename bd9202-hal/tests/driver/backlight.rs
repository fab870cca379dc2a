//! What is particular to this chip in the common traits.

use bd9202_hal::{
    Backlight, Bd9202, Brightness, Channel, Error, FailPins, Health, NoPin, Zones,
    board::{self, Capacitance, Resistance, Time},
};
use bd9202_sim::{BusError, Config, Fault, Led, Simulator};
use embedded_hal::delay::DelayNs;

use crate::{
    AFTER, BEFORE, DARK, assert_no_flash, assert_steady, chip_with_slow_enable, fail_pins,
    forget_past, latch, raw, showing, spi,
};

/// Lets 250 ms pass, and checks.
fn check(sim: &Simulator, leds: &mut impl Backlight) -> Health {
    sim.delay().delay_ms(250);
    leds.check_health(Time::from_millis(250)).unwrap()
}

/// The second of two checks, by which the reference board has had time to latch.
fn settled(sim: &Simulator, leds: &mut impl Backlight) -> Health {
    check(sim, leds);
    check(sim, leds)
}

fn lit<B: Backlight>(mut leds: B, level: u16) -> B {
    leds.set_level(raw(level)).unwrap();
    leds.switch_on().unwrap();
    leds
}

#[test]
fn off_is_dark_at_once_and_keeps_the_picture() {
    let (sim, mut leds) = showing(BEFORE);
    leds.switch_off().unwrap();
    assert_eq!(sim.lit(), [false; 8]);
    assert_eq!(sim.measure(), DARK);
    leds.switch_on().unwrap();
    assert_eq!(sim.measure(), BEFORE);
    assert_eq!(sim.take_writes(), [(0x00, 0x00), (0x01, 0x00), (0x00, 0x01), (0x01, 0x10)]);
}

#[test]
fn nothing_but_switch_on_ends_the_dark() {
    let (sim, mut leds) = showing(BEFORE);
    leds.switch_off().unwrap();
    forget_past(&sim);
    sim.set_wrap_after_every_frame(true);
    leds.reset().unwrap();
    leds.set_level(Brightness::FULL).unwrap();
    leds.enable_pwm().unwrap();
    leds.set_zones(&AFTER.map(raw)).unwrap();
    leds.disable_pwm().unwrap();
    leds.recover().unwrap();
    assert_steady(&sim, DARK);

    leds.switch_on().unwrap();
    assert_eq!((sim.measure(), leds.level()), (AFTER, Brightness::FULL));
    assert_no_flash(&sim, DARK, AFTER);
}

#[test]
fn a_picture_of_the_wrong_length_changes_nothing() {
    let (sim, mut leds) = showing(BEFORE);
    let error = leds.set_zones(&[Brightness::FULL; 7]).unwrap_err();
    assert_eq!(error, Error::PictureLength { zones: 8, given: 7 });
    assert_eq!(error.to_string(), "a picture of 7 brightnesses does not fit 8 zones");
    leds.flush().unwrap();
    assert_eq!(sim.take_accesses(), []);
}

#[test]
fn good_takes_both_pins_and_the_read_back() {
    let sim = Simulator::new();
    let new = || Bd9202::new(spi(&sim));
    let all = new().with_fail_pins(fail_pins(&sim)).with_read_back();
    assert_eq!(settled(&sim, &mut lit(all, 500)), Health::Good);
    let one_pin = FailPins { fail1: NoPin, fail2: sim.fail2_pin() };
    let one_pin = new().with_fail_pins(one_pin).with_read_back();
    assert_eq!(settled(&sim, &mut lit(one_pin, 500)), Health::Unmonitored);
    let mut absent = NoPin;
    let borrowed = FailPins { fail1: &mut absent, fail2: sim.fail2_pin() };
    let borrowed = new().with_fail_pins(borrowed).with_read_back();
    assert_eq!(settled(&sim, &mut lit(borrowed, 500)), Health::Unmonitored);
    assert_eq!(settled(&sim, &mut lit(new().with_read_back(), 500)), Health::Unmonitored);

    let blind = Simulator::with_config(Config::default().without_data_out());
    let mut leds = lit(Bd9202::new(spi(&blind)).with_fail_pins(fail_pins(&blind)), 500);
    assert_eq!((settled(&blind, &mut leds), blind.violations()), (Health::Unmonitored, vec![]));
}

#[test]
fn a_bad_string_is_never_good() {
    // The slowest filters that 27 pF, 200 pF and 10 nF can give, with a fast PWM clock.
    for (picofarads, micros) in [(27, 119), (200, 880), (10_000, 44_000)] {
        let filter = board::latch_time(Capacitance::from_picofarads(picofarads)).unwrap().longest;
        let clock = board::pwm_clock(Resistance::from_kilohms(51)).unwrap();
        let config = Config::default().with_pwm_clock_hz(690_000);
        for level in [1, 30, 82, 84, 600, 620, 1023, 1024] {
            let slowest = std::time::Duration::from_micros(micros);
            let sim = Simulator::with_config(config.clone().with_fault_filter(slowest));
            let leds = Bd9202::new(spi(&sim)).with_fail_pins(fail_pins(&sim)).with_read_back();
            let mut leds = leds.with_fault_filter(filter, clock);
            let can_prove = raw(level) >= leds.min_proving_brightness();
            sim.inject(Fault::OpenString(Led::Led3));
            leds = lit(leds, level);

            let mut health = Health::Unproven;
            for _ in 0..400 {
                health = leds.check_health(Time::from_millis(1)).unwrap();
                assert_ne!(health, Health::Good, "{level} with {picofarads} pF");
                sim.delay().delay_ms(1);
            }
            assert!(health == Health::Fault || !can_prove, "{level} with {picofarads} pF");
        }
    }
}

#[test]
fn a_string_that_was_dark_must_prove_itself_again() {
    let sim = Simulator::new();
    let mut leds =
        lit(Bd9202::new(spi(&sim)).with_fail_pins(fail_pins(&sim)).with_read_back(), 500);
    assert_eq!(settled(&sim, &mut leds), Health::Good);
    leds.set_level(raw(400)).unwrap();
    assert_eq!(check(&sim, &mut leds), Health::Good, "a fade keeps the proof");

    leds.switch_off().unwrap();
    leds.switch_on().unwrap();
    assert_eq!([(); 2].map(|()| check(&sim, &mut leds)), [Health::Unproven, Health::Good]);
    leds.set_level(Brightness::OFF).unwrap();
    leds.set_level(raw(400)).unwrap();
    assert_eq!([(); 2].map(|()| check(&sim, &mut leds)), [Health::Unproven, Health::Good]);

    leds.set_brightness(Channel::Led1, raw(10)).unwrap();
    assert_eq!(settled(&sim, &mut leds), Health::Unproven);
}

#[test]
fn a_lost_picture_waits_for_recover() {
    let (sim, leds) = showing([500; 8]);
    let mut leds = leds.with_read_back();
    sim.brown_out();
    assert_eq!(check(&sim, &mut leds), Health::PictureLost);
    // A fade must not undo a supervisor's back-off.
    leds.set_level(raw(400)).unwrap();
    assert_eq!((check(&sim, &mut leds), sim.measure()), (Health::PictureLost, DARK));

    leds.recover().unwrap();
    assert_eq!((sim.measure(), check(&sim, &mut leds)), ([400; 8], Health::Unmonitored));
}

#[test]
fn a_check_finishes_a_failed_update() {
    let (sim, mut leds) = showing(BEFORE);
    sim.fail_frame(0, BusError::FrameLost);
    leds.switch_off().unwrap_err();
    assert_eq!((check(&sim, &mut leds), sim.measure()), (Health::Dark, DARK));
}

#[test]
fn recover_cycles_en_only_for_a_fault() {
    let (sim, enable) = chip_with_slow_enable();
    let leds = Bd9202::new(spi(&sim)).with_enable(enable).with_fail_pins(fail_pins(&sim));
    let mut leds = lit(leds, 500);
    forget_past(&sim);
    leds.recover().unwrap();
    assert_steady(&sim, [500; 8]);

    latch(&sim, Fault::OverCurrent);
    assert_eq!(check(&sim, &mut leds), Health::Fault);
    leds.recover().unwrap();
    assert_eq!(sim.measure(), [500; 8]);

    leds.power_down().unwrap();
    leds.recover().unwrap();
    assert_eq!((check(&sim, &mut leds), sim.measure()), (Health::Dark, DARK));
    leds.switch_on().unwrap();
    assert_eq!(sim.measure(), [500; 8]);
}
