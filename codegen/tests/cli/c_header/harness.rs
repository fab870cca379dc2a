//! Measures a generated API by running it. Each result is printed as a question for the header: a C
//! expression with a `{KEY}` for each macro, then a tab and the answer that Rust gives.
//!
//! This file is part of the crate that the test compiles, not of the test.

use std::cell::Cell;
pub use std::convert::Infallible as Never;

use arbitrary_int::{Int, UInt, traits::*};

pub fn run(_name: &str, program: fn()) {
    program();
}

/// Anything that a register or a field holds, as bytes: in the order of the wire if it has more
/// than 128 bits, and otherwise least significant first.
pub trait Raw: Copy {
    fn width() -> usize;
    /// Missing bytes are 0.
    fn of(bytes: &[u8]) -> Self;
    fn bytes(self) -> Vec<u8>;
}

fn number(bytes: &[u8]) -> u128 {
    bytes.iter().take(16).rfold(0, |high, low| (high << 8) | u128::from(*low))
}

macro_rules! integers {
    ($([$($parameters:tt)*] $type:ty),*) => {$(
        impl<$($parameters)*> Raw for $type where Self: Integer {
            fn width() -> usize { <Self as Integer>::BITS }
            fn of(bytes: &[u8]) -> Self { Self::masked_new(number(bytes)) }
            fn bytes(self) -> Vec<u8> { self.to_unsigned().as_u128().to_le_bytes().into() }
        }
    )*};
}

integers!([] u8, [] u16, [] u32, [] u64, [] u128, [] i8, [] i16, [] i32, [] i64, [] i128);
integers!([T: UnsignedInteger + BuiltinInteger, const N: usize] UInt<T, N>);
integers!([T: SignedInteger + BuiltinInteger, const N: usize] Int<T, N>);

impl<const N: usize> Raw for [u8; N] {
    fn width() -> usize {
        8 * N
    }

    fn of(bytes: &[u8]) -> Self {
        std::array::from_fn(|at| bytes.get(at).copied().unwrap_or(0))
    }

    fn bytes(self) -> Vec<u8> {
        self.into()
    }
}

pub fn width_of<T: Raw, U>(_: fn(T) -> U) -> usize {
    T::width()
}

/// For a type that `from` makes of another, and `into` turns back.
macro_rules! raw {
    ([$($parameters:tt)*] $type:ty, $from:expr, $into:expr) => {
        impl<$($parameters)*> Raw for $type {
            fn width() -> usize { width_of($from) }
            fn of(bytes: &[u8]) -> Self { $from(Raw::of(bytes)) }
            fn bytes(self) -> Vec<u8> { $into(self).bytes() }
        }
    };
}

raw!([] bool, <bool as From<arbitrary_int::u1>>::from, arbitrary_int::u1::from);

/// `index` is empty, or `(3)` for element 3.
pub fn ask(key: &str, fact: &str, index: &str, value: u128) {
    println!("number({{{key}{fact}}}{index})\t{value:x}");
}

pub fn ask_entry(key: &str, value: impl Raw) {
    match number(&value.bytes()) {
        bits if bits >> 64 == 0 => ask(key, "", "", bits),
        bits => {
            ask(key, "LOW", "", bits & u128::from(u64::MAX));
            ask(key, "HIGH", "", bits >> 64);
        }
    }
}

pub fn ask_reset<T: Raw>(key: &str, value: T) {
    let (bytes, reset) = (value.bytes(), format!("(uint8_t[]){{{key}RESETBYTES}}"));
    match T::width() {
        ..=64 => ask(key, "RESET", "", number(&bytes)),
        width @ ..=128 => {
            for (shift, bits) in [(0, 64), (64, width - 64)] {
                let half = (number(&bytes) >> shift) as u64;
                println!("number({{{key}GET}}(({reset}), {shift}, {bits}))\t{half:x}");
            }
        }
        _ => println!("dump({reset}, {{{key}BYTES}})\t{}", hex(&bytes)),
    }
}

fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// The bits that change what a getter gives.
pub fn getter<S: Raw, V: Raw>(keys: [&str; 3], get: impl Fn(S) -> V) {
    let (zero, mut mask) = (get(S::of(&[])).bytes(), S::of(&[]).bytes());
    for bit in 0..S::width() {
        let mut bytes = vec![0; bit / 8 + 1];
        bytes[bit / 8] = 1 << (bit % 8);
        mask[bit / 8] |= u8::from(get(S::of(&bytes)).bytes() != zero) << (bit % 8);
    }
    ask_mask::<S>(keys, &mask);
}

/// The bits that a setter sets.
pub fn setter<S: Raw, V: Raw>(keys: [&str; 3], set: impl Fn(S, V) -> S) {
    ask_mask::<S>(keys, &set(S::of(&[]), V::of(&[0xFF; 16])).bytes());
}

