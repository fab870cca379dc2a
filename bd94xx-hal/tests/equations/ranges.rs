//! Every range holds to the last digit, and no argument makes an equation overflow.

use bd94xx_hal::board::Parameter::*;
use bd94xx_hal::board::*;

use crate::{divider, kilohms, nanofarads};

const EXTREMES: [u32; 7] = [0, 1, 999, 1_000, 1_000_000, 4_000_000_000, u32::MAX];

/// Asserts that `equation` takes `min` and `max`, and blames `parameter` for what lies outside.
#[track_caller]
fn assert_range<U, T>(
    parameter: Parameter,
    unit: fn(u32) -> U,
    [min, max]: [u32; 2],
    equation: impl Fn(U) -> Result<T, RangeError>,
) {
    for count in [min - 1, min, max, max + 1].into_iter().chain(EXTREMES) {
        let blamed = equation(unit(count)).err().map(|error| error.parameter());
        assert_eq!(blamed, (count < min || count > max).then_some(parameter), "at {count}");
    }
}

const OHMS: fn(u32) -> Resistance = Resistance::from_ohms;
const PICOFARADS: fn(u32) -> Capacitance = Capacitance::from_picofarads;
const MICROAMPS: fn(u32) -> Current = Current::from_microamps;
const HERTZ: fn(u32) -> Frequency = Frequency::from_hertz;

#[test]
fn bd9470_ranges() {
    let parts = bd9470::Parts {
        pwm: HERTZ(200),
        rt: kilohms(100),
        ss: nanofarads(100),
        reg58: nanofarads(1000),
    };
    let board = bd9470::Board::new;
    assert_range(PwmFrequency, HERTZ, [1, 33_333], |pwm| board(bd9470::Parts { pwm, ..parts }));
    assert_range(RtResistor, OHMS, [30_000, 150_000], |rt| board(bd9470::Parts { rt, ..parts }));
    assert_range(SsCapacitor, PICOFARADS, [1_000, 1_000_000], |ss| {
        board(bd9470::Parts { ss, ..parts })
    });
    assert_range(Reg58Capacitor, PICOFARADS, [1_000_000, 470_000_000], |reg58| {
        board(bd9470::Parts { reg58, ..parts })
    });
    assert_range(RtResistor, OHMS, [30_000, 150_000], bd9470::latch_time);
    assert_range(IsetResistor, OHMS, [12_160, 75_000], bd9470::led_current);
    assert_range(LedCurrent, MICROAMPS, [40_000, 250_000], bd9470::iset_resistor);
}

#[test]
fn bd9413_ranges() {
    let parts = bd9413::Parts {
        pwm: HERTZ(200),
        rt: kilohms(100),
        ss: nanofarads(100),
        isense: OHMS(2),
        discharge: Time::from_millis(50),
    };
    let board = bd9413::Board::new;
    assert_range(PwmFrequency, HERTZ, [90, 2000], |pwm| board(bd9413::Parts { pwm, ..parts }));
    assert_range(RtResistor, OHMS, [15_000, 300_000], |rt| board(bd9413::Parts { rt, ..parts }));
    assert_range(SsCapacitor, PICOFARADS, [1_000, 1_000_000_000], |ss| {
        board(bd9413::Parts { ss, ..parts })
    });
    assert_range(IsenseResistor, OHMS, [1, 4_000_000], |isense| {
        board(bd9413::Parts { isense, ..parts })
    });
    assert_range(DischargeTime, Time::from_millis, [1, 4_000_000], |discharge| {
        board(bd9413::Parts { discharge, ..parts })
    });
    assert_range(
        Reg90Capacitor,
        PICOFARADS,
        [1_000_000, 10_000_000],
        bd9413::assumed_discharge_time,
    );
    assert_range(DutypResistor, OHMS, [15_000, 600_000], |dutyp| {
        bd9413::over_duty_limit(dutyp, HERTZ(120))
    });
}

