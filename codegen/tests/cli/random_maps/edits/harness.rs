//! What the written programs share: repeatable random values, and buses that print their traffic.
//!
//! This file is part of the crate that the test compiles, not of the test.

pub use std::convert::Infallible as Never;
use std::fmt::Debug;
use std::sync::atomic::{AtomicU8, AtomicU64, Ordering::Relaxed};

use arbitrary_int::{Int, UInt, traits::*};
use embedded_hal::{delay, i2c, spi};

static STATE: AtomicU64 = AtomicU64::new(0);
/// The bits that may be set in a reply.
static REPLY_MASK: AtomicU8 = AtomicU8::new(0);

/// Runs `program` several times, with the random numbers that every other program gets.
pub fn run(title: &str, program: fn()) {
    println!("== {title}");
    STATE.store(0, Relaxed);
    // Random replies would seldom have a fitting count or the right checksum.
    for mask in [0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x01, 0x00] {
        REPLY_MASK.store(mask, Relaxed);
        program();
    }
}

/// The high bits of a linear congruential generator.
fn byte() -> u8 {
    let state = STATE.load(Relaxed).wrapping_mul(6364136223846793005).wrapping_add(1);
    STATE.store(state, Relaxed);
    (state >> 56) as u8
}

pub fn pick<T: Copy>(items: &[T]) -> T {
    items[usize::from(byte()) % items.len()]
}

/// Slices just beyond each limit that the edits give.
pub fn slices() -> [Vec<u8>; 8] {
    [0, 1, 2, 4, 9, 17, 33, 256].map(|length| (0..length).map(|_| byte()).collect())
}

/// A type that the generated API takes or gives.
pub trait Sample: Sized {
    fn any() -> Self {
        panic!("{} is only ever a result", std::any::type_name::<Self>())
    }

    fn shown(self) -> String;
}

pub fn any<T: Sample>() -> T {
    T::any()
}

pub fn show<T: Sample>(label: &str, value: T) {
    println!("{label} {}", value.shown());
}

macro_rules! samples {
    ($(impl[$($parameters:tt)*] $type:ty $(where [$($bounds:tt)*])? { $($any:expr)? })*) => {$(
        impl<$($parameters)*> Sample for $type $(where $($bounds)*)? {
            $(fn any() -> Self { $any })?

            fn shown(self) -> String {
                format!("{self:?} as {}", std::any::type_name::<Self>())
            }
        }
    )*};
    ($($number:ty),*) => { samples!($(impl[] $number { number() })*); };
}

samples!(u8, u16, u32, u64, u128, i8, i16, i32, i64, i128);
samples! {
    impl[T: UnsignedInteger + BuiltinInteger, const N: usize] UInt<T, N> where [Self: Integer] { number() }
    impl[T: SignedInteger + BuiltinInteger, const N: usize] Int<T, N> where [Self: Integer] { number() }
    impl[] bool { pick(&[false, true]) }
    impl[] () {}
    impl[] usize {}
    impl[] f32 {}
    impl[] &str {}
}

fn number<T: Integer>() -> T {
    T::masked_new(u128::from_le_bytes([(); 16].map(|()| byte())))
}

impl<T: Sample, const N: usize> Sample for [T; N] {
    fn any() -> Self {
        [(); N].map(|()| any())
    }

    fn shown(self) -> String {
        self.map(T::shown).join(" ")
    }
}

impl<A: Sample, B: Sample> Sample for (A, B) {
    fn shown(self) -> String {
        self.0.shown() + &self.1.shown()
    }
}

impl<T: Sample> Sample for Option<T> {
    fn shown(self) -> String {
        format!("{:?}", self.map(T::shown))
    }
}

impl<T: Sample, E: Debug> Sample for Result<T, E> {
    fn shown(self) -> String {
        format!("{:?}", self.map(T::shown))
    }
}

