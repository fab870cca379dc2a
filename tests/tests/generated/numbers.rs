use arbitrary_int::{i48, u2, u4, u10, u12, u24};
use embassy_futures::block_on;
use workspace_tests::cases::{enums, number_spellings, split_values, widths};
use workspace_tests::memory::{Memory, NoAnswer};

#[test]
fn every_spelling_gives_its_number() {
    let mut chip = number_spellings::Demo::new(Memory::answering(&[(19, &[9])]));
    chip.a().reset().unwrap();
    chip.b().reset().unwrap();
    assert_eq!(chip.c().read(), Ok(9));
    chip.d().write(|w| w.with_x(u4::new(0xC))).unwrap();
    chip.e().write_value(number_spellings::registers::D::RESET.with_x(u4::new(1))).unwrap();
    assert_eq!(chip.interface().take(), ["W 11 00", "W 12 A5", "R 13", "W 14 C0", "W 1A 10"]);
}

#[test]
fn a_value_without_a_name_is_readable_and_survives_modify() {
    use enums::fields::ctrl::Mode;
    let mut chip = enums::Demo::new(Memory::answering(&[(0, &[3])]));
    assert_eq!(chip.ctrl().read().unwrap().mode(), Mode::Unnamed(u2::new(3)));
    chip.ctrl().modify(|r| r.with_en(true)).unwrap();
    assert_eq!(chip.interface().take(), ["R 00", "R 00", "W 00 83"]);
    assert!(matches!(Mode::from_bits(u2::new(0)), Mode::Idle));
    assert_eq!(Mode::Idle, Mode::Sleep);
}

#[test]
fn casting_a_fully_named_enum_gives_its_value() {
    use workspace_tests::cases::access::fields::flags::Slope;
    assert_eq!([Slope::Flat as i8, Slope::Falling as i8], [0, -1]);
}

#[test]
fn wide_registers_keep_every_bit_and_their_length() {
    let answers: [(u8, &[u8]); 3] = [(0, &[0xFF; 4]), (1, &[0xFF; 6]), (2, &[0x12, 0x34, 0x56])];
    let mut chip = widths::Demo::new(Memory::answering(&answers));
    assert_eq!(chip.full().read().unwrap().all(), 0xFFFF_FFFF);
    assert_eq!(chip.offset().read().unwrap().value(), i48::new(-1));
    let odd = chip.odd().read().unwrap();
    assert_eq!((odd.into_bits(), odd.mid()), (u24::new(0x12_3456), u12::new(0x68A)));

    chip.interface().take();
    chip.odd().write(|w| w.with_mid(u12::new(0xFFF))).unwrap();
    chip.key().reset().unwrap();
    let key = "W 03 01 02 03 04 05 06 07 08 09 0A 0B 0C 0D 0E 0F 10";
    assert_eq!(chip.interface().take(), ["W 02 12 7F FE", key]);
}

#[test]
fn a_split_value_is_one_number_and_keeps_its_neighbours() {
    let mut chip = split_values::Demo::new(Memory::answering(&[(0x10, &[0xAB]), (0x20, &[0x0C])]));
    assert_eq!(chip.level().read(), Ok(u10::new(0x2AF)));
    assert_eq!(block_on(chip.level().read_async()), Ok(u10::new(0x2AF)));

    let mut chip = split_values::Demo::new(Memory::answering(&[(0x20, &[0xFF])]));
    chip.level().write(u10::new(0x155)).unwrap();
    assert_eq!(chip.interface().take(), ["W 10 55", "R 20", "W 20 F7"]);
    block_on(chip.level().write_async(u10::new(0x155))).unwrap();
    assert_eq!(chip.interface().take(), ["W 10 55", "R 20", "W 20 F7"]);
}

#[test]
fn modify_writes_nothing_after_a_failed_read() {
    let mut chip = enums::Demo::new(Memory::default());
    assert_eq!(chip.ctrl().modify(|r| r.with_en(true)), Err(NoAnswer(0)));
    assert_eq!(chip.interface().take(), ["R 00"]);
}
