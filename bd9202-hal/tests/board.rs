//! The board equations against the datasheet's worked figures and ranges.

use bd9202_hal::board::*;

type Outcome = Result<(), RangeError>;

const OHMS: fn(u32) -> Resistance = Resistance::from_ohms;
const KILOHMS: fn(u32) -> Resistance = Resistance::from_kilohms;
const MILLIVOLTS: fn(u32) -> Voltage = Voltage::from_millivolts;

fn divider(top: u32, bottom: u32) -> Divider {
    Divider { top: KILOHMS(top), bottom: KILOHMS(bottom) }
}

fn blamed<T>(outcome: Result<T, RangeError>) -> Option<Parameter> {
    outcome.err().map(|error| error.parameter())
}

#[test]
fn both_oscillators_run_at_596_khz_with_51_kilohms() -> Outcome {
    assert_eq!(switching_frequency(KILOHMS(51))?.as_kilohertz(), 596);
    assert_eq!(pwm_clock(KILOHMS(51))?.as_kilohertz(), 596);
    assert_eq!(pwm_frequency(KILOHMS(51))?.as_hertz(), 582);
    Ok(())
}

#[test]
fn thresholds_of_the_reference_board() -> Outcome {
    let ovp = ovp_thresholds(divider(560, 20))?;
    assert_eq!([ovp.detect, ovp.release], [58_000, 43_500].map(MILLIVOLTS));
    let uvlo = uvlo_thresholds(divider(91, 10))?;
    assert_eq!([uvlo.detect, uvlo.release], [19_190, 20_200].map(MILLIVOLTS));
    assert_eq!(current_limit(Resistance::from_milliohms(51))?.as_milliamps(), 3921);
    Ok(())
}

#[test]
fn the_fault_filter_takes_54_us_with_27_pf() -> Outcome {
    let filter = latch_time(Capacitance::from_picofarads(27))?;
    assert_eq!(filter.typical, Time::from_micros(54));
    // 27 pF × 2.2 V / 0.5 µA is 118.8 µs.
    assert_eq!(filter.longest, Time::from_micros(119));
    Ok(())
}

#[test]
fn led_current_follows_the_formula_and_clamps_vset_at_2_v() -> Outcome {
    assert_eq!(led_current(MILLIVOLTS(1650), KILOHMS(130))?.as_microamps(), 79_780);
    for vset in [2000, 2001, 2400] {
        assert_eq!(led_current(MILLIVOLTS(vset), KILOHMS(130))?.as_microamps(), 98_400);
    }
    Ok(())
}

#[test]
fn led_current_has_limits() {
    let (vset, current) = (Some(Parameter::VsetVoltage), Some(Parameter::LedCurrent));
    // At 2 V, 150 mA takes 81.013 kΩ, and the current ends at 1975 kΩ.
    for (millivolts, ohms, expected) in [
        (899, 130_000, vset),
        (900, 130_000, None),
        (2401, 130_000, vset),
        (2000, 0, current),
        (2000, 81_012, current),
        (2000, 81_013, None),
        (2000, 1_974_000, None),
        (2000, 1_975_000, current),
        (2000, u32::MAX, current),
    ] {
        assert_eq!(blamed(led_current(MILLIVOLTS(millivolts), OHMS(ohms))), expected, "{ohms} Ω");
    }
}

#[test]
fn the_oscillators_stay_within_their_ranges() -> Outcome {
    assert_eq!(switching_frequency(OHMS(38_000))?.as_kilohertz(), 800);
    assert_eq!(switching_frequency(OHMS(101_333))?.as_kilohertz(), 300);
    assert_eq!(pwm_clock(OHMS(30_400))?.as_kilohertz(), 1000);
    assert_eq!(pwm_clock(OHMS(300_000))?.as_kilohertz(), 101);
    for ohms in [0, 37_999, 101_334, u32::MAX] {
        assert_eq!(blamed(switching_frequency(OHMS(ohms))), Some(Parameter::RtResistor));
    }
    for ohms in [0, 30_399, 300_001, u32::MAX] {
        assert_eq!(blamed(pwm_frequency(OHMS(ohms))), Some(Parameter::BrtResistor));
    }
    Ok(())
}

#[test]
fn ovp_must_act_by_60_v() {
    assert_eq!(blamed(ovp_thresholds(divider(580, 20))), None);
    assert_eq!(blamed(ovp_thresholds(divider(581, 20))), Some(Parameter::Threshold));
}

#[test]
fn the_largest_filter_capacitor_gives_a_time_that_fits() -> Outcome {
    let microfarads = Capacitance::from_microfarads;
    assert_eq!(latch_time(microfarads(900))?.longest.as_millis(), 3_960_000);
    assert_eq!(blamed(latch_time(microfarads(901))), Some(Parameter::CpCapacitor));
    Ok(())
}

#[test]
fn uvlo_must_release_by_36_v() {
    assert_eq!(blamed(uvlo_thresholds(divider(170, 10))), None);
    assert_eq!(blamed(uvlo_thresholds(divider(171, 10))), Some(Parameter::Threshold));
    let error = uvlo_thresholds(divider(910, 10)).unwrap_err();
    assert_eq!(error.to_string(), "the threshold is 184 V, outside 2 V to 36 V");
}

#[test]
fn no_equation_returns_a_figure_beyond_the_ratings() {
    // Steps of 10 % from 10 Ω to over 3 MΩ.
    let resistors = || (0..135).map(|step| OHMS((10.0 * 1.1_f64.powi(step)) as u32));
    let dividers =
        || resistors().flat_map(|top| resistors().map(move |bottom| Divider { top, bottom }));
    let assert_within = |name, min: u32, max: u32, results: Vec<u32>| {
        assert!(!results.is_empty(), "{name}");
        assert!(results.iter().all(|result| (min..=max).contains(result)), "{name}");
    };
    let millivolts = |pair: Thresholds| [pair.detect, pair.release].map(Voltage::as_millivolts);

    let uvlo = dividers().flat_map(uvlo_thresholds).flat_map(millivolts);
    assert_within("VCC", 1, 36_000, uvlo.collect());
    let ovp = dividers().flat_map(ovp_thresholds).flat_map(millivolts);
    assert_within("LED pins", 1, 60_000, ovp.collect());
    let vsets = (0..3000).step_by(50).map(MILLIVOLTS);
    let currents = vsets.flat_map(|vset| resistors().flat_map(move |iset| led_current(vset, iset)));
    assert_within("LED current", 1, 150_000, currents.map(Current::as_microamps).collect());
    let switching = resistors().flat_map(switching_frequency).map(Frequency::as_hertz);
    assert_within("CT", 300_000, 800_000, switching.collect());
    let clocks = resistors().flat_map(pwm_clock).map(Frequency::as_hertz);
    assert_within("BCT", 100_000, 1_000_000, clocks.collect());
}
