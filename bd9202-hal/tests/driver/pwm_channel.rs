use std::cell::RefCell;

use bd9202_hal::{Bd9202, Channel, Error, Pair, PwmChannel};
use bd9202_sim::{BusError, Simulator};
use embedded_hal::pwm::SetDutyCycle;

use crate::{DARK, showing, spi};

#[test]
fn several_channels_are_driven_through_the_trait() {
    let (sim, leds) = showing(DARK);
    let leds = RefCell::new(leds);
    let [mut one, _, mut three, .., mut eight] =
        Channel::ALL.map(|channel| PwmChannel::new(&leds, channel));

    three.set_duty_cycle_percent(40).unwrap();
    eight.set_duty_cycle_fraction(4, 5).unwrap();
    one.set_duty_cycle_fully_on().unwrap();
    assert_eq!(sim.measure(), [1024, 0, 409, 0, 0, 0, 0, 819]);
    one.set_duty_cycle_fully_off().unwrap();
    assert_eq!(sim.measure(), [0, 0, 409, 0, 0, 0, 0, 819]);
}

#[test]
fn a_pair_is_one_channel() {
    let sim = Simulator::new();
    let leds = RefCell::new(Bd9202::new_paired(spi(&sim)));
    PwmChannel::new(&leds, Pair::Led7And8).set_duty_cycle(1024).unwrap();
    assert_eq!(sim.measure(), [0, 0, 0, 0, 0, 0, 1024, 1024]);
}

#[test]
fn misuse_is_an_error_and_not_a_panic() {
    let (sim, leds) = showing(DARK);
    let leds = RefCell::new(leds);
    let mut channel = PwmChannel::new(&leds, Channel::Led1);
    assert_eq!(channel.set_duty_cycle(1025), Err(Error::DutyTooLarge(1025)));

    let borrowed = leds.borrow();
    assert_eq!(channel.set_duty_cycle(1), Err(Error::Busy));
    drop(borrowed);
    assert_eq!(sim.take_accesses(), []);

    sim.fail_frame(0, BusError::FrameLost);
    assert_eq!(channel.set_duty_cycle(1), Err(Error::Bus(BusError::FrameLost)));
}
