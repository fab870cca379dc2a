use bd9202_hal::{
    Bd9202, Enable, Error, FailPins, FaultStatus, NoPin, Pair, Paired, Power, asynch,
};
use bd9202_sim::{Fault, Led, Simulator};
use embassy_futures::{
    block_on,
    join::join,
    select::{Either, select},
    yield_now,
};
use embedded_hal::{
    delay::DelayNs,
    digital::{ErrorKind, ErrorType, InputPin, OutputPin},
};

use crate::{AFTER, BEFORE, DARK, chip_with_slow_enable, fail_pins, latch, raw, showing, spi};

fn latched(fail1_low: bool, fail2_low: bool) -> FaultStatus {
    FaultStatus::Fault { over_voltage_or_current: fail1_low, open_or_shorted_string: fail2_low }
}

#[test]
fn a_latched_fault_is_named_and_cleared_with_the_picture_restored() {
    let cases = [
        (Fault::OverVoltage, latched(true, false)),
        (Fault::OverCurrent, latched(true, false)),
        (Fault::OpenString(Led::Led1), latched(false, true)),
        (Fault::ShortedString(Led::Led8), latched(false, true)),
    ];
    for (fault, expected) in cases {
        let (sim, enable) = chip_with_slow_enable();
        let mut leds = Bd9202::new(spi(&sim)).with_enable(enable).with_fail_pins(fail_pins(&sim));
        leds.set_all(&BEFORE.map(raw)).unwrap();
        leds.enable_pwm().unwrap();
        assert_eq!(leds.fault_status(), Ok(FaultStatus::Normal));

        sim.inject(fault);
        leds.clear_fault().unwrap();
        sim.measure();
        sim.remove(fault);
        assert_eq!(leds.fault_status(), Ok(expected), "{fault:?} latches again");

        leds.clear_fault().unwrap();
        assert_eq!(sim.measure(), BEFORE);
        assert_eq!(leds.fault_status(), Ok(FaultStatus::Normal));
    }
}

#[test]
fn an_absent_fail_pin_reports_nothing() {
    let (sim, leds) = showing(BEFORE);
    let fail2 = sim.fail2_pin();
    let mut leds = leds.with_fail_pins(FailPins { fail1: NoPin, fail2 });
    sim.inject(Fault::OverCurrent);
    sim.inject(Fault::OpenString(Led::Led5));
    sim.measure();

    assert_eq!(leds.fault_status(), Ok(latched(false, true)));
}

#[test]
fn high_pins_count_as_normal_only_on_a_powered_chip() {
    let (sim, enable) = chip_with_slow_enable();
    let mut leds = Bd9202::new(spi(&sim)).with_enable(enable).with_fail_pins(fail_pins(&sim));
    assert_eq!(leds.fault_status(), Ok(FaultStatus::Unknown));
    leds.power_up().unwrap();
    assert_eq!(leds.fault_status(), Ok(FaultStatus::Normal));
    leds.power_down().unwrap();
    assert_eq!(leds.fault_status(), Ok(FaultStatus::Standby));
}

#[test]
fn a_powered_down_chip_is_left_alone_until_power_up() {
    let (sim, mut enable) = chip_with_slow_enable();
    enable.pin.set_low().unwrap();
    let mut leds = Bd9202::new(spi(&sim)).with_enable(enable);
    leds.power_up().unwrap();
    leds.set_all(&BEFORE.map(raw)).unwrap();
    leds.enable_pwm().unwrap();
    assert_eq!(sim.measure(), BEFORE);

    sim.take_accesses();
    leds.power_up().unwrap();
    leds.power_down().unwrap();
    assert_eq!(sim.registers(), [0; 18], "VREG has discharged");
    leds.set_all(&AFTER.map(raw)).unwrap();
    leds.clear_fault().unwrap();
    leds.restore().unwrap();
    assert_eq!(leds.needs_restore(), Ok(false));
    assert_eq!((sim.measure(), sim.take_accesses()), (DARK, vec![]));

    leds.power_up().unwrap();
    assert_eq!(sim.measure(), AFTER);

    leds.release().enable.pin.set_low().unwrap();
    assert_eq!(sim.measure(), DARK);
}

#[test]
fn a_new_driver_does_not_light_what_the_old_firmware_left() {
    let (sim, enable) = chip_with_slow_enable();
    Bd9202::new(spi(&sim)).set_all(&[raw(1024); 8]).unwrap();
    sim.measure();
    // The microcontroller restarts, and EN is low for less than the discharge time.
    sim.enable_pin().set_low().unwrap();
    sim.run_to_wrap();
    sim.take_peaks();
    sim.delay().delay_ms(1);
    assert_eq!(sim.registers()[1], 0xFF);

    sim.set_wrap_after_every_frame(true);
    Bd9202::new(spi(&sim)).with_enable(enable).power_up().unwrap();
    assert_eq!((sim.measure(), sim.take_peaks()), (DARK, DARK));
}

