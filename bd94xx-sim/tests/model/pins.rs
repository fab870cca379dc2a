use bd94xx_sim::{PinError, PinWrite, Violation};

use super::*;

#[test]
fn the_datasheets_limits_are_violations() {
    assert_eq!(running(BD9470, 60).violations(), []);
    let sim = running(BD9470, 60);
    sim.pwm_pin(Led::Led4).set_duty_cycle(59).unwrap();
    assert_eq!(sim.violations(), [Violation::PulseTooShort(Led::Led4)]);

    for (hertz, allowed) in [(89, false), (90, true), (2000, true), (2001, false)] {
        let violations = running(BD9489.with_pwm(hertz, 100), 50).violations();
        assert_eq!(violations, if allowed { vec![] } else { vec![Violation::PwmFrequency] });
    }

    let sim = running(BD9489, 5000);
    for (millivolts, expected) in [(200, vec![]), (199, vec![Violation::AdimTooLow])] {
        sim.adim_pin().set_duty_cycle(millivolts).unwrap();
        sim.measure();
        assert_eq!(sim.violations(), expected);
    }

    assert_eq!(running(BD9489, 10_001).violations(), [Violation::DutyAboveMax]);
}

#[test]
fn a_failed_write_reaches_the_pin_or_not_as_asked() {
    for (error, duty) in [(PinError::Lost, 1), (PinError::Delivered, 2)] {
        let sim = Simulator::new(BD9489);
        let mut pwm = sim.pwm_pin(Led::Led1);
        sim.fail_call(1, error);
        assert_eq!([pwm.set_duty_cycle(1), pwm.set_duty_cycle(2)], [Ok(()), Err(error)]);
        assert_eq!(sim.duties(), [duty]);
        assert_eq!(pwm.set_duty_cycle(3), Ok(()));
    }
}

#[test]
fn both_delays_pass_time_and_writes_are_logged_with_it() {
    let sim = Simulator::new(BD9413);
    embedded_hal::delay::DelayNs::delay_ms(&mut sim.delay(), 3);
    sim.dutyon_pin().set_high().unwrap();
    embassy_futures::block_on(embedded_hal_async::delay::DelayNs::delay_ms(&mut sim.delay(), 4));
    sim.stb_pin().set_high().unwrap();
    let at = Duration::from_millis;
    assert_eq!(sim.take_writes(), [(at(3), PinWrite::DutyOn(true)), (at(7), PinWrite::Stb(true))]);
}

#[test]
#[should_panic(expected = "this chip has Led1 only, not Led2")]
fn a_string_that_the_chip_lacks_is_refused() {
    Simulator::new(BD9413).inject(bd94xx_sim::Fault::OpenString(Led::Led2));
}
