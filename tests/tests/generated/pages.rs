use embassy_futures::{block_on, poll_once};
use workspace_tests::cases::pages::framed;
use workspace_tests::cases::pages::selected::{I2c, Selected};
use workspace_tests::recorder::Recorder;

type Chip = Selected<I2c<Recorder>>;

/// A chip that is known to be on page 2.
fn on_page_2() -> (Recorder, Chip) {
    let bus = Recorder::default();
    let mut chip = Selected::new(I2c::new(bus.clone()));
    bus.reply(&[0x11]);
    chip.offset().write_value(5).unwrap();
    assert_eq!(bus.take(), ["74: W[7F] R1", "74: W[7F 21]", "74: W[00 05]"]);
    (bus, chip)
}

#[test]
fn a_page_is_selected_only_when_it_changes() {
    let (bus, mut chip) = on_page_2();
    chip.id().write_value(1).unwrap();
    chip.bank().read().unwrap();
    block_on(chip.offset().read_async()).unwrap();
    assert_eq!(bus.take(), ["74: W[7E 01]", "74: W[7F] R1", "74: W[00] R1"]);
    block_on(chip.pwm().write_async(3, &[0x80])).unwrap();
    chip.pwm().write(0, &[1, 2]).unwrap();
    assert_eq!(bus.take(), ["74: W[7F] R1", "74: W[7F 10]", "74: W[27 80]", "74: W[24 01 02]"]);
}

#[test]
fn whatever_may_have_turned_the_page_makes_it_unknown() {
    let disturbances: [fn(&Recorder, &mut Chip); 8] = [
        |_, chip| chip.bank().modify(|bank| bank.with_sleep(true)).unwrap(),
        |_, chip| chip.tail().modify(|tail| tail).unwrap(),
        |_, chip| chip.reset().run().unwrap(),
        |_, chip| chip.forget_page(),
        |_, chip| _ = chip.interface(),
        |bus, chip| {
            bus.fail();
            chip.id().read().unwrap_err();
        },
        |bus, chip| {
            bus.reply(&[]).fail();
            chip.gain().read().unwrap_err();
        },
        |bus, chip| {
            bus.hang();
            assert!(poll_once(chip.offset().read_async()).is_pending());
        },
    ];
    for (at, disturb) in disturbances.into_iter().enumerate() {
        let (bus, mut chip) = on_page_2();
        disturb(&bus, &mut chip);
        bus.take();
        chip.offset().read().unwrap();
        assert_eq!(bus.take(), ["74: W[7F] R1", "74: W[7F 20]", "74: W[00] R1"], "case {at}");
    }
}

#[test]
fn a_page_in_the_frame_needs_no_selector() {
    let bus = Recorder::default();
    let mut chip = framed::Framed::new(framed::Spi::new(bus.clone()));
    chip.mode().read().unwrap();
    chip.socket_mode().write_value(0x21).unwrap();
    chip.tx().write(0xFFFE, &[0x68, 0x69]).unwrap();
    assert_eq!(bus.take(), ["00 00 00 00", "00 00 0C 21", "FF FE 14 68 69"]);
}

#[test]
fn a_register_is_on_the_page_of_the_one_that_it_is_like() {
    let bus = Recorder::default();
    Selected::new(I2c::new(bus.clone())).offset_y().read().unwrap();
    assert_eq!(bus.take(), ["74: W[7F] R1", "74: W[7F 20]", "74: W[01] R1"]);
}
