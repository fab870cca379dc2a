//! Every change of brightness, with the PWM counter wrapping after every write.

use std::array;

use bd9202_hal::{Bd9202, Brightness, Frame, Spi};
use bd9202_sim::Simulator;
use embedded_hal::spi::SpiDevice;

/// Takes the eight channels through every ordered pair of `0..=max`, each channel doing a share.
/// Returns how many pairs showed more light than both their ends.
fn count_flashes(sim: &Simulator, max: u16, mut update: impl FnMut([u16; 8])) -> usize {
    let levels = usize::from(max) + 1;
    let mut flashed = vec![None; levels * levels];
    let mut old = [0; 8];
    sim.set_wrap_after_every_frame(true);
    for first in (0..=max).step_by(8) {
        let home = array::from_fn(|led| max.min(first + led as u16));
        let round_trips = (first..=max).flat_map(|away| [[away; 8], home]);
        for new in [home].into_iter().chain(round_trips) {
            update(new);
            assert_eq!(sim.run_to_wrap(), new);
            for (led, peak) in sim.take_peaks().into_iter().enumerate() {
                let pair = usize::from(old[led]) * levels + usize::from(new[led]);
                *flashed[pair].get_or_insert(false) |= peak > old[led].max(new[led]);
            }
            sim.take_accesses();
            old = new;
        }
    }
    assert!(flashed.iter().all(Option::is_some), "a pair was left out");
    assert_eq!(sim.violations(), []);
    flashed.into_iter().flatten().filter(|&flash| flash).count()
}

#[test]
fn the_driver_never_flashes() {
    let sim = Simulator::new();
    let mut leds = Bd9202::new(Spi::new(sim.device(), Frame::ASSUMED));
    leds.enable_pwm().unwrap();
    let update = |picture: [u16; 8]| {
        leds.set_all(&picture.map(Brightness::saturating_from_raw)).unwrap();
    };
    assert_eq!(count_flashes(&sim, 1024, update), 0);
}

#[test]
fn the_same_check_catches_either_fixed_order() {
    for order in [[0, 1], [1, 0]] {
        let sim = Simulator::new();
        let mut spi = sim.device();
        spi.write(&[0x00, 0x01]).unwrap();
        let update = |picture: [u16; 8]| {
            for (low_address, duty) in (0x02..).step_by(2).zip(picture) {
                for byte in order {
                    let frame = [low_address + byte, duty.to_le_bytes()[usize::from(byte)]];
                    spi.write(&frame).unwrap();
                }
            }
        };
        // The first byte rises while the second falls: C(256, 2) * C(4, 2) pairs.
        assert_eq!(count_flashes(&sim, 1023, update), 32_640 * 6);
    }
}
