//! Each figure is compared as the datasheet prints it, to its last digit.

use bd94xx_hal::board::*;

use crate::{divider, kilohms, nanofarads};

type Outcome = Result<(), RangeError>;

/// Asserts that `count / per_unit` rounds to `printed`.
#[track_caller]
fn assert_prints(count: u32, per_unit: f64, printed: &str) {
    let decimals = printed.split_once('.').map_or(0, |(_, digits)| digits.len());
    assert_eq!(format!("{:.decimals$}", f64::from(count) / per_unit), printed);
}

#[track_caller]
fn assert_volts(thresholds: Thresholds, detect: &str, release: &str) {
    assert_prints(thresholds.detect.as_microvolts(), 1e6, detect);
    assert_prints(thresholds.release.as_microvolts(), 1e6, release);
}

#[track_caller]
fn assert_seconds(timer: Timer, printed: &str) {
    assert_prints(timer.typical.as_micros(), 1e6, printed);
}

#[test]
fn bd9470_iset_for_100_ma() -> Outcome {
    assert_eq!(bd9470::iset_resistor(Current::from_milliamps(100))?, kilohms(30));
    assert_eq!(bd9470::led_current(kilohms(30))?, Current::from_milliamps(100));
    Ok(())
}

#[test]
fn bd9470_iset_table_in_both_directions() -> Outcome {
    let table = [
        "20.00", "18.80", "17.72", "16.76", "15.90", "15.12", "14.42", "13.78", "13.19", "12.66",
        "12.16",
    ];
    for (milliamps, printed) in (150..).step_by(10).zip(table) {
        let iset = bd9470::iset_resistor(Current::from_milliamps(milliamps))?;
        assert_prints(iset.as_milliohms(), 1e6, printed);

        let ohms = printed.replace('.', "").parse::<u32>().unwrap() * 10;
        let current = bd9470::led_current(Resistance::from_ohms(ohms))?;
        assert_prints(current.as_microamps(), 1e3, &milliamps.to_string());
    }
    Ok(())
}

#[test]
fn bd9470_soft_start() -> Outcome {
    assert_seconds(bd9470::soft_start_time(nanofarads(100))?, "0.185");
    let divided = bd9470::divided_soft_start_time(nanofarads(1000), divider(200, 470))?;
    // The datasheet cuts its term A from 7.128 to 7.12, and so prints 0.266 s for 0.2668 s.
    assert_prints(divided.as_micros(), 1e6, "0.27");
    Ok(())
}

#[test]
fn bd9470_latch_times() -> Outcome {
    assert_seconds(bd9470::latch_time(kilohms(100))?, "0.437");
    assert_seconds(bd9470::ovp_latch_time(kilohms(100))?, "1.75");
    Ok(())
}

#[test]
fn bd9470_discharge() -> Outcome {
    assert_seconds(bd9470::discharge_time(nanofarads(1000))?, "0.680");
    Ok(())
}

#[test]
fn bd9470_ovp_and_output_short() -> Outcome {
    assert_volts(bd9470::ovp_thresholds(divider(150, 10))?, "48.0", "46.4");
    let short = bd9470::output_short_threshold(divider(150, 10))?;
    assert_eq!(short, Voltage::from_millivolts(1600));
    Ok(())
}

#[test]
fn bd9470_led_short() -> Outcome {
    // The datasheet prints 5.033 V, but the numbers it puts into its formula give 5.026 V.
    let threshold = bd9470::led_short_threshold(divider(53, 5))?;
    assert_prints(threshold.as_microvolts(), 1e6, "5.03");
    Ok(())
}

#[test]
fn switching_frequency() -> Outcome {
    for frequency in
        [bd9470::switching_frequency, bd9413::switching_frequency, bd9489::switching_frequency]
    {
        assert_eq!(frequency(kilohms(75))?, Frequency::from_kilohertz(200));
        assert_eq!(frequency(kilohms(100))?, Frequency::from_kilohertz(150));
    }
    Ok(())
}

#[test]
fn uvlo() -> Outcome {
    for uvlo in [bd9470::uvlo_thresholds, bd9413::uvlo_thresholds, bd9489::uvlo_thresholds] {
        assert_volts(uvlo(divider(170, 30))?, "18.0", "20.0");
    }
    Ok(())
}

#[test]
fn inductor_current_limit() -> Outcome {
    let milliohms = Resistance::from_milliohms;
    assert_prints(bd9470::current_limit(milliohms(150))?.as_microamps(), 1e6, "2.67");
    assert_prints(bd9413::current_limit(milliohms(300))?.as_microamps(), 1e6, "1.33");
    assert_prints(bd9489::current_limit(milliohms(300))?.as_microamps(), 1e6, "1.33");
    Ok(())
}

#[test]
fn bd9413_and_bd9489_soft_start() -> Outcome {
    assert_seconds(bd9413::soft_start_time(nanofarads(100))?, "0.123");
    assert_seconds(bd9489::soft_start_time(nanofarads(100))?, "0.123");
    Ok(())
}

#[test]
fn bd9413_and_bd9489_led_current() -> Outcome {
    for led_current in [bd9413::led_current, bd9489::led_current] {
        let current = led_current(Voltage::from_volts(2), Resistance::from_milliohms(3330))?;
        assert_prints(current.as_microamps(), 1e3, "200");

        // Through 1 Ω, the current reads as the ISENSE voltage of the characteristics table.
        for (adim, isense) in [(700, "0.233"), (2000, "0.667"), (3000, "1.000"), (3300, "1.015")] {
            let current = led_current(Voltage::from_millivolts(adim), Resistance::from_ohms(1))?;
            assert_prints(current.as_microamps(), 1e6, isense);
        }
    }
    Ok(())
}

#[test]
fn bd9413_and_bd9489_ovp() -> Outcome {
    assert_volts(bd9413::ovp_thresholds(divider(150, 10))?, "48.0", "44.8");
    assert_volts(bd9489::ovp_thresholds(divider(150, 10))?, "48.0", "44.8");
    Ok(())
}

#[test]
fn bd9413_latch_and_restart() -> Outcome {
    assert_seconds(bd9413::latch_time(kilohms(100))?, "0.1092");
    assert_seconds(bd9413::restart_time(kilohms(100))?, "0.8738");
    Ok(())
}

#[test]
fn bd9413_dutyp() -> Outcome {
    let pwm = Frequency::from_hertz(120);
    let dutyp = bd9413::dutyp_resistor(Duty::from_percent(35), pwm)?;
    assert_prints(dutyp.as_milliohms(), 1e6, "341.8");

    let limit = bd9413::over_duty_limit(kilohms(341), pwm)?;
    assert_prints(limit.raw().into(), 10.24, "35");
    Ok(())
}

#[test]
fn bd9489_latch() -> Outcome {
    assert_seconds(bd9489::latch_time(nanofarads(470))?, "0.470");
    Ok(())
}

#[test]
fn bd9489_discharge() -> Outcome {
    assert_seconds(bd9489::discharge_time(nanofarads(1000))?, "0.700");
    Ok(())
}
