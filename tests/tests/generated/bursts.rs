use arbitrary_int::{u10, u12, u20};
use embassy_futures::block_on;
use workspace_tests::cases::bursts::{Demo, I2c, Index, Spi, bursts::Sample};
use workspace_tests::recorder::Recorder;

fn on_spi() -> (Recorder, Demo<Spi<Recorder>>) {
    let bus = Recorder::default();
    (bus.clone(), Demo::new(Spi::new(bus)))
}

#[test]
fn a_sample_is_one_transfer_with_each_bus_s_own_burst_flag() {
    let expected = Sample { out_x: 0x0201, out_y: -2, out_z: i16::MIN };
    let (bus, mut chip) = on_spi();
    bus.reply(&[0xAA, 0x01, 0x02, 0xFE, 0xFF, 0x00, 0x80]);
    assert_eq!(chip.sample().read(), Ok(expected));
    assert_eq!(bus.take(), ["E8 00 00 00 00 00 00"]);

    let mut chip = Demo::new(I2c::at::<0x19>(bus.clone()));
    bus.reply(&[0x01, 0x02, 0xFE, 0xFF, 0x00, 0x80]);
    assert_eq!(block_on(chip.sample().read_async()), Ok(expected));
    assert_eq!(bus.take(), ["19: W[A8] R6"]);
}

#[test]
fn a_register_takes_the_burst_frame_only_if_it_covers_several_addresses() {
    let (bus, mut chip) = on_spi();
    chip.status().read().unwrap();
    chip.out_y().read().unwrap();
    assert_eq!(bus.take(), ["A7 00", "EA 00 00"]);
}

#[test]
fn interleaved_arrays_go_out_in_address_order_each_in_its_own_byte_order() {
    let (bus, mut chip) = on_spi();
    let outcome = chip.all().write(|mut all| {
        all.on[1] = 7;
        all.off[2] = all.off[2].with_tick(u12::new(0x133));
        all
    });
    assert_eq!((outcome, bus.take()), (Ok(()), vec!["40 01 00 00 07 00 00 01 01 33".into()]));
}

#[test]
fn modifying_an_indexed_burst_leaves_its_flags_alone() {
    let (bus, mut chip) = on_spi();
    bus.reply(&[0, 0x05, 0x81, 0x23]);
    let channel = Index::from_number(2_usize).unwrap();
    chip.channel(channel).modify(|channel| channel).unwrap();
    assert_eq!(bus.take(), ["C6 00 00 00", "46 05 01 23"]);
}

#[test]
fn a_value_over_neighbours_is_one_transfer() {
    let (bus, mut chip) = on_spi();
    bus.reply(&[0, 0xC2, 0x34]);
    assert_eq!(chip.level().read(), Ok(u10::new(0x234)));
    bus.reply(&[0, 0xC2]);
    chip.level().write(u10::new(0x199)).unwrap();
    chip.clock(Index::N1).write(u20::new(0xAB_123)).unwrap();
    assert_eq!(bus.take(), ["D0 00 00", "90 00", "50 C1 99", "43 AB 01 23"]);
}

#[test]
fn an_order_against_the_addresses_keeps_the_transfers_apart() {
    let (bus, mut chip) = on_spi();
    bus.reply(&[0, 0x34]).reply(&[0, 0x02]);
    assert_eq!(chip.latched().read(), Ok(u10::new(0x234)));
    chip.latched().write(u10::new(0x199)).unwrap();
    assert_eq!(bus.take(), ["91 00", "90 00", "11 99", "90 00", "10 01"]);
}
