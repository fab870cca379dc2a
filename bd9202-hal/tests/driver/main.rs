//! The driver against the simulator.

mod backlight;
mod brown_out;
mod cancellation;
mod dimming;
mod errors;
mod no_blink;
mod panel;
mod panel_pins;
mod pins;
mod pwm_channel;
mod strings;
mod take_over;

use bd9202_hal::{Bd9202, Brightness, Enable, FailPins, Frame, Spi, board::Time};
use bd9202_sim::{Config, Delay, Device, EnablePin, FailPin, Fault, Simulator};

type Leds = Bd9202<Spi<Device>>;

const DARK: [u16; 8] = [0; 8];
const RESET: [(u8, u8); 2] = [(0x00, 0x80), (0x00, 0x00)];

/// Two pictures that differ in every register: duties rise and fall across a byte, and channels
/// enter and leave fully-on.
const BEFORE: [u16; 8] = [0x0FF, 0x100, 0x2F0, 0x310, 1024, 0x155, 0, 0x3FF];
const AFTER: [u16; 8] = [0x100, 0x0FF, 0x310, 0x2F0, 0x155, 1024, 0x3FF, 0];

fn raw(raw: u16) -> Brightness {
    Brightness::from_raw(raw).unwrap()
}

fn spi(sim: &Simulator) -> Spi<Device> {
    Spi::new(sim.device(), Frame::ASSUMED)
}

/// A chip that is dimming to `picture`, with its log and peaks cleared.
fn showing(picture: [u16; 8]) -> (Simulator, Leds) {
    let sim = Simulator::new();
    let mut leds = Bd9202::new(spi(&sim));
    leds.set_all(&picture.map(raw)).unwrap();
    leds.enable_pwm().unwrap();
    assert_eq!(sim.measure(), picture);
    forget_past(&sim);
    (sim, leds)
}

fn forget_past(sim: &Simulator) {
    sim.measure();
    sim.take_accesses();
    sim.take_peaks();
    sim.take_dips();
}

fn fail_pins(sim: &Simulator) -> FailPins<FailPin, FailPin> {
    FailPins { fail1: sim.fail1_pin(), fail2: sim.fail2_pin() }
}

/// Lets `fault` latch, then takes its cause away.
fn latch(sim: &Simulator, fault: Fault) {
    sim.inject(fault);
    sim.measure();
    sim.remove(fault);
}

/// Every period since [`forget_past`] has shown exactly `picture`.
#[track_caller]
fn assert_steady(sim: &Simulator, picture: [u16; 8]) {
    sim.measure();
    assert_eq!((sim.take_dips(), sim.take_peaks()), (picture, picture));
}

/// A chip whose EN takes time, and the matching [`Enable`].
fn chip_with_slow_enable() -> (Simulator, Enable<EnablePin, Delay>) {
    let [startup, discharge] = [2, 5].map(std::time::Duration::from_millis);
    let sim = Simulator::with_config(Config::default().with_enable_timing(startup, discharge));
    let enable = Enable {
        pin: sim.enable_pin(),
        delay: sim.delay(),
        startup: Time::from_millis(2),
        discharge: Time::from_millis(5),
    };
    (sim, enable)
}

#[track_caller]
fn assert_no_flash(sim: &Simulator, old: [u16; 8], new: [u16; 8]) {
    let peaks = sim.take_peaks();
    let within = (0..8).all(|led| peaks[led] <= old[led].max(new[led]));
    assert!(within, "{peaks:?} between {old:?} and {new:?}");
}
