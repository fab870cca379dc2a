//! Each equation accepts what its inverse returns, at both ends of the range.

use bd94xx_hal::board::*;

const E24: [u32; 24] = [
    10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91,
];

#[test]
fn adim_takes_the_currents_at_both_ends_and_nothing_beyond() -> Result<(), RangeError> {
    for milliohms in [1, 10, 100, 1000, 10_000].into_iter().flat_map(|k| E24.map(|e| e * k)) {
        let isense = Resistance::from_milliohms(milliohms);
        for (millivolts, outwards) in [(200, -1), (3000, 1)] {
            let end = Voltage::from_millivolts(millivolts);
            let current = bd9413::led_current(end, isense)?;
            let adim = bd9413::adim_voltage(current, isense)?;
            assert!((200_000..=3_000_000).contains(&adim.as_microvolts()));
            // One microamp is worth 3 µV for each ohm.
            assert!(adim.as_microvolts().abs_diff(end.as_microvolts()) <= 3 * milliohms / 1000 + 1);
            bd9413::led_current(adim, isense)?;

            let step = outwards * (1 + 1000 / milliohms as i32);
            let beyond = Current::from_microamps(current.as_microamps().wrapping_add_signed(step));
            assert!(bd9413::adim_voltage(beyond, isense).is_err(), "{beyond} through {isense}");
        }
    }
    Ok(())
}

#[test]
fn bd9470_iset_and_current_take_each_others_ends() -> Result<(), RangeError> {
    for (ohms, milliamps) in [(12_160, 250), (20_000, 150), (75_000, 40)] {
        let current = bd9470::led_current(Resistance::from_ohms(ohms))?;
        assert_eq!(current, Current::from_milliamps(milliamps));
        let back = bd9470::led_current(bd9470::iset_resistor(current)?)?;
        assert!(back.as_microamps().abs_diff(current.as_microamps()) <= 2);
    }
    Ok(())
}

#[test]
fn the_over_duty_limit_of_a_computed_resistor_is_the_limit_that_was_asked_for() {
    let mut checked = 0;
    for (percent, hertz) in (1..=100).flat_map(|p| (90..=2000).step_by(7).map(move |f| (p, f))) {
        let pwm = Frequency::from_hertz(hertz);
        if let Ok(dutyp) = bd9413::dutyp_resistor(Duty::from_percent(percent), pwm) {
            let limit = bd9413::over_duty_limit(dutyp, pwm).unwrap();
            assert_eq!(u32::from(limit.raw()), percent * 1024 / 100, "{percent} % at {pwm}");
            checked += 1;
        }
    }
    assert!(checked > 10_000);
}
