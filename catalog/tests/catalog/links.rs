//! Radios, CAN and Ethernet.

use crate::recorder::Recorder;
use crate::{after, assert_sent, clocked, hex};

#[test]
fn sx1276() {
    use chips_catalog::sx1276::{fields::op_mode::Mode, registers::OpMode, *};
    let bus = Recorder::default();
    let mut chip = Sx1276::new(Spi::new(bus.clone()));

    chip.fifo().write(b"h").unwrap();
    chip.fifo().write(b"i").unwrap();
    chip.payload_length().write_value(2).unwrap();
    let transmit = OpMode::from_bits(0).with_lora(true).with_mode(Mode::Transmit);
    chip.op_mode().write_value(transmit).unwrap();
    assert_sent(&bus, &["80 68", "80 69", "A2 02", "81 83"]);

    // Beyond the table.
    chip.fifo().write(b"hi").unwrap();
    chip.frequency().write_value(types::Frequency::from_whole(915_000_000).unwrap()).unwrap();
    assert_sent(&bus, &["80 68 69", "86 E4 C0 00"]);
}

#[test]
fn sx1262() {
    use chips_catalog::sx1262::{fields::reply_status::Mode, types::SetTxIn, *};
    let bus = Recorder::default();
    let mut chip = Sx1262::new(Spi::new(bus.clone()));

    chip.payload().write(0, b"hi").unwrap();
    chip.set_tx().run(SetTxIn::from_whole(0).unwrap()).unwrap();
    assert_sent(&bus, &["0E 00 68 69", "83 00 00 00"]);

    bus.reply(&[0xEE, 0x20, 0x00, 0x01]);
    let flags = chip.get_irq_status().run().unwrap();
    assert_eq!((flags.tx_done(), flags.timeout()), (true, false));
    assert_eq!(chip.interface().status().map(|status| status.mode()), Some(Mode::StandbyRc));
    assert_sent(&bus, &[&clocked("12 00", 2)]);

    // The table gives this frame's shape, but not the register's address.
    bus.reply(&after(4, &[0x14, 0x24]));
    assert_eq!(chip.lora_sync_word().read(), Ok(0x1424));
    assert_sent(&bus, &[&clocked("1D 07 40 00", 2)]);
}

#[test]
fn nrf24l01() {
    use chips_catalog::nrf24l01::{fields::config::CrcLength, *};
    let bus = Recorder::default();
    let mut chip = Nrf24l01::new(Spi::new(bus.clone()));

    chip.config().write(|w| w.with_crc_length(CrcLength::TwoBytes).with_power_up(true)).unwrap();
    chip.flush_tx().run().unwrap();
    bus.reply(&[0x0F]);
    chip.payload().write(&Vec::from_iter(0..32)).unwrap();
    assert!(chip.interface().status().unwrap().tx_full());
    bus.reply(&[0x2E]);
    assert!(chip.nop().run().unwrap().sent());
    assert_eq!(chip.payload().write(&[0; 33]), Err(Error::OutOfRange));
    assert_sent(&bus, &["20 0E", "E1", &format!("A0 {}", hex(0..32)), "FF"]);
}

#[test]
fn cc1101() {
    use chips_catalog::cc1101::{fields::reply_status::State, *};
    let bus = Recorder::default();
    let mut chip = Cc1101::new(Spi::new(bus.clone()));

    chip.push_byte().run(2).unwrap();
    chip.fifo().write(b"hi").unwrap();
    chip.transmit().run().unwrap();
    bus.reply(&[0x20, 0x05]);
    assert_eq!(chip.rxbytes().read().unwrap().count().value(), 5);
    assert_eq!(chip.interface().status().map(|status| status.state()), Some(State::Transmit));
    assert_sent(&bus, &["3F 02", "7F 68 69", "35", &clocked("FB", 1)]);
}

#[test]
fn mcp2515() {
    use chips_catalog::mcp2515::arbitrary_int::{u4, u11};
    use chips_catalog::mcp2515::{fields::bit_modify_in::Register, *};
    let bus = Recorder::default();
    let mut chip = Mcp2515::new(Spi::new(bus.clone()));

    chip.load_tx0()
        .run(|header| header.with_id(u11::new(0x123)).with_length(u4::new(2)), &[0xAA, 0xBB])
        .unwrap();
    chip.request_to_send().run(|send| send.with_buffer(Index::N0, true)).unwrap();
    chip.bit_modify().run(|clear| clear.with_register(Register::Canintf).with_mask(0x01)).unwrap();
    assert_sent(&bus, &["40 24 60 00 00 02 AA BB", "81", "05 2C 01 00"]);

    bus.reply(&after(2, &[0x04]));
    assert!(chip.canintf().read().unwrap().sent(Index::N0));
    chip.canintf().reset().unwrap();
    assert_sent(&bus, &[&clocked("03 2C", 1), "02 2C 00"]);
}

#[test]
fn w5500() {
    use chips_catalog::w5500::{types::S0Command, *};
    let bus = Recorder::default();
    let mut chip = W5500::new(Spi::new(bus.clone()));

    bus.reply(&after(3, &[0x12, 0x34]));
    let pointer = chip.s0_tx_write_pointer().read().unwrap();
    chip.s0_tx().write(pointer.into(), b"hi").unwrap();
    chip.s0_tx_write_pointer().write_value(pointer + 2).unwrap();
    chip.s0_command().write_value(S0Command::Send).unwrap();
    // The third is beyond the table.
    assert_sent(
        &bus,
        &[&clocked("00 24 08", 2), "12 34 14 68 69", "00 24 0C 12 36", "00 01 0C 20"],
    );
}
