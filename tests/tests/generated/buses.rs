use arbitrary_int::u7;
use embassy_futures::block_on;
use embedded_hal::i2c::ErrorKind;
use embedded_hal_mock::eh1::{i2c, spi};
use workspace_tests::cases::buses::{display, on_i2c, on_spi};

fn spi_mock(frames: &[spi::Transaction<u8>]) -> spi::Mock<u8> {
    let selected = |frame: &spi::Transaction<u8>| {
        [spi::Transaction::transaction_start(), frame.clone(), spi::Transaction::transaction_end()]
    };
    spi::Mock::new(&Vec::from_iter(frames.iter().flat_map(selected)))
}

#[test]
fn spi_shifts_the_address_and_adds_flags_and_dummy_bytes() {
    let read =
        spi::Transaction::transfer_in_place(vec![0x46, 0x8D, 0, 0, 0], vec![9, 9, 9, 0x34, 0x12]);
    let wide = spi::Transaction::write_vec(vec![0x86, 0x8C, 0x02, 0x01]);
    let narrow = spi::Transaction::write_vec(vec![0x80, 0x14, 0x7F]);
    let mock = spi_mock(&[read.clone(), wide.clone(), narrow, read, wide]);
    let mut chip = on_spi::OnSpi::new(on_spi::Spi::new(mock, on_spi::Frame::DEFAULT));
    assert_eq!(chip.level().read(), Ok(0x1234));
    chip.level().reset().unwrap();
    chip.flag().write_value(0x7F).unwrap();
    assert_eq!(block_on(chip.level().read_async()), Ok(0x1234));
    block_on(chip.level().reset_async()).unwrap();
    chip.release().release().done();
}

#[test]
fn a_chip_that_is_never_read_needs_no_flags() {
    let frame = display::Frame::new(0, 0, 0).unwrap();
    let mock = spi_mock(&[spi::Transaction::write_vec(vec![0x08, 0x5B])]);
    let mut chip = display::Display::new(display::Spi::new(mock, frame));
    chip.digit(display::Index::N7).write_value(0x5B).unwrap();
    chip.release().release().done();
}

#[test]
fn i2c_sends_the_register_address_high_byte_first() {
    let read = i2c::Transaction::write_read(0x48, vec![0x01, 0xA3], vec![0x12, 0x34]);
    let write = i2c::Transaction::write(0x48, vec![0x01, 0xA3, 0x01, 0x02]);
    let mock = i2c::Mock::new(&[read.clone(), write.clone(), read, write]);
    let mut chip = on_i2c::OnI2c::new(on_i2c::I2c::new(mock));
    assert_eq!(chip.level().read(), Ok(0x1234));
    chip.level().reset().unwrap();
    assert_eq!(block_on(chip.level().read_async()), Ok(0x1234));
    block_on(chip.level().reset_async()).unwrap();
    chip.release().release().done();
}

#[test]
fn i2c_takes_another_device_address_and_passes_errors_on() {
    let write = i2c::Transaction::write(0x49, vec![0x00, 0x05, 0x00]).with_error(ErrorKind::Bus);
    let bus = on_i2c::I2c::with_address(i2c::Mock::new(&[write]), u7::new(0x49));
    let mut chip = on_i2c::OnI2c::new(bus);
    assert_eq!(chip.flag().reset(), Err(ErrorKind::Bus));
    chip.release().release().done();
}