#[test]
fn one_task_waits_for_a_fault_while_another_dims() {
    let sim = Simulator::new();
    let mut leds = asynch::Bd9202::new(spi(&sim));
    let mut pins = FailPins { fail1: NoPin, fail2: sim.fail2_pin() };
    let dim = async {
        leds.enable_pwm().await.unwrap();
        for level in [100, 200, 300] {
            leds.set_all(&[raw(level); 8]).await.unwrap();
            assert_eq!(sim.measure(), [level; 8]);
        }
        latch(&sim, Fault::OpenString(Led::Led2));
    };
    assert_eq!(block_on(join(pins.wait_for_fault(), dim)).0, Ok(latched(false, true)));
}

#[test]
fn a_dropped_wait_misses_no_fault() {
    let sim = Simulator::new();
    let mut leds = asynch::Bd9202::new(spi(&sim)).with_fail_pins(fail_pins(&sim));
    let outcome = block_on(select(leds.fail_pins().wait_for_fault(), yield_now()));
    assert!(matches!(outcome, Either::Second(())));

    latch(&sim, Fault::OverCurrent);
    assert_eq!(block_on(leds.fail_pins().wait_for_fault()), Ok(latched(true, false)));
}

#[test]
fn a_driver_with_pins_can_be_built_in_a_const_fn() {
    const fn build<I, EN: Power, F>(spi: I, enable: EN, fail: F) -> Bd9202<I, Paired, EN, F> {
        Bd9202::<_, Paired, _, _>::from_parts(spi, enable, fail)
            .with_strings(&[Pair::Led1And2])
            .with_read_back()
    }
    let (sim, enable) = chip_with_slow_enable();
    sim.enable_pin().set_low().unwrap();
    let mut leds = build(spi(&sim), enable, fail_pins(&sim));
    assert_eq!(leds.fault_status(), Ok(FaultStatus::Unknown));
    leds.set_all(&[raw(1024); 4]).unwrap();
    assert_eq!(sim.measure(), [1024, 1024, 0, 0, 0, 0, 0, 0]);
}

/// A pin on an I/O expander that fails at its first use.
struct Flaky<P>(P, bool);

impl<P> Flaky<P> {
    fn pin(&mut self) -> Result<&mut P, ErrorKind> {
        let used_before = std::mem::replace(&mut self.1, true);
        used_before.then_some(&mut self.0).ok_or(ErrorKind::Other)
    }
}

impl<P> ErrorType for Flaky<P> {
    type Error = ErrorKind;
}

impl<P: OutputPin> OutputPin for Flaky<P> {
    fn set_low(&mut self) -> Result<(), ErrorKind> {
        self.pin().map(|pin| pin.set_low().unwrap())
    }

    fn set_high(&mut self) -> Result<(), ErrorKind> {
        self.pin().map(|pin| pin.set_high().unwrap())
    }
}

impl<P: InputPin> InputPin for Flaky<P> {
    fn is_high(&mut self) -> Result<bool, ErrorKind> {
        self.pin().map(|pin| pin.is_high().unwrap())
    }

    fn is_low(&mut self) -> Result<bool, ErrorKind> {
        self.is_high().map(|high| !high)
    }
}

#[test]
fn pin_errors_are_reported_and_healed() {
    let (sim, leds) = showing(BEFORE);
    let Enable { startup, discharge, .. } = chip_with_slow_enable().1;
    let (pin, delay) = (Flaky(sim.enable_pin(), false), sim.delay());
    let (fail1, fail2) = (Flaky(sim.fail1_pin(), false), NoPin);
    let mut leds = leds
        .with_enable(Enable { pin, delay, startup, discharge })
        .with_fail_pins(FailPins { fail1, fail2 });
    sim.inject(Fault::OverVoltage);
    sim.measure();
    sim.remove(Fault::OverVoltage);

    assert_eq!(leds.fault_status(), Err(Error::FailPin(ErrorKind::Other)));
    assert_eq!(leds.clear_fault(), Err(Error::EnablePin(ErrorKind::Other)));
    assert!(leds.fault_status().unwrap().is_fault());
    leds.flush().unwrap();
    assert_eq!(sim.measure(), BEFORE);
}
