//! Units convert, saturate and print as written on a schematic.

use backlight_core::board::*;

#[test]
fn scales_agree() {
    assert_eq!(Resistance::from_kilohms(47).as_milliohms(), 47_000_000);
    assert_eq!(Resistance::from_milliohms(3_999).as_ohms(), 3);
    assert_eq!(Capacitance::from_microfarads(2).as_nanofarads(), 2_000);
    assert_eq!(Capacitance::from_nanofarads(2).as_picofarads(), 2_000);
    assert_eq!(Voltage::from_volts(3).as_millivolts(), 3_000);
    assert_eq!(Voltage::from_millivolts(3).as_microvolts(), 3_000);
    assert_eq!(Current::from_milliamps(150).as_microamps(), 150_000);
    assert_eq!(Frequency::from_kilohertz(200).as_hertz(), 200_000);
    assert_eq!(Time::from_millis(185).as_micros(), 185_000);
}

#[test]
fn values_print_exactly_in_the_largest_unit_that_fits() {
    for (milliohms, text) in [
        (0, "0 mOhm"),
        (999, "999 mOhm"),
        (1_000, "1 Ohm"),
        (1_005, "1.005 Ohm"),
        (3_330, "3.33 Ohm"),
        (100_000_000, "100 kOhm"),
        (12_160_000, "12.16 kOhm"),
        (1_000_000_001, "1.000000001 MOhm"),
        (u32::MAX, "4.294967295 MOhm"),
    ] {
        assert_eq!(Resistance::from_milliohms(milliohms).to_string(), text);
    }
    assert_eq!(Time::from_millis(1_200_500).to_string(), "1200.5 s");
    assert_eq!(format!("{:>6}", Duty::from_percent(35)), "  35 %");
}

#[test]
fn a_saturated_value_is_refused_with_the_longest_message_intact() {
    let divider =
        Divider { top: Resistance::from_kilohms(100), bottom: Resistance::from_kilohms(10_000) };
    let error = backlight_core::equation::rail_at(divider, 3000).unwrap_err();
    assert_eq!(error.parameter(), Parameter::DividerBottom);
    assert_eq!(
        error.to_string(),
        "the divider's bottom resistor is 4.294967295 MOhm, outside 1 Ohm to 4 MOhm"
    );
}