fn ask_mask<S: Raw>([holder, field, index]: [&str; 3], mask: &[u8]) {
    let (key, width) = (format!("{holder}{field}"), mask.iter().map(|byte| byte.count_ones()).sum::<u32>());
    ask(&key, "WIDTH", "", width.into());
    if S::width() <= 64 {
        ask(&key, "MASK", index, number(mask));
    }
    if S::width() <= 128 {
        ask(&key, "SHIFT", index, number(mask).trailing_zeros().into());
    } else if width <= 64 {
        let set = format!("{{{holder}SET}}(scratch, {{{key}SHIFT}}{index}, {width}, UINT64_MAX)");
        println!("({set}, dump(scratch, {{{holder}BYTES}}))\t{}", hex(mask));
    }
}

thread_local! {
    /// The one byte of a reply that is 1.
    pub static ONE_AT: Cell<usize> = Cell::new(0);
    /// How many bytes the last access moved.
    pub static LENGTH: Cell<usize> = Cell::new(0);
    /// The last call's facts, each with the name that the header gives it.
    pub static CALL: Cell<Vec<(&'static str, Option<u32>)>> = Cell::default();
}

/// An interface that notes what it is asked for.
#[derive(Debug)]
pub struct Spy;

macro_rules! spy {
    ($failure:ty) => {
        impl Interface for Spy {
            type Error = Never;

            fn read(&mut self, _: Address, data: &mut [u8]) -> Result<(), $failure> {
                data.get_mut(ONE_AT.get()).map(|byte| *byte = 1);
                Ok(LENGTH.set(data.len()))
            }

            fn write(&mut self, _: Address, data: &[u8]) -> Result<(), $failure> {
                Ok(LENGTH.set(data.len()))
            }
        }
    };
}

macro_rules! spy_on_calls {
    ($failure:ty) => {
        impl CallInterface for Spy {
            fn call<R: Route>(&mut self, call: Call<'_, R>) -> Result<usize, $failure> {
                let unless_zero = |number: u32| (number > 0).then_some(number);
                let mut facts = vec![
                    ("PAGE", call.page.map(u32::from)),
                    ("INBYTES", unless_zero(call.input.len() as u32)),
                    ("OUTBYTES", unless_zero(call.output.len() as u32)),
                ];
                match call.action {
                    Action::Command { opcode, wait_us, .. } => {
                        facts.extend([("OPCODE", opcode), ("WAITUS", unless_zero(wait_us))]);
                    }
                    Action::ReadBuffer { address, .. } | Action::WriteBuffer { address, .. } => {
                        facts.push(("ADDR", unless_zero(address)));
                    }
                }
                CALL.set(facts);
                Ok(0)
            }
        }
    };
}

pub(crate) use {raw, spy, spy_on_calls};

/// The highest number that `accepts`, which must accept those from `least` up to it. `None` if it
/// accepts more than any chip holds.
fn highest(least: usize, mut accepts: impl FnMut(usize) -> bool) -> Option<usize> {
    let (mut good, mut bad) = (least, 1 << 27);
    (!accepts(bad)).then_some(())?;
    while bad - good > 1 {
        let middle = (good + bad) / 2;
        *if accepts(middle) { &mut good } else { &mut bad } = middle;
    }
    Some(good)
}

/// `run` makes a call with an offset and a slice, if it takes them, and tells whether it was sent.
pub fn ask_call(key: &str, limit: &str, has_offset: bool, mut run: impl FnMut(u32, &mut [u8]) -> bool) {
    let mut accepts = |offset: usize, length| {
        u32::try_from(offset).is_ok_and(|offset| run(offset, &mut vec![0; length]))
    };
    let least = (1..).find(|length| accepts(0, *length)).unwrap();
    for (fact, value) in CALL.take() {
        value.map(|value| ask(key, fact, "", value.into()));
    }
    highest(least, |length| accepts(0, length)).map(|most| ask(key, limit, "", most as u128));
    if let Some(unit) = (1..=16).find(|offset| has_offset && accepts(*offset, least)) {
        ask(key, "BYTESPERADDR", "", unit as u128);
        if let Some(last) = highest(1, |steps| accepts(steps * unit, least)).map(|at| at * unit) {
            let rest = highest(least, |length| accepts(last, length)).unwrap();
            ask(key, "BYTES", "", (last + rest) as u128);
        }
    }
}

/// The first byte of a burst's reply that shows in `read`, which gives one of its registers.
pub fn offset<T: Raw>(mut read: impl FnMut() -> T) -> u128 {
    let shows = |at: &usize| {
        ONE_AT.set(*at);
        read().bytes().iter().any(|byte| *byte != 0)
    };
    (0..LENGTH.get()).find(shows).unwrap() as u128
}

/// The numbers in the `Debug` output of something whose fields are private.
pub fn numbers_in(value: impl std::fmt::Debug) -> Vec<u128> {
    format!("{value:?}").split([' ', ',']).filter_map(|word| word.parse().ok()).collect()
}
