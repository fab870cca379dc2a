//! What the written programs share: repeatable random numbers, and buses that print their traffic.
//!
//! This file is part of the crate that the test compiles, not of the test.

pub use std::convert::{Infallible as Never, identity};
use std::fmt::Debug;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use arbitrary_int::traits::Integer;
use embedded_hal::{i2c, spi};

static STATE: AtomicU64 = AtomicU64::new(0);

/// Runs `program` several times, with the random numbers that every other program gets.
pub fn run(title: &str, program: fn()) {
    println!("== {title}");
    STATE.store(0, Relaxed);
    (0..8).for_each(|_| program());
}

/// The high bits of a linear congruential generator.
fn byte() -> u8 {
    let state = STATE.load(Relaxed).wrapping_mul(6364136223846793005).wrapping_add(1);
    STATE.store(state, Relaxed);
    (state >> 56) as u8
}

pub fn number<T: Integer>() -> T {
    T::masked_new(u128::from_le_bytes([(); 16].map(|()| byte())))
}

pub fn pick<T: Copy>(items: &[T]) -> T {
    items[usize::from(byte()) % items.len()]
}

pub fn show(label: &str, value: &dyn Debug) {
    println!("{label} {value:?}");
}

pub fn show_with_type<T: Debug>(label: &str, value: T) {
    show(label, &(std::any::type_name::<T>(), value));
}

pub fn answer(bytes: &mut [u8]) {
    bytes.fill_with(byte);
    show("received", &bytes);
}

/// An SPI device and an I2C bus.
pub struct Wire;

/// Makes `Wire` an `Interface` too, as a caller without a generated bus would.
macro_rules! own_interface {
    () => {
        impl Interface for Wire {
            type Error = Never;

            fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Never> {
                show("read from", &address.get());
                Ok(answer(data))
            }

            fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Never> {
                Ok(show("write to", &(address.get(), data)))
            }
        }
    };
}
pub(crate) use own_interface;

impl spi::ErrorType for Wire {
    type Error = Never;
}

impl spi::SpiDevice for Wire {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Never> {
        show("SPI", &operations);
        for operation in operations {
            use spi::Operation::{Read, Transfer, TransferInPlace};
            if let Read(bytes) | Transfer(bytes, _) | TransferInPlace(bytes) = operation {
                answer(bytes);
            }
        }
        Ok(())
    }
}

impl i2c::ErrorType for Wire {
    type Error = Never;
}

impl i2c::I2c for Wire {
    fn transaction(&mut self, to: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), Never> {
        show("I2C", &(to, &operations));
        for operation in operations {
            if let i2c::Operation::Read(bytes) = operation {
                answer(bytes);
            }
        }
        Ok(())
    }
}
