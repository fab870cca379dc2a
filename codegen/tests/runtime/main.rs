//! The runtime as ordinary Rust, so that rustfmt and clippy see it, and what no generated
//! accessor can reach is tested.

#![allow(dead_code, unexpected_cfgs)]

#[path = "../../runtime/access.rs"]
mod access;
#[path = "../../runtime/contents.rs"]
mod contents;
#[path = "../../runtime/frame.rs"]
mod frame;
#[path = "../../runtime/frame_error.rs"]
mod frame_error;
#[path = "../../runtime/i2c.rs"]
mod i2c;
#[path = "../../runtime/index.rs"]
mod index;
#[path = "../../runtime/interface.rs"]
mod interface;
#[path = "../../runtime/packet.rs"]
mod packet;
#[path = "../../runtime/reg.rs"]
mod reg;
#[path = "../../runtime/spi.rs"]
mod spi;

/// These need a chip's own tables. Listing them lets rustfmt find them, and clippy sees them in the
/// code that is generated for `tests/cases`.
#[cfg(any())]
#[path = "../../runtime"]
mod for_some_chips {
    mod address;
    mod bcd;
    mod bits;
    mod burst;
    mod call;
    mod checksum;
    mod error;
    mod i2c_link;
    mod pages;
    mod plan;
    mod scale;
    mod spi_link;
    mod split;
    mod wide;
}

use embedded_hal_mock::eh1::{i2c as i2c_mock, spi as spi_mock};
use frame::Frame;
use frame_error::FrameError;
use interface::{Address, Interface};

mod config {
    pub type RawAddress = u16;
    pub type Failure<E> = E;
    pub const ADDRESS_BITS: u32 = 12;
    pub const BIG_ENDIAN: bool = true;
    pub const WIDEST_REGISTER: usize = 2;
    pub type Header = u32;
    pub const HEADER_BYTES: usize = 3;
    pub const DUMMY_BYTES: usize = 0;
    pub const NEEDS_DIRECTION: bool = true;
    pub const I2C_ADDRESS: arbitrary_int::u7 = arbitrary_int::u7::new(0x20);
}

#[test]
fn a_flag_beyond_a_three_byte_header_is_refused() {
    assert_eq!(Frame::new(0, 0x0100_0000, 0), Err(FrameError::TooWide));
    assert!(Frame::new(0, 0x0080_0000, 0).is_ok());
}

#[test]
fn spi_sends_data_that_is_longer_than_any_register_whole() {
    use spi_mock::Transaction;
    let mock = spi_mock::Mock::new(&[
        Transaction::transaction_start(),
        Transaction::write_vec(vec![0x00, 0x0A, 0xBC]),
        Transaction::write_vec(vec![1, 2, 3]),
        Transaction::transaction_end(),
        Transaction::transaction_start(),
        Transaction::write_vec(vec![0x80, 0x0A, 0xBC]),
        Transaction::read_vec(vec![4, 5, 6]),
        Transaction::transaction_end(),
    ]);
    let mut spi = spi::Spi::new(mock, Frame::new(0, 0x80_0000, 0).unwrap());
    let mut data = [1, 2, 3];
    spi.write(Address(0xABC), &data).unwrap();
    spi.read(Address(0xABC), &mut data).unwrap();
    assert_eq!(data, [4, 5, 6]);
    spi.release().done();
}

#[test]
fn i2c_sends_data_that_is_longer_than_any_register_whole() {
    use i2c_mock::Transaction;
    let mut i2c = i2c::I2c::new(i2c_mock::Mock::new(&[
        Transaction::transaction_start(0x20),
        Transaction::write(0x20, vec![0x0A, 0xBC]),
        Transaction::write(0x20, vec![1, 2, 3]),
        Transaction::transaction_end(0x20),
    ]));
    i2c.write(Address(0xABC), &[1, 2, 3]).unwrap();
    i2c.release().done();
}
