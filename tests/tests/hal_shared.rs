//! Channels of one driver, used from several threads as they would be from tasks or interrupts.

use std::{cell::RefCell, thread};

use bd9202_hal::{Bd9202, Channel, Error, Frame, Pair, Paired, SharedChannel, Spi};
use bd9202_sim::{Device, Simulator};
use critical_section::Mutex;
use embedded_hal::pwm::SetDutyCycle;

#[test]
fn eight_threads_dim_a_channel_each() {
    let sim = Simulator::new();
    let mut leds = Bd9202::new(Spi::new(sim.device(), Frame::ASSUMED));
    leds.enable_pwm().unwrap();
    let leds = Mutex::new(RefCell::new(leds));

    thread::scope(|scope| {
        for (channel, top) in Channel::ALL.into_iter().zip((128..).step_by(128)) {
            let mut channel = SharedChannel::new(&leds, channel);
            scope.spawn(move || (0..=top).for_each(|duty| channel.set_duty_cycle(duty).unwrap()));
        }
    });
    let expected = [128, 256, 384, 512, 640, 768, 896, 1024];
    assert_eq!((sim.measure(), sim.take_peaks(), sim.violations()), (expected, expected, vec![]));
}

#[test]
fn a_static_driver_is_busy_until_it_is_there() {
    type Leds = Bd9202<Spi<Device>, Paired>;
    static LEDS: Mutex<RefCell<Option<Leds>>> = Mutex::new(RefCell::new(None));
    let mut pair = const { SharedChannel::new(&LEDS, Pair::Led3And4) };
    assert_eq!(pair.set_duty_cycle_fully_on(), Err(Error::Busy));

    let sim = Simulator::new();
    let leds = Bd9202::new_paired(Spi::new(sim.device(), Frame::ASSUMED));
    critical_section::with(|section| LEDS.replace(section, Some(leds)));
    thread::spawn(move || pair.set_duty_cycle_fully_on()).join().unwrap().unwrap();
    assert_eq!(sim.measure(), [0, 0, 1024, 1024, 0, 0, 0, 0]);
}
