//! The checksums are published examples: Sensirion's BEEFh gives 92h, Melexis's read of 3AD2h from
//! address 07h of device 5Ah gives the PEC 30h, and CRC-16/MODBUS of "123456789" is 4B37h.

use arbitrary_int::{i11, u2, u3, u5, u14};
use embassy_futures::block_on;
use workspace_tests::cases::frames::{encoder, expander, gate_driver, gauge, hygrometer};
use workspace_tests::recorder::{Failed, Recorder};

/// SMBus's CRC-8, a byte at a time, unlike the generated code.
fn pec(bytes: &[u8]) -> u8 {
    let shift = |crc: u8, _| if crc & 0x80 == 0 { crc << 1 } else { (crc << 1) ^ 0x07 };
    bytes.iter().fold(0, |crc, byte| (0..8).fold(crc ^ byte, shift))
}

#[test]
fn address_and_data_share_a_word_and_a_read_is_answered_in_the_next() {
    let bus = Recorder::default();
    let mut chip = gate_driver::GateDriver::new(gate_driver::Spi::new(bus.clone()));
    chip.control().write(|w| w.with_gain(u2::new(3)).with_limit(u5::new(0x10))).unwrap();
    bus.reply(&[0x12, 0x34]).reply(&[0x0F, 0xFD]);
    assert_eq!(chip.status().read(), Ok(i11::new(-3)));
    assert_eq!(bus.take(), ["14 30", "8F FF", "FF FF"]);
}

#[test]
fn parity_is_sent_and_checked() {
    let bus = Recorder::default();
    let mut chip = encoder::Encoder::new(encoder::Spi::assumed(bus.clone()));
    chip.settings().write_value(u14::new(3)).unwrap();
    bus.reply(&[]).reply(&[0x92, 0x34]);
    assert_eq!(chip.angle().read(), Ok(u14::new(0x1234)));
    assert_eq!(bus.take(), ["00 18", "80 03", "FF FF", "FF FF"]);
    for bit in 0..16 {
        bus.reply(&[]).reply(&u16::to_be_bytes(0x9234 ^ (1 << bit)));
        assert_eq!(block_on(chip.angle().read_async()), Err(encoder::Error::Checksum));
    }
}

#[test]
fn the_strap_goes_into_the_frame_and_a_range_leaves_address_bits_out() {
    let bus = Recorder::default();
    let mut chip = expander::Expander::new(expander::Spi::new(bus.clone(), u3::new(5)));
    chip.gpio().modify(|pins| pins | 1).unwrap();
    assert_eq!(bus.take(), ["4B 12 00", "4A 12 01"]);
}

#[test]
fn each_word_has_its_crc_and_the_reply_comes_after_a_wait() {
    let bus = Recorder::default();
    let mut chip = hygrometer::Hygrometer::new(hygrometer::I2c::new(bus.clone(), bus.clone()));
    chip.reset().run().unwrap();
    chip.set_limit().run(0xBEEF).unwrap();
    assert_eq!(bus.take(), ["44: W[94]", "wait 1000 us", "44: W[61 BE EF 92]"]);

    let reply = [0xBE, 0xEF, 0x92, 0x00, 0x00, 0x81];
    bus.reply(&[]).reply(&reply);
    let measured = block_on(chip.measure().run_async()).unwrap();
    assert_eq!((measured.t(), measured.rh()), (0xBEEF, 0));
    assert_eq!(measured, hygrometer::commands::MeasureOut::ZERO.with_t(0xBEEF));
    assert_eq!(bus.take(), ["44: W[FD]", "wait 10000 us", "44: R6"]);
    for byte in 0..6 {
        let mut damaged = reply;
        damaged[byte] ^= 0x10;
        bus.reply(&[]).reply(&damaged);
        assert_eq!(chip.measure().run(), Err(hygrometer::Error::Checksum));
    }
    bus.fail();
    assert_eq!(chip.measure().run(), Err(hygrometer::Error::Bus(Failed)));
}

fn gauge() -> (Recorder, gauge::Gauge<gauge::I2c<Recorder>>) {
    let bus = Recorder::default();
    (bus.clone(), gauge::Gauge::new(gauge::I2c::new(bus)))
}

#[test]
fn a_pec_covers_the_device_address() {
    let (bus, mut chip) = gauge();
    bus.reply(&[0xD2, 0x3A, 0x30]);
    assert_eq!(chip.object().read(), Ok(0x3AD2));
    chip.name().write(&[1, 2]).unwrap();
    let write = format!("5A: W[20 02 01 02 {:02X}]", pec(&[0xB4, 0x20, 2, 1, 2]));
    assert_eq!(bus.take(), ["5A: W[07] R3", &write]);
}

#[test]
fn a_reflected_crc_goes_out_low_byte_first() {
    let (bus, mut chip) = gauge();
    chip.image().write(b"123456789").unwrap();
    assert_eq!(bus.take(), ["5A: W[30 31 32 33 34 35 36 37 38 39 37 4B]"]);
}

#[test]
fn the_chip_says_how_much_of_the_slice_it_fills() {
    let (bus, mut chip) = gauge();
    for count in 0..=4 {
        let block = [&[count as u8], &[9, 8, 7, 6][..count]].concat();
        let sum = pec(&[&[0xB4, 0x20, 0xB5], &block[..]].concat());
        bus.reply(&[&block[..], &[sum, 0xFF, 0xFF, 0xFF, 0xFF]].concat());
        let mut data = [0; 4];
        assert_eq!(chip.name().read(&mut data), Ok(count));
        assert_eq!(data[..count], block[1..]);
    }
}

#[test]
fn a_wrong_count_or_checksum_leaves_no_partial_value() {
    let (bus, mut chip) = gauge();
    for (reply, error) in
        [([3, 1, 2, 3], gauge::Error::Count), ([1, 9, 9, 9], gauge::Error::Checksum)]
    {
        let mut data = [0xEE; 2];
        bus.reply(&reply);
        assert_eq!((chip.name().read(&mut data), data), (Err(error), [0, 0]));
    }
    assert_eq!(chip.name().write(&[0; 256]), Err(gauge::Error::OutOfRange));
}