#[test]
fn bd9489_ranges() {
    let parts = bd9489::Parts {
        pwm: HERTZ(200),
        ss: nanofarads(100),
        reg58: nanofarads(1000),
        cp: nanofarads(470),
        isense: OHMS(2),
    };
    let board = bd9489::Board::new;
    assert_range(PwmFrequency, HERTZ, [90, 2000], |pwm| board(bd9489::Parts { pwm, ..parts }));
    assert_range(SsCapacitor, PICOFARADS, [1_000, 2_200_000], |ss| {
        board(bd9489::Parts { ss, ..parts })
    });
    assert_range(Reg58Capacitor, PICOFARADS, [1_000_000, 10_000_000], |reg58| {
        board(bd9489::Parts { reg58, ..parts })
    });
    assert_range(CpCapacitor, PICOFARADS, [1, 900_000_000], |cp| {
        board(bd9489::Parts { cp, ..parts })
    });
    assert_range(IsenseResistor, OHMS, [1, 4_000_000], |isense| {
        board(bd9489::Parts { isense, ..parts })
    });
    assert_range(RtResistor, OHMS, [18_750, 300_000], bd9489::switching_frequency);
    assert_range(RtResistor, OHMS, [18_750, 300_000], |rt| board(parts)?.with_rt(rt));
    assert_range(CsResistor, OHMS, [1, 4_000_000], bd9489::current_limit);
    assert_range(AdimVoltage, Voltage::from_millivolts, [200, 20_000], |adim| {
        bd9489::led_current(adim, OHMS(2))
    });
}

#[test]
fn a_derived_value_has_a_range_too() {
    let dutyp = |percent, hertz| {
        bd9413::dutyp_resistor(Duty::from_percent(percent), HERTZ(hertz)).unwrap_err()
    };
    let ss = |divider| bd9470::divided_soft_start_time(nanofarads(100), divider).unwrap_err();
    let ohms_divider = |top, bottom| Divider { top: OHMS(top), bottom: OHMS(bottom) };
    for (error, parameter) in [
        (dutyp(0, 200), OverDutyLimit),
        (dutyp(101, 200), OverDutyLimit),
        (dutyp(35, 89), PwmFrequency),
        (dutyp(25, 2000), DutypResistor),
        (dutyp(47, 90), DutypResistor),
        (ss(divider(10, 20)), SsVoltage),
        (ss(divider(10, 32)), SsVoltage),
        (bd9470::led_short_threshold(divider(100, 5)).unwrap_err(), LspVoltage),
        (bd9470::led_short_threshold(divider(10, 8)).unwrap_err(), LspVoltage),
        (bd9470::led_short_threshold(ohms_divider(350, 36)).unwrap_err(), Reg58Load),
        (ss(ohms_divider(100, 235)), Reg58Load),
        (bd9413::led_current(Voltage::from_millivolts(200), kilohms(200)).unwrap_err(), LedCurrent),
        (bd9470::ovp_thresholds(divider(0, 10)).unwrap_err(), DividerTop),
        (bd9470::ovp_thresholds(divider(150, 0)).unwrap_err(), DividerBottom),
        (bd9470::ovp_thresholds(divider(4000, 1)).unwrap_err(), Threshold),
    ] {
        assert_eq!(error.parameter(), parameter, "{error}");
    }
}

#[test]
fn uvlo_can_watch_a_power_stage_above_vccs_rating() {
    let release = |thresholds: Thresholds| thresholds.release.as_millivolts();
    assert_eq!(bd9413::uvlo_thresholds(divider(190, 10)).map(release), Ok(60_000));
}

#[test]
fn extreme_pairs_give_an_error_or_a_sane_value() {
    let pairs = EXTREMES.into_iter().flat_map(|a| EXTREMES.map(|b| (a, b)));
    for (a, b) in pairs {
        let [top, bottom] = [a, b].map(Resistance::from_milliohms);
        let divider = Divider { top, bottom };
        if let Ok(ovp) = bd9470::ovp_thresholds(divider) {
            assert!(ovp.release < ovp.detect);
        }
        if let Ok(short) = bd9470::led_short_threshold(divider) {
            assert!((3..=25).contains(&short.as_volts()));
        }
        if let Ok(time) = bd9470::divided_soft_start_time(nanofarads(1000), divider) {
            assert!(time < Time::from_millis(10_000));
        }
        if let Ok(adim) = bd9489::adim_voltage(MICROAMPS(a), bottom) {
            assert!((200..=3000).contains(&adim.as_millivolts()));
        }
    }
}

#[test]
fn the_message_names_the_part_its_value_and_its_range() {
    assert_eq!(
        bd9470::switching_frequency(kilohms(20)).unwrap_err().to_string(),
        "the RT resistor is 20 kOhm, outside 30 kOhm to 150 kOhm"
    );
}
