use arbitrary_int::{u2, u10};
use workspace_tests::cases::arrays::{Demo, Index, fields::pins::Mode, registers::Pins};
use workspace_tests::memory::Memory;

#[test]
fn elements_touch_unless_a_stride_is_given() {
    let mut chip = Demo::new(Memory::default());
    chip.gain(Index::N2).write_value(0x1234).unwrap();
    assert_eq!(chip.interface().take(), ["W 14 34 12"]);
    assert_eq!(Index::ALL.map(|n| chip.high(n).address().get()), [0x20, 0x21, 0x22, 0x23]);
    assert_eq!(chip.ch2_high().address().get(), 0x21);
}

#[test]
fn an_index_exists_only_for_an_element() {
    let found =
        [0, 1, 4, 5, u32::MAX].map(|n| Index::<1, 4>::new(n).map(|n| (n.number(), n.offset())));
    assert_eq!(found, [None, Some((1, 0)), Some((4, 3)), None, None]);
}

#[test]
fn a_field_array_works_by_index_and_by_name() {
    const PINS: Pins = Pins::RESET.with_mode(Index::N1, Mode::Out);
    assert_eq!(PINS.into_bits(), 0x20);
    assert_eq!((PINS.pin0(), PINS.pin1()), (Mode::In, Mode::Out));
    assert_eq!(PINS.with_pin0(Mode::Unnamed(u2::new(3))).mode(Index::N0).into_bits(), u2::new(3));
}

#[test]
fn a_value_can_index_registers_and_fields_at_once() {
    let mut chip = Demo::new(Memory::answering(&[(0x22, &[0x80]), (0x30, &[0b1110_0100])]));
    assert_eq!(chip.level(Index::N3).read(), Ok(u10::new(0x202)));
    chip.interface().take();
    chip.level(Index::N3).write(u10::new(0x3FD)).unwrap();
    assert_eq!(chip.interface().take(), ["W 22 FF", "R 30", "W 30 D4"]);
}

#[test]
fn parts_of_one_register_take_one_transfer() {
    let mut chip = Demo::new(Memory::answering(&[(0x31, &[0xEF])]));
    assert_eq!(chip.pair().read(), Ok(-2));
    chip.pair().write(-128).unwrap();
    assert_eq!(chip.interface().take(), ["R 31", "W 31 08"]);
}

#[test]
fn parts_can_be_named_elements() {
    let mut chip = Demo::new(Memory::default());
    chip.outer().write(0xAABB).unwrap();
    assert_eq!(chip.interface().take(), ["W 20 BB", "W 23 AA"]);
}
