//! Calls the whole API of both HALs, and generated code, with opaque arguments. It links only if
//! nothing can panic. With the async calls, `run` reads its assembly instead.
//!
//! The image is never run.

#![no_std]
#![no_main]

mod bd9202;
mod bd94xx;
mod cached;
mod common;
mod equations;
mod shapes;
mod wire;

use core::{
    fmt::{self, Display, Write},
    hint::black_box,
    pin::pin,
    task::{Context, Waker},
};

use bd9202_hal::{Brightness, Channel};
use embedded_hal_async::delay::DelayNs;
use firmware::opaque::{Opaque, input};

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        bd9202::use_everything();
        bd94xx::use_everything();
        cached::use_everything();
        common::use_everything();
        equations::use_everything();
        shapes::use_everything();
        wire::use_everything();
        plant_defects();
    }
}

fn plant_defects() {
    if cfg!(feature = "plant-panic") {
        keep(Channel::ALL[input() as usize]);
    }
    if cfg!(feature = "plant-async-panic") {
        poll(async {
            Opaque.delay_ns(1).await;
            keep(1 / input());
        });
    }
    if cfg!(feature = "plant-float") {
        keep(input() as f32 * 0.4);
    }
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    unsafe extern "C" {
        // Defined nowhere. The linker looks for it only if this handler survives LTO.
        safe fn a_panic_is_reachable() -> !;
    }
    // Without their messages all panics look alike, and the optimiser could merge them into one.
    keep(info);
    a_panic_is_reachable()
}

/// Any brightness, made in any way.
fn brightness() -> Brightness {
    keep(Brightness::from_raw(input() as u16));
    keep(Brightness::from_percent(input() as u8));
    keep(Brightness::from_lightness(input() as u8));
    black_box(Brightness::saturating_from_raw(input() as u16))
}

fn keep<T>(value: T) {
    black_box(value);
}

/// Keeps a result, and formats its error.
fn report<T>(result: Result<T, impl Display>) {
    match result {
        Ok(value) => keep(value),
        Err(error) => print(error),
    }
}

fn print(value: impl Display) {
    struct Sink;

    impl Write for Sink {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            keep(text);
            black_box(Ok(()))
        }
    }

    keep(write!(Sink, "{value}"));
}

/// Polls once, then drops. Whether a peripheral is ready is opaque, so this keeps every path.
fn poll(future: impl Future) {
    if cfg!(feature = "async") {
        keep(pin!(future).poll(&mut Context::from_waker(Waker::noop())));
    }
}
