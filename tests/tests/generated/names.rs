use arbitrary_int::{u3, u5};
use workspace_tests::cases::{awkward_names, descriptions, taken_names, taken_wire_names};
use workspace_tests::memory::Memory;
use workspace_tests::recorder::Recorder;

#[test]
fn keywords_and_leading_digits_get_usable_names() {
    use awkward_names::fields::type_::Bits;
    let mut chip = awkward_names::Demo::new(Memory::answering(&[(0, &[0b1001_0101]), (1, &[7])]));
    let read = chip.type_().read().unwrap();
    let flags = [read.if_(), read.gen_(), read.self_(), read.new_(), read.n32cyc()];
    assert_eq!(flags, [true, false, true, false, true]);
    assert_eq!(read.bits(), Bits::N1v8);
    assert_eq!(chip.result().read(), Ok(7));

    chip.interface().take();
    chip.type_().write(|w| w.with_gen(true).with_new(true).with_bits(Bits::N100)).unwrap();
    assert_eq!(chip.interface().take(), ["W 00 6A"]);
    assert_eq!([Bits::Off, Bits::On, Bits::No].map(|bits| bits.into_bits().value()), [0, 1, 2]);
}

#[test]
fn names_that_are_taken_or_unspellable_stay_apart() {
    use taken_names::spi::{SpiChip, fields::a_b_c::Vdd};
    let mut chip = SpiChip::new(Memory::default());
    let addresses = [chip.new_().address(), chip.release_().address(), chip.interface_().address()];
    assert_eq!(addresses.map(|address| address.get()), [12, 13, 14]);
    assert_eq!(chip.odd_b_name_b_x().address().get(), 23);
    let names =
        [Vdd::N1_8v, Vdd::N18v, Vdd::Minus6dB, Vdd::N6dB, Vdd::N10UA, Vdd::Unnamed_, Vdd::Self_];
    assert_eq!(names.map(|name| name.into_bits().value()), [0, 1, 2, 3, 4, 5, 6]);
    assert_eq!(Vdd::from_bits(u3::new(7)), Vdd::Unnamed(u3::new(7)));
}

#[test]
fn markup_in_descriptions_leaves_the_code_alone() {
    let mut chip = descriptions::Demo::new(Memory::default());
    chip.ctrl().write(|w| w.with_div(u5::new(3))).unwrap();
    assert_eq!(chip.interface().take(), ["W 00 03"]);
}

#[test]
fn hostile_names_and_units_reach_the_wire_and_the_caller_unchanged() {
    use taken_wire_names::d::{D, I2c, types};
    let bus = Recorder::default();
    let mut chip = D::new(I2c::new(bus.clone(), bus.clone()));
    bus.reply(&[21, 0x59]);
    let all = chip.option().read().unwrap();
    assert_eq!((all.bytes.whole(), all.self_.get()), (42, Some(59)));
    chip.new_().run().unwrap();
    chip.u().run().unwrap();
    assert_eq!(bus.take(), ["10: W[00] R22", "10: W[09]", "10: W[0B]"]);
    assert_eq!(types::Bytes::UNIT, "*/ `x` <b> [y]\n- \u{202E} \"z\" \\");
}
