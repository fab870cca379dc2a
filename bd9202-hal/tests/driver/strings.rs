//! Boards on which some outputs have no string.

use bd9202_hal::{Backlight, Bd9202, Brightness, Channel, Error, Pair, Panel, PanelError};
use bd9202_sim::{Fault, Led, Simulator};

use crate::{raw, spi};

fn six_string_board() -> Simulator {
    let sim = Simulator::new();
    sim.inject(Fault::OpenString(Led::Led7));
    sim.inject(Fault::OpenString(Led::Led8));
    sim
}

fn six(level: u16) -> [u16; 8] {
    [level, level, level, level, level, level, 0, 0]
}

#[test]
fn pictures_skip_the_empty_outputs() {
    let sim = six_string_board();
    let mut leds = Bd9202::new(spi(&sim)).with_strings(&Channel::ALL[..6]);
    leds.switch_on().unwrap();
    for level in [1024, 500] {
        leds.set_all(&[raw(level); 8]).unwrap();
        assert_eq!(sim.measure(), six(level));
        leds.set_level(raw(level - 1)).unwrap();
        assert_eq!(sim.measure(), six(level - 1));
    }
    assert_eq!(leds.brightness(Channel::Led7), Brightness::OFF);
    assert!(!sim.status().fail2_low);
}

#[test]
fn lighting_an_empty_output_by_name_is_refused() {
    let sim = six_string_board();
    let mut leds = Bd9202::new(spi(&sim)).with_strings(&Channel::ALL[..6]);
    let error = leds.set_brightness(Channel::Led7, Brightness::FULL).unwrap_err();
    assert_eq!(error, Error::NoString(Channel::Led7));
    assert_eq!(error.to_string(), "LED7 has no string");
    assert_eq!(sim.take_accesses(), []);
    assert_eq!(leds.set_brightness(Channel::Led7, Brightness::OFF), Ok(()));

    let mut panel = Panel::new([leds]);
    assert_eq!(panel.set_brightness(6, Brightness::FULL), Err(PanelError::NoSuchZone(6)));
}

#[test]
fn a_pair_can_be_empty() {
    let sim = six_string_board();
    let mut leds = Bd9202::new_paired(spi(&sim)).with_strings(&Pair::ALL[..3]);
    leds.set_all(&[Brightness::FULL; 4]).unwrap();
    assert_eq!((sim.measure(), sim.registers()[1]), (six(1024), 0x3F));
}

#[test]
fn declaring_strings_late_turns_the_others_off() {
    let (sim, leds) = crate::showing([1024, 1, 2, 3, 4, 5, 1024, 7]);
    leds.with_strings(&Channel::ALL[..2]).flush().unwrap();
    assert_eq!(sim.measure(), [1024, 1, 0, 0, 0, 0, 0, 0]);
}
