use arbitrary_int::{i4, i15, u7};
use workspace_tests::cases::meanings::types::{Pull, Speed, State, Temp};
use workspace_tests::cases::meanings::{Bcd, Demo, Index, fields, registers};
use workspace_tests::memory::Memory;

#[test]
fn fields_share_an_enum_and_a_fixed_field_is_in_every_write() {
    let mut chip = Demo::new(Memory::answering(&[(0, &[0x02])]));
    chip.pins().modify(|pins| pins.with_b(pins.a()).with_a(Pull::Up)).unwrap();
    chip.pins().write_value(registers::Pins::from_bits(0x40)).unwrap();
    assert_eq!(chip.interface().take(), ["R 00", "W 00 A9", "W 00 A0"]);
}

#[test]
fn bcd_is_the_number_s_decimal_digits_read_as_hexadecimal() {
    for number in 0..=u8::MAX {
        let digits = u16::from_str_radix(&number.to_string(), 16).unwrap();
        let coded = Bcd::<u7>::new(number).map(|bcd| u16::from(bcd.into_bits().value()));
        assert_eq!(coded, (digits < 0x80).then_some(digits));
        assert_eq!(Bcd::from_bits(number).get(), format!("{number:x}").parse().ok());
    }
    let mut chip = Demo::new(Memory::answering(&[(2, &[0x20]), (6, &[0x01])]));
    chip.seconds().write(|w| w.with_count(Bcd::new(59).unwrap())).unwrap();
    assert_eq!(chip.year().read().unwrap().get(), Some(20));
    assert_eq!(chip.date().read().unwrap().get(), Some(2001));
    assert_eq!(chip.state().read(), Ok(State::Busy));
    assert_eq!(chip.interface().take()[0], "W 01 59");
}

#[test]
fn a_quantity_agrees_with_floating_point_for_every_raw_value() {
    let nearest = |exact: f64| (exact + 0.5).floor() as i64;
    for raw in 0..=u16::MAX {
        let (humidity, percent) =
            (fields::humidity::Rh::from_bits(raw), f64::from(raw) * 125.0 / 65535.0 - 6.0);
        assert_eq!(
            [humidity.whole(), humidity.milli(), humidity.micro()],
            [1.0, 1e3, 1e6].map(|parts| nearest(percent * parts))
        );
        assert!((f64::from(humidity.to_f32()) - percent).abs() < 1e-4);
        assert_eq!(fields::humidity::Rh::from_micro(humidity.micro()), Some(humidity));

        let temperature = Temp::from_bits(raw as i16);
        assert_eq!(temperature.milli(), nearest(f64::from(raw as i16) * 7.8125));
        assert_eq!(Temp::from_milli(temperature.milli()), Some(temperature));
    }
    assert_eq!(Speed::from_whole(-10).map(Speed::into_bits), Some(i15::new(-4)));
    assert_eq!(Temp::UNIT, "°C");
}

#[test]
fn a_quantity_out_of_range_is_none() {
    use fields::volume::Level;
    let raw = |milli| Level::from_milli(milli).map(|level| level.into_bits().value());
    assert_eq!(
        [12_300, 12_200, 0, -51_700, -51_800].map(raw),
        [None, Some(0), Some(24), Some(127), None]
    );
    for extreme in [i64::MIN, i64::MIN + 1, i64::MAX] {
        assert_eq!(
            (Level::from_whole(extreme), Temp::from_whole(extreme), Temp::from_micro(extreme)),
            (None, None, None)
        );
    }
}

#[test]
fn a_wide_register_is_bytes_with_fields() {
    let mut held = [0; 17];
    (held[1], held[15], held[16]) = (0xE0, 0x50, 0x4A);
    let mut chip = Demo::new(Memory::answering(&[(8, &held)]));
    let trim = chip.trim().read().unwrap();
    assert_eq!((trim.tap(Index::N1), trim.across(), trim.done()), (i4::new(-2), 0xA5, true));

    chip.trim().modify(|trim| trim.with_first(9).with_pull(Pull::Down)).unwrap();
    chip.trim_copy().reset().unwrap();
    chip.key().reset().unwrap();
    let zeros = |count| " 00".repeat(count);
    let written = [
        // SECRET comes from the reset value, DONE is left alone, and ONE is forced.
        format!("W 08 09 E0 00 02{} 50 AA", zeros(11)),
        format!("W 09 02{} 80", zeros(15)),
        format!("W 07{} 01 02", zeros(18)),
    ];
    assert_eq!(chip.interface().take()[2..], written);
}
