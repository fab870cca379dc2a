use bd9202_hal::{Bd9202, Brightness, Channel, Frame, Pair, Spi};
use bd9202_sim::{Config, Simulator};
use embedded_hal::spi::SpiDevice;

use crate::{AFTER, BEFORE, DARK, RESET, assert_no_flash, raw, showing, spi};

#[test]
fn each_channel_lights_its_own_led() {
    for (led, channel) in Channel::ALL.into_iter().enumerate() {
        let (sim, mut leds) = showing(DARK);
        for level in [1, 409, 1023, 1024, 7, 0] {
            leds.set_brightness(channel, raw(level)).unwrap();
            let mut expected = DARK;
            expected[led] = level;
            assert_eq!(sim.measure(), expected);
            assert_eq!(leds.brightness(channel), raw(level));
        }
    }
}

#[test]
fn the_first_update_resets_whatever_was_there() {
    let sim = Simulator::new();
    sim.device().write(&[0x01, 0xFF]).unwrap();
    sim.take_writes();
    let mut leds = Bd9202::new(spi(&sim));
    assert_eq!(sim.take_writes(), []);

    leds.set_brightness(Channel::Led2, Brightness::FULL).unwrap();
    assert_eq!(sim.take_writes(), [RESET[0], RESET[1], (0x01, 0x02)]);
}

#[test]
fn reset_releases_pwmrst_and_forgets_the_picture() {
    let (sim, mut leds) = showing(BEFORE);
    leds.reset().unwrap();
    assert_eq!(sim.take_writes(), RESET);
    assert_eq!(sim.registers(), [0; 18]);
    assert_eq!(leds.brightness(Channel::Led5), Brightness::OFF);
}

#[test]
fn only_changed_bytes_are_sent() {
    let (sim, mut leds) = showing([0x155; 8]);
    leds.set_all(&[raw(0x155); 8]).unwrap();
    leds.enable_pwm().unwrap();
    leds.flush().unwrap();
    assert_eq!(sim.take_accesses(), []);

    for level in [0x156, 0x256, 1024, 0x256] {
        leds.set_brightness(Channel::Led2, raw(level)).unwrap();
    }
    let one_frame_each = [(0x04, 0x56), (0x05, 0x02), (0x01, 0x02), (0x01, 0x00)];
    assert_eq!(sim.take_writes(), one_frame_each);

    leds.set_all(&[raw(0x3AA); 8]).unwrap();
    assert_eq!(sim.take_accesses().len(), 16);
}

#[test]
fn stopping_pwm_darkens_all_but_the_fully_on() {
    let (sim, mut leds) = showing(BEFORE);
    leds.disable_pwm().unwrap();
    assert_eq!(sim.measure(), [0, 0, 0, 0, 1024, 0, 0, 0]);
    leds.enable_pwm().unwrap();
    assert_eq!(sim.measure(), BEFORE);
    assert_eq!(sim.take_writes(), [(0x00, 0x00), (0x00, 0x01)]);
}

#[test]
fn starting_pwm_does_not_show_a_duty_that_was_replaced_meanwhile() {
    let (sim, mut leds) = showing([1000; 8]);
    leds.disable_pwm().unwrap();
    assert_eq!(sim.measure(), DARK);
    sim.take_peaks();

    leds.set_all(&[raw(10); 8]).unwrap();
    leds.enable_pwm().unwrap();
    assert_eq!(sim.measure(), [10; 8]);
    assert_no_flash(&sim, DARK, [10; 8]);
}

#[test]
fn starting_pwm_after_a_duty_fell_is_at_most_20_frames() {
    let (sim, mut leds) = showing([0x3FF; 8]);
    leds.disable_pwm().unwrap();
    leds.set_all(&[raw(0x3FE); 8]).unwrap();
    leds.set_brightness(Channel::Led1, Brightness::FULL).unwrap();
    sim.take_writes();

    leds.enable_pwm().unwrap();
    assert_eq!(sim.take_writes().len(), RESET.len() + 18);
}

#[test]
fn starting_pwm_after_a_duty_rose_is_one_frame() {
    let (sim, mut leds) = showing([0x0FF; 8]);
    leds.disable_pwm().unwrap();
    // The low byte falls, and the duty does not.
    leds.set_all(&[raw(0x100); 8]).unwrap();
    sim.take_writes();

    leds.enable_pwm().unwrap();
    assert_eq!(sim.take_writes(), [(0x00, 0x01)]);
}

#[test]
fn pairs_follow_their_odd_channel() {
    let sim = Simulator::new();
    let mut leds = Bd9202::new_paired(spi(&sim));
    leds.reset().unwrap();
    assert_eq!(sim.take_writes(), [RESET[0], RESET[1], (0x00, 0x02)]);

    leds.set_all(&[100, 1024, 0, 700].map(raw)).unwrap();
    leds.set_brightness(Pair::Led5And6, raw(300)).unwrap();
    leds.enable_pwm().unwrap();
    assert_eq!(sim.measure(), [100, 100, 1024, 1024, 300, 300, 700, 700]);
    assert_eq!(leds.brightness(Pair::Led7And8), raw(700));
}

#[test]
fn a_pair_that_is_fully_on_sets_both_of_its_bits() {
    let sim = Simulator::new();
    let mut leds = Bd9202::new_paired(spi(&sim));
    leds.reset().unwrap();
    sim.take_writes();
    leds.set_brightness(Pair::Led3And4, Brightness::FULL).unwrap();
    leds.set_all(&[0, 1024, 0, 1024].map(raw)).unwrap();
    leds.set_brightness(Pair::Led3And4, Brightness::OFF).unwrap();
    assert_eq!(sim.take_writes(), [(0x01, 0x0C), (0x01, 0xCC), (0x01, 0xC0)]);
}

#[test]
fn another_frame_reaches_a_chip_that_wants_it() {
    let sim = Simulator::with_config(Config::default().with_frame(1, 0x00, 0x01));
    let mut leds = Bd9202::new(Spi::new(sim.device(), Frame::new(1, 0x00, 0x01).unwrap()));
    leds.set_all(&AFTER.map(raw)).unwrap();
    leds.enable_pwm().unwrap();
    assert_eq!(leds.needs_restore(), Ok(false));
    assert_eq!((sim.measure(), sim.violations()), (AFTER, vec![]));
}

#[test]
fn the_picture_survives_a_trip_to_the_pac() {
    let (sim, mut leds) = showing(BEFORE);
    let control = leds.registers().pwmcnt().read().unwrap();
    assert!(control.pwmen());
    leds.registers().pwmcnt().write_value(control.with_pwmrst(true)).unwrap();
    assert_eq!(sim.measure(), DARK);

    leds.flush().unwrap();
    assert_eq!(sim.measure(), BEFORE);
}

#[test]
fn the_bus_comes_back_and_the_light_stays() {
    let (sim, leds) = showing(BEFORE);
    let interface = leds.release().interface;
    assert_eq!(sim.measure(), BEFORE);
    interface.release().write(&[0x01, 0xFF]).unwrap();
    assert_eq!(sim.measure(), [1024; 8]);
}