/// For a type that holds a number or bytes. It shows those, since a struct's `Debug` output grows
/// with each new field.
macro_rules! sample_raw {
    ($type:ty, $from:ident, $into:ident) => {
        impl Sample for $type {
            fn any() -> Self {
                Self::$from(any())
            }

            fn shown(self) -> String {
                self.$into().shown()
            }
        }
    };
}

macro_rules! sample_bcd {
    () => {
        impl<T: Sample + Copy> Sample for Bcd<T> {
            fn any() -> Self {
                Self::from_bits(any())
            }

            fn shown(self) -> String {
                self.into_bits().shown()
            }
        }
    };
}

macro_rules! sample_index {
    () => {
        impl<const FIRST: u32, const COUNT: usize> Sample for Index<FIRST, COUNT> {
            fn any() -> Self {
                pick(&Self::ALL)
            }

            fn shown(self) -> String {
                self.number().shown()
            }
        }
    };
}

pub fn answer(bytes: &mut [u8]) {
    bytes.fill_with(|| byte() & REPLY_MASK.load(Relaxed));
}

/// An SPI device, an I2C bus and a delay.
pub struct Wire;

/// Makes `Wire` an `Interface` too, as a caller without a generated bus would.
macro_rules! own_interface {
    ($page:expr) => {
        impl Interface for Wire {
            type Error = Never;

            fn read(&mut self, address: Address, data: &mut [u8]) -> Result<(), Failure> {
                println!("read from {:?}", (address.get(), ($page)(address), data.len()));
                Ok(answer(data))
            }

            fn write(&mut self, address: Address, data: &[u8]) -> Result<(), Failure> {
                Ok(println!("write to {:?}", (address.get(), ($page)(address), data)))
            }
        }
    };
}

macro_rules! own_call_interface {
    () => {
        impl CallInterface for Wire {
            fn call<R: Route>(&mut self, call: Call<'_, R>) -> Result<usize, Failure> {
                let Call { name, action, page, input, send, output, receive, .. } = call;
                println!("{:?}", (name, action, page, input, send, output.len(), receive.len()));
                answer(output);
                answer(receive);
                Ok(receive.len())
            }
        }
    };
}

pub(crate) use {own_call_interface, own_interface, sample_bcd, sample_index, sample_raw};

impl delay::DelayNs for Wire {
    fn delay_ns(&mut self, ns: u32) {
        println!("wait of {ns} ns");
    }
}

impl spi::ErrorType for Wire {
    type Error = Never;
}

// Both buses print what a logic analyser would see, however a transfer is cut into operations.
impl spi::SpiDevice for Wire {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Never> {
        let mut line = String::from("SPI ");
        let mut exchange = |line: &mut String, bytes: &mut [u8]| {
            line.extend(bytes.iter().map(|byte| format!("{byte:02X}")));
            answer(bytes);
        };
        for operation in operations {
            match operation {
                spi::Operation::Write(bytes) => exchange(&mut line, &mut bytes.to_vec()),
                spi::Operation::TransferInPlace(bytes) => exchange(&mut line, bytes),
                spi::Operation::DelayNs(ns) => line += &format!("({ns} ns)"),
                other => panic!("what {other:?} sends is up to the bus"),
            }
        }
        Ok(println!("{line}"))
    }
}

impl i2c::ErrorType for Wire {
    type Error = Never;
}

impl i2c::I2c for Wire {
    fn transaction(&mut self, to: u8, operations: &mut [i2c::Operation<'_>]) -> Result<(), Never> {
        let mut line = format!("I2C {to:02X}: ");
        for operation in operations {
            match operation {
                i2c::Operation::Write(bytes) => {
                    line.extend(bytes.iter().map(|byte| format!("{byte:02X}")));
                }
                i2c::Operation::Read(bytes) => {
                    line += &"..".repeat(bytes.len());
                    answer(bytes);
                }
            }
        }
        Ok(println!("{line}"))
    }
}
